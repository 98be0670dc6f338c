/** The programs that a profile is designed for or compared on, each with the orders that it allows. */
import type { Sliced } from '../base/sliced';
import type { Profile, Program } from '../core/model/model';
import { Packing, resultUnder } from '../core/packing/packing';
import { type Block, partOfBlock, programInOrder, range } from '../reorder/block';
import { type Reordered, Reorderer } from '../reorder/reorderer';

export interface Subject {
  readonly program: Program;
  /** Present if it may be reordered. */
  readonly block?: Block;
}

/** What `bundling reorder` gives under a profile, which must take all the types. A program that may not move stays as it is. */
export function* bestOrderOf({ program, block }: Subject, profile: Profile): Sliced<Reordered> {
  if (block) return yield* new Reorderer(block, new Packing(profile, program)).search(() => undefined);
  const result = resultUnder(profile, program);
  if (!result) throw new Error('The profile does not take every type of the program.');
  yield;
  return { ...result, before: result, bound: result.bundles, optimal: true, order: [] };
}

/** An empty order leaves it as it is. */
export function inOrder(subject: Subject, order: readonly number[]): Subject {
  if (!subject.block || order.length === 0) return subject;
  const block = partOfBlock(subject.block, order);
  return { block, program: programInOrder(block, range(0, block.length)) as Program };
}
