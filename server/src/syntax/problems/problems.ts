/** What is wrong with a text. docs/diagnostics.md has an entry for every code. */
import type { Span } from '../scanner/line';

export const SEVERITIES = {
  'malformed-line': 'error',
  'misplaced-line': 'error',
  'invalid-stop': 'error',
  'self-dependency': 'error',
  'forward-dependency': 'error',
  'shifted-numbers': 'warning',
  'unknown-label': 'error',
  'duplicate-label': 'error',
  'duplicate-directive': 'error',
  'duplicate-template': 'warning',
  'no-template': 'error',
  'untaken-type': 'warning',
  'invalid-pair': 'error',
  'split-pair': 'error',
  'second-slot-type': 'error',
  'too-many-slots': 'warning',
  'misplaced-slot': 'warning',
  'count-mismatch': 'error',
  'missing-header': 'error',
  'contest-bounds': 'warning',
  'skipped-text': 'warning',
  'stray-semicolon': 'warning',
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
  /** Other places that it is about. */
  readonly related?: readonly Pick<Finding, 'line' | 'span' | 'message'>[];
  /** What the span should say instead. */
  readonly replacement?: string;
  /** The type that the problem is about. */
  readonly type?: number;
  /** Whether nothing uses the line, so that an editor may fade it. */
  readonly isUnused?: boolean;
}

export interface Problem extends Finding {
  readonly code: Code;
}

/** What should stand on a line. */
export type Expected = 'profile template' | 'judge template' | 'instruction' | 'judge instruction' | 'header' | 'count';

/** What is wrong with a line that is not as expected. */
export type Explanation = Pick<Problem, 'code' | 'span' | 'message' | 'replacement'>;

export const LINE_START: Span = { start: 0, end: 0 };

type Explain = (key: number) => Problem[];

/** Problems of one severity in the order of the text, each kept as a number until someone reads it. */
interface Series {
  readonly code: Code;
  readonly keys: number[];
  readonly explain: Explain;
  count: number;
}

/** The problems of a text or a part of it. Millions fit, since those that can be many are spelled out only when read. */
export class Problems {
  errors = 0;
  others = 0;
  private single: Problem[] | undefined;
  private series: Map<string, Series> | undefined;
  /** How far the text has moved down since the problems were found. */
  private shift = 0;

  get count(): number {
    return this.errors + this.others;
  }

  add(problem: Problem): void {
    (this.single ??= []).push(problem);
    this.addToCounts(problem.code, 1);
  }

  /** `explain(key)` will give `count` problems as severe as `code`. The keys of a name come in the order of the text. */
  defer(name: string, code: Code, key: number, explain: Explain, count = 1): void {
    let series = (this.series ??= new Map<string, Series>()).get(name);
    if (!series) this.series.set(name, (series = { code, keys: [], explain, count: 0 }));
    series.keys.push(key);
    series.count += count;
    this.addToCounts(code, count);
  }

  /** The same problems for text that has moved down by some lines. */
  shifted(lines: number): Problems {
    return Object.assign(new Problems(), this, { shift: this.shift + lines });
  }

  /** How many have a code that passes the test. */
  countOf(passes: CodeTest): number {
    let count = this.single?.filter(({ code }) => passes(code)).length ?? 0;
    for (const series of this.series?.values() ?? []) if (passes(series.code)) count += series.count;
    return count;
  }

  /** In the order of the text. */
  *each(passes: CodeTest = () => true): Generator<Problem> {
    if (this.count === 0) return;
    const streams: Iterable<Problem>[] = [this.single?.filter(({ code }) => passes(code)).sort(byPlace) ?? []];
    for (const series of this.series?.values() ?? []) if (passes(series.code)) streams.push(spellOut(series));
    const moved = (line: number | undefined): number | undefined => (line === undefined ? line : line + this.shift);
    for (const problem of inOrder(streams)) {
      const { line, endLine, firstLine } = problem;
      yield this.shift
        ? { ...problem, line: line + this.shift, endLine: moved(endLine), firstLine: moved(firstLine) }
        : problem;
    }
  }

  private addToCounts(code: Code, count: number): void {
    if (isError(code)) this.errors += count;
    else this.others += count;
  }
}

export type CodeTest = (code: Code) => boolean;

export function isError(code: Code): boolean {
  return SEVERITIES[code] === 'error';
}

export function byPlace(a: Problem, b: Problem): number {
  return a.line - b.line || a.span.start - b.span.start;
}

/** Merges streams that are each in the order of the text. */
export function* inOrder(streams: readonly Iterable<Problem>[]): Generator<Problem> {
  const heads = streams.map((stream) => {
    const rest = stream[Symbol.iterator]();
    return { rest, next: rest.next().value as Problem | undefined };
  });
  for (;;) {
    let first: (typeof heads)[number] | undefined;
    for (const head of heads) if (head.next && (!first?.next || byPlace(head.next, first.next) < 0)) first = head;
    if (!first?.next) return;
    yield first.next;
    first.next = first.rest.next().value as Problem | undefined;
  }
}

function* spellOut({ keys, explain }: Series): Generator<Problem> {
  for (const key of keys) yield* explain(key);
}
