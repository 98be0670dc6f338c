/** What the commands share: applying the server's edits, and writing and showing files. */
import {
  FileSystemError,
  Range,
  type Tab,
  TabInputText,
  type TextDocument,
  type TextDocumentShowOptions,
  type TextEditor,
  Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { openDocumentAt } from '../connection/editor-files';
import { SAMPLE_SCHEME, type Server } from '../connection/server';
import { OUTDATED, READ_ONLY, refuse } from './messages';

/** Some edits, and the version of the text that they were computed for. */
export interface FileEdits {
  readonly document: TextDocument;
  readonly version: number;
  readonly edits: TextEdit[];
}

/**
 * The first file gets the focus, so that the person sees the change and Undo takes it back. Returns whether it was made.
 *
 * One file is changed through its editor. Only that knows for sure whether the file is read-only, and then it silently
 * does nothing. Several files need a workspace edit to be one step for Undo.
 */
export async function applyEdits(server: Server, ...files: FileEdits[]): Promise<boolean> {
  const [{ document, version }] = files;
  const { protocol2CodeConverter: converter } = server.client;
  const changes = await Promise.all(files.map(({ edits }) => converter.asTextEdits(edits)));
  const active = window.activeTextEditor;
  const editor = active?.document === document ? active : await reveal(document.uri, { preview: false });
  const isLocked = files.length > 1 && (await server.isAnyReadOnly(files.map((file) => file.document.uri)));
  const areCurrent = (): boolean => files.every((file) => file.document.version === file.version);
  if (areCurrent() && !isLocked && files.length === 1) {
    const isTaken = await editor.edit((builder) =>
      changes[0].forEach(({ range, newText }) => builder.replace(range, newText)),
    );
    if (isTaken && (changes[0].length === 0 || document.version !== version)) return true;
  } else if (areCurrent() && !isLocked) {
    const edit = new WorkspaceEdit();
    files.forEach((file, at) => edit.set(file.document.uri, changes[at]));
    if (await workspace.applyEdit(edit)) return true;
  }
  refuse(
    !areCurrent() ? OUTDATED : files.length > 1 ? 'One of the files is read-only, so none was changed.' : READ_ONLY,
  );
  return false;
}

/** It fails if that cannot be told, as when offline, so that nothing is overwritten unasked. */
export async function exists(uri: Uri): Promise<boolean> {
  try {
    await workspace.fs.stat(uri);
    return true;
  } catch (error) {
    if (error instanceof FileSystemError && error.code === 'FileNotFound') return false;
    throw error;
  }
}

/** The workspace's first folder, unless nothing can be written there. */
export function writableRoot(): Uri | undefined {
  const root = workspace.workspaceFolders?.at(0)?.uri;
  return root && workspace.fs.isWritableFileSystem(root.scheme) !== false ? root : undefined;
}

/** Whether a file is in a folder that the person knows, so that a new file may be put beside it. */
export function hasOwnFolder({ scheme }: Uri): boolean {
  return scheme !== 'untitled' && scheme !== SAMPLE_SCHEME;
}

/** An editor with unsaved edits would go on showing its old text, so such a file is written through the editor. */
export async function writeText(uri: Uri, text: string): Promise<void> {
  const open = openDocumentAt(uri);
  await (open?.isDirty ? replaceAndSave(open, text) : workspace.fs.writeFile(uri, new TextEncoder().encode(text)));
}

/** It is an edit, so Undo brings back what the person wrote. */
export async function replaceAndSave(document: TextDocument, text: string): Promise<void> {
  const edit = new WorkspaceEdit();
  edit.replace(document.uri, new Range(0, 0, document.lineCount, 0), text);
  await workspace.applyEdit(edit);
  await document.save();
  if (document.isDirty) throw new Error(`${workspace.asRelativePath(document.uri)} could not be saved.`);
}

/** What to tell the person about the programs that are in a folder already. Call it before the files are written. */
export async function warningsOnWriting(server: Server, folder: Uri, names: readonly string[]): Promise<string[]> {
  return (await server.request('bundling/newFiles', { uri: folder }, { names })).warnings;
}

/** The folder that a dialog should propose for a file that is made from another. */
export function folderBeside(uri: Uri): Uri | undefined {
  return hasOwnFolder(uri) ? Uri.joinPath(uri, '..') : writableRoot();
}

/** Shows a document where it is already, or else in the first column that `taken` does not cover. */
export async function reveal(uri: Uri, options: TextDocumentShowOptions, taken?: ViewColumn): Promise<TextEditor> {
  const holds = ({ input }: Tab): boolean => input instanceof TabInputText && input.uri.toString() === uri.toString();
  const groups = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== taken);
  const group =
    groups.find(({ activeTab }) => activeTab && holds(activeTab)) ??
    groups.find(({ tabs }) => tabs.some(holds)) ??
    groups.at(0);
  return window.showTextDocument(uri, { viewColumn: group?.viewColumn ?? ViewColumn.Beside, ...options });
}
