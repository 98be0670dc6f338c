/** Finds the numbers that no longer name the instruction that they were meant to. */

import { memoize } from '../../base/cache';
import { hasNumberedDependency, lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import type { Document } from '../store/document';
import {
  type BaselineProgram,
  idAt,
  lineOfId,
  meantInBaseline,
  type Numbering,
  programIndexAt,
  programsIn,
  runIndexAt,
  startsOf,
} from './numbering';

export interface Shift {
  readonly program: ParsedProgram;
  /** Of the edit that caused it. */
  readonly line: number;
  readonly count: number;
  /** How many of those meant an instruction that is gone, and one that now comes later. */
  readonly gone: number;
  readonly later: number;
  /** What a number on a line should be now, if not what it is. 0 if its instruction is gone or comes later. */
  correctionOf(line: number, value: number): number | undefined;
}

/** One for each program that has such numbers. */
export function findShifts(document: Document, numbering: Numbering): Shift[] {
  const { runs } = numbering;
  const programs = programsIn(document);
  // A program that lies within one run is as it was.
  const touched = new Set<number>();
  for (const start of runs.length > 1 || runs[0].id > 0 ? startsOf(runs) : [])
    touched.add(programIndexAt(programs, start));
  touched.delete(-1);
  const numbered = [...touched]
    .map((index) => programs[index])
    .filter((one) => hasNumberedDependency(document.source, one));
  if (numbered.length === 0) return [];
  const finder = new ShiftFinder(document.source, numbering);
  return numbered.flatMap((program) => finder.check(program) ?? []);
}

/** The line of each instruction, by its number. */
const linesOf = memoize(({ origin, gaps, length }: BaselineProgram): Int32Array => {
  const lines = new Int32Array(length + 1);
  for (let number = 1, gap = 0; number <= length; number++) {
    while (gap < gaps.length && gaps[gap] < number) gap++;
    lines[number] = origin + number - 1 + gap;
  }
  return lines;
});

class ShiftFinder {
  /** For each id, its instruction's number, counted on through all the programs that have been checked. */
  private readonly numbers: Int32Array;
  private counted = 0;

  constructor(
    private readonly source: Source,
    private readonly numbering: Numbering,
  ) {
    this.numbers = new Int32Array(numbering.nextId);
  }

  check(program: ParsedProgram): Shift | undefined {
    const { source, numbering, numbers, counted: offset } = this;
    const { runs } = numbering;
    const [from, to] = [program.origin, lineOf(program, program.model.length) + 1];
    this.numberLines(program, to);
    const found = { count: 0, gone: 0, later: 0, lastLine: 0 };
    const numberOf = (id: number): number =>
      numbers[id] > offset && numbers[id] <= offset + program.model.length ? numbers[id] - offset : 0;
    this.eachNumber(from, to, (line, id, value, meant) => {
      if (numbers[meant] - offset === value && numbers[meant] < numbers[id]) return;
      found.count++;
      found.lastLine = line;
      if (numbers[meant] <= offset) found.gone++;
      else if (numbers[meant] >= numbers[id]) found.later++;
    });
    if (found.count === 0) return undefined;

    const { count, gone, later, lastLine } = found;
    const edited = numbering.editedIds.findLast((id) => {
      const line = lineOfId(runs, id);
      return line >= from - 1 && line <= lastLine;
    });
    return {
      program,
      count,
      gone,
      later,
      line: edited === undefined ? lastLine : source.next(NOT_BLANK, lineOfId(runs, edited)),
      correctionOf(line, value) {
        const [{ meant }, id] = [runs[runIndexAt(runs, line)], idAt(runs, line)];
        const target = meant ? meant.get(value) : value > 0 ? meantInBaseline(numbering, id, value) : undefined;
        if (target === undefined) return undefined;
        const right = numberOf(target) < numberOf(id) ? numberOf(target) : 0;
        return right === value ? undefined : right;
      },
    };
  }

  private numberLines({ origin, gaps }: ParsedProgram, to: number): void {
    const { numbers } = this;
    const { runs } = this.numbering;
    const starts = startsOf(runs);
    let [number, gap] = [0, 0];
    for (let index = runIndexAt(runs, origin); index < runs.length && starts[index] < to; index++) {
      const { id, count } = runs[index];
      const last = id + Math.min(count, to - starts[index]);
      for (let at = id + Math.max(origin - starts[index], 0); at < last; at++) {
        if (gap < gaps.length && gaps[gap] === number) gap++;
        else numbers[at] = this.counted + ++number;
      }
    }
    this.counted += number;
  }

  /** Visits each number that is known to mean some line, with the ids of its own line and of that one. */
  private eachNumber(
    from: number,
    to: number,
    visit: (line: number, id: number, value: number, meant: number) => void,
  ): void {
    const { runs, baseline } = this.numbering;
    const starts = startsOf(runs);
    let index = runIndexAt(runs, from);
    let lines: Int32Array = new Int32Array(0);
    let [first, end] = [0, 0];
    const visitNumber = (line: number, value: number): void => {
      while (line >= starts[index] + runs[index].count) index++;
      const run = runs[index];
      const id = run.id + line - starts[index];
      if (run.meant) {
        const meant = run.meant.get(value);
        if (meant !== undefined) visit(line, id, value, meant);
        return;
      }
      if (id < first || id >= end) {
        const at = programIndexAt(baseline, id);
        if (at < 0) return;
        [lines, first, end] = [linesOf(baseline[at]), baseline[at].origin, baseline.at(at + 1)?.origin ?? 2 ** 30];
      }
      if (value < lines.length && lines[value] < id) visit(line, id, value, lines[value]);
    };
    this.source.eachScannedBlock(from, to, ({ lineKinds, values, details, hasNumbers }, firstLine, start, stop) => {
      for (let at = start; hasNumbers && at < stop; at++) {
        if (lineKinds[at] === LineKind.Plain && values[at] > 0) visitNumber(firstLine + at, values[at]);
        if (lineKinds[at] !== LineKind.Instruction) continue;
        for (let left = details[values[at] + 1]; left > 0; left--) {
          const reference = details[values[at] + 1 + left] >> 1;
          if (reference > 0) visitNumber(firstLine + at, reference);
        }
      }
    });
  }
}
