/**
 * Local search over profiles. A step takes one template out and puts in the candidate that packs the programs best.
 *
 * Say the program is `A A B A A B`, and the profile may have one template. It starts as `ABB 0`, with 4 bundles. The step
 * takes that out and counts the bundles with each candidate: `AAB 0`, `AAB 1` and `AAB 2` lead with 2. Counting is cheap,
 * but says nothing of stops, so only those three are solved, and `AAB 0` wins with none. No further swap gains, which
 * makes it a local optimum. swap-search.ts starts the search from several profiles, and perturbs the best to get further.
 */
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import type { Result, Template } from '../core/model/model';
import type { WorkingProfile } from './working-profile';

/** A profile that takes every required type. */
export interface ScoredProfile {
  readonly templates: readonly Template[];
  readonly bundles: number;
  /** Left open until it matters. */
  stops?: number;
}

/** Of a pool or a profile larger than these, the quick steps look only at the most promising templates. */
const SHORTLIST = 2 * LANES;
const LARGE_POOL = 256;
/** How much work a step may spend on candidates that only tie in bundles. */
const TIE_WORK = 4_000_000;

export class LocalSearch {
  /** The search ends early once `working.work` has reached this. */
  deadline = Infinity;
  private leader: ScoredProfile | undefined;

  constructor(
    private readonly working: WorkingProfile,
    private readonly maxStops: number,
    private readonly onFound: (found: ScoredProfile) => void = () => undefined,
  ) {}

  /** The best profile so far that is within the limit of stops. */
  get best(): ScoredProfile | undefined {
    return this.leader;
  }

  private get hasTime(): boolean {
    return this.working.work < this.deadline;
  }

  *start(templates: readonly Template[]): Sliced<ScoredProfile> {
    this.working.load(templates);
    return yield* this.note({ templates: [...templates], ...((yield* this.working.solve()) as Result) });
  }

  /** Swaps and adds until no single step gains. `candidates` limits the choice. */
  *descend(from: ScoredProfile, size: number, candidates = this.working.pool): Sliced<ScoredProfile> {
    const { working } = this;
    let found = yield* this.grow(from, size, candidates);
    if (candidates.length > LARGE_POOL) found = yield* this.swapPromising(found, size);
    working.load(found.templates);
    for (let queue = working.unpinned, unchanged = 0; unchanged < queue.length && this.hasTime;) {
      const [out, ...rest] = queue;
      const better = yield* this.step(found, out, candidates);
      unchanged = better ? 1 : unchanged + 1;
      if (better) found = better.templates.length < size ? yield* this.grow(better, size, candidates) : better;
      queue = better ? [...rest, ...working.unpinned.filter((template) => !rest.includes(template))] : [...rest, out];
    }
    return found;
  }

  /** Drops the templates that cost the fewest bundles. Undefined if every one is needed to take some type. */
  *shrink(templates: readonly Template[], size: number): Sliced<ScoredProfile | undefined> {
    const { working } = this;
    working.load(templates);
    while (working.templates.length > size) {
      const before = working.templates.length;
      const goal = before - Math.ceil((before - size) / 8);
      const ranked = yield* working.rankRemovals(working.unpinned);
      // First only what leaves the stops within their limit.
      for (const mindsStops of this.maxStops === Infinity ? [false] : [true, false]) {
        if (working.templates.length < before) break;
        for (const { template } of ranked) {
          if (working.templates.length === goal) break;
          working.remove(template);
          if (working.missing || (mindsStops && !(yield* working.solve(this.maxStops, true)))) working.add(template);
        }
      }
      if (working.templates.length === before) return undefined;
    }
    return yield* this.start(working.templates);
  }

  /** Adds the best template while there is room and one gains. */
  *grow(from: ScoredProfile, size: number, candidates: readonly Template[]): Sliced<ScoredProfile> {
    let [found, choice] = [from, candidates];
    this.working.load(found.templates);
    for (let picks = 0; found.templates.length < size; picks++) {
      const isLong = candidates.length > LARGE_POOL && size - found.templates.length > LANES;
      if (!isLong) choice = candidates;
      else if (picks % (LANES / 2) === 0) choice = yield* this.shortlist(candidates);
      const better =
        (yield* this.step(found, undefined, choice)) ??
        (isLong ? yield* this.step(found, undefined, candidates) : undefined);
      if (!better) break;
      found = better;
    }
    return found;
  }

