/**
 * Draws as decorations what inlay hints cannot show. All of it stands in the flow of the text, so it covers nothing.
 *
 * - The spaces that line a hint up. VS Code would paint them with the hint's background.
 * - The whole hint of a line that is being typed. There VS Code cuts an inlay hint to its old length, and may draw a late
 *   one inside the word.
 */
import {
  DecorationRangeBehavior,
  type DecorationOptions,
  type Disposable,
  type Position,
  Range,
  type TextDocument,
  type TextEditor,
  type ThemableDecorationAttachmentRenderOptions,
  ThemeColor,
  window,
  workspace,
} from 'vscode';

export interface DrawnHint {
  readonly position: Position;
  readonly indent: number;
  /** Undefined if an inlay hint shows the text, and we draw only the indent. */
  readonly text?: string;
}

const SPACE = '\u00a0';
/** A hint that has no more indent than this follows its line's code, and is in no column. */
export const SMALLEST_INDENT = 2;
/** This is past the end of any usual line. Read Line with Inlay Hints gives up at a hint beyond column 750. */
const FAR_COLUMN = 500;

export function showsHints(document: TextDocument): boolean {
  const enabled = workspace.getConfiguration('editor.inlayHints', document).get<string | boolean>('enabled');
  return enabled === true || String(enabled).startsWith('on');
}

/**
 * Whether we may draw anything. Screen readers and the wrapping of lines ignore decorations. With `offUnlessPressed`, hints show
 * only while some keys are held, and an extension cannot see those keys.
 */
export function drawsHints(document: TextDocument): boolean {
  const settings = workspace.getConfiguration('editor', document);
  return showsHints(document) && settings.get('accessibilitySupport') !== 'on' && settings.get('wordWrap') === 'off';
}

function isAtLineEnd(document: TextDocument, position: Position): boolean {
  return position.character > 0 && position.isEqual(document.lineAt(position).range.end);
}

/**
 * An answer that arrives just after Enter is drawn one line off, where its column may lie inside the code. A column past
 * the end means the end of whatever line is there by then.
 */
export function keptAtLineEnd(document: TextDocument, position: Position): Position {
  return isAtLineEnd(document, position)
    ? position.with({ character: Math.max(position.character, FAR_COLUMN) })
    : position;
}

export class HintDecorations implements Disposable {
  private readonly indents = window.createTextEditorDecorationType({
    rangeBehavior: DecorationRangeBehavior.ClosedOpen,
  });
  /** It stays at the line's end whatever is typed, and Enter does not take it along. */
  private readonly atLineEnd = window.createTextEditorDecorationType({ isWholeLine: true });
  private readonly beforeComment = window.createTextEditorDecorationType({});

  draw(editor: TextEditor, hints: readonly DrawnHint[]): void {
    const { document } = editor;
    const [indents, atLineEnd, beforeComment]: DecorationOptions[][] = [[], [], []];
    for (const { position, indent, text } of hints) {
      const start = position.with({ character: 0 });
      if (text === undefined) {
        // After an empty range, the indent would be drawn behind the hint. A range that began inside a word would split it.
        const range = new Range(start, keptAtLineEnd(document, position));
        indents.push({ range, renderOptions: { after: { contentText: SPACE.repeat(indent) } } });
        continue;
      }
      const renderOptions = { after: wholeHint(document, position, indent, text) };
      if (isAtLineEnd(document, position)) atLineEnd.push({ range: new Range(start, start), renderOptions });
      else beforeComment.push({ range: new Range(position, position), renderOptions });
    }
    editor.setDecorations(this.atLineEnd, atLineEnd);
    editor.setDecorations(this.beforeComment, beforeComment);
    editor.setDecorations(this.indents, indents);
  }

  dispose(): void {
    for (const type of [this.indents, this.atLineEnd, this.beforeComment]) type.dispose();
  }
}

/**
 * Makes a decoration look like an inlay hint. It has no options for a font, but takes any CSS after its `textDecoration`.
 *
 * With a fixed indent, each key would push the hint out of its column until the next answer. So the indent is a tab that
 * reaches to that column. That works only if the width of the code is known.
 */
function wholeHint(
  document: TextDocument,
  position: Position,
  indent: number,
  text: string,
): ThemableDecorationAttachmentRenderOptions {
  const settings = workspace.getConfiguration('editor', document);
  const [size, wanted] = [settings.get('fontSize', 14), settings.get('inlayHints.fontSize', 0)];
  const scale = wanted >= 5 && wanted < size ? wanted / size : 1;
  const color = new ThemeColor('editorInlayHint.foreground');
  const contentText = text.replaceAll(' ', SPACE);
  const font = `none; font-size: ${scale}em; font-family: var(--code-editorInlayHintsFontFamily)`;
  const code = document.lineAt(position).text.slice(0, position.character);
  const hasOwnWidths = scale !== 1 || settings.get('inlayHints.fontFamily') || settings.get('letterSpacing');
  if (indent <= SMALLEST_INDENT || hasOwnWidths || /[^ -~]/.test(code)) {
    const backgroundColor = new ThemeColor('editorInlayHint.background');
    return { contentText, color, backgroundColor, textDecoration: font, margin: `0 0 0 ${indent / scale}ch` };
  }
  const tab = `white-space: pre; tab-size: ${code.length + indent}`;
  const paint = `linear-gradient(var(--vscode-editorInlayHint-background) 0 0) right / ${text.length}ch no-repeat`;
  return { contentText: `\t${contentText}`, color, textDecoration: `${font}; ${tab}; background: ${paint}` };
}
