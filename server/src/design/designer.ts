/** Finds the best profile of a given size for some programs. docs/design.md describes the method. */
import { LANES } from '../core/bundle-counter';
import { compareResults, type Profile, type Program, type Result, type Template } from '../core/model';
import { resultUnder } from '../core/packing';
import type { Sliced } from '../core/sliced';
import { coverOf } from './cover';
import { Draft } from './draft';
import { canTryAll, tryAll } from './exhaustive';
import { randomFrom } from './random';
import { type Found, Search } from './search';

export interface Brief {
  /** At most this many templates. */
  readonly size: number;
  /** Infinity for no limit. */
  readonly maxStops: number;
}

export interface Design extends Result {
  readonly templates: readonly Template[];
  /** Whether no allowed profile is better, as a proven fact. */
  readonly optimal: boolean;
}

export type DesignProgress = (share: number, bundles: number | undefined) => void;

/** The search gets as much work as this many rounds of trying every swap, within these bounds. */
const ROUNDS = 12;
const LEAST_WORK = 20_000_000;
const MOST_COUNTS = 8000;

export class Designer {
  private latest: Found | undefined;

  private constructor(
    readonly draft: Draft,
    /** The result with every candidate at once. No allowed profile has fewer bundles. Undefined if they leave a type without a slot. */
    readonly ideal: Result | undefined,
  ) {}

  /** It copies the programs at its first step. */
  static *prepare(old: Profile, programs: readonly Program[], pinned: readonly Template[]): Sliced<Designer> {
    const draft = new Draft(old, programs, [...new Set(pinned)]);
    for (const template of draft.pool) {
      draft.add(template);
      if (draft.templates.length % LANES === 0) yield;
    }
    if (draft.missing) return new Designer(draft, undefined);
    yield* draft.rankAdditions([]);
    return new Designer(draft, yield* draft.solve());
  }

  /** The best profile that the last `design` had found when it was dropped. */
  bestSoFar(): Design | undefined {
    const templates = this.latest?.templates;
    const result = templates && resultUnder({ ...this.draft.old, templates }, this.draft.program);
    return templates && result ? { ...result, templates, optimal: false } : undefined;
  }

  /** Undefined if no profile was found that meets the brief. `hints` are further profiles to start from. */
  *design(
    brief: Brief,
    progress: DesignProgress = () => undefined,
    hints: readonly (readonly Template[])[] = [],
  ): Sliced<Design | undefined> {
    const { draft, ideal } = this;
    this.latest = undefined;
    if (!ideal || draft.pinned.length > brief.size) return undefined;
    const { work } = draft;
    const counts = ROUNDS * brief.size * Math.ceil(draft.pool.length / LANES);
    const budget = Math.max(Math.min(counts, MOST_COUNTS) * draft.countCost, LEAST_WORK);
    const search = new Search(draft, brief.maxStops, (found) => (this.latest = found));
    const report = (): void => progress(Math.min((draft.work - work) / budget, 1), this.latest?.bundles);
    const design = this.find(search, brief, budget, ideal, hints);
    for (let step = design.next(); ; step = design.next()) {
      if (step.done) return step.value;
      report();
      yield;
    }
  }

  private *find(
    search: Search,
    { size, maxStops }: Brief,
    budget: number,
    ideal: Result,
    hints: readonly (readonly Template[])[],
  ): Sliced<Design | undefined> {
    const { draft } = this;
    const resultOf = function* (found: Found): Sliced<Result> {
      return { bundles: found.bundles, stops: yield* search.stopsOf(found) };
    };
    const isIdeal = function* (found: Found | undefined): Sliced<boolean> {
      return found?.bundles === ideal.bundles && compareResults(yield* resultOf(found), ideal) === 0;
    };

    let current: Found | undefined;
    const end = draft.work + budget;
    // A descent is worth finishing, so it may run over. Only the shaking stops on time.
    search.deadline = end + budget;
    // Some gains need several new templates at once. Thinning out all candidates finds those, at a solve for each.
    const canThin = draft.pool.length * (draft.solveCost + draft.pool.length) < budget / 2;
    for (const from of [draft.old.templates, ...hints, [], ...(canThin ? [draft.pool] : [])]) {
      if ((this.latest && draft.work > end) || (yield* isIdeal(this.latest))) break;
      const templates = from === draft.pool ? yield* withoutIdle(draft, from, ideal) : from;
      const start = yield* startFrom(search, draft, templates, size);
      const found = start && (yield* search.descend(start, size));
      if (found && (!current || (yield* search.compare(found, current)) < 0)) current = found;
    }
    const unshaken = current;
    const random = randomFrom(size);
    while (current && draft.work < end && draft.pinned.length < size && !(yield* isIdeal(this.latest))) {
      const found = yield* shake(search, draft, current, size, random);
      if ((yield* search.compare(found, current)) < 0) current = found;
    }
    if (current && current !== unshaken && !(yield* isIdeal(this.latest))) yield* search.descend(current, size);

    let optimal = yield* isIdeal(this.latest);
    if (!optimal && canTryAll(draft, size))
      optimal = yield* tryAll(
        draft,
        size,
        maxStops,
        this.latest && (yield* resultOf(this.latest)),
        (found) => (this.latest = found),
      );
    if (!this.latest) return undefined;
    const result = yield* resultOf(this.latest);
    return { ...result, templates: yield* withoutIdle(draft, this.latest.templates, result), optimal };
  }
}

/** Some templates, with the pinned ones, made to take every type and to fit the size. */
export function* startFrom(
  search: Search,
  draft: Draft,
  templates: readonly Template[],
  size: number,
): Sliced<Found | undefined> {
  draft.load([...new Set([...draft.pinned, ...templates.filter((template) => draft.allows(template))])]);
  const cover = coverOf(draft, size - draft.pinned.length);
  return cover && (yield* search.shrink([...draft.templates, ...cover], size));
}

/** Leaves a local optimum: forces in a promising template or two, takes out as many at random, and descends again. */
function* shake(
  search: Search,
  draft: Draft,
  from: Found,
  size: number,
  random: (below: number) => number,
): Sliced<Found> {
  draft.load(from.templates);
  const removed: Template[] = [];
  for (let count = 2 + random(2); count > 0 && draft.loose.length; count--) {
    const template = draft.loose[random(draft.loose.length)];
    draft.remove(template);
    removed.push(template);
  }
  const cover = coverOf(draft, size - draft.templates.length) ?? removed;
  const others = draft.pool.filter((template) => !removed.includes(template));
  const refilled = yield* search.grow(yield* search.start([...draft.templates, ...cover]), size, others);
  // A single count ranks these, so the descent costs a fraction of one over the whole pool.
  const choice = [...removed, ...(yield* search.shortlist(others, LANES - removed.length))];
  return yield* search.descend(refilled, size, choice);
}

/** Drops the new templates that turn out to change nothing. */
function* withoutIdle(draft: Draft, templates: readonly Template[], result: Result): Sliced<Template[]> {
  draft.load(templates);
  const old = new Set(draft.old.templates);
  for (const { template, bundles } of yield* draft.rankRemovals(draft.loose.filter((one) => !old.has(one)))) {
    if (bundles > result.bundles) break;
    draft.remove(template);
    const without = draft.missing ? undefined : yield* draft.solve(result.stops);
    if (!without || compareResults(without, result) !== 0) draft.add(template);
  }
  return [...draft.templates];
}
