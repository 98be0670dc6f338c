/** A block of at most 30 instructions, prepared for the search. A set of them is one number, with a bit for each. */

import type { RunTable } from '../core/solver/table';
import type { Block, Instruction } from './block';
import { bundlesBySegment, type Capacity, chainsOf } from './bounds';

export const WINDOW_SIZE = 30;

export class Window {
  readonly all: number;
  /** For each instruction: its digit in the run table, and the instructions of its segment. */
  readonly digits: number[];
  readonly sameSegment: number[];
  /** Those that must come before it, those that must come after it, and those that need a stop after it. */
  readonly before: number[];
  readonly after: number[];
  readonly waiters: number[];
  /** The instructions by the stops, and by the bundles, that their longest chains need. */
  private readonly byStops: number[] = [];
  private readonly byBundles: number[] = [];
  /** The capacities, with instructions in place of types. */
  private readonly capacities: { some: number; twice: number; most: number }[];
  /** For each instruction, the fewest bundles of the segments after its own. */
  private readonly laterBundles: number[];

  /** `blocked` are those that need a stop after something before the window. */
  constructor(
    readonly table: RunTable,
    capacities: readonly Capacity[],
    block: Block,
    readonly blocked = 0,
  ) {
    const setOf = (passes: (instruction: Instruction, index: number) => unknown): number =>
      block.reduce((set, instruction, index) => (passes(instruction, index) ? set | (1 << index) : set), 0);
    const inverse = (sets: readonly number[]): number[] =>
      sets.map((_, own) => setOf((__, other) => (sets[other] >> own) & 1));
    this.all = 2 ** block.length - 1;
    this.digits = block.map(({ type }) => table.digits[type]);
    this.sameSegment = block.map((own) => setOf(({ segment }) => segment === own.segment));

    // Both relations include what follows from chains of links.
    const [before, stopBefore]: number[][] = [[], []];
    block.forEach(({ stage, needs, follows }, index) => {
      let [earlier, stopped] = [0, 0];
      for (let other = 0; other < index; other++) {
        const isNeeded = needs.includes(other);
        if (!isNeeded && !follows.includes(other) && block[other].stage === stage) continue;
        earlier |= before[other] | (1 << other);
        stopped |= isNeeded ? before[other] | (1 << other) : stopBefore[other];
      }
      before.push(earlier);
      stopBefore.push(stopped);
    });
    const after = inverse(before);
    this.waiters = inverse(stopBefore);

    // Of two with one type, the first may as well stay first if it waits for no more and holds up no less.
    const isWithin = (some: number, others: number): boolean => (some & ~others) === 0;
    const leads = (a: number, b: number): boolean =>
      a < b &&
      block[a].type === block[b].type &&
      isWithin(before[a], before[b]) &&
      isWithin(stopBefore[a], stopBefore[b]) &&
      isWithin((blocked >> a) & 1, (blocked >> b) & 1) &&
      isWithin(after[b], after[a]) &&
      isWithin(this.waiters[b], this.waiters[a]);
    this.before = before.map((set, own) => set | setOf((_, other) => leads(other, own)));
    this.after = inverse(this.before);

    const chains = chainsOf(table, block);
    for (let count = 0; count <= Math.max(...chains.stops); count++)
      this.byStops.push(setOf((_, index) => chains.stops[index] === count));
    for (let count = 0; count <= Math.max(...chains.bundles); count++)
      this.byBundles.push(setOf((_, index) => chains.bundles[index] === count));
    const ofTypes = (typeSet: number): number => setOf(({ type }) => (typeSet >> type) & 1);
    this.capacities = capacities.map(({ typeSet, twice, most }) => ({
      some: ofTypes(typeSet),
      twice: ofTypes(twice),
      most,
    }));
    const least = [...bundlesBySegment(block, capacities, chains)];
    this.laterBundles = block.map((own) =>
      least.reduce((sum, [segment, bundles]) => sum + (segment > own.segment ? bundles : 0), 0),
    );
  }

  /** Those among `candidates` that are not placed, and may come next. */
  readyAmong(candidates: number, placed: number): number {
    let ready = 0;
    for (let left = candidates & ~placed; left; left &= left - 1)
      if ((this.before[lowestOf(left)] & ~placed) === 0) ready |= left & -left;
    return ready;
  }

  /** A lower limit on the bundles that the other instructions need. */
  bundlesLeft(placed: number): number {
    if (placed === this.all) return 0;
    const first = lowestOf(~placed);
    const left = this.sameSegment[first] & ~placed;
    let bundles = this.byBundles.length - 1;
    while (!(this.byBundles[bundles] & left)) bundles--;
    for (const { some, twice, most } of this.capacities)
      bundles = Math.max(bundles, Math.ceil((sizeOf(left & some) + sizeOf(left & twice)) / most));
    return bundles + this.laterBundles[first];
  }

  /** And on their stops. */
  stopsLeft(placed: number, blocked: number): number {
    for (let stops = this.byStops.length - 1; stops >= 0; stops--) {
      const heads = this.byStops[stops] & ~placed;
      if (heads) return heads & blocked ? stops + 1 : stops;
    }
    return 0;
  }
}

export function lowestOf(set: number): number {
  return 31 - Math.clz32(set & -set);
}

export function sizeOf(set: number): number {
  const pairs = set - ((set >> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >> 2) & 0x33333333);
  return Math.imul((fours + (fours >> 4)) & 0x0f0f0f0f, 0x01010101) >> 24;
}
