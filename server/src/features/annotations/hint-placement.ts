/** Where on a line a hint stands, so that the cursor never has to leap over it. */
import { type InlayHint, InlayHintKind } from 'vscode-languageserver-types';
import type { Settings } from '../../protocol';
import { displayWidth } from '../../text/width';

/** Keeps a hint's first number from reading as part of the line's last. */
export const GAP = 2;

/** Emacs draws its cursor behind a hint of no kind, and in front of one of this kind. */
export const AFTER_CODE = InlayHintKind.Type;

export type HintOptions = Settings['hints'] & {
  /** Whether a template's name is a part of its own, which leads to the template's line. */
  readonly withLinks?: boolean;
  /** Whether advice is worked out in the background, so that a template's hint must have room for it. */
  readonly awaitsAdvice?: boolean;
};

export interface Hint extends InlayHint {
  label: string;
}

export interface Anchor {
  readonly character: number;
  /** Two columns on the screen: the anchor's own, and the first at which a hint's text is far enough from the code. */
  readonly column: number;
  readonly free: number;
}

/** A hint stands after the code and all the spaces behind it. If a comment follows, the last space stays with the comment. */
export function anchorOf(text: string): Anchor {
  const hash = text.indexOf('#');
  const character = hash < 0 ? text.length : text[hash - 1] === ' ' ? hash - 1 : hash;
  const before = text.slice(0, character);
  const column = displayWidth(before);
  const spaces = before.length - before.trimEnd().length;
  return { character, column, free: column + Math.max(GAP - spaces, 0) };
}

/**
 * The label is filled to `width`, so that the hints make one column where a theme paints them, and all comments move by the
 * same distance. Its own leading spaces become no-break ones, which tells them from the indent.
 */
export function hintAt(line: number, { character }: Anchor, indent: number, label: string, width: number): Hint {
  const filled = label.padEnd(width).replace(/^ +/, (spaces) => '\u00a0'.repeat(spaces.length));
  return { position: { line, character }, label: ' '.repeat(indent) + filled, kind: AFTER_CODE };
}

const USUAL_COLUMN = 16;
const OTHER_COLUMNS = [20, 24, 28, 32, 36, 40, 48, 56, 64];

/**
 * The column that lines up the most hints. A column further right must suit at least two lines more, so
 * that the one line being typed does not move the others' hints.
 */
export function bestColumn(anchors: readonly Anchor[]): number {
  const suited = (target: number): number => anchors.filter(({ free }) => free <= target).length;
  let best = { column: USUAL_COLUMN, count: suited(USUAL_COLUMN) };
  for (const column of best.count + 2 > anchors.length ? [] : OTHER_COLUMNS) {
    const count = suited(column);
    if (count >= best.count + 2) best = { column, count };
  }
  return best.column;
}
