/** Finds the numbers that no longer name the instruction that they were meant to. */

import { Cache, memoize } from '../../base/cache';
import { hasNumberedDependency, lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { DIRECTIVES, LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import type { ScannedBlock } from '../../syntax/scanner/scanned-block';
import type { Source } from '../../syntax/scanner/source';
import type { Document, Origin } from '../store/document';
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

/** Most edits leave the numbering as it is, and so the answer too. */
const latest = new Cache<Origin, (Omit<Shift, 'program'> | undefined)[]>();

/** One for each program that has such numbers. */
export function findShifts(document: Document, numbering: Numbering): Shift[] {
  const { runs } = numbering;
  const programs = programsIn(document);
  // A program that lies within one run is as it was.
  const touched = new Set<number>();
  for (const start of runs.length > 1 || runs[0].id > 0 ? startsOf(runs) : []) {
    // The next one too, since its first instruction may have been deleted here.
    const index = programIndexAt(programs, start);
    for (const one of [index, index + 1]) if (one >= 0 && one < programs.length) touched.add(one);
  }
  const numbered = [...touched]
    .map((index) => programs[index])
    .filter((one) => hasNumberedDependency(document.source, one));
  const inputs = [numbering, ...numbered.flatMap(({ origin, model }) => [origin, model.length])];
  const found = latest.get(document.origin, inputs, () => {
    const finder = numbered.length ? new ShiftFinder(document.source, numbering) : undefined;
    return numbered.map((program) => finder?.check(program));
  });
  return found.flatMap((shift, at) => (shift ? { ...shift, program: numbered[at] } : []));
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

const NO_LINES = new Int32Array(0);

class ShiftFinder {
  /** For each id, its instruction's number, counted on through all the programs that have been checked. */
  private readonly numbers: Int32Array;
  /** How many instructions the programs before the one in hand have, and with it. */
  private offset = 0;
  private counted = 0;
  private found = { count: 0, gone: 0, later: 0, lastLine: 0 };

  constructor(
    private readonly source: Source,
    private readonly numbering: Numbering,
  ) {
    this.numbers = new Int32Array(numbering.nextId);
  }

  check(program: ParsedProgram): Omit<Shift, 'program'> | undefined {
    const { source, numbering, numbers } = this;
    const { runs } = numbering;
    const [from, to] = [program.origin, lineOf(program, program.model.length) + 1];
    const offset = (this.offset = this.counted);
    const found = (this.found = { count: 0, gone: 0, later: 0, lastLine: 0 });
    this.numberLines(program, to);
    source.eachScannedBlock(from, to, (scanned, firstLine, start, end) => {
      for (let at = start; scanned.hasNumbers && at < end;) at = this.checkRun(scanned, firstLine, at, end);
    });
    if (found.count === 0) return undefined;

    const last = this.counted;
    const numberOf = (id: number): number => (numbers[id] > offset && numbers[id] <= last ? numbers[id] - offset : 0);

    const { count, gone, later, lastLine } = found;
    const edited = numbering.editedIds
      .map((id) => lineOfId(runs, id))
      .flatMap((line) => (line < 0 ? [] : source.next(NOT_BLANK & ~(DIRECTIVES | LineKind.Start), line)))
      .findLast((line) => line >= from && line <= lastLine);
    return {
      count,
      gone,
      later,
      line: edited ?? lastLine,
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
    const { numbers, offset } = this;
    const { runs } = this.numbering;
    const starts = startsOf(runs);
    let number = offset;
    let gap = 0;
    for (let index = runIndexAt(runs, origin); index < runs.length && starts[index] < to; index++) {
      const { id, count } = runs[index];
      const last = id + Math.min(count, to - starts[index]);
      for (let at = id + Math.max(origin - starts[index], 0); at < last; at++) {
        if (gap < gaps.length && gaps[gap] === number - offset) gap++;
        else numbers[at] = ++number;
      }
    }
    this.counted = number;
  }

  /** Checks a block's lines from `start` on, for as long as they are of one run and one program of the baseline. Returns where it ended. */
  private checkRun(
    { lineKinds, values, details }: ScannedBlock,
    firstLine: number,
    start: number,
    end: number,
  ): number {
    const { runs, baseline } = this.numbering;
    const index = runIndexAt(runs, firstLine + start);
    const { id: runId, count, meant } = runs[index];
    const idOfBlock = runId + firstLine - startsOf(runs)[index];
    const program = programIndexAt(baseline, idOfBlock + start);
    const nextProgram = meant ? undefined : baseline.at(program + 1)?.origin;
    const stop = Math.min(end, Math.min(runId + count, nextProgram ?? Infinity) - idOfBlock);
    const lines = meant || program < 0 ? NO_LINES : linesOf(baseline[program]);
    for (let at = start; at < stop; at++) {
      const isPlain = lineKinds[at] === LineKind.Plain;
      for (
        let left = isPlain ? 1 : lineKinds[at] === LineKind.Instruction ? details[values[at] + 1] : 0;
        left > 0;
        left--
      ) {
        const value = isPlain ? values[at] : details[values[at] + 1 + left] >> 1;
        if (value <= 0) continue;
        const target = meant
          ? (meant.get(value) ?? -1)
          : value < lines.length && lines[value] < idOfBlock + at
            ? lines[value]
            : -1;
        if (target >= 0) this.checkNumber(firstLine + at, idOfBlock + at, value, target);
      }
    }
    return stop;
  }

  /** `id` is that of the number's own line, and `target` that of the line that it means. */
  private checkNumber(line: number, id: number, value: number, target: number): void {
    const { numbers, offset, found } = this;
    const isEarlier = numbers[target] < numbers[id];
    if (isEarlier && numbers[target] - offset === value) return;
    found.count++;
    found.lastLine = line;
    if (numbers[target] <= offset) found.gone++;
    else if (!isEarlier) found.later++;
  }
}
