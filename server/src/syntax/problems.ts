/** What is wrong with a text. docs/diagnostics.md has an entry for every code. */
import type { Span } from './line';

export const SEVERITIES = {
  'malformed-line': 'error',
  'misplaced-line': 'error',
  'invalid-stop': 'error',
  'self-dependency': 'error',
  'forward-dependency': 'error',
  'unknown-label': 'error',
  'duplicate-label': 'error',
  'duplicate-directive': 'error',
  'duplicate-template': 'warning',
  'no-template': 'error',
  'count-mismatch': 'error',
  'missing-header': 'error',
  'contest-bounds': 'warning',
  'skipped-text': 'warning',
  'missing-profile': 'error',
  'broken-profile': 'error',
  'expect-failed': 'warning',
  'removable-template': 'hint',
  'empty-file': 'error',
  'binary-file': 'error',
  'limit-exceeded': 'error',
  'too-many-problems': 'information',
} as const;

export type Code = keyof typeof SEVERITIES;

/** Where a problem lies and what it says. A message names no line, so that it stays true when lines move. */
export interface Finding {
  readonly line: number;
  readonly span: Span;
  /** Where the span ends, if not on `line`. */
  readonly endLine?: number;
  readonly message: string;
  /** The earlier line that this one repeats. */
  readonly firstLine?: number;
  /** What the span should say instead. */
  readonly replacement?: string;
  /** The type that the problem is about. */
  readonly type?: number;
}

export interface Problem extends Finding {
  readonly code: Code;
}

export const LINE_START: Span = { start: 0, end: 0 };

/** Counts every problem, and spells out only the first `limit` errors and the first `limit` others. */
export class Problems {
  readonly listed: Problem[] = [];
  errors = 0;
  others = 0;
  private listedErrors = 0;

  constructor(readonly limit: number) {}

  get count(): number {
    return this.errors + this.others;
  }

  report(code: Code, describe: () => Finding): void {
    if (isError({ code })) this.errors++;
    const before = isError({ code }) ? this.listedErrors++ : this.others++;
    if (before < this.limit) this.listed.push({ code, ...describe() });
  }

  add(problem: Problem): void {
    this.report(problem.code, () => problem);
  }

  /** Counts an error for which there is no room after `waiting` others. Returns false, and counts nothing, if there is. */
  skipError(waiting = 0): boolean {
    if (this.listedErrors + waiting < this.limit) return false;
    this.errors++;
    return true;
  }

  /** The same problems for text that has moved down by some lines. */
  shifted(lines: number): Problems {
    const moved = new Problems(this.limit);
    const shift = (line: number | undefined): number | undefined => (line === undefined ? line : line + lines);
    for (const problem of this.listed) {
      const { line, endLine, firstLine } = problem;
      moved.listed.push({ ...problem, line: line + lines, endLine: shift(endLine), firstLine: shift(firstLine) });
    }
    moved.errors = this.errors;
    moved.others = this.others;
    return moved;
  }
}

export function isError({ code }: { code: Code }): boolean {
  return SEVERITIES[code] === 'error';
}

export function errorCount(lists: readonly Problems[]): number {
  return lists.reduce((sum, list) => sum + list.errors, 0);
}

/** The first `limit` problems of several lists, errors before others, in the order of the text. */
export function mergeProblems(lists: readonly Problems[], limit: number): { listed: Problem[]; omitted: number } {
  const byPlace = (a: Problem, b: Problem): number => a.line - b.line || a.span.start - b.span.start;
  const all = lists.flatMap((list) => list.listed).sort(byPlace);
  const listed =
    all.length <= limit
      ? all
      : [...all.filter(isError), ...all.filter((one) => !isError(one))].slice(0, limit).sort(byPlace);
  return { listed, omitted: lists.reduce((sum, list) => sum + list.count, 0) - listed.length };
}
