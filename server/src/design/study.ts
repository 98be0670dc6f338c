/**
 * All the designs for one workload, one set of kept templates and one choice about orders. A design, the Pareto front and
 * the plot are each read from the trials that the search has kept.
 */
import type { OnProgress, Sliced } from '../base/sliced';
import { isAllowed, limitsOn } from '../core/model/candidates';
import { compareResults, type Profile, type Result, slotTypeSet, type Template } from '../core/model/model';
import { type Total, weightOf, Workload } from '../core/model/workload';
import { resultUnder } from '../core/packing/packing';
import { range } from '../reorder/block';
import { bestOf, type Constraints, frontAt, frontOf, type Trial } from './archive';
import { Climb } from './climb';
import { Problem, type Scored } from './problem';
import { ShortSearch, walkFrom } from './short-search';
import { bestOrderOf, compareSubjects, inOrder, type Subject } from './subjects';

export interface Design extends Total, Trial {
  /** Of each program, in its order. */
  readonly results: readonly Result[];
  /** Whether no allowed profile is better, as a proven fact. */
  readonly optimal: boolean;
  /** The limit on stops that picks it. Infinity if it is the densest. */
  readonly maxStops: number;
  /** Whether it is the present profile with the orders written, so that nothing better was found. */
  readonly isPresent: boolean;
}

/** The bundles with every candidate at once. It holds for profiles made of candidates, and says nothing of others. */
export interface Bound {
  readonly bundles: number;
  /** The set of the slot types that the candidates have. */
  readonly slotTypes: number;
  /** The clauses that rule out some templates of those types. */
  readonly limits: readonly string[];
}

export interface Point extends Result {
  /** At most this many templates. */
  readonly size: number;
}

/** Up to this many instructions, all answers come from one search. */
export const SMALL_WORKLOAD = 1000;
/** The front and the plot of a larger workload have at most this many rows and points. */
const MOST_ROWS = 8;
const MOST_POINTS = 24;
/** Trying old templates in place of new ones may take this much work for one design. */
const TIDYING_WORK = 5_000_000;

export class Study {
  readonly isSmall: boolean;
  private readonly problem: Problem;
  private readonly workload: Workload;
  /** For each of the problem's programs, its index among the subjects. */
  private readonly counted: readonly number[];
  /** The old profile with the orders written, if it can pack the programs. */
  private readonly present: Trial | undefined;
  private presentReordered: Trial | undefined;
  private ideal: Scored | undefined;
  private climb: Climb | undefined;
  private readonly shortSearches = new Map<string, ShortSearch>();
  /** What was found for the plot of a larger workload. */
  private readonly walked: Trial[] = [];

  /** `present` is the result of the old profile, if it has one. */
  constructor(
    private readonly old: Profile,
    private readonly subjects: readonly Subject[],
    pinned: readonly Template[],
    present: Result | undefined,
  ) {
    this.workload = new Workload(subjects.map(({ program }) => program));
    this.counted = range(0, subjects.length)
      .filter((at) => weightOf(subjects[at].program) > 0)
      .sort((a, b) => compareSubjects(subjects[a], subjects[b]));
    const counted = this.counted.map((at) => subjects[at]);
    this.problem = new Problem(old, counted, [...new Set(pinned)].sort(ascending), this.workload.typeSet);
    this.isSmall = this.problem.workload.length <= SMALL_WORKLOAD;
    const templates = [...new Set(old.templates)].sort(ascending);
    this.present = present && { bundles: present.bundles, stops: present.stops, templates, orders: [] };
  }

  /** The set of the types that no allowed template takes. There is no design unless it is empty. */
  get untakenTypes(): number {
    const { working } = this.problem;
    return working.pool.reduce((set, template) => set & ~working.takenBy(template), working.required);
  }

  /** If the search was dropped before it knew the bound, this is the weaker one that every slot is filled. */
  get bound(): Bound {
    const { working, workload } = this.problem;
    const slotTypes = slotTypeSet({ templates: working.pool });
    const bundles = this.ideal?.bound ?? workload.sum((at) => Math.ceil(workload.programs[at].length / 3));
    return { bundles, slotTypes, limits: limitsOn(this.old, slotTypes) };
  }

  /** The old profile with its best orders. Undefined if it cannot pack the programs. */
  *reordered(): Sliced<Design | undefined> {
    if (!this.present) return undefined;
    this.presentReordered ??= yield* this.problem.score(this.present.templates);
    return yield* this.designOf(this.presentReordered, { optimal: false, maxStops: Infinity });
  }

