/**
 * Finds the order of a program's instructions with the fewest bundles, then the fewest stops.
 *
 * With Itanium's templates, `F F M M` takes three bundles, since no template has two F slots or an M after an F. In the
 * order `M F M F` it takes two, and no order takes one, because a bundle holds at most one F.
 *
 * 1. The program is cut at each `---` that no dependency crosses. These *parts* do not affect each other.
 * 2. A part of up to 30 instructions is searched whole (beam-search.ts), with a wider beam each time, until one search
 *    has missed nothing. That proves its result.
 * 3. A longer part is searched through a window that slides: pack the next 30, keep the first half, and go on. Such an
 *    order is proven only if it reaches the lower limit of bounds.ts.
 * 4. Lines that need not have moved are put back (fewer-moves.ts).
 * 5. What has gained and is not proven is searched again, from its new order. So a second run finds nothing more.
 * 6. The order is checked against every constraint, and its figures come from the ordinary solver.
 *
 * Effort is counted in states and not in time, so the same input gives the same order.
 */

import type { OnProgress, Sliced } from '../base/sliced';
import { compareResults, type Result, sumResults } from '../core/model/model';
import type { Packing } from '../core/packing/packing';
import { type RunTable, tableOf, UNCUT } from '../core/solver/table';
import { beamSearch, instructionsOf } from './beam-search';
import { type Block, partOfBlock, range, resultInOrder } from './block';
import { capacitiesOf, type Capacity, lowerBoundOf } from './bounds';
import { withFewerMoves } from './fewer-moves';
import { Window, WINDOW_SIZE } from './window';

export interface Reordered extends Result {
  readonly before: Result;
  /** No allowed order has fewer bundles. */
  readonly bound: number;
  /** Whether it is proven that no allowed order has a better result. */
  readonly optimal: boolean;
  readonly order: readonly number[];
}

const WIDTHS = [4, 32, 256, 4000];
/** A part of up to this many instructions has so few states that it needs no limit. */
const ALWAYS_PROVEN = 12;
const SLIDING_WIDTH = 12;
/** A long part is improved in chunks of about this size, so that its time grows only in proportion to its length. */
const CHUNK = 200;

export class Reorderer {
  private readonly table: RunTable;
  private readonly order: number[];
  private readonly capacities: readonly Capacity[];
  /** How many instructions are done, and a result that no order of those beats. */
  private done = 0;
  private bound: Result = { bundles: 0, stops: 0 };

  /** `written` is the block's packing in the order written. It must be complete. */
  constructor(
    private readonly block: Block,
    private readonly written: Packing,
  ) {
    this.table = tableOf(written.profile);
    this.order = range(0, block.length);
    this.capacities = capacitiesOf(this.table, written.profile, written.program.typeSet);
  }

  *search(progress: OnProgress): Sliced<Reordered> {
    const { block } = this;
    for (const end of endsOfParts(block)) {
      const bound =
        end - this.done <= WINDOW_SIZE
          ? yield* this.searchWhole(this.done, end)
          : yield* this.searchLong(this.done, end, progress);
      [this.done, this.bound] = [end, sumResults([this.bound, bound])];
      progress(end / block.length);
      yield;
    }
    return this.bestSoFar();
  }

  bestSoFar(): Reordered {
    const { block, table, done, written } = this;
    const found = resultInOrder(table, block, this.order);
    if (!found) throw new Error('The order that was found breaks a constraint.');
    const isBetter = compareResults(found, written.result) < 0;
    const result = isBetter ? found : written.result;
    const bound = sumResults([this.bound, this.boundOf(done, block.length)]);
    return {
      ...result,
      before: written.result,
      bound: bound.bundles,
      optimal: compareResults(result, bound) <= 0,
      order: isBetter ? [...this.order] : range(0, block.length),
    };
  }

  private boundOf(from: number, to: number): Result {
    return lowerBoundOf(this.table, this.capacities, partOfBlock(this.block, range(from, to)));
  }

