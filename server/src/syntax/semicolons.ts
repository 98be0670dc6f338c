/** A semicolon separates fields, as in a spreadsheet's export. This finds those that look like a comment or a stop. */
import type { Span } from './line';
import type { Problem, Problems } from './problems';
import type { Scanner } from './scanner';
import { Shape } from './shape';
import type { Source } from './source';

/** What the lines of one block do with semicolons. Lines count from the block's start. */
export class Semicolons {
  /** Written as no spreadsheet would: `M ; load`, `; MMI 1`, `A x;;`. */
  readonly stray: number[] = [];
  /** `M;;` and `;;`: stops, unless the file is a spreadsheet's and these are its empty cells. */
  readonly doubtful: number[] = [];
  /** Whether some line is cut into cells by them. */
  hasCells = false;

  addLine(index: number, line: Scanner, start: number, shape: Shape): void {
    const code = line.text.slice(start, line.codeEnd);
    if (shape === Shape.Start || !code.includes(';')) return;
    // What follows `profile` is all path.
    const outside = withoutQuoted(shape === Shape.ProfileLine ? code.slice(0, code.search(/profile/i) + 8) : code);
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

function withoutQuoted(code: string): string {
  return code.replace(/"[^"]*"|“[^”]*”/g, (quoted) => '_'.repeat(quoted.length));
}

/** The lines with a semicolon that was probably not meant as a separator, in order. */
export function straySemicolonLines(source: Source): number[] {
  const found: [Semicolons, number][] = [];
  source.eachDigest(
    0,
    source.lineCount,
    ({ semicolons }, firstLine) => semicolons && found.push([semicolons, firstLine]),
  );
  const isSpreadsheet = found.some(([{ hasCells }]) => hasCells);
  return found.flatMap(([{ stray, doubtful }, firstLine]) =>
    (isSpreadsheet ? stray : [...stray, ...doubtful].sort((a, b) => a - b)).map((line) => firstLine + line),
  );
}

/** Of the lines from `from` and before `to`. */
export function reportStraySemicolons(
  source: Source,
  from: number,
  to: number,
  problems: Problems,
  isProfile = false,
): void {
  const explain = (line: number): Problem[] => {
    const code = withoutQuoted(source.lineText(line));
    const start = code.indexOf(';');
    const isStop = code.startsWith(';;', start);
    const span: Span = { start, end: start + (isStop ? 2 : 1) };
    const message = isStop
      ? "';;' is no stop here: it only separates fields. Stops follow from the dependencies and the templates. To keep it as a note, put '#' before it."
      : "';' starts no comment here: it only separates fields, so what follows it is still read. Start a comment with '#'.";
    return [{ code: 'stray-semicolon', line, span, message, replacement: isStop ? '# ;;' : '#' }];
  };
  // A template with its stop inside gets an error of its own.
  const isTemplate = (line: number): boolean =>
    isProfile && STOP_IN_TEMPLATE.test(source.lineText(line).replace(/#.*/, '').trim());
  for (const line of straySemicolonLines(source))
    if (line >= from && line < to && !isTemplate(line))
      problems.defer('stray-semicolon', 'stray-semicolon', line, explain);
}
