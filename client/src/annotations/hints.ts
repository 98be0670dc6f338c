/** Keeps the hints on the screen right after every key. Those on a caret's line are decorations, and all others inlay hints. */
import {
  type CancellationToken,
  type Disposable,
  type EventEmitter,
  type InlayHint,
  type Range,
  type TextDocument,
  type TextDocumentChangeEvent,
  TextEditorSelectionChangeKind,
  window,
  workspace,
} from 'vscode';
import { InlayHintRequest } from 'vscode-languageclient';
import { isOurs, type Server } from '../connection/server';
import { type DrawnHint, HintDecorations, keptAtLineEnd, placeOf, showsHints } from './hint-decorations';
import { HintRequests } from './hint-requests';

/** Ctrl+click on a hint's link moves the caret at the press, and needs the inlay hint until the release. */
const CLICK_MS = 400;

/** What VS Code was last told for a document. */
interface Answer {
  readonly version: number;
  /** The lines that got no inlay hint. */
  readonly caretLines: readonly number[];
  readonly hints: readonly DrawnHint[];
}

export class Hints implements Disposable {
  private readonly decorations = new HintDecorations();
  private readonly answers = new Map<TextDocument, Answer>();
  private readonly requests = new HintRequests();
  /** The line on which the last edit ended, until the caret has left it. */
  private typed: { document: TextDocument; line: number; hasNewComment: boolean } | undefined;
  private refreshCount = 0;
  private refreshes: Disposable | undefined;
  private readonly listeners: Disposable[];

  constructor(private readonly server: Server) {
    server.middleware.provideInlayHints = (document, range, token, next) =>
      this.provide(document, range, token, async () => next(document, range, token));
    const forget = (documents: Iterable<TextDocument>): void => {
      for (const document of documents) this.answers.delete(document);
      this.draw();
    };
    this.listeners = [
      this.decorations,
      this.requests,
      workspace.onDidChangeTextDocument((event) => this.edited(event)),
      window.onDidChangeTextEditorSelection(({ textEditor, kind }) =>
        this.followCaret(textEditor.document, kind === TextEditorSelectionChangeKind.Mouse ? CLICK_MS : 0),
      ),
      window.onDidChangeVisibleTextEditors(() => this.draw()),
      workspace.onDidChangeConfiguration((event) => event.affectsConfiguration('editor') && this.draw()),
      // A document whose language changes is closed too.
      workspace.onDidCloseTextDocument((document) => forget([document])),
      server.client.onDidChangeState(() => forget(this.answers.keys())),
    ];
  }

  dispose(): void {
    for (const one of [...this.listeners, this.refreshes]) one?.dispose();
  }

  /** The decorations go out with the answer, so that a hint changes from the one kind to the other within a frame. */
  private async provide(
    document: TextDocument,
    range: Range,
    token: CancellationToken,
    ask: () => Promise<InlayHint[] | null | undefined>,
  ): Promise<InlayHint[] | undefined> {
    this.refreshes?.dispose();
    this.refreshes = this.refreshOf(document)?.event(() => {
      this.refreshCount++;
      for (const editor of window.visibleTextEditors) this.requests.expect(editor.document);
    });
    const [version, refreshCount] = [document.version, this.refreshCount];
    const hints = await this.requests.track(document, ask());
    if (token.isCancellationRequested || !hints) return undefined;
    // VS Code would draw an answer that is out of date, and it ignores a refresh while it waits for one.
    if (document.version !== version || this.refreshCount !== refreshCount)
      return this.provide(document, range, token, ask);
    if (!showsHints(document)) return hints;
    const [known, caretLines] = [this.answers.get(document), caretLinesIn(document)];
    // The first answer is slow, and VS Code would wait as long after the first key.
    if (!known) this.requests.expect(document);
    if (this.typed?.document === document && !caretLines.includes(this.typed.line)) {
      this.typed = undefined;
      // If the caret has left right after a key, VS Code cuts that line's hint in the first answer. So it gets a second.
      if (known && known.version !== version) this.refreshSoon(document, 0);
    }
    const isOutside = ({ position: { line } }: DrawnHint): boolean => line < range.start.line || line > range.end.line;
    const others = known?.version === version ? known.hints.filter(isOutside) : [];
    const drawn = hints.map((hint) => this.takeFrom(hint, document, caretLines));
    this.answers.set(document, { version, caretLines, hints: [...others, ...drawn] });
    this.draw(document);
    const inlayHints = hints.filter((_, at) => drawn[at].text === undefined);
    // VS Code drops a hint that lies outside the range that it asked for.
    for (const hint of inlayHints)
      if (hint.position.line < range.end.line) hint.position = keptAtLineEnd(document, hint.position);
    return inlayHints;
  }

  private edited({ document, contentChanges }: TextDocumentChangeEvent): void {
    if (contentChanges.length === 0 || !isOurs(document)) return;
    this.requests.edited(document);
    const [{ range, text }] = contentChanges;
    const line = range.start.line + text.split('\n').length - 1;
    const startsComment = text === '#' && document.lineAt(line).text.indexOf('#') === range.start.character;
    this.typed = { document, line, hasNewComment: startsComment || this.isCommenting(document, line) };
  }

  private isCommenting(document: TextDocument, line: number): boolean {
    return this.typed?.document === document && this.typed.line === line && this.typed.hasNewComment;
  }

  /** Takes the indent off a hint, and all of its text if it is on a caret's line. */
  private takeFrom(hint: InlayHint, document: TextDocument, caretLines: readonly number[]): DrawnHint {
    const { position } = hint;
    const parts = typeof hint.label === 'string' ? (hint.label = [{ value: hint.label }]) : hint.label;
    const indent = position.character && parts[0].value.search(/[^ ]|$/);
    parts[0].value = parts[0].value.slice(indent);
    if (!caretLines.includes(position.line)) return { position, indent };
    const text = parts.map(({ value }) => value).join('');
    // A hint belongs before the comment. Going there while the comment is typed, it would push the caret far to the right.
    if (!this.isCommenting(document, position.line) || placeOf(position, document) !== 'inside')
      return { position, indent, text };
    const { end } = document.lineAt(position).range;
    return { position: end, indent: Math.max(indent - (end.character - position.character), 2), text };
  }

  private draw(only?: TextDocument): void {
    for (const editor of window.visibleTextEditors.filter(({ document }) => document === (only ?? document))) {
      const known = showsHints(editor.document) ? this.answers.get(editor.document) : undefined;
      if (!known || known.version === editor.document.version) this.decorations.draw(editor, known?.hints ?? []);
    }
  }

  private refreshOf(document: TextDocument): EventEmitter<void> | undefined {
    return this.server.client.getFeature(InlayHintRequest.method).getProvider(document)?.onDidChangeInlayHints;
  }

  private refreshSoon(document: TextDocument, delay: number): void {
    setTimeout(() => this.refreshOf(document)?.fire(), delay);
  }

  /** Has the hints asked for again, if the answer for this text left out other lines than those with a caret now. */
  private followCaret(document: TextDocument, delay: number): void {
    const known = this.answers.get(document);
    if (known?.version === document.version && String(known.caretLines) !== String(caretLinesIn(document)))
      this.refreshSoon(document, delay);
  }
}

function caretLinesIn(document: TextDocument): number[] {
  return window.visibleTextEditors.flatMap((editor) =>
    editor.document === document ? editor.selections.map(({ active }) => active.line) : [],
  );
}
