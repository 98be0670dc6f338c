/**
 * Knows which lines are being typed. A line counts as being typed from its first key until the caret leaves it.
 *
 * Only an edit starts that, so the arrival of the caret never takes an inlay hint away. That matters because VS Code remembers
 * the column for Up and Down as a distance from the end of such a hint. Without the hint, the next key would go that far to
 * the left.
 */
import { type Position, type TextDocument, type TextDocumentContentChangeEvent, window } from 'vscode';

export class TypedLines {
  private document: TextDocument | undefined;
  /** The lines on which the changes of the last edit ended. */
  private editedLines = new Set<number>();
  /** Those of them that the caret has not left since. The value says whether the line's comment was begun during this typing. */
  private typed = new Map<number, boolean>();

  edited(document: TextDocument, changes: readonly TextDocumentContentChangeEvent[]): void {
    const before = document === this.document ? this.typed : undefined;
    this.document = document;
    this.typed = new Map();
    let addedLines = 0;
    for (const { range, text } of changes.toSorted((a, b) => a.rangeOffset - b.rangeOffset)) {
      addedLines += text.split('\n').length - 1 - (range.end.line - range.start.line);
      const line = Math.min(range.end.line + addedLines, document.lineCount - 1);
      const beginsComment = text === '#' && document.lineAt(line).text.indexOf('#') === range.start.character;
      this.typed.set(line, beginsComment || before?.get(line) === true);
    }
    this.editedLines = new Set(this.typed.keys());
  }

  caretsMoved(): void {
    const lines = new Set(this.carets().map(({ line }) => line));
    for (const line of this.typed.keys()) if (!lines.has(line)) this.typed.delete(line);
  }

  isTyped(document: TextDocument, line: number): boolean {
    return document === this.document && this.typed.has(line);
  }

  /** Whether a place on a typed line is in a comment that was there before the typing. */
  isInOldComment(document: TextDocument, { line, character }: Position): boolean {
    return this.typed.get(line) === false && document.lineAt(line).text.slice(0, character).includes('#');
  }

  wasEdited(document: TextDocument, line: number): boolean {
    return document === this.document && this.editedLines.has(line);
  }

  /**
   * Where we draw the hint that the server put at `position`, or undefined if VS Code draws it.
   *
   * A hint to the left of the caret stays with VS Code. It counts inlay hints as columns when the caret goes up or down,
   * so this line must keep its hint just as the other lines do. A comment that is just being begun is the exception: a hint in
   * front of it would push the caret far to the right, so the hint follows it.
   */
  placeFor(document: TextDocument, position: Position): Position | undefined {
    const hasNewComment = document === this.document ? this.typed.get(position.line) : undefined;
    if (hasNewComment === undefined || position.character === 0) return undefined;
    const place = hasNewComment ? document.lineAt(position).range.end : position;
    return this.carets().some((caret) => caret.line === place.line && !caret.isAfter(place)) ? place : undefined;
  }

  private carets(): Position[] {
    return window.visibleTextEditors.flatMap(({ document, selections }) =>
      document === this.document ? selections.map(({ active }) => active) : [],
    );
  }
}
