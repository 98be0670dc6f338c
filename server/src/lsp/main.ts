/** The language server's entry point. The transport comes from the arguments: `--stdio` or `--node-ipc`. */
import { setFlagsFromString } from 'node:v8';
import { createConnection, type InitializeParams } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { disk, uriOf } from '../host/disk';
import { Workspace } from '../workspace/workspace';
import { serverCapabilities } from './capabilities';
import { answerOwnRequests } from './own-requests';
import { answerRequests } from './requests';
import { Session } from './session';
import { readSettings } from './settings';
import { listenForChanges } from './sync';

// An edit's garbage is small and short-lived. Left alone, V8 would grow its nursery to a third of the server's memory.
// Electron sets up its own V8, where changing a flag is untried.
if (!process.versions.electron) setFlagsFromString('--semi-space-growth-factor=1');

const connection = createConnection({
  messageStrategy: {
    // The protocol requires `capabilities`, and the library fails without them. Some clients leave them out all the same.
    handleMessage(message, next) {
      const { method, params } = message as { method?: string; params?: Partial<InitializeParams> };
      if (method === 'initialize' && params) params.capabilities ??= {};
      return next(message);
    },
  },
});

connection.onInitialize((params) => {
  const workspace = new Workspace(disk);
  workspace.folders = foldersOf(params);
  const session = new Session(connection, params.capabilities, workspace, readSettings(params.initializationOptions));
  listenForChanges(connection, session);
  answerRequests(connection, session);
  answerOwnRequests(connection, session);
  connection.console.info(`Bundling ${version} on Node ${process.versions.node}`);
  return { capabilities: serverCapabilities(params.capabilities), serverInfo: { name: 'bundling', version } };
});

// A message to a client that has gone, or a request that it refuses, is no reason to stop serving.
process.on('unhandledRejection', (reason) => process.stderr.write(`${String(reason)}\n`));

connection.listen();

/** Older clients name one root instead of folders. */
function foldersOf(params: InitializeParams): string[] {
  const { rootUri, rootPath } = params as { rootUri?: string | null; rootPath?: string | null };
  const root = rootUri ?? (rootPath ? uriOf(rootPath) : undefined);
  return params.workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : []);
}
