import type { InlayHint } from 'vscode-languageserver-types';
import type { Line } from '../syntax/line';

/** VS Code cuts what the hints of a line have beyond this. */
export const HINT_LIMIT = 43;

/** A hint between a line's code and its comment. Before a comment it is filled to `width`, to keep comments aligned. */
export function hintAfterCode(
  line: number,
  { code, comment }: Pick<Line, 'code' | 'comment'>,
  label: string,
  width: number,
): InlayHint {
  return {
    position: { line, character: code.end },
    label: comment ? label.padEnd(Math.min(width, HINT_LIMIT)) : label,
    paddingLeft: true,
  };
}
