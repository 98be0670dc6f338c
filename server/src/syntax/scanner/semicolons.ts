/** A semicolon separates fields, as in a spreadsheet's export. This finds those that look like a comment or a stop. */
import { LineKind } from './line-kind';
import type { Scanner } from './scanner';

/** What the lines of one block do with semicolons. Lines count from the block's start. */
export class Semicolons {
  /** Written as no spreadsheet would: `M ; load`, `; MMI 1`, `A x;;`. */
  readonly stray: number[] = [];
  /** `M;;` and `;;`: stops, unless the file is a spreadsheet's and these are its empty cells. */
  readonly doubtful: number[] = [];
  /** Whether some line is cut into cells by them. */
  hasCells = false;

  addLine(index: number, line: Scanner, start: number, lineKind: LineKind): void {
    const code = line.text.slice(start, line.codeEnd);
    if (lineKind === LineKind.Start || !code.includes(';')) return;
    // What follows `profile` is all path.
    const outside = withoutQuoted(
      lineKind === LineKind.ProfileLine ? code.slice(0, code.search(/profile/i) + 8) : code,
    );
    if (!outside.includes(';')) return;

    if (SET_APART.test(outside)) this.stray.push(index);
    else if (BETWEEN_CELLS.test(outside)) this.hasCells = true;
    else if (SPACED_FIELDS.test(outside) && /;\s*\S/.test(outside)) this.stray.push(index);
    else if (/;\s*[^;\s]/.test(outside)) this.hasCells = true;
    else if (outside.includes(';;')) this.doubtful.push(index);
  }
}

/** After a space, at the start before a space, or as a stop after a labelled type. */
const SET_APART = /(^|[^\s;])\s+;|^;+\s+[^\s;]|:\s+\w;;\s*$/;
/** `MI;;I`, and three letters alone. */
export const STOP_IN_TEMPLATE = /^([a-z])\s*(;;)?\s*([a-z])\s*(;;)?\s*([a-z])\s*(;;)?$/i;
const BETWEEN_CELLS = /[^\s;];+[^\s;]/;
const SPACED_FIELDS = /[^\s;,:]\s+[^\s;,:]/;

export function withoutQuoted(code: string): string {
  return code.replace(/"[^"]*"|“[^”]*”/g, (quoted) => '_'.repeat(quoted.length));
}
