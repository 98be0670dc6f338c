/** What the commands share: applying the server's edits, and writing and showing files. */
import {
  FileSystemError,
  type Tab,
  TabInputText,
  type TextDocument,
  type TextDocumentShowOptions,
  type TextEdit as EditorTextEdit,
  type Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { isReadOnly } from '../connection/editor-files';
import type { Server } from '../connection/server';
import { OUTDATED, READ_ONLY, refuse } from './messages';

/** `version` is the one that the edits were computed for. */
export async function applyEdits(
  server: Server,
  document: TextDocument,
  version: number,
  edits: TextEdit[],
): Promise<boolean> {
  const changes = await server.client.protocol2CodeConverter.asTextEdits(edits);
  const isLocked = await isReadOnly(document.uri);
  const isCurrent = document.version === version;
  if (isCurrent && !isLocked && (await change(document, changes))) return true;
  refuse(isCurrent && document.version === version ? READ_ONLY : OUTDATED);
  return false;
}

/** Through its editor if it is in sight. Only that knows that a file was set read-only, and then it silently does nothing. */
async function change(document: TextDocument, edits: EditorTextEdit[]): Promise<boolean> {
  const { uri, version } = document;
  const editor = window.visibleTextEditors.find((one) => one.document === document && one.viewColumn);
  if (!editor) {
    const edit = new WorkspaceEdit();
    edit.set(uri, edits);
    return workspace.applyEdit(edit);
  }
  const isTaken = await editor.edit((builder) =>
    edits.forEach(({ range, newText }) => builder.replace(range, newText)),
  );
  return isTaken && (edits.length === 0 || document.version !== version);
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

export function writeText(uri: Uri, text: string): Thenable<void> {
  return workspace.fs.writeFile(uri, new TextEncoder().encode(text));
}

/** Shows a document where it is already, or else in the first column that `taken` does not cover. */
export async function reveal(uri: Uri, options: TextDocumentShowOptions, taken?: ViewColumn): Promise<void> {
  const holds = ({ input }: Tab): boolean => input instanceof TabInputText && input.uri.toString() === uri.toString();
  const groups = window.tabGroups.all.filter(({ viewColumn }) => viewColumn !== taken);
  const group =
    groups.find(({ activeTab }) => activeTab && holds(activeTab)) ??
    groups.find(({ tabs }) => tabs.some(holds)) ??
    groups.at(0);
  await window.showTextDocument(uri, { viewColumn: group?.viewColumn ?? ViewColumn.Beside, ...options });
}
