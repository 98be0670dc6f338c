/** Tries every profile, where there are few enough. */
import { LANES } from '../core/bundle-counter';
import { compareResults, type Result, type Template } from '../core/model';
import type { Sliced } from '../core/sliced';
import type { Draft } from './draft';
import type { Found } from './search';

/** About two seconds' work. */
const AFFORDABLE = 250_000_000;

export function canTryAll(draft: Draft, size: number): boolean {
  const choices = draft.pool.length - draft.pinned.length;
  let profiles = 0;
  for (let count = 1, ways = 1; count <= Math.min(size - draft.pinned.length, choices); count++)
    profiles += ways *= (choices + 1 - count) / count;
  return (profiles * draft.countCost) / LANES <= AFFORDABLE;
}

/**
 * Has `onBetter` hear of each profile that beats `known` and the ones before. Returns whether it got through: many
 * ties in a large program can make it too slow after all.
 */
export function* tryAll(
  draft: Draft,
  size: number,
  maxStops: number,
  known: Result | undefined,
  onBetter: (found: Required<Found>) => void,
): Sliced<boolean> {
  const deadline = draft.work + 4 * AFFORDABLE;
  let best = known ?? { bundles: Infinity, stops: Infinity };

  function* consider(bundles: number): Sliced<void> {
    const result = yield* draft.solve(bundles === best.bundles ? best.stops - 1 : maxStops);
    if (result && compareResults(result, best) < 0) onBetter({ templates: [...draft.templates], ...(best = result) });
  }

  function* extend(choices: readonly Template[]): Sliced<void> {
    for (const { template, bundles } of yield* draft.rankAdditions(draft.completing(choices))) {
      if (bundles > best.bundles) break;
      draft.add(template);
      yield* consider(bundles);
      draft.remove(template);
    }
    for (let at = 0; at < choices.length - 1 && draft.templates.length + 1 < size && draft.work < deadline; at++) {
      draft.add(choices[at]);
      yield* extend(choices.slice(at + 1));
      draft.remove(choices[at]);
    }
  }

  draft.load(draft.pinned);
  if (!draft.missing) yield* consider(0);
  if (draft.pinned.length < size) yield* extend(draft.pool.filter((template) => !draft.pinned.includes(template)));
  return draft.work < deadline;
}
