/**
 * Local search over profiles. A step takes a template out and puts the best one in. All candidates are ranked by
 * their bundles at once, and only the few that could win are solved for their stops.
 */
import { LANES } from '../core/bundle-counter';
import type { Result, Template } from '../core/model';
import type { Sliced } from '../core/sliced';
import type { Draft } from './draft';

/** A profile that takes every required type. */
export interface Found {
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

export class Search {
  /** The search ends early once the draft has done this much work. */
  deadline = Infinity;
  private best: Found | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly maxStops: number,
    private readonly onFound: (found: Found) => void = () => undefined,
  ) {}

  /** The best profile so far that is within the limit of stops. */
  get champion(): Found | undefined {
    return this.best;
  }

  private get hasTime(): boolean {
    return this.draft.work < this.deadline;
  }

  *start(templates: readonly Template[]): Sliced<Found> {
    this.draft.load(templates);
    return yield* this.note({ templates: [...templates], ...((yield* this.draft.solve()) as Result) });
  }

  /** Swaps and adds until no single step gains. `candidates` limits the choice. */
  *descend(from: Found, size: number, candidates = this.draft.pool): Sliced<Found> {
    const { draft } = this;
    let found = yield* this.grow(from, size, candidates);
    if (candidates.length > LARGE_POOL) found = yield* this.swapPromising(found, size);
    draft.load(found.templates);
    for (let queue = draft.loose, unchanged = 0; unchanged < queue.length && this.hasTime;) {
      const [out, ...rest] = queue;
      const better = yield* this.step(found, out, candidates);
      unchanged = better ? 1 : unchanged + 1;
      if (better) found = better.templates.length < size ? yield* this.grow(better, size, candidates) : better;
      queue = better ? [...rest, ...draft.loose.filter((template) => !rest.includes(template))] : [...rest, out];
    }
    return found;
  }

  /** Drops the templates that cost the fewest bundles. Undefined if every one is needed to take some type. */
  *shrink(templates: readonly Template[], size: number): Sliced<Found | undefined> {
    const { draft } = this;
    draft.load(templates);
    while (draft.templates.length > size) {
      const before = draft.templates.length;
      const goal = before - Math.ceil((before - size) / 8);
      const ranked = yield* draft.rankRemovals(draft.loose);
      // First only what leaves the stops within their limit.
      for (const mindsStops of this.maxStops === Infinity ? [false] : [true, false]) {
        if (draft.templates.length < before) break;
        for (const { template } of ranked) {
          if (draft.templates.length === goal) break;
          draft.remove(template);
          if (draft.missing || (mindsStops && !(yield* draft.solve(this.maxStops, true)))) draft.add(template);
        }
      }
      if (draft.templates.length === before) return undefined;
    }
    return yield* this.start(draft.templates);
  }

  /** Adds the best template while there is room and one gains. */
  *grow(from: Found, size: number, candidates: readonly Template[]): Sliced<Found> {
    let [found, choice] = [from, candidates];
    this.draft.load(found.templates);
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
    return (yield* this.draft.rankAdditions(this.draft.completing(candidates)))
      .slice(0, count)
      .map(({ template }) => template);
  }

  /** Negative if `a` is better: fewer stops over the limit, then fewer bundles, then fewer stops. */
  *compare(a: Found, b: Found): Sliced<number> {
    const order = this.excessOf(a) - this.excessOf(b) || a.bundles - b.bundles;
    return order || (yield* this.stopsOf(a)) - (yield* this.stopsOf(b));
  }

  *stopsOf(found: Found): Sliced<number> {
    if (found.stops !== undefined) return found.stops;
    const present = this.draft.templates;
    this.draft.load(found.templates);
    const { stops } = (yield* this.draft.solve()) as Result;
    this.draft.load(present);
    return (found.stops = stops);
  }

  private *swapPromising(from: Found, size: number): Sliced<Found> {
    const { draft } = this;
    let found = from;
    for (let before: Found | undefined; before !== found && this.hasTime;) {
      before = found;
      const choice = yield* this.shortlist(draft.pool);
      for (const { template } of (yield* draft.rankRemovals(draft.loose)).slice(0, SHORTLIST))
        found = (yield* this.step(found, template, choice)) ?? found;
      if (found.templates.length < size) found = yield* this.grow(found, size, choice);
    }
    return found;
  }

  /** The draft holds `current`. It is left with the better profile, if `out` for another or for none gives one. */
  private *step(current: Found, out: Template | undefined, candidates: readonly Template[]): Sliced<Found | undefined> {
    const { draft, maxStops } = this;
    if (out !== undefined) draft.remove(out);
    const ranked = yield* draft.rankAdditions(draft.completing(candidates).filter((template) => template !== out));
    let best = current;
    let tieWork = 0;
    // A template may bring more stops than it is worth, so too many stops may call for none at all.
    const bare =
      out !== undefined && this.excessOf(best) && !draft.missing
        ? yield* draft.solve((best.stops ?? 0) - 1, true)
        : undefined;
    if (bare) best = { templates: [...draft.templates], ...bare };
    for (const { template, bundles } of ranked) {
      const isOver = this.excessOf(best) > 0;
      const isTie = !isOver && bundles === best.bundles;
      if ((!isOver && bundles > best.bundles) || (isTie && tieWork > TIE_WORK)) break;
      draft.add(template);
      if (!isTie && maxStops === Infinity) {
        best = { templates: [...draft.templates], bundles };
      } else {
        const { work } = draft;
        const stops = isTie || isOver ? yield* this.stopsOf(best) : 0;
        const result = yield* draft.solve(
          isTie ? stops - 1 : isOver ? stops - (bundles < best.bundles ? 0 : 1) : maxStops,
          true,
        );
        if (result) best = { templates: [...draft.templates], ...result };
        if (isTie) tieWork += draft.work - work;
      }
      draft.remove(template);
      yield;
    }
    if (best === current && out !== undefined) draft.add(out);
    if (best === current) return undefined;
    for (const template of best.templates.slice(draft.templates.length)) draft.add(template);
    return yield* this.note(best);
  }

  private excessOf({ stops = 0 }: Found): number {
    return Math.max(stops - this.maxStops, 0);
  }

  private *note(found: Found): Sliced<Found> {
    if (this.excessOf(found) === 0 && (!this.best || (yield* this.compare(found, this.best)) < 0))
      this.onFound((this.best = found));
    return found;
  }
}
