/** Keeps the editor calm while a line is being typed: new problems wait, and the line's hint stays out of the caret's way. */

import {
  type CancellationToken,
  type Diagnostic,
  type Disposable,
  EventEmitter,
  type InlayHint,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextDocumentContentChangeEvent,
  window,
  workspace,
} from 'vscode';
import { InlayHintRequest } from 'vscode-languageclient';
import { isOurs, type Server } from '../connection/server';

/** A pause in the typing. */
const PAUSE_MS = 1200;
/** Longer than the time between the keys of a word. */
const HINT_WAIT_MS = 400;

export class Typing implements Disposable {
  private readonly settled = new EventEmitter<void>();
  /** Fires at a pause, or when the caret leaves the line. */
  readonly onSettled = this.settled.event;
  private timer: ReturnType<typeof setTimeout> | undefined;
  /** The caret's line, and whether it had a comment when the caret came. */
  private caret: { document: TextDocument; line: number; hadComment: boolean } | undefined;
  private hasMovedHint = false;
  private lastKeyAt = 0;
  /** For each file, what shows the problems that are held back. */
  private readonly held = new Map<string, () => void>();
  private readonly listeners: Disposable[];

  constructor(private readonly server: Server) {
    this.listeners = [
      this.settled,
      workspace.onDidChangeTextDocument((event) => this.edited(event)),
      window.onDidChangeTextEditorSelection(() => this.followCaret()),
      window.onDidChangeActiveTextEditor(() => this.followCaret()),
    ];
    this.followCaret();
    server.middleware.handleDiagnostics = (uri, diagnostics, show) => {
      this.held.delete(uri.toString());
      if (!this.isTyping) return show(uri, diagnostics);
      const keyOf = ({ code, range }: Diagnostic): string => `${range.start.line} ${JSON.stringify(code)}`;
      const shown = new Set(server.client.diagnostics?.get(uri)?.map(keyOf));
      this.held.set(uri.toString(), () => show(uri, diagnostics));
      show(
        uri,
        diagnostics.filter((one) => shown.has(keyOf(one))),
      );
    };
  }

  get isTyping(): boolean {
    return this.timer !== undefined;
  }

  /**
   * Hints that reach the screen after a further key would stand inside the word being typed: VS Code 1.139 does not drop
   * them. So they wait for the keys to stop, and are asked for again if the text has changed.
   */
  async hintsIn(
    document: TextDocument,
    token: CancellationToken,
    ask: () => Promise<InlayHint[] | null | undefined>,
  ): Promise<InlayHint[] | undefined> {
    while (!token.isCancellationRequested) {
      const { version } = document;
      const wait = this.lastKeyAt + HINT_WAIT_MS - Date.now();
      if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
      const hints = document.version === version ? await ask() : undefined;
      if (document.version === version) return hints?.map((hint) => this.placed(hint, document));
    }
    return undefined;
  }

  dispose(): void {
    clearTimeout(this.timer);
    for (const listener of this.listeners) listener.dispose();
  }

  private edited({ document, contentChanges, reason }: TextDocumentChangeEvent): void {
    if (!isOurs(document) || contentChanges.length === 0) return;
    const { caret } = this;
    const isKey = ({ range, text }: TextDocumentContentChangeEvent): boolean =>
      range.isSingleLine && range.start.line === caret?.line && /^.{0,2}$/u.test(text);
    if (document !== caret?.document || reason !== undefined || !contentChanges.every(isKey)) return this.settle();
    this.lastKeyAt = Date.now();
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), PAUSE_MS);
  }

  private followCaret(): void {
    const editor = window.activeTextEditor;
    const { caret } = this;
    if (editor && editor.document === caret?.document && editor.selection.active.line === caret.line) return;
    const line = editor?.document.lineAt(Math.min(editor.selection.active.line, editor.document.lineCount - 1));
    this.caret = editor &&
      line && { document: editor.document, line: line.lineNumber, hadComment: line.text.includes('#') };
    this.settle();
    if (!caret || !this.hasMovedHint) return;
    this.hasMovedHint = false;
    this.server.client.getFeature(InlayHintRequest.method).getProvider(caret.document)?.onDidChangeInlayHints.fire();
  }

  private settle(): void {
    if (!this.isTyping) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const show of this.held.values()) show();
    this.held.clear();
    this.settled.fire();
  }

  /** A hint belongs before the comment. Going there while the comment is typed, it would push the caret far to the right. */
  private placed(hint: InlayHint, document: TextDocument): InlayHint {
    const { caret } = this;
    const { line, character } = hint.position;
    if (document !== caret?.document || line !== caret.line || caret.hadComment || character === 0) return hint;
    const { end } = document.lineAt(line).range;
    this.hasMovedHint ||= character < end.character;
    hint.position = end;
    return hint;
  }
}