  /** The instructions from `from` and before `to`, in the best order so far. */
  private partAt(from: number, to: number): Block {
    return partOfBlock(this.block, this.order.slice(from, to));
  }

  /** Returns a result that no order of the part beats. */
  private *searchWhole(from: number, to: number): Sliced<Result> {
    const { table, capacities } = this;
    const part = this.partAt(from, to);
    const bound = lowerBoundOf(table, capacities, part);
    let best = resultInOrder(table, part, range(0, part.length)) as Result;
    if (compareResults(best, bound) <= 0) return best;
    const window = new Window(table, capacities, part);
    let [order, isProven]: [number[] | undefined, boolean] = [undefined, false];
    for (let pass = 0; pass < WIDTHS.length && !isProven; pass++) {
      const found = yield* beamSearch(window, pass > 0 && part.length <= ALWAYS_PROVEN ? Infinity : WIDTHS[pass], best);
      if (found.path)
        [order, best] = [
          found.path.flatMap(instructionsOf),
          { bundles: found.path.length, stops: found.path[found.path.length - 1].stops },
        ];
      isProven = found.isProven || compareResults(best, bound) <= 0;
    }
    if (order) yield* this.adopt(from, part, order);
    return isProven ? best : order ? yield* this.searchWhole(from, to) : bound;
  }

  private *searchLong(from: number, to: number, progress: OnProgress): Sliced<Result> {
    const { table } = this;
    for (let start = from; start < to;) {
      const end = to - start <= 2 * CHUNK ? to : start + CHUNK;
      const chunk = this.partAt(start, end);
      const order = yield* slideWindow(table, this.capacities, chunk);
      const [before, after] = [range(0, chunk.length), order].map((one) => resultInOrder(table, chunk, one) as Result);
      if (compareResults(after, before) < 0) yield* this.adopt(start, chunk, order);
      else progress((start = end) / this.block.length);
    }
    return this.boundOf(from, to);
  }

  private *adopt(from: number, part: Block, order: readonly number[]): Sliced<void> {
    const indexes = this.order.slice(from, from + part.length);
    (yield* withFewerMoves(this.table, part, order)).forEach((index, at) => (this.order[from + at] = indexes[index]));
  }
}

function endsOfParts(block: Block): number[] {
  const ends = [block.length];
  for (let index = block.length - 1, earliest = index; index > 0; index--) {
    for (const link of block[index].needs) earliest = Math.min(earliest, link);
    if (earliest >= index && block[index].segment !== block[index - 1].segment) ends.push(index);
  }
  return ends.reverse();
}

function* slideWindow(table: RunTable, capacities: readonly Capacity[], block: Block): Sliced<number[]> {
  const order: number[] = [];
  let left = range(0, block.length);
  let sinceStop: number[] = [];
  while (left.length) {
    const indexes = left.slice(0, WINDOW_SIZE);
    const blocked = indexes.reduce(
      (set, index, at) => (block[index].needs.some((link) => sinceStop.includes(link)) ? set | (1 << at) : set),
      0,
    );
    const window = new Window(table, capacities, partOfBlock(block, indexes), blocked);
    const { path = [] } = yield* beamSearch(window, SLIDING_WIDTH, { bundles: Infinity, stops: Infinity });
    const kept = left.length > WINDOW_SIZE ? path.slice(0, Math.ceil(path.length / 2)) : path;
    for (const state of kept) {
      const placed = instructionsOf(state).map((at) => indexes[at]);
      const option = state.stopPlaces & 3;
      sinceStop = state.stopPlaces === UNCUT ? [...sinceStop, ...placed] : placed.slice(option === UNCUT ? 0 : option);
      order.push(...placed);
    }
    const { placed } = kept[kept.length - 1];
    left = left.filter((_, at) => at >= WINDOW_SIZE || !((placed >> at) & 1));
  }
  return order;
}
