/**
 * Spaces at the start of a hint line it up with the others. VS Code would paint them with the hint's background, so they are
 * taken off, and an empty decoration makes the room instead.
 */
import { DecorationRangeBehavior, type Disposable, type InlayHint, Range, type TextDocument, window } from 'vscode';

interface Indent {
  readonly range: Range;
  readonly width: number;
}

export class HintIndents implements Disposable {
  private readonly type = window.createTextEditorDecorationType({ rangeBehavior: DecorationRangeBehavior.ClosedOpen });
  private readonly indents = new WeakMap<TextDocument, { version: number; list: Indent[] }>();
  private readonly listener = window.onDidChangeVisibleTextEditors((editors) => {
    for (const { document } of editors) this.show(document);
  });

  /** `hints` are all those in `range`. */
  takeFrom(hints: readonly InlayHint[], document: TextDocument, range: Range): void {
    const known = this.indents.get(document);
    const isOutside = ({ range: { end } }: Indent): boolean => end.line < range.start.line || end.line > range.end.line;
    const list = known?.version === document.version ? known.list.filter(isOutside) : [];
    for (const hint of hints) {
      const text = typeof hint.label === 'string' ? hint.label : hint.label[0].value;
      const { position } = hint;
      const width = position.character && text.search(/[^ ]|$/);
      if (width === 0) continue;
      if (typeof hint.label === 'string') hint.label = text.slice(width);
      else hint.label[0].value = text.slice(width);
      // What follows a character is drawn before a hint at that place. What follows an empty range is drawn after it.
      list.push({ range: new Range(position.translate(0, -1), position), width });
    }
    this.indents.set(document, { version: document.version, list });
    this.show(document);
  }

  dispose(): void {
    this.listener.dispose();
    this.type.dispose();
  }

  private show(document: TextDocument): void {
    const known = this.indents.get(document);
    if (known?.version !== document.version) return;
    const decorations = known.list.map(({ range, width }) => ({
      range,
      renderOptions: { after: { contentText: '\u00a0'.repeat(width) } },
    }));
    for (const editor of window.visibleTextEditors)
      if (editor.document === document) editor.setDecorations(this.type, decorations);
  }
}
