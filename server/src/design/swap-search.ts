/** Iterated local search: finds a good profile of one size, under one limit on stops, for programs in fixed orders. */
import { randomFrom } from '../base/random';
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import { compareResults, type Result, type Template } from '../core/model/model';
import type { Constraints } from './archive';
import { coverOf } from './cover';
import { LocalSearch, type ScoredProfile } from './local-search';
import type { WorkingProfile } from './working-profile';

export interface SwapOptions {
  /** The profiles to start from. Each is filled up or cut down to the size. */
  readonly starts: readonly (readonly Template[])[];
  /** In the units of `WorkingProfile.work`. */
  readonly budget: number;
  /** A descent is worth finishing, so it may run over the budget by this much. By default that is the budget again. */
  readonly overrun?: number;
  /** A result that no profile beats. The search ends when it is reached. */
  readonly ideal: Result;
  /** Hears of each profile within the limit that is better than those before. */
  readonly onFound?: (found: ScoredProfile) => void;
}

/** As much work as so many `rounds` of trying every swap, but no more than `counts` counts and no less than `leastWork`. */
export function* budgetFor(
  working: WorkingProfile,
  size: number,
  { rounds, counts, leastWork }: { rounds: number; counts: number; leastWork: number },
): Sliced<number> {
  // The first count tells what a count costs.
  yield* working.rankAdditions([]);
  const wanted = rounds * size * Math.ceil(working.pool.length / LANES);
  return Math.max(Math.min(wanted, counts) * working.countCost, leastWork);
}

/** If no profile meets the limit on stops, it returns the one that came nearest. Undefined if none takes every type. */
export function* swapSearch(
  working: WorkingProfile,
  { size, maxStops }: Constraints,
  { starts, budget, overrun = budget, ideal, onFound }: SwapOptions,
): Sliced<Required<ScoredProfile> | undefined> {
  const search = new LocalSearch(working, maxStops, onFound);
  const isIdeal = function* (): Sliced<boolean> {
    return search.best?.bundles === ideal.bundles && (yield* search.stopsOf(search.best)) <= ideal.stops;
  };
  let current: ScoredProfile | undefined;
  const end = working.work + budget;
  search.deadline = end + overrun;
  for (const templates of starts) {
    if ((search.best && working.work > end) || (yield* isIdeal())) break;
    const start = yield* startFrom(search, working, templates, size);
    const found = start && (yield* search.descend(start, size));
    if (found && (!current || (yield* search.compare(found, current)) < 0)) current = found;
  }
  const unperturbed = current;
  const random = randomFrom(size);
  while (current && working.work < end && working.pinned.length < size && !(yield* isIdeal())) {
    const found = yield* perturb(search, working, current, size, random);
    if ((yield* search.compare(found, current)) < 0) current = found;
  }
  if (current && current !== unperturbed && !(yield* isIdeal())) current = yield* search.descend(current, size);
  const best = search.best ?? current;
  return best && { ...best, stops: yield* search.stopsOf(best) };
}

/** Some templates, with the pinned ones, made to take every type and to fit the size. */
function* startFrom(
  search: LocalSearch,
  working: WorkingProfile,
  templates: readonly Template[],
  size: number,
): Sliced<ScoredProfile | undefined> {
  working.load([...new Set([...working.pinned, ...templates.filter((template) => working.allows(template))])]);
  const cover = coverOf(working, size - working.pinned.length);
  return cover && (yield* search.shrink([...working.templates, ...cover], size));
}

/** Leaves a local optimum: takes out two or three templates at random, fills their places, and descends again. */
function* perturb(
  search: LocalSearch,
  working: WorkingProfile,
  from: ScoredProfile,
  size: number,
  random: (below: number) => number,
): Sliced<ScoredProfile> {
  working.load(from.templates);
  const removed: Template[] = [];
  for (let count = 2 + random(2); count > 0 && working.unpinned.length; count--) {
    const template = working.unpinned[random(working.unpinned.length)];
    working.remove(template);
    removed.push(template);
  }
  const cover = coverOf(working, size - working.templates.length) ?? removed;
  const others = working.pool.filter((template) => !removed.includes(template));
  const refilled = yield* search.grow(yield* search.start([...working.templates, ...cover]), size, others);
  // A single count ranks these, so the descent costs a fraction of one over the whole pool.
  const choice = [...removed, ...(yield* search.shortlist(others, LANES - removed.length))];
  return yield* search.descend(refilled, size, choice);
}

/** Drops the templates that turn out to change nothing. */
export function* withoutIdle(
  working: WorkingProfile,
  { templates, ...result }: Required<ScoredProfile>,
  isDroppable: (template: Template) => boolean = () => true,
): Sliced<Template[]> {
  working.load(templates);
  for (const { template, bundles } of yield* working.rankRemovals(working.unpinned.filter(isDroppable))) {
    if (bundles > result.bundles) break;
    working.remove(template);
    const without = working.missing ? undefined : yield* working.solve(result.stops);
    if (!without || compareResults(without, result) !== 0) working.add(template);
  }
  return [...working.templates];
}
