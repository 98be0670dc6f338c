/** Tries every profile, where there are few enough. */
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import type { Result, Template } from '../core/model/model';
import type { WorkingProfile } from './working-profile';

/** How many profiles of at most this size there are, with the pinned templates. */
export function profileCount({ pool, pinned }: WorkingProfile, size: number): number {
  const choices = pool.length - pinned.length;
  let profiles = 1;
  for (let count = 1, ways = 1; count <= Math.min(size - pinned.length, choices); count++)
    profiles += ways *= (choices + 1 - count) / count;
  return profiles;
}

export interface Visitor {
  /** The most stops with which a profile of some size and bundles is of interest. It must not rise with the bundles. */
  mostStops(size: number, bundles: number): number;
  visit(found: Result & { readonly templates: readonly Template[] }): void;
}

/**
 * Shows the visitor each profile that is of interest to it, in the orders that `working` has. Returns whether it got
 * through. It does not start if that would take more than `budget`, and many ties can make it too slow after all.
 */
export function* tryAll(working: WorkingProfile, size: number, budget: number, visitor: Visitor): Sliced<boolean> {
  if ((profileCount(working, size) * working.countCost) / LANES > budget) return false;
  const deadline = working.work + 4 * budget;

  function* consider(maxStops: number): Sliced<void> {
    const result = yield* working.solve(maxStops);
    if (result) visitor.visit({ templates: [...working.templates], ...result });
  }

  function* extend(choices: readonly Template[]): Sliced<void> {
    for (const { template, bundles } of yield* working.rankAdditions(working.completing(choices))) {
      const maxStops = visitor.mostStops(working.templates.length + 1, bundles);
      if (maxStops < working.leastStops) break;
      working.add(template);
      yield* consider(maxStops);
      working.remove(template);
    }
    for (let at = 0; at < choices.length - 1 && working.templates.length + 1 < size && working.work < deadline; at++) {
      working.add(choices[at]);
      yield* extend(choices.slice(at + 1));
      working.remove(choices[at]);
    }
  }

  working.load(working.pinned);
  if (!working.missing) yield* consider(Infinity);
  if (working.pinned.length < size)
    yield* extend(working.pool.filter((template) => !working.pinned.includes(template)));
  return working.work < deadline;
}

/** Each profile of exactly this size that takes every type. */
export function* profilesOfSize(working: WorkingProfile, size: number): Generator<Template[]> {
  const choices = working.pool.filter((template) => !working.pinned.includes(template));
  function* extend(templates: Template[], from: number): Generator<Template[]> {
    if (templates.length >= size) {
      if (working.takesAll(templates)) yield templates;
      return;
    }
    for (let at = from; at < choices.length; at++) yield* extend([...templates, choices[at]], at + 1);
  }
  yield* extend([...working.pinned], 0);
}
