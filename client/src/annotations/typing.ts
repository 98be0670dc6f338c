/** Keeps the editor calm while a line is being typed: new problems wait for a pause. */
import {
  type Diagnostic,
  type Disposable,
  EventEmitter,
  type TextDocument,
  type TextDocumentChangeEvent,
  type TextDocumentContentChangeEvent,
  window,
  workspace,
} from 'vscode';
import { isOurs, type Server } from '../connection/server';

/** This long without a key counts as a pause in the typing. */
const PAUSE_MS = 1200;

export class Typing implements Disposable {
  private readonly settled = new EventEmitter<void>();
  /** Fires at a pause, or when the caret leaves the line. */
  readonly onSettled = this.settled.event;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private caret: { document: TextDocument; line: number } | undefined;
  /** For each file, the function that shows the problems that are held back. */
  private readonly held = new Map<string, () => void>();
  private readonly listeners: Disposable[];

  constructor(server: Server) {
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
      const shown = server.client.diagnostics?.get(uri) ?? [];
      const keys = new Set(shown.map(keyOf));
      const kept = diagnostics.filter((one) => keys.has(keyOf(one)));
      this.held.set(uri.toString(), () => show(uri, diagnostics));
      // Showing the same again would only hold up the hints.
      if (JSON.stringify(kept) !== JSON.stringify(shown)) show(uri, kept);
    };
  }

  get isTyping(): boolean {
    return this.timer !== undefined;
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
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.settle(), PAUSE_MS);
  }

  private followCaret(): void {
    const editor = window.activeTextEditor;
    const { caret } = this;
    if (editor && editor.document === caret?.document && editor.selection.active.line === caret.line) return;
    this.caret = editor && { document: editor.document, line: editor.selection.active.line };
    this.settle();
  }

  private settle(): void {
    if (!this.isTyping) return;
    clearTimeout(this.timer);
    this.timer = undefined;
    for (const show of this.held.values()) show();
    this.held.clear();
    this.settled.fire();
  }
}