  /** The candidates that would save the most bundles if there were room for one more. */
  *shortlist(candidates: readonly Template[], count = SHORTLIST): Sliced<Template[]> {
    return (yield* this.working.rankAdditions(this.working.completing(candidates)))
      .slice(0, count)
      .map(({ template }) => template);
  }

  /** Negative if `a` is better: fewer stops over the limit, then fewer bundles, then fewer stops. */
  *compare(a: ScoredProfile, b: ScoredProfile): Sliced<number> {
    const order = this.excessOf(a) - this.excessOf(b) || a.bundles - b.bundles;
    return order || (yield* this.stopsOf(a)) - (yield* this.stopsOf(b));
  }

  *stopsOf(found: ScoredProfile): Sliced<number> {
    if (found.stops !== undefined) return found.stops;
    const present = this.working.templates;
    this.working.load(found.templates);
    const { stops } = (yield* this.working.solve()) as Result;
    this.working.load(present);
    return (found.stops = stops);
  }

  private *swapPromising(from: ScoredProfile, size: number): Sliced<ScoredProfile> {
    const { working } = this;
    let found = from;
    for (let before: ScoredProfile | undefined; before !== found && this.hasTime;) {
      before = found;
      const choice = yield* this.shortlist(working.pool);
      for (const { template } of (yield* working.rankRemovals(working.unpinned)).slice(0, SHORTLIST))
        found = (yield* this.step(found, template, choice)) ?? found;
      if (found.templates.length < size) found = yield* this.grow(found, size, choice);
    }
    return found;
  }

  /**
   * Takes `out` out of `current`, which `working` holds, and tries each candidate in its place, the fewest bundles first.
   * Returns the best of these profiles if it beats `current`. `working` is left with the winner either way.
   */
  private *step(
    current: ScoredProfile,
    out: Template | undefined,
    candidates: readonly Template[],
  ): Sliced<ScoredProfile | undefined> {
    const { working } = this;
    if (out !== undefined) working.remove(out);
    const ranked = yield* working.rankAdditions(working.completing(candidates).filter((template) => template !== out));
    let leader = current;
    let tieWork = 0;
    // A template may bring more stops than it is worth, so too many stops may call for none at all.
    const bare =
      out !== undefined && this.excessOf(leader) && !working.missing
        ? yield* working.solve((leader.stops ?? 0) - 1, true)
        : undefined;
    if (bare) leader = { templates: [...working.templates], ...bare };
    for (const { template, bundles } of ranked) {
      const isWithinLimit = this.excessOf(leader) === 0;
      const isTie = isWithinLimit && bundles === leader.bundles;
      if ((isWithinLimit && bundles > leader.bundles) || (isTie && tieWork > TIE_WORK)) break;
      working.add(template);
      const { work } = working;
      const allowed = yield* this.stopsToBeat(leader, bundles);
      const result = allowed === Infinity ? { bundles } : yield* working.solve(allowed, true);
      if (result) leader = { templates: [...working.templates], ...result };
      if (isTie) tieWork += working.work - work;
      working.remove(template);
      yield;
    }
    if (leader === current && out !== undefined) working.add(out);
    if (leader === current) return undefined;
    for (const template of leader.templates.slice(working.templates.length)) working.add(template);
    return yield* this.note(leader);
  }

  /** The most stops with which a profile of so many bundles is better than `leader`. A solve gives up beyond them. */
  private *stopsToBeat(leader: ScoredProfile, bundles: number): Sliced<number> {
    if (bundles >= leader.bundles) return (yield* this.stopsOf(leader)) - 1;
    return this.maxStops + this.excessOf(leader);
  }

  /** The stops over the limit. */
  private excessOf({ stops = 0 }: ScoredProfile): number {
    return Math.max(stops - this.maxStops, 0);
  }

  private *note(found: ScoredProfile): Sliced<ScoredProfile> {
    if (this.excessOf(found) === 0 && (!this.leader || (yield* this.compare(found, this.leader)) < 0))
      this.onFound((this.leader = found));
    return found;
  }
}
