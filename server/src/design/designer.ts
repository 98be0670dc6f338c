/** Finds the best profile of a given size for some programs. docs/design.md describes the method. */
import { randomFrom } from '../base/random';
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import {
  compareResults,
  type Profile,
  type Program,
  type Result,
  slotTypeSet,
  type Template,
  typesIn,
} from '../core/model/model';
import { resultUnder } from '../core/packing/packing';
import { coverOf } from './cover';
import { canTryAll, tryAll } from './exhaustive';
import { LocalSearch, type ScoredProfile } from './local-search';
import { WorkingProfile } from './working-profile';

export interface Constraints {
  /** At most this many templates. */
  readonly size: number;
  /** Infinity for no limit. */
  readonly maxStops: number;
}

export interface Design extends Result {
  readonly templates: readonly Template[];
  /** Whether no allowed profile is better, as a proven fact. */
  readonly optimal: boolean;
  /** How much work the search took, in the units of `WorkingProfile.work`. Trying every profile is not counted. */
  readonly effort: number;
  /** Present if the orders were chosen too: for each program, its indexes in their new order. Empty if it may not move. */
  readonly orders?: readonly (readonly number[])[];
}

/** A search for profiles, with the orders fixed (`Designer`) or free (`JointDesigner`). */
export interface ProfileSearch {
  readonly working: WorkingProfile;
  readonly bound: Bound;
  /** Undefined if no profile was found within the limits of templates and stops. */
  design(constraints: Constraints, progress?: DesignProgress): Sliced<Design | undefined>;
  /** The best profile that the last `design` had found when it was dropped. */
  bestSoFar(): Design | undefined;
  /** The programs in the orders of a design, to try changes to its templates on. */
  workingAround(design: Design): Sliced<WorkingProfile>;
  /** The exact result of any templates that take the programs' types. */
  resultOf(templates: readonly Template[]): Sliced<Result>;
}

/** The bundles with every candidate at once. It holds for profiles made of candidates, and says nothing of others. */
export interface Bound {
  readonly bundles: number;
  /** The set of the slot types that the candidates have. */
  readonly slotTypes: number;
  /** Whether a `max` rules out some templates of those types. */
  readonly hasLimits: boolean;
}

export type DesignProgress = (share: number, bundles: number | undefined) => void;

/** The search gets as much work as this many rounds of trying every swap, within these bounds. */
const ROUNDS = 12;
const LEAST_WORK = 20_000_000;
const MOST_COUNTS = 8000;

export class Designer implements ProfileSearch {
  private latest: ScoredProfile | undefined;

  private constructor(
    readonly working: WorkingProfile,
    /** The result with every candidate at once. No allowed profile has fewer bundles. Undefined if they leave a type without a slot. */
    readonly lowerBound: Result | undefined,
  ) {}

  /** It copies the programs at its first step. */
  static *prepare(old: Profile, programs: readonly Program[], pinned: readonly Template[]): Sliced<Designer> {
    const working = new WorkingProfile(old, programs, [...new Set(pinned)]);
    for (const template of working.pool) {
      working.add(template);
      if (working.templates.length % LANES === 0) yield;
    }
    if (working.missing) return new Designer(working, undefined);
    yield* working.rankAdditions([]);
    return new Designer(working, yield* working.solve());
  }

  get bound(): Bound {
    const slotTypes = slotTypeSet({ templates: this.working.pool });
    const hasLimits = typesIn(slotTypes).some((type) => this.working.old.max[type] < 3);
    return { bundles: this.lowerBound?.bundles ?? 0, slotTypes, hasLimits };
  }

  *workingAround(): Sliced<WorkingProfile> {
    yield;
    return this.working;
  }

  *resultOf(templates: readonly Template[]): Sliced<Result> {
    this.working.load(templates);
    return (yield* this.working.solve()) as Result;
  }

  bestSoFar(): Design | undefined {
    const templates = this.latest?.templates;
    const result = templates && resultUnder({ ...this.working.old, templates }, this.working.program);
    return templates && result ? { ...result, templates, optimal: false, effort: Infinity } : undefined;
  }

