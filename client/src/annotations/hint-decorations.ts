/**
 * What inlay hints cannot show, drawn as decorations.
 *
 * - The spaces that line a hint up. VS Code would paint them with the hint's background.
 * - The whole hint of a line that has a caret. While a person types, VS Code cuts an inlay hint on that line to its old
 *   length, and may draw a late one inside the word. Its End key also puts the caret behind it.
 */
import {
  type DecorationInstanceRenderOptions,
  DecorationRangeBehavior,
  type DecorationOptions,
  type Disposable,
  type Position,
  Range,
  type TextDocument,
  type TextEditor,
  ThemeColor,
  window,
  workspace,
} from 'vscode';

export interface DrawnHint {
  readonly position: Position;
  readonly indent: number;
  /** Undefined if an inlay hint shows it. */
  readonly text?: string;
}

interface Style {
  readonly font: string;
  /** The width of the text's characters, in those of the hint. */
  readonly scale: number;
  /** In pixels, after a hint in front of the code. */
  readonly padding: number;
  /** Whether a column's place follows from its number. */
  readonly isPlain: boolean;
}

const SPACE = '\u00a0';
const COLOURS = {
  color: new ThemeColor('editorInlayHint.foreground'),
  backgroundColor: new ThemeColor('editorInlayHint.background'),
};

/** Decorations cannot see the keys that `offUnlessPressed` waits for, so then there are none. */
export function showsHints(document: TextDocument): boolean {
  const enabled = workspace.getConfiguration('editor.inlayHints', document).get<string | boolean>('enabled');
  return enabled === true || String(enabled).startsWith('on');
}

/** Where in its line a position is. In an empty line that is the start. */
export function placeOf(position: Position, document: TextDocument): 'start' | 'inside' | 'end' {
  if (position.character === 0) return 'start';
  return position.isEqual(document.lineAt(position).range.end) ? 'end' : 'inside';
}

/**
 * An answer that crosses with Enter is drawn one line off, where its column may lie inside the code. A column past the end
 * means the end of whatever line is there by then.
 */
export function keptAtLineEnd(document: TextDocument, position: Position): Position {
  return placeOf(position, document) === 'end' ? position.with({ character: 2 ** 30 }) : position;
}

export class HintDecorations implements Disposable {
  private readonly indents = window.createTextEditorDecorationType({
    rangeBehavior: DecorationRangeBehavior.ClosedOpen,
  });
  /** It stays at the line's start or end whatever is typed, and Enter does not take it along. */
  private readonly outside = window.createTextEditorDecorationType({ isWholeLine: true });
  private readonly beforeComment = window.createTextEditorDecorationType({});

  draw(editor: TextEditor, hints: readonly DrawnHint[]): void {
    const { document } = editor;
    const style = styleIn(document);
    const [indents, outside, beforeComment]: DecorationOptions[][] = [[], [], []];
    for (const { position, indent, text } of hints) {
      if (text !== undefined) {
        const line = document.lineAt(position);
        const isOutside = placeOf(position, document) !== 'inside';
        const place = isOutside ? line.range.start : position;
        for (const renderOptions of wholeHint(line.text.slice(0, position.character), indent, text, style))
          (isOutside ? outside : beforeComment).push({ range: new Range(place, place), renderOptions });
      } else if (indent) {
        // What follows a character is drawn before a hint at that place. What follows an empty range is drawn after it.
        const after = { contentText: SPACE.repeat(indent) };
        const range = new Range(position.translate(0, -1), keptAtLineEnd(document, position));
        indents.push({ range, renderOptions: { after } });
      }
    }
    editor.setDecorations(this.outside, outside);
    editor.setDecorations(this.beforeComment, beforeComment);
    editor.setDecorations(this.indents, indents);
  }

  dispose(): void {
    for (const type of [this.indents, this.outside, this.beforeComment]) type.dispose();
  }
}

/**
 * Each key would push the hint out of its column until the next answer. So it is pinned there, and blanks make its room.
 * That takes code whose width is known, and else it follows the code.
 */
function wholeHint(
  code: string,
  indent: number,
  text: string,
  { font, scale, padding, isPlain }: Style,
): DecorationInstanceRenderOptions[] {
  const contentText = text.replaceAll(' ', SPACE);
  const hint = { ...COLOURS, contentText, textDecoration: font };
  if (code === '') return [{ before: { ...hint, margin: `0 ${padding}px 0 0` } }];
  const margin = `0 0 0 ${indent * scale}ch`;
  if (!isPlain || /[^ -~]/.test(code)) return [{ after: { ...hint, margin } }];
  const pin = `position: absolute; left: ${(code.length + indent) * scale}ch; inset-block: -0.5px 0; line-height: normal`;
  return [
    { after: { ...hint, height: 'fit-content', margin: 'auto 0', textDecoration: `${font}; ${pin}` } },
    { after: { contentText: SPACE.repeat(text.length), margin, textDecoration: font } },
  ];
}

/** As VS Code sets an inlay hint. A decoration has no option for that, but takes any CSS after its `textDecoration`. */
function styleIn(document: TextDocument): Style {
  const settings = workspace.getConfiguration('editor', document);
  const [size, wanted] = [settings.get('fontSize', 14), settings.get('inlayHints.fontSize', 0)];
  const own = wanted >= 5 && wanted < size ? wanted : size;
  return {
    font: `none; font-size: ${own / size}em; font-family: var(--code-editorInlayHintsFontFamily)`,
    scale: size / own,
    padding: Math.floor(own / 3),
    isPlain:
      !settings.get('letterSpacing') && !settings.get('inlayHints.fontFamily') && settings.get('wordWrap') === 'off',
  };
}
