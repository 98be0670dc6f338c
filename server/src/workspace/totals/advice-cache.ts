/** Advice, filed under the very packings that it is about. Any edit makes new ones, so none can go stale. */
import { Cache, memoize } from '../../base/cache';
import { Task } from '../../base/sliced';
import { type Advice, advise } from '../../core/advice/advice';
import { Workload } from '../../core/model/workload';
import type { Packing } from '../../core/packing/packing';
import { type Analysis, exactPacking } from '../analysis/analysis';

const tasks = new Cache<Packing, Task<Advice>>();

/** For at least one packing, all complete and under one profile. The same packings give the same task. */
export function adviceTaskFor(packings: readonly Packing[]): Task<Advice> {
  const [first] = packings;
  const workload = (): Workload => new Workload(packings.map(({ program }) => program));
  return tasks.get(first, packings, () => new Task((progress) => advise(first.profile, workload(), progress)));
}

/** For each case that is held and has an exact result, with the line that it starts at. */
export const adviceOfCases = memoize(({ cases }: Analysis) => {
  const found: { line: number; task: Task<Advice> }[] = [];
  for (const one of cases.kept) {
    const packing = exactPacking(one);
    if (packing) found.push({ line: one.start, task: adviceTaskFor([packing]) });
  }
  return found;
});
