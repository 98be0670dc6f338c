/** The programs that a question is about, and their sums. In every sum, a program of weight N counts as N copies of it. */
import type { Program, Result } from './model';
import { joinPrograms, partOf } from './program-arrays';

export interface Total extends Result {
  /** With each program counted once, which is the size of the code. Present only if some weight is not 1. */
  readonly unweighted?: Result;
}

/** A workload as one program, in which the programs of equal weight stand together. */
export interface JoinedWorkload {
  readonly program: Program;
  /** A part of that program for each weight, the heaviest first, and the position at which each starts. */
  readonly parts: Workload;
  readonly starts: readonly number[];
}

export function weightOf({ weight = 1 }: Program): number {
  return weight;
}

export class Workload {
  readonly isWeighted: boolean;

  constructor(readonly programs: readonly Program[]) {
    this.isWeighted = programs.some((program) => weightOf(program) !== 1);
  }

  /** The number of instructions, whatever their weights. */
  get length(): number {
    return this.programs.reduce((sum, { length }) => sum + length, 0);
  }

  get typeSet(): number {
    return this.programs.reduce((set, { typeSet }) => set | typeSet, 0);
  }

  /** Whether every sum fits a number exactly. The largest is that of the slots: at worst three for each instruction. */
  get isExact(): boolean {
    return !this.isWeighted || Number.isSafeInteger(this.sum((at) => 3 * this.programs[at].length));
  }

  /** `figureOf` gets the index of a program. */
  sum(figureOf: (index: number) => number): number {
    return this.programs.reduce((sum, program, at) => sum + weightOf(program) * figureOf(at), 0);
  }

  /** The same for a list of `count` figures. */
  sumEach(count: number, figuresOf: (index: number) => ArrayLike<number>): number[] {
    const sums = new Array<number>(count).fill(0);
    this.programs.forEach((program, index) => {
      const [figures, weight] = [figuresOf(index), weightOf(program)];
      for (let at = 0; at < count; at++) sums[at] += weight * figures[at];
    });
    return sums;
  }

  /** From a result for each program. */
  total(results: readonly Result[]): Total {
    const total = { bundles: this.sum((at) => results[at].bundles), stops: this.sum((at) => results[at].stops) };
    if (!this.isWeighted) return total;
    const plain = (figure: keyof Result): number => results.reduce((sum, result) => sum + result[figure], 0);
    return { ...total, unweighted: { bundles: plain('bundles'), stops: plain('stops') } };
  }

  /** In memory of its own. `rearrange` may replace a part by another program with the same results. */
  joined(rearrange = (part: Program): Program => part): JoinedWorkload {
    const byWeight = new Map<number, Program[]>();
    for (const program of this.programs)
      if (!byWeight.get(weightOf(program))?.push(program)) byWeight.set(weightOf(program), [program]);
    const groups = [...byWeight].sort(([a], [b]) => b - a);
    const copies = groups.map(([, programs]) => rearrange(joinPrograms(programs)));
    const program = copies.length === 1 ? copies[0] : joinPrograms(copies);
    let end = 0;
    const starts = copies.map(({ length }) => (end += length) - length);
    const parts = groups.map(([weight], at) => ({
      ...partOf(program, starts[at], starts[at] + copies[at].length),
      weight,
    }));
    return { program, parts: new Workload(parts), starts };
  }
}

/** One program, counted once. It is not copied. */
export function alone(program: Program): JoinedWorkload {
  return { program, parts: new Workload([{ ...program, weight: 1 }]), starts: [0] };
}

/** The same figures, without any other field of the object that has them. */
export function totalIn({ bundles, stops, unweighted }: Total): Total {
  return unweighted ? { bundles, stops, unweighted } : { bundles, stops };
}
