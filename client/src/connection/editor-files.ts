/** Answers the server's questions about the files that it cannot reach itself. */
import {
  FilePermission,
  FileSystemError,
  FileType,
  languages,
  RelativePattern,
  type TextDocument,
  Uri,
  workspace,
} from 'vscode';
import type { BaseLanguageClient } from 'vscode-languageclient';
import type { FileRequests, Unreadable } from '../../../server/src/protocol';
import { decode } from '../../../server/src/text/encoding';
import { shortened } from '../../../server/src/text/wording';

export function serveFiles(client: BaseLanguageClient): void {
  function on<Method extends keyof FileRequests>(
    method: Method,
    answer: (uri: Uri) => Promise<FileRequests[Method]>,
  ): void {
    client.onRequest(method, ({ uri }: { uri: string }): Promise<unknown> => answer(Uri.parse(uri)));
  }
  on('bundling/stat', async (uri) => {
    try {
      const { type, mtime, size } = await workspace.fs.stat(uri);
      const isFolder = (type & FileType.Directory) !== 0;
      return { stamp: `${mtime} ${size}`, isFolder, isLink: false, size: isFolder ? undefined : size };
    } catch {
      // Reading it says why.
      return null;
    }
  });
  on('bundling/readFile', async (uri) =>
    workspace.fs.readFile(uri).then((bytes) => ({ text: decode(bytes).text }), unreadable),
  );
  on('bundling/readDirectory', async (uri) =>
    workspace.fs
      .readDirectory(uri)
      .then((entries) => entries.map(([name, type]) => ({ name, isFolder: type === FileType.Directory })), unreadable),
  );
}

/** VS Code would let an extension edit such a file's text all the same, though it could never be saved. */
export async function isReadOnly(uri: Uri, isLocked: (uri: Uri) => Promise<boolean>): Promise<boolean> {
  const stat = await workspace.fs.stat(uri).then(undefined, () => undefined);
  const folder = workspace.getWorkspaceFolder(uri);
  // A pattern may start at the workspace's folder. Only the URI of a document is looked at.
  const isIn = (setting: string): boolean =>
    Object.entries(workspace.getConfiguration('files', uri).get<Record<string, boolean>>(setting, {}))
      .flatMap(([glob, isOn]) => (isOn ? [glob, new RelativePattern(folder ?? uri, glob)] : []))
      .some((pattern) => languages.match({ pattern }, { uri } as TextDocument) > 0);
  return (
    workspace.fs.isWritableFileSystem(uri.scheme) === false ||
    ((stat?.permissions ?? 0) & FilePermission.Readonly) !== 0 ||
    (isIn('readonlyInclude') && !isIn('readonlyExclude')) ||
    (workspace.getConfiguration('files', uri).get<boolean>('readonlyFromPermissions', false) && (await isLocked(uri)))
  );
}

export function openDocumentAt(uri: Uri): TextDocument | undefined {
  return workspace.textDocuments.find((one) => one.uri.toString() === uri.toString());
}

function unreadable(error: unknown): Unreadable {
  const code = error instanceof FileSystemError ? error.code : '';
  if (code === 'FileNotFound' || code === 'FileNotADirectory') return { cause: 'missing', reason: 'does not exist' };
  if (code === 'FileIsADirectory') return { cause: 'other', reason: 'is a folder' };
  return {
    cause: 'other',
    reason: `cannot be read (${shortened(error instanceof Error ? error.message : String(error), 200)})`,
  };
}
