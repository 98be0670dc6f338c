/** Tries every profile, where there are few enough. */
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import { compareResults, type Result, type Template } from '../core/model/model';
import type { ScoredProfile } from './local-search';
import type { WorkingProfile } from './working-profile';

/** About two seconds' work. */
const AFFORDABLE = 250_000_000;

export function canTryAll(working: WorkingProfile, size: number): boolean {
  const choices = working.pool.length - working.pinned.length;
  let profiles = 0;
  for (let count = 1, ways = 1; count <= Math.min(size - working.pinned.length, choices); count++)
    profiles += ways *= (choices + 1 - count) / count;
  return (profiles * working.countCost) / LANES <= AFFORDABLE;
}

/**
 * Has `onBetter` hear of each profile that beats `known` and the ones before. Returns whether it got through: many
 * ties in a large program can make it too slow after all.
 */
export function* tryAll(
  working: WorkingProfile,
  size: number,
  maxStops: number,
  known: Result | undefined,
  onBetter: (found: Required<ScoredProfile>) => void,
): Sliced<boolean> {
  const deadline = working.work + 4 * AFFORDABLE;
  let best = known ?? { bundles: Infinity, stops: Infinity };

  function* consider(bundles: number): Sliced<void> {
    const result = yield* working.solve(bundles === best.bundles ? best.stops - 1 : maxStops);
    if (result && compareResults(result, best) < 0) onBetter({ templates: [...working.templates], ...(best = result) });
  }

  function* extend(choices: readonly Template[]): Sliced<void> {
    for (const { template, bundles } of yield* working.rankAdditions(working.completing(choices))) {
      if (bundles > best.bundles) break;
      working.add(template);
      yield* consider(bundles);
      working.remove(template);
    }
    for (let at = 0; at < choices.length - 1 && working.templates.length + 1 < size && working.work < deadline; at++) {
      working.add(choices[at]);
      yield* extend(choices.slice(at + 1));
      working.remove(choices[at]);
    }
  }

  working.load(working.pinned);
  if (!working.missing) yield* consider(0);
  if (working.pinned.length < size)
    yield* extend(working.pool.filter((template) => !working.pinned.includes(template)));
  return working.work < deadline;
}
