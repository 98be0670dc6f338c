/** What the commands share: finding their target, applying the server's edits, and saying why not. */
import { type TextDocument, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import type { TextEdit } from 'vscode-languageclient/node';
import { isOurs, type Server } from './server';

export interface Target {
  readonly document: TextDocument;
  readonly line: number;
}

/** A lens passes a URI's text and a line, a menu a URI, the palette nothing. */
export async function targetOf(uri?: unknown, line?: unknown): Promise<Target | undefined> {
  const named = typeof uri === 'string' ? Uri.parse(uri) : uri instanceof Uri ? uri : undefined;
  const editors = [window.activeTextEditor ?? [], window.visibleTextEditors].flat();
  const document = named
    ? await workspace.openTextDocument(named)
    : editors.find((one) => isOurs(one.document))?.document;
  if (!document || !isOurs(document)) {
    refuse('Open a profile, an instruction file or judge input first.');
    return undefined;
  }
  const cursor = editors.find((one) => one.document === document)?.selection.active.line;
  return { document, line: typeof line === 'number' ? line : (cursor ?? 0) };
}

/** `version` is the one that the edits were computed for. */
export async function applyEdits(
  server: Server,
  document: TextDocument,
  version: number,
  edits: TextEdit[],
): Promise<boolean> {
  const edit = new WorkspaceEdit();
  edit.set(document.uri, await server.client.protocol2CodeConverter.asTextEdits(edits));
  if (document.version === version) return workspace.applyEdit(edit);
  refuse('The text changed in the meantime, so nothing was done. Try again.');
  return false;
}

export function refuse(reason: string): void {
  void window.showWarningMessage(plain(reason));
}

/** A notification would turn `[text](target)` in a file's name into a link. */
export function plain(message: string): string {
  return message.replaceAll('](', ']\u200b(');
}
