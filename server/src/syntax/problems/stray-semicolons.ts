/** Reports the semicolons that look like a comment or a stop. */
import type { Span } from '../scanner/line';
import { type Semicolons, STOP_IN_TEMPLATE, withoutQuoted } from '../scanner/semicolons';
import type { Source } from '../scanner/source';
import type { Problem, Problems } from './problems';

/** The lines with a semicolon that was probably not meant as a separator, in order. */
export function straySemicolonLines(source: Source): number[] {
  const found: [Semicolons, number][] = [];
  source.eachScannedBlock(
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
