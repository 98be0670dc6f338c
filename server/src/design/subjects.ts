/** The programs that a profile is designed for or compared on, each with the orders that it allows. */
import type { OnProgress, Sliced } from '../base/sliced';
import type { Profile, Program } from '../core/model/model';
import { weightOf } from '../core/model/workload';
import { Packing, resultUnder } from '../core/packing/packing';
import { type Block, partOfBlock, programInOrder, range } from '../reorder/block';
import { type Reordered, Reorderer } from '../reorder/reorderer';

export interface Subject {
  readonly program: Program;
  /** Present if it may be reordered. */
  readonly block?: Block;
}

/** What `bundling reorder` gives under a profile, which must take all the types. A program that may not move stays as it is. */
export function* bestOrderOf(
  { program, block }: Subject,
  profile: Profile,
  progress: OnProgress = () => undefined,
): Sliced<Reordered> {
  if (block) return yield* new Reorderer(block, new Packing(profile, program)).search(progress);
  const result = resultUnder(profile, program);
  if (!result) throw new Error('The profile does not take every type of the program.');
  yield;
  return { ...result, before: result, bound: result.bundles, optimal: true, order: [] };
}

/** An empty order leaves it as it is. */
export function inOrder(subject: Subject, order: readonly number[]): Subject {
  if (!subject.block || order.length === 0) return subject;
  const block = partOfBlock(subject.block, order);
  const program = programInOrder(block, range(0, block.length)) as Program;
  return { block, program: { ...program, weight: subject.program.weight } };
}

/** An order that depends only on what the programs say. So neither the names of the files nor their order can change a design. */
export function compareSubjects(a: Subject, b: Subject): number {
  const [one, other] = [a.program, b.program];
  let order = weightOf(other) - weightOf(one) || one.length - other.length;
  for (let at = 0; at < one.length && order === 0; at++)
    order = one.types[at] - other.types[at] || one.distances[at] - other.distances[at];
  if (order) return order;
  const [first, second] = [a, b].map(({ block }) => JSON.stringify(block ?? null));
  return first < second ? -1 : Number(first > second);
}
