/** The language server, wherever it runs. An entry point gives it a connection and its platform. */
import {
  type Connection,
  type ConnectionOptions,
  ErrorCodes,
  type InitializeParams,
  ResponseError,
} from 'vscode-languageserver';
import { version } from '../../../package.json';
import { Scheduler } from '../base/scheduler';
import type { FileSystem } from '../loader/file-system';
import { serverCapabilities } from './capabilities';
import { answerCommands } from './commands';
import { withEditorFiles } from './editor-files';
import type { StreamFile } from './import-request';
import { answerOwnRequests } from './own-requests';
import { answerRequests } from './requests';
import { Session } from './session';
import { extrasOf, readSettings } from './settings';
import { listenForChanges } from './sync';

export interface Platform {
  readonly name: string;
  /** As Node's `setImmediate`. */
  readonly afterEvents: (callback: () => void) => void;
  /** Absent in a browser. */
  readonly disk?: FileSystem & {
    readonly stream: StreamFile;
    uriOfNative(path: string): string;
  };
}

/** Stands in for the method of a request that comes after `shutdown`. */
const TOO_LATE = 'bundling/afterShutdown';

export function startServer(connect: (options: ConnectionOptions) => Connection, platform: Platform): void {
  let isShutDown = false;
  const connection = connect({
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
    const { capabilities } = params;
    const fileSystem = withEditorFiles(connection, platform.disk);
    const settings = readSettings(params.initializationOptions);
    const session = new Session(connection, capabilities, settings, fileSystem, new Scheduler(platform.afterEvents));
    const { store } = session.workspace;
    for (const scheme of extrasOf(capabilities).fileSchemes) store.schemes.add(scheme.toLowerCase());
    store.roots = foldersOf(params, platform).flatMap((uri) => store.pathOfFolder(uri) ?? []);
    listenForChanges(connection, session);
    answerRequests(connection, session);
    answerCommands(connection, session);
    answerOwnRequests(connection, session, platform.disk?.stream);
    connection.console.info(`Bundling ${version} on ${platform.name}`);
    return {
      capabilities: serverCapabilities(capabilities, [...store.schemes]),
      serverInfo: { name: 'bundling', version },
    };
  });
  connection.listen();
}

/** Older clients name one root instead of folders. */
function foldersOf(params: InitializeParams, { disk }: Platform): string[] {
  const { rootUri, rootPath } = params as { rootUri?: string | null; rootPath?: string | null };
  const root = rootUri ?? (rootPath ? disk?.uriOfNative(rootPath) : undefined);
  return params.workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : []);
}