  /** Undefined if no profile was found within the limits. */
  *design(constraints: Constraints, progress: OnProgress): Sliced<Design | undefined> {
    yield* this.search(constraints, progress);
    const trials = this.trialsFor(constraints);
    const trial = bestOf(trials, constraints);
    if (!trial) return undefined;
    const isDensest = this.isSmall ? trial === frontAt(trials, constraints.size)[0] : constraints.maxStops === Infinity;
    const { ideal, problem } = this;
    const isIdeal = ideal?.isProven === true && compareResults(trial, ideal) <= 0;
    const hasTriedAll = this.climb
      ? this.climb.provenSize >= Math.min(constraints.size, problem.working.pool.length)
      : this.shortSearchFor(constraints).isProven;
    return yield* this.designOf(yield* this.withOldTemplates(trial), {
      // Under a limit on stops, an order that is not the densest might do better than any that was tried.
      optimal: isIdeal || (hasTriedAll && (isDensest || !problem.reorders)),
      maxStops: isDensest || isIdeal ? Infinity : constraints.maxStops,
    });
  }

  /** The bundles of the best profile that the search for these limits has found so far. */
  bundlesSoFar(constraints: Constraints): number | undefined {
    const leader = this.isSmall ? undefined : this.shortSearchFor(constraints).leader;
    const found = [bestOf(this.trialsFor(constraints), constraints) ?? [], leader ?? []].flat();
    return found.length ? Math.min(...found.map(({ bundles }) => bundles)) : undefined;
  }

  /** For a search that was dropped. It searches no further, so programs of weight 0 stay in their order. */
  *bestSoFar(constraints: Constraints): Sliced<Design | undefined> {
    const leader = this.isSmall ? undefined : this.shortSearchFor(constraints).leader;
    const facts = { optimal: false, maxStops: constraints.maxStops };
    const trials = this.trialsFor(constraints);
    if (leader) {
      const { bundles, stops } = yield* this.designOf({ stops: 0, ...leader }, facts, false);
      trials.push({ ...leader, bundles, stops });
    }
    const trial = bestOf(trials, constraints);
    return trial && (yield* this.designOf(trial, facts, false));
  }

  /** The fewest stops that the search for these limits has reached. Undefined if no profile of the size takes every type. */
  fewestStops(constraints: Constraints): number | undefined {
    return frontAt(this.trialsFor(constraints), constraints.size).at(-1)?.stops;
  }

  /** The designs that no other beats in both bundles and stops, densest first. Each is what `design` gives for its `maxStops`. */
  *front(size: number, progress: OnProgress, onFound: (design: Design) => void = () => undefined): Sliced<Design[]> {
    const designs: Design[] = [];
    const tryLimit = function* (study: Study, maxStops: number): Sliced<Design | undefined> {
      const done = designs.length;
      const report = (share: number): void => progress(study.isSmall ? share : (done + share) / MOST_ROWS);
      const found = yield* study.design({ size, maxStops }, report);
      if (found) onFound(designs[designs.push(found) - 1]);
      return found;
    };
    const densest = yield* tryLimit(this, Infinity);
    if (!densest) return [];
    if (this.isSmall) {
      for (const { stops } of frontAt(this.trialsFor({ size, maxStops: Infinity }), size).slice(1))
        yield* tryLimit(this, stops);
      return designs;
    }
    const floor = { size, maxStops: this.problem.leastStops };
    const sparsest =
      (yield* tryLimit(this, floor.maxStops)) ?? (yield* tryLimit(this, this.fewestStops(floor) ?? Infinity));
    const fewest = sparsest?.stops ?? floor.maxStops;
    const now =
      this.present && this.present.stops > fewest && this.present.stops < densest.stops ? [this.present.stops] : [];
    const steps = MOST_ROWS - 1 - now.length;
    const between = range(1, steps).map((step) => Math.round(fewest + ((densest.stops - fewest) * step) / steps));
    for (const limit of new Set([...now, ...between]))
      if (limit > fewest && limit < densest.stops) yield* tryLimit(this, limit);
    return frontOf(designs);
  }

  /** For each limit on stops, the result for each size. It ends where more templates would save no bundle. */
  *curves(size: number, limits: readonly number[], progress: OnProgress): Sliced<Point[][]> {
    const { problem } = this;
    if (this.isSmall) yield* this.search({ size: Infinity, maxStops: Infinity }, progress);
    const asked = Math.min(size, problem.working.pool.length);
    const largest = Math.min(Math.max(2 * asked, asked + 6), problem.working.pool.length);
    const stride = this.isSmall ? 1 : Math.ceil(largest / MOST_POINTS);
    const walkedSizes = range(Math.max(problem.pinned.length, 1), largest + 1).filter(
      (count) => (count - asked) % stride === 0,
    );
    for (const [done, maxStops] of this.isSmall ? [] : limits.entries()) {
      const design = bestOf(this.trialsFor({ size, maxStops }), { size, maxStops });
      const report = (share: number): void => progress((done + share) / limits.length);
      if (design)
        this.walked.push(...(yield* walkFrom(problem, design, { size: asked, maxStops }, walkedSizes, report)));
    }
    const curves = limits.map((maxStops) => {
      const own = this.trialsFor({ size, maxStops });
      const all = [...own, ...this.walked];
      const sizes = this.isSmall
        ? range(1, Math.max(...all.map(({ templates }) => templates.length), 0) + 1)
        : walkedSizes;
      return sizes.flatMap((count) => {
        // The point of the size that was asked for is the design itself.
        const best = bestOf(count === asked ? own : all, { size: count === asked ? size : count, maxStops });
        return best ? { size: count, bundles: best.bundles, stops: best.stops } : [];
      });
    });
    const lastGainIn = (points: readonly Point[]): number =>
      points.find(({ bundles }) => bundles === points.at(-1)?.bundles)?.size ?? 0;
    const end = Math.max(...curves.map(lastGainIn), this.isSmall ? 0 : asked);
    return curves.map((points) => points.filter((point) => point.size <= end));
  }

