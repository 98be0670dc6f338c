/**
 * The search for a large workload, where climbing through every size would take too long. It answers one question: one size,
 * and one limit on stops. docs/design.md describes the method.
 */
import type { OnProgress, Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import { compareResults, type Result, type Template } from '../core/model/model';
import { Archive, type Constraints, type Trial } from './archive';
import { tryAll } from './exhaustive';
import type { ScoredProfile } from './local-search';
import type { Problem } from './problem';
import { budgetFor, swapSearch, withoutIdle } from './swap-search';
import type { WorkingProfile } from './working-profile';

/** A search gets as much work as this many rounds of trying every swap, within these bounds. */
const FULL = { rounds: 12, counts: 8000, leastWork: 20_000_000 };
/** The same for a point of the plot, which starts from its neighbour's templates. */
const ROUGH = { rounds: 3, counts: 600, leastWork: 0 };
/** About two seconds' work. */
const EXHAUSTIVE_WORK = 250_000_000;
/** Designing and reordering take turns at least this often from each start, and then for as long as they gain. */
const TURNS = { least: 2, most: 4 };

export class ShortSearch {
  readonly archive = new Archive();
  isDone = false;
  /** Whether every profile has been tried. */
  isProven = false;
  /** The best profile of the search that is under way, and the orders that it is searched for. */
  leader: (ScoredProfile & Pick<Trial, 'orders'>) | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly constraints: Constraints,
  ) {}

  /** Designs for the programs in some orders. If they may move, designing and reordering then take turns. */
  *runFrom(start: Trial['orders'], progress: OnProgress): Sliced<void> {
    const { problem, constraints } = this;
    let previous: Trial | undefined;
    let { maxStops } = constraints;
    for (let turn = 0; turn < TURNS.most; turn++) {
      const report = (share: number): void => progress(problem.reorders ? (turn + share) / TURNS.most : share);
      const { orders, templates } = previous ?? { orders: start, templates: problem.old.templates };
      const found = yield* this.designFor(orders, templates, { ...constraints, maxStops }, report);
      if (!found) return;
      const trial = problem.reorders ? yield* problem.score(found.templates) : { ...found, orders };
      this.archive.add(trial);
      if (!problem.reorders) return;
      // Reordering saves bundles even at the price of stops. If that broke the limit, the next design leaves room for it.
      const excess = Math.max(trial.stops - constraints.maxStops, 0);
      maxStops = Math.max(maxStops - excess, 0);
      if (turn + 1 >= TURNS.least && !excess && previous && trial.bundles >= previous.bundles) return;
      previous = trial;
    }
  }

  /** The best profile for the programs in some orders, or the one that came nearest to the limit on stops. */
  private *designFor(
    orders: Trial['orders'],
    from: readonly Template[],
    constraints: Constraints,
    progress: OnProgress,
  ): Sliced<Required<ScoredProfile> | undefined> {
    const working = this.problem.workingIn(orders);
    const { size, maxStops } = constraints;
    const ideal = yield* idealIn(working);
    const budget = yield* budgetFor(working, size, FULL);
    // Some gains need several new templates at once. Thinning out all candidates finds those, at a solve for each.
    const canThin = working.pool.length * (working.solveCost + working.pool.length) < budget / 2;
    const isNew = (template: Template): boolean => !working.old.templates.includes(template);
    const thinned = canThin ? [yield* withoutIdle(working, { ...ideal, templates: working.pool }, isNew)] : [];
    const onFound = (found: ScoredProfile): unknown => (this.leader = { ...found, orders });
    const search = swapSearch(working, constraints, { starts: [from, [], ...thinned], budget, ideal, onFound });
    let step = search.next();
    for (const { work } = working; !step.done; step = search.next()) {
      progress(Math.min((working.work - work) / budget, 1));
      yield;
    }
    let best = step.value;
    if (!best) return undefined;
    const isBetter = (result: Result): boolean =>
      result.stops <= maxStops && (!best || best.stops > maxStops || compareResults(result, best) < 0);
    if (!this.problem.reorders && compareResults(best, ideal) > 0)
      this.isProven = yield* tryAll(working, size, EXHAUSTIVE_WORK, {
        mostStops: (_, bundles) =>
          !best || best.stops > maxStops || bundles < best.bundles
            ? maxStops
            : bundles === best.bundles
              ? best.stops - 1
              : -1,
        visit: (found) => isBetter(found) && onFound((best = found)),
      });
    return { ...best, templates: yield* withoutIdle(working, best, isNew) };
  }
}

/** Profiles of other sizes than a design's, for its plot. Each is found from its neighbour's templates, with little effort. */
export function* walkFrom(
  problem: Problem,
  design: Trial,
  { size, maxStops }: Constraints,
  sizes: readonly number[],
  progress: OnProgress,
): Sliced<Trial[]> {
  const working = problem.workingIn(design.orders);
  const ideal = yield* idealIn(working);
  const [smaller, larger] = [sizes.filter((count) => count < size), sizes.filter((count) => count > size)];
  // Under a limit of stops, dropping templates often breaks it, while growing from nothing does not.
  const walks = [
    { from: design.templates, counts: smaller.toReversed() },
    { from: [], counts: maxStops === Infinity ? [] : smaller },
    { from: design.templates, counts: larger },
  ];
  const trials: Trial[] = [];
  let done = 0;
  for (const { from, counts } of walks) {
    let templates = from;
    for (const count of counts) {
      progress(done++ / walks.reduce((sum, walk) => sum + walk.counts.length, 0));
      const options = { starts: [templates, []], budget: 0, overrun: yield* budgetFor(working, count, ROUGH), ideal };
      const found = yield* swapSearch(working, { size: count, maxStops }, options);
      if (!found) continue;
      trials.push(yield* problem.score((templates = found.templates)));
      if (count > size && found.bundles === ideal.bundles) break;
    }
  }
  return trials;
}

/** The result with every candidate at once, in the orders that `working` has. */
function* idealIn(working: WorkingProfile): Sliced<Result> {
  working.load([]);
  for (const template of working.pool) {
    working.add(template);
    if (working.templates.length % LANES === 0) yield;
  }
  return (yield* working.solve()) as Result;
}
