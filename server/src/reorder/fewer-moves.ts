/** Brings a good order closer to the written one, for as long as its result stays as good. */

import { firstIndex } from '../base/binary-search';
import type { Sliced } from '../base/sliced';
import { compareResults, type Result } from '../core/model/model';
import type { RunTable } from '../core/solver/table';
import { type Block, resultInOrder } from './block';

export function* withFewerMoves(table: RunTable, block: Block, found: readonly number[]): Sliced<readonly number[]> {
  let order = found;
  const goal = resultInOrder(table, block, order) as Result;
  const isAsGood = (other: readonly number[]): boolean => {
    const result = resultInOrder(table, block, other);
    return result !== undefined && compareResults(result, goal) <= 0;
  };
  let staying = unmovedOf(order);
  for (let size = 0; size < staying.size;) {
    size = staying.size;
    for (const index of order.filter((one) => !staying.has(one))) {
      if (staying.has(index)) continue;
      for (const other of waysBack(block, order, staying, index)) {
        if (!isAsGood(other)) continue;
        const unmoved = unmovedOf(other);
        if (unmoved.size <= staying.size) continue;
        [order, staying] = [other, unmoved];
        break;
      }
      yield;
    }
  }
  return order;
}

/** The orders in which a moved instruction stands between its old neighbours again: alone, or in exchange for one of its type. */
function* waysBack(
  block: Block,
  order: readonly number[],
  staying: ReadonlySet<number>,
  index: number,
): Generator<number[]> {
  const others = order.filter((other) => other !== index);
  const from = others.findLastIndex((other) => staying.has(other) && other < index) + 1;
  const next = others.findIndex((other) => staying.has(other) && other > index);
  const to = next < 0 ? others.length : next;
  for (let at = from; at <= to; at++) yield others.toSpliced(at, 0, index);
  for (const twin of others.slice(Math.max(from - 1, 0), to + 1))
    if (block[twin].type === block[index].type)
      yield order.map((one) => (one === twin ? index : one === index ? twin : one));
}

/** The most instructions that keep their written order: a longest rising subsequence. The others count as moved. */
export function unmovedOf(order: readonly number[]): Set<number> {
  const [ends, previous]: number[][] = [[], []];
  for (const index of order) {
    const length = firstIndex(ends.length, (at) => ends[at] > index);
    previous[index] = length ? ends[length - 1] : -1;
    ends[length] = index;
  }
  const unmoved = new Set<number>();
  for (let index = ends.at(-1) ?? -1; index >= 0; index = previous[index]) unmoved.add(index);
  return unmoved;
}
