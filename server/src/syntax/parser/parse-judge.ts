/** Reads judge input: finds its cases and the prose around them, and reads only the cases that changed. */
import { LazyList } from '../../base/lazy-list';
import { counted, shortened } from '../../text/wording';
import { reportLine } from '../problems/explain';
import { LINE_START, Problems } from '../problems/problems';
import { reportStraySemicolons } from '../problems/stray-semicolons';
import { typeOf } from '../scanner/line';
import { LineKind, NOT_BLANK, NUMBERS } from '../scanner/line-kind';
import { TokenKind } from '../scanner/scanner';
import type { Source, Untouched } from '../scanner/source';
import { type Extent, type JudgeCase, parseCase, shiftCase } from './parse-case';

export interface JudgeFile {
  readonly kind: 'judge';
  readonly cases: LazyList<JudgeCase>;
  /** The line that each case starts at. */
  readonly starts: readonly number[];
  /** The lines between the text that is skipped. */
  readonly extent: Extent;
  /** The line with the number of cases. */
  readonly countLine?: number;
  /** How many cases a judge would read. The result of any further one is provisional. */
  readonly announced: number;
  readonly lineCount: number;
  /** Those outside the cases. */
  readonly problems: Problems;
}

const BODY = LineKind.Template | LineKind.Plain;

/** `earlier` is the reading of the text before some changes. It saves time and has no effect on the outcome. */
export function parseJudge(
  source: Source,
  keptCases: number,
  earlier?: { file: JudgeFile; untouched: Untouched },
): JudgeFile {
  const problems = new Problems();
  const { lineCount } = source;
  const first = source.next(NUMBERS | BODY, 0);
  if (first === lineCount) {
    const message = "There is no case here. Judge input starts with the number of cases, then a line like '4 9'.";
    const text = source.next(NOT_BLANK, 0);
    if (text < lineCount) reportLine(source, text, 'count', problems);
    else problems.add({ code: 'empty-file', line: 0, span: LINE_START, message });
    return {
      kind: 'judge',
      cases: new LazyList([]),
      starts: [],
      extent: { start: 0, end: lineCount },
      announced: 0,
      lineCount,
      problems,
    };
  }
  reportProse(source, 0, first, 'before the first number', problems);
  const trailer = trailerStart(source, first);
  reportProse(source, trailer, lineCount, 'after the last case', problems);

  // A lone number above templates is a half-typed header, unless further cases show that it counts them.
  const hasFurtherCases =
    source.lineKindAt(first) === LineKind.Count && source.next(LineKind.Header, first, trailer) < trailer;
  const startsWithCase = source.lineKindAt(first) & BODY || (isHeader(source, first) && !hasFurtherCases);
  const countLine = startsWithCase ? undefined : first;
  const starts = findCases(source, countLine === undefined ? first : first + 1, trailer);
  if (countLine !== undefined) {
    if (source.lineKindAt(countLine) !== LineKind.Count) reportLine(source, countLine, 'count', problems);
    for (const line of source.linesOf(NOT_BLANK, countLine + 1, starts.at(0) ?? trailer)) {
      reportLine(source, line, 'header', problems);
    }
  }
  const announced = problems.errors ? 0 : checkCaseCount(source, countLine, starts, problems);
  reportStraySemicolons(source, first, trailer, problems);
  const reuse = earlier && reuser(earlier.file, earlier.untouched, lineCount);
  const cases = parseCases(source, starts, trailer, keptCases, reuse);
  return {
    kind: 'judge',
    cases,
    starts,
    extent: { start: first, end: trailer },
    countLine,
    announced,
    lineCount,
    problems,
  };
}

function parseCases(
  source: Source,
  starts: readonly number[],
  end: number,
  keptCases: number,
  reuse: ((extent: Extent) => JudgeCase | undefined) | undefined,
): LazyList<JudgeCase> {
  const extentAt = (index: number): Extent => ({ start: starts[index], end: starts.at(index + 1) ?? end });
  const kept: JudgeCase[] = [];
  // No closure may use `reuse`, or each version would keep the one before it alive.
  for (let index = 0; index < Math.min(starts.length, keptCases); index++)
    kept.push(reuse?.(extentAt(index)) ?? parseCase(source, extentAt(index)));
  return new LazyList(kept, starts.length, (index) => parseCase(source, extentAt(index)));
}

function findCases(source: Source, from: number, to: number): number[] {
  const starts = [...source.linesOf(NUMBERS, from, to)].filter((line) => isHeader(source, line));
  const headless = source.next(BODY, from, starts.at(0) ?? to);
  if (headless < (starts.at(0) ?? to)) starts.unshift(headless);
  return starts;
}

