/**
 * Which instruction each numbered dependency was meant to name.
 *
 * Every line has an id that stays with it through the edits. In the *baseline*, the text as it was opened, a line's id
 * is its line number, and every number means what it says. The text of now is a list of *runs* of ids, as in a piece
 * table. After a line is inserted above line 5 of 9, that is 0 to 4, then a new id, then 5 to 8. Only a line that is
 * new, or whose numbers were edited, needs a run of its own that says what they mean.
 */

import { firstIndex } from '../../base/binary-search';
import { memoize } from '../../base/cache';
import { lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Document } from '../store/document';

export interface Numbering {
  readonly baseline: readonly BaselineProgram[];
  readonly runs: readonly LineRun[];
  readonly nextId: number;
  /** Lines that may yet be put back, the latest first. */
  readonly deleted: readonly { readonly text: string; readonly run: LineRun }[];
  /** The ids of the lines at which instructions last came or went, the latest last. */
  readonly editedIds: readonly number[];
}

export interface LineRun {
  /** Of its first line. The others follow. */
  readonly id: number;
  readonly count: number;
  /** Only of a single line: the id that each of its numbers means. Undefined until the number names an earlier instruction. */
  readonly meant?: ReadonlyMap<number, number | undefined>;
}

/** Where the instructions of a program stood in the baseline. */
export interface BaselineProgram extends Pick<ParsedProgram, 'origin' | 'gaps'> {
  readonly length: number;
}

/** Every number means what it says. */
export function numberingOf(document: Document): Numbering {
  const { lineCount } = document.source;
  return {
    baseline: programsIn(document).map(({ origin, gaps, model }) => ({ origin, gaps, length: model.length })),
    runs: [{ id: 0, count: lineCount }],
    nextId: lineCount,
    deleted: [],
    editedIds: [],
  };
}

export const programsIn = memoize(({ parsed }: Document): ParsedProgram[] =>
  parsed.kind === 'judge'
    ? parsed.cases.kept.map(({ program }) => program)
    : parsed.kind === 'instructions'
      ? [parsed.program]
      : [],
);

/** The index of the last program that starts at or above a line, or -1. */
export function programIndexAt(programs: readonly { origin: number }[], line: number): number {
  return firstIndex(programs.length, (index) => programs[index].origin > line) - 1;
}

/** The id that a number means on a line of the baseline. */
export function meantInBaseline(
  { baseline }: Pick<Numbering, 'baseline'>,
  id: number,
  value: number,
): number | undefined {
  const program = baseline.at(programIndexAt(baseline, id));
  return program && value <= program.length && lineOf(program, value) < id ? lineOf(program, value) : undefined;
}

/** The first line of each run. */
export const startsOf = memoize((runs: readonly LineRun[]): Int32Array => {
  let line = 0;
  return Int32Array.from(runs, ({ count }) => (line += count) - count);
});

export function runIndexAt(runs: readonly LineRun[], line: number): number {
  const starts = startsOf(runs);
  return firstIndex(runs.length, (index) => starts[index] > line) - 1;
}

export function idAt(runs: readonly LineRun[], line: number): number {
  const index = runIndexAt(runs, line);
  return runs[index].id + line - startsOf(runs)[index];
}

/** The line that has an id now, or -1. */
export function lineOfId(runs: readonly LineRun[], id: number): number {
  let line = 0;
  for (const run of runs) {
    if (id >= run.id && id < run.id + run.count) return line + id - run.id;
    line += run.count;
  }
  return -1;
}
