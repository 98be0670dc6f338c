/** Keeps the hints on the screen right after every key. They are inlay hints, except on a line that is being typed. */
import {
  type CancellationToken,
  type Disposable,
  type EventEmitter,
  type InlayHint,
  type Range,
  type TextDocument,
  type TextEditorSelectionChangeEvent,
  TextEditorSelectionChangeKind,
  window,
  workspace,
} from 'vscode';
import { InlayHintRequest } from 'vscode-languageclient';
import { isOurs, type Server } from '../connection/server';
import { drawsHints, type DrawnHint, HintDecorations, keptAtLineEnd, SMALLEST_INDENT } from './hint-decorations';
import { cutToLimit, takeIndent, textOf } from './hint-labels';
import { HintRequests } from './hint-requests';
import { TypedLines } from './typed-lines';

/** VS Code asks for the hints of about this many lines above and below those in sight. */
const NEAR_LINES = 100;

/** What we draw for one version of a document. */
interface Answer {
  readonly version: number;
  readonly hints: readonly DrawnHint[];
}

export class Hints implements Disposable {
  private readonly decorations = new HintDecorations();
  private readonly answers = new Map<TextDocument, Answer>();
  private readonly requests = new HintRequests((document) => this.refreshOf(document)?.fire());
  private readonly typed = new TypedLines();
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
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length === 0 || !isOurs(document)) return;
        this.requests.edited(document);
        this.typed.edited(document, contentChanges);
      }),
      window.onDidChangeTextEditorSelection((event) => this.followCarets(event)),
      window.onDidChangeVisibleTextEditors(() => this.draw()),
      workspace.onDidChangeConfiguration((event) => {
        if (!event.affectsConfiguration('editor')) return;
        this.draw();
        for (const { document } of window.visibleTextEditors) this.refreshSoon(document);
      }),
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
      this.requests.refreshed();
    });
    const [version, refreshCount] = [document.version, this.refreshCount];
    const hints = await this.requests.track(document, ask());
    if (token.isCancellationRequested || !hints) return undefined;
    // VS Code would draw an answer that is out of date, and it ignores a refresh while it waits for one.
    if (document.version !== version || this.refreshCount !== refreshCount)
      return this.provide(document, range, token, ask);

    const known = this.answers.get(document);
    if (!known) this.requests.forgetFirstAnswer(document);
    const { drawn, inlayHints } = this.divide(document, hints);
    const elsewhere = known?.version === version ? known.hints.filter((hint) => isKept(hint, document, range)) : [];
    this.answers.set(document, { version, hints: [...elsewhere, ...drawn] });
    this.draw(document);
    // In the first answer after a key, VS Code cuts an inlay hint on that key's line to its old length. A second is drawn whole.
    if (known?.version !== version && inlayHints.some(({ position }) => this.typed.wasEdited(document, position.line)))
      this.refreshSoon(document);
    // VS Code drops a hint that lies outside the range that it asked for.
    for (const hint of inlayHints)
      if (hint.position.line < range.end.line) hint.position = keptAtLineEnd(document, hint.position);
    return inlayHints;
  }

  /** Divides the server's hints into what we draw and what VS Code draws. */
  private divide(document: TextDocument, hints: InlayHint[]): { drawn: DrawnHint[]; inlayHints: InlayHint[] } {
    // The kind is meant for other editors. Here it would give the hints another colour than the one that we draw.
    for (const hint of hints) hint.kind = undefined;
    if (!drawsHints(document)) return { drawn: [], inlayHints: hints.map((hint) => cutToLimit(hint, document)) };
    const drawn: DrawnHint[] = [];
    const inlayHints: InlayHint[] = [];
    for (const hint of hints) {
      const indent = takeIndent(hint);
      const position = this.typed.placeFor(document, hint.position);
      if (position) {
        // Behind a new comment, the hint keeps its column for as long as the comment leaves room.
        const passed = position.character - hint.position.character;
        drawn.push({ position, indent: Math.max(indent - passed, passed && SMALLEST_INDENT), text: textOf(hint) });
      } else {
        inlayHints.push(hint);
        if (indent) drawn.push({ position: hint.position, indent });
      }
    }
    return { drawn, inlayHints };
  }

  private draw(only?: TextDocument): void {
    for (const editor of window.visibleTextEditors.filter(({ document }) => document === (only ?? document))) {
      const known = drawsHints(editor.document) ? this.answers.get(editor.document) : undefined;
      if (!known || known.version === editor.document.version) this.decorations.draw(editor, known?.hints ?? []);
    }
  }

  /** Gives a hint back to VS Code once its line is no longer being typed. After an edit, VS Code asks by itself. */
  private followCarets({ textEditor, kind }: TextEditorSelectionChangeEvent): void {
    this.typed.caretsMoved();
    const caret = textEditor.selection.active;
    const isTyped = this.typed.isTyped(textEditor.document, caret.line);
    const isInComment = isTyped && this.typed.isInOldComment(textEditor.document, caret);
    this.requests.caretMoved(kind === TextEditorSelectionChangeKind.Keyboard && !isTyped, isInComment);
    for (const [document, { version, hints }] of this.answers) {
      const isLeft = ({ text, position }: DrawnHint): boolean =>
        text !== undefined && !this.typed.placeFor(document, position);
      if (version === document.version && hints.some(isLeft)) this.refreshSoon(document);
    }
  }

  private refreshOf(document: TextDocument): EventEmitter<void> | undefined {
    return this.server.client.getFeature(InlayHintRequest.method).getProvider(document)?.onDidChangeInlayHints;
  }

  /** It waits a turn, so that an answer that is being given goes out first. */
  private refreshSoon(document: TextDocument): void {
    setTimeout(() => this.refreshOf(document)?.fire());
  }
}

/** A new answer replaces the hints in its range. The others stay while they are near the screen, as behind a fold. */
function isKept({ position: { line } }: DrawnHint, document: TextDocument, answered: Range): boolean {
  const isWithin = ({ start, end }: Range, margin: number): boolean =>
    line >= start.line - margin && line <= end.line + margin;
  return (
    !isWithin(answered, 0) &&
    window.visibleTextEditors.some(
      (editor) => editor.document === document && editor.visibleRanges.some((range) => isWithin(range, NEAR_LINES)),
    )
  );
}