/** Two numbers; or a half-typed header, known by the templates that start below it. */
function isHeader(source: Source, line: number): boolean {
  if (source.lineKindAt(line) === LineKind.Header) return true;
  const before = source.lineKindAt(source.previous(NOT_BLANK, line));
  return (
    source.lineKindAt(source.next(NOT_BLANK, line + 1)) === LineKind.Template &&
    !(before & (LineKind.Template | LineKind.Header))
  );
}

/**
 * Where the text after the last case starts: at the first line of prose below the last template or
 * instruction, provided that the case is complete by then. So a pasted "Sample output: 4 3" is no case.
 */
function trailerStart(source: Source, first: number): number {
  const { lineCount } = source;
  const lastBody = Math.max(source.previous(BODY), first);
  const output = outputStart(source, first, lastBody);
  if (output < lineCount) return output;
  let prose = lineCount;
  for (const line of source.linesOf(~(LineKind.Blank | NUMBERS), lastBody + 1)) {
    if (!isProse(source, line)) continue;
    prose = line;
    break;
  }
  const header = prose < lineCount ? source.previous(LineKind.Header, prose) : -1;
  if (header < 0) return prose;
  const [templates, instructions] = source.line(header).tokens;
  return source.count(NOT_BLANK, header + 1, prose) < templates.value + instructions.value ? lineCount : prose;
}

/** Numbers below the last of the announced cases, once that is complete, are the pasted output. */
function outputStart(source: Source, first: number, lastBody: number): number {
  const next = source.next(NOT_BLANK, lastBody + 1);
  const header = source.lineKindAt(next) === LineKind.Header ? source.previous(LineKind.Header, lastBody) : -1;
  if (header < 0) return source.lineCount;
  const [templates, instructions] = source.line(header).tokens;
  const announced = source.lineKindAt(first) === LineKind.Count ? source.line(first).tokens[0].value : 1;
  const isComplete =
    source.count(BODY, header, next) === templates.value + instructions.value &&
    source.count(LineKind.Header, first, next) === announced;
  return isComplete ? next : source.lineCount;
}

/** Anything but what could be a half-typed instruction. */
function isProse(source: Source, line: number): boolean {
  const { tokens, instruction } = source.line(line);
  if (instruction?.label) return false;
  return typeOf(tokens[0]) < 0 || (tokens.length > 2 && tokens[1].kind === TokenKind.Word);
}

function reportProse(source: Source, from: number, to: number, where: string, problems: Problems): void {
  const line = source.next(NOT_BLANK, from, to);
  if (line === to) return;
  const endLine = source.previous(NOT_BLANK, to);
  const span = { start: source.line(line).code.start, end: source.line(endLine).code.end };
  const message = `The text ${where} is skipped. A judge would not send it: remove it, or make it a comment with '#'.`;
  problems.add({ code: 'skipped-text', line, endLine, span, message });
}

/** Returns the announced number of cases. */
function checkCaseCount(
  source: Source,
  line: number | undefined,
  cases: readonly number[],
  problems: Problems,
): number {
  if (line === undefined) {
    if (cases.length === 1) return 1;
    const message = `A file that starts without the number of cases holds one case, but this one has ${cases.length}. Put that number first.`;
    problems.add({ code: 'count-mismatch', line: cases[1], span: source.line(cases[1]).code, message });
    return 1;
  }
  const [span] = source.line(line).tokens;
  if (span.value !== cases.length) {
    const message = `The file announces ${shortened(span.text, 20)}, but has ${counted(cases.length, 'case')}. Correct the count or the cases.`;
    problems.add({ code: 'count-mismatch', line, span, message, replacement: String(cases.length) });
  } else if (span.value === 0) {
    problems.add({
      code: 'contest-bounds',
      line,
      span,
      message: 'A judge would not send a file without cases. Add one.',
    });
  }
  return span.value;
}

/** Finds the earlier reading of a case none of whose lines has changed. */
function reuser(
  old: JudgeFile,
  { head, tail }: Untouched,
  lineCount: number,
): (extent: Extent) => JudgeCase | undefined {
  const byStart = new Map(old.cases.kept.map((one) => [one.start, one]));
  return ({ start, end }) => {
    if (end > head && start < lineCount - tail) return undefined;
    const shift = end <= head ? 0 : lineCount - old.lineCount;
    const found = byStart.get(start - shift);
    return found?.end === end - shift ? shiftCase(found, shift) : undefined;
  };
}
