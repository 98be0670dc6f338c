/** The language server's entry point. The transport comes from the arguments: `--stdio` or `--node-ipc`. */
import { setFlagsFromString } from 'node:v8';
import { createConnection, ErrorCodes, type InitializeParams, ResponseError } from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { disk, pathOfNative } from '../host/disk';
import { pathOfUri, uriOfPath } from '../workspace/paths';
import { Workspace } from '../workspace/workspace';
import { serverCapabilities } from './capabilities';
import { answerOwnRequests } from './own-requests';
import { answerRequests } from './requests';
import { Session } from './session';
import { readSettings } from './settings';
import { listenForChanges } from './sync';

// An edit's garbage is small and short-lived. Left alone, V8 would grow its nursery by 20 MB, a quarter of the server's memory.
// Electron sets up its own V8, where changing a flag is untried.
if (!process.versions.electron) setFlagsFromString('--semi-space-growth-factor=1');

/** Stands in for the method of a request that comes after `shutdown`. */
const TOO_LATE = 'bundling/afterShutdown';
let isShutDown = false;

const connection = createConnection({
  messageStrategy: {
    handleMessage(message, next) {
      const { id, method, params } = message as { id?: unknown; method?: string; params?: Partial<InitializeParams> };
      // The protocol requires `capabilities`, and the library fails without them. Some clients leave them out all the same.
      if (method === 'initialize' && params) params.capabilities ??= {};
      if (isShutDown && method !== undefined && id !== undefined) Object.assign(message, { method: TOO_LATE });
      isShutDown ||= method === 'shutdown';
      return next(message);
    },
  },
});

connection.onRequest(TOO_LATE, () => new ResponseError(ErrorCodes.InvalidRequest, 'The server has been shut down.'));

connection.onInitialize((params) => {
  const workspace = new Workspace(disk);
  workspace.roots = foldersOf(params).flatMap((uri) => pathOfUri(uri) ?? []);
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
  const root = rootUri ?? (rootPath ? uriOfPath(pathOfNative(rootPath)) : undefined);
  return params.workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : []);
}
