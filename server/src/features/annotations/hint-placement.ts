import type { InlayHint } from 'vscode-languageserver-types';
import type { Line } from '../../syntax/line';

/** VS Code cuts what the hints of a line have beyond this. */
export const HINT_LIMIT = 43;

/** Keeps a hint's first number from reading as part of the line's last. */
export const GAP = 2;

/**
 * A hint `indent` columns after a line's code. Before a comment it takes its indent from the spaces
 * that are there and is filled to `width`, so that all comments move by the same distance.
 */
export function hintAfterCode(
  line: number,
  { text, code, comment }: Line,
  indent: number,
  label: string,
  width: number,
): InlayHint {
  const spaces = comment ? text.slice(code.end).search(/[^ ]/) : 0;
  const taken = Math.max(Math.min(indent, spaces - 1), 0);
  return {
    position: { line, character: code.end + taken },
    label: ' '.repeat(indent - taken) + (comment ? label.padEnd(width) : label),
  };
}