  private *search(constraints: Constraints, progress: OnProgress): Sliced<void> {
    const { problem } = this;
    if (problem.pinned.length > constraints.size) return;
    if (this.isSmall) {
      yield* this.reordered();
      this.climb ??= new Climb(problem, yield* this.findIdeal(), this.seeds);
      return yield* this.climb.reach(constraints.size, progress);
    }
    const search = this.shortSearchFor(constraints);
    if (search.isDone) return;
    // The orders written come first, since they need no search, and so there is soon a design to keep.
    const parts = problem.reorders ? 3 : 1;
    const report = (done: number) => (share: number) => progress((done + share) / parts);
    yield* search.runFrom([], report(0));
    const ideal = yield* this.findIdeal();
    if (problem.reorders) {
      yield* this.reordered();
      if (this.presentReordered) yield* search.runFrom(this.presentReordered.orders, report(1));
      yield* search.runFrom(ideal.orders, report(2));
    }
    search.isDone = true;
  }

  private *findIdeal(): Sliced<Scored> {
    return (this.ideal ??= yield* this.problem.score(this.problem.working.pool));
  }

  /** The old profile, if it keeps to the `type` lines and has the pinned templates. It comes first, so that it wins a tie. */
  private get seeds(): Trial[] {
    const { present, presentReordered, old } = this;
    const { pinned } = this.problem;
    const isCandidate =
      present?.templates.every((template) => isAllowed(old, template) || pinned.includes(template)) &&
      pinned.every((template) => present.templates.includes(template));
    return present && isCandidate ? [present, ...(presentReordered ? [presentReordered] : [])] : [];
  }

  private trialsFor(constraints: Constraints): Trial[] {
    const found = (this.isSmall ? this.climb : this.shortSearchFor(constraints))?.archive.trials ?? [];
    return [...this.seeds, ...found.toSorted((a, b) => a.templates.length - b.templates.length)];
  }

  private shortSearchFor(constraints: Constraints): ShortSearch {
    const key = `${constraints.size} ${constraints.maxStops}`;
    const search = this.shortSearches.get(key) ?? new ShortSearch(this.problem, constraints);
    this.shortSearches.set(key, search);
    return search;
  }

  /** Puts old templates in place of new ones where the result stays the same, so that a design changes no more than it must. */
  private *withOldTemplates(found: Trial): Sliced<Trial> {
    const { problem } = this;
    if (!this.isSmall || this.seeds.includes(found)) return found;
    const working = problem.workingIn(found.orders);
    const deadline = working.work + TIDYING_WORK;
    const old = [...new Set(this.old.templates)].sort(ascending).filter((template) => working.allows(template));
    let trial = found;
    for (const fresh of found.templates.filter((one) => !old.includes(one) && !problem.pinned.includes(one))) {
      for (const template of old.filter((one) => !trial.templates.includes(one))) {
        const templates = trial.templates.map((one) => (one === fresh ? template : one));
        if (working.work > deadline || !working.takesAll(templates)) continue;
        working.load(templates);
        if ((yield* working.solve(found.stops))?.bundles !== found.bundles) continue;
        const other = yield* problem.score(templates);
        if (compareResults(other, found) !== 0) continue;
        trial = other;
        break;
      }
    }
    return trial;
  }

  /** A trial, with the figures of every program. Those of weight 0 were not in the search, and get their orders here. */
  private *designOf(trial: Trial, facts: Pick<Design, 'optimal' | 'maxStops'>, maySearch = true): Sliced<Design> {
    const isPresent = trial === this.present;
    const profile = { ...this.old, templates: trial.templates };
    const known = new Map(this.counted.map((index, at) => [index, trial.orders.at(at) ?? []]));
    const [orders, results] = [[] as (readonly number[])[], [] as Result[]];
    for (const [index, subject] of this.subjects.entries()) {
      const isSearched = subject.block && maySearch && !isPresent;
      orders.push(known.get(index) ?? (isSearched ? (yield* bestOrderOf(subject, profile)).order : []));
      results.push(resultUnder(profile, inOrder(subject, orders[index]).program) as Result);
      yield;
    }
    return { ...this.workload.total(results), ...facts, templates: trial.templates, orders, results, isPresent };
  }
}

function ascending(a: number, b: number): number {
  return a - b;
}
