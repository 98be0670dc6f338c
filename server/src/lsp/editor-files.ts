/** Reaches the files that are not on the server's own disk by asking the editor. */
import type { Connection } from 'vscode-languageserver';
import type { FileSystem } from '../loader/file-system';
import type { FileRequests } from '../protocol';
import { MAX_BYTES } from '../syntax/scanner/limits';
import { TOO_LARGE_FILE, type Unreadable } from '../workspace/store/disk-facts';
import { isOnDisk, uriOfPath } from '../text/paths';

const NO_ANSWER: Unreadable = { cause: 'other', reason: 'cannot be read (the editor did not answer)' };

export function withEditorFiles(connection: Connection, disk: FileSystem | undefined): FileSystem {
  const ask = <Method extends keyof FileRequests>(
    method: Method,
    path: string,
    otherwise: FileRequests[Method],
  ): Promise<FileRequests[Method]> =>
    connection.sendRequest<FileRequests[Method]>(method, { uri: uriOfPath(path) }).catch(() => otherwise);
  const diskFor = (path: string): FileSystem | undefined => (isOnDisk(path) ? disk : undefined);
  const editor: FileSystem = {
    stat: async (path) => (await ask('bundling/stat', path, null)) ?? undefined,
    read: (path, stat) => ((stat?.size ?? 0) > MAX_BYTES ? TOO_LARGE_FILE : ask('bundling/readFile', path, NO_ANSWER)),
    list: (path) => ask('bundling/readDirectory', path, NO_ANSWER),
    isLocal: () => false,
  };
  return {
    stat: (path) => (diskFor(path) ?? editor).stat(path),
    read: (path, stat) => (diskFor(path) ?? editor).read(path, stat),
    list: (path) => (diskFor(path) ?? editor).list(path),
    isLocal: (path) => (diskFor(path) ?? editor).isLocal(path),
  };
}