  /** `hints` are further profiles to start from. */
  *design(
    constraints: Constraints,
    progress: DesignProgress = () => undefined,
    hints: readonly (readonly Template[])[] = [],
  ): Sliced<Design | undefined> {
    const { working, lowerBound } = this;
    this.latest = undefined;
    if (!lowerBound || working.pinned.length > constraints.size) return undefined;
    const { work } = working;
    const counts = ROUNDS * constraints.size * Math.ceil(working.pool.length / LANES);
    const budget = Math.max(Math.min(counts, MOST_COUNTS) * working.countCost, LEAST_WORK);
    const search = new LocalSearch(working, constraints.maxStops, (found) => (this.latest = found));
    const report = (): void => progress(Math.min((working.work - work) / budget, 1), this.latest?.bundles);
    const design = this.find(search, constraints, budget, lowerBound, hints);
    for (let step = design.next(); ; step = design.next()) {
      if (step.done) return step.value;
      report();
      yield;
    }
  }

  private *find(
    search: LocalSearch,
    { size, maxStops }: Constraints,
    budget: number,
    lowerBound: Result,
    hints: readonly (readonly Template[])[],
  ): Sliced<Design | undefined> {
    const { working } = this;
    const resultOf = function* (found: ScoredProfile): Sliced<Result> {
      return { bundles: found.bundles, stops: yield* search.stopsOf(found) };
    };
    const reachesBound = function* (found: ScoredProfile | undefined): Sliced<boolean> {
      return found?.bundles === lowerBound.bundles && compareResults(yield* resultOf(found), lowerBound) === 0;
    };

    let current: ScoredProfile | undefined;
    const begin = working.work;
    const end = begin + budget;
    // A descent is worth finishing, so it may run over. Only the perturbing stops on time.
    search.deadline = end + budget;
    // Some gains need several new templates at once. Thinning out all candidates finds those, at a solve for each.
    const canThin = working.pool.length * (working.solveCost + working.pool.length) < budget / 2;
    for (const from of [working.old.templates, ...hints, [], ...(canThin ? [working.pool] : [])]) {
      if ((this.latest && working.work > end) || (yield* reachesBound(this.latest))) break;
      const templates = from === working.pool ? yield* withoutIdle(working, from, lowerBound) : from;
      const start = yield* startFrom(search, working, templates, size);
      const found = start && (yield* search.descend(start, size));
      if (found && (!current || (yield* search.compare(found, current)) < 0)) current = found;
    }
    const unperturbed = current;
    const random = randomFrom(size);
    while (current && working.work < end && working.pinned.length < size && !(yield* reachesBound(this.latest))) {
      const found = yield* perturb(search, working, current, size, random);
      if ((yield* search.compare(found, current)) < 0) current = found;
    }
    if (current && current !== unperturbed && !(yield* reachesBound(this.latest))) yield* search.descend(current, size);

    const effort = working.work - begin;
    let optimal = yield* reachesBound(this.latest);
    if (!optimal && canTryAll(working, size))
      optimal = yield* tryAll(
        working,
        size,
        maxStops,
        this.latest && (yield* resultOf(this.latest)),
        (found) => (this.latest = found),
      );
    if (!this.latest) return undefined;
    const result = yield* resultOf(this.latest);
    return { ...result, templates: yield* withoutIdle(working, this.latest.templates, result), optimal, effort };
  }
}

/** Some templates, with the pinned ones, made to take every type and to fit the size. */
export function* startFrom(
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

/** Drops the new templates that turn out to change nothing. */
function* withoutIdle(working: WorkingProfile, templates: readonly Template[], result: Result): Sliced<Template[]> {
  working.load(templates);
  const old = new Set(working.old.templates);
  for (const { template, bundles } of yield* working.rankRemovals(working.unpinned.filter((one) => !old.has(one)))) {
    if (bundles > result.bundles) break;
    working.remove(template);
    const without = working.missing ? undefined : yield* working.solve(result.stops);
    if (!without || compareResults(without, result) !== 0) working.add(template);
  }
  return [...working.templates];
}
