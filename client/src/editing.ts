/** What the commands share: applying the server's edits, and saying why not. */
import {
  type Tab,
  TabInputText,
  type TextDocument,
  type TextDocumentShowOptions,
  type Uri,
  ViewColumn,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { isReadOnly } from './editor-files';
import type { Server } from './server';

/** `version` is the one that the edits were computed for. */
export async function applyEdits(
  server: Server,
  document: TextDocument,
  version: number,
  edits: TextEdit[],
): Promise<boolean> {
  const edit = new WorkspaceEdit();
  edit.set(document.uri, await server.client.protocol2CodeConverter.asTextEdits(edits));
  const isLocked = await isReadOnly(document.uri);
  const isCurrent = document.version === version;
  if (isCurrent && !isLocked && (await workspace.applyEdit(edit))) return true;
  refuse(
    isCurrent
      ? 'The file cannot be edited. It may be read-only.'
      : 'The text changed in the meantime, so nothing was done. Try again.',
  );
  return false;
}

export function refuse(reason: string): void {
  void window.showWarningMessage(plain(reason));
}

/** A notification would turn `[text](target)` in a file's name into a link. */
export function plain(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}

export function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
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
