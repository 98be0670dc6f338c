/** Which file a command is about. With a view or the walkthrough in front, it is the one that the person last worked on. */
import { commands, type Disposable, type TextDocument, type TextEditor, Uri, window, workspace } from 'vscode';
import { refuse } from './messages';
import { isOurs, type Server } from '../connection/server';

export interface Target {
  readonly document: TextDocument;
  readonly line: number;
}

export class Targets implements Disposable {
  private last: Target | undefined;
  private language: string | undefined;
  private readonly listeners: Disposable[];

  constructor() {
    this.listeners = [
      window.onDidChangeActiveTextEditor((editor) => this.note(editor)),
      window.onDidChangeTextEditorSelection(() => this.note(window.activeTextEditor)),
      // A document whose language changes is closed and opened again.
      workspace.onDidOpenTextDocument(() => this.note(window.activeTextEditor)),
    ];
    this.note(window.activeTextEditor);
  }

  /** A lens passes a URI's text and a line, a menu a URI, the palette nothing. */
  async find(uri?: unknown, line?: unknown): Promise<Target | undefined> {
    const named =
      typeof uri === 'string' ? Uri.parse(uri) : uri instanceof Uri && uri.scheme !== 'webview-panel' ? uri : undefined;
    const visible = window.visibleTextEditors.find((editor) => isOurs(editor.document));
    const recent = this.last && !this.last.document.isClosed ? this.last : visible && targetIn(visible);
    const document = named ? await workspace.openTextDocument(named) : recent?.document;
    if (!document || !isOurs(document)) {
      refuse('Open a profile, an instruction file or judge input first.');
      return undefined;
    }
    const cursor =
      recent?.document === document
        ? recent.line
        : window.visibleTextEditors.find((one) => one.document === document)?.selection.active.line;
    return { document, line: typeof line === 'number' ? line : (cursor ?? 0) };
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }

  /** The palette shows the commands for the language in the context key. */
  private note(editor: TextEditor | undefined): void {
    if (editor && isOurs(editor.document)) this.last = targetIn(editor);
    const language = editor?.document.languageId ?? this.last?.document.languageId;
    if (language !== this.language)
      void commands.executeCommand('setContext', 'bundling.language', (this.language = language));
  }
}

export function targetIn({ document, selection }: TextEditor): Target {
  return { document, line: selection.active.line };
}

/** The profile of an instruction file, if it has one. Any other target stays as it is. */
export async function profileOf(server: Server, target: Target): Promise<Target> {
  const found =
    target.document.languageId === 'bundling-instructions'
      ? await server.request('bundling/profileOf', target.document, {})
      : null;
  return found ? { document: await workspace.openTextDocument(Uri.parse(found.uri)), line: 0 } : target;
}
