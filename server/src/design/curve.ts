/** How the bundles fall as the profile may have more templates. */
import type { OnProgress, Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import { compareResults, type Result } from '../core/model/model';
import { type Constraints, type Design, type ProfileSearch, startFrom } from './designer';
import { LocalSearch } from './local-search';

export interface Point extends Result {
  /** At most this many templates. */
  readonly size: number;
}

/** Every point is the exact result of a profile that was found. */
export interface Curve {
  readonly points: readonly Point[];
  /** Whether the points come from a shorter search than a design's, so that a design of their size may be better. */
  readonly isRough: boolean;
}

const MOST_POINTS = 24;
/** A design of up to this much effort takes a second on a fast machine. Each point of its curve then gets a design of its own. */
const QUICK_EFFORT = 400_000_000;
/** A rough point gets the work of this many rounds of trying every swap, within these bounds. */
const ROUNDS = 3;
const MOST_COUNTS = 600;

/** `known` are further points that meet the constraints, such as those of a curve with a stricter limit on stops. */
export function* curveOf(
  search: ProfileSearch,
  design: Design,
  constraints: Constraints,
  progress: OnProgress,
  known: readonly Point[] = [],
): Sliced<Curve> {
  const { size } = constraints;
  const { pool, pinned } = search.working;
  const largest = Math.max(Math.min(Math.max(2 * size, size + 6), pool.length), size);
  const stride = Math.ceil(largest / MOST_POINTS);
  const sizes: number[] = [];
  for (let count = size % stride || stride; count <= largest; count += stride)
    if (count >= pinned.length) sizes.push(count);
  const others = sizes.filter((count) => count !== size);
  const isRough = design.effort > QUICK_EFFORT;
  const found = yield* (isRough ? walkFrom : designEach)(search, design, constraints, others, progress);
  const all = [{ size, bundles: design.bundles, stops: design.stops }, ...found, ...known];
  // A profile also counts for every larger size. The point of the size that was asked for is the design's own.
  const points = sizes.flatMap((count) => {
    const own = count === size ? all.slice(0, 1) : all.filter((point) => point.size <= count);
    return own.length && all.some((point) => point.size >= count)
      ? { ...own.sort(compareResults)[0], size: count }
      : [];
  });
  return { points, isRough };
}

function* designEach(
  search: ProfileSearch,
  _: Design,
  { maxStops }: Constraints,
  sizes: readonly number[],
  progress: OnProgress,
): Sliced<Point[]> {
  const points: Point[] = [];
  for (const [done, size] of sizes.entries()) {
    const found = yield* search.design({ size, maxStops }, (share) => progress((done + share) / sizes.length));
    if (found) points.push({ size, bundles: found.bundles, stops: found.stops });
  }
  return points;
}

/** Each point starts from its neighbour's templates. */
function* walkFrom(
  exact: ProfileSearch,
  design: Design,
  { size, maxStops }: Constraints,
  sizes: readonly number[],
  progress: OnProgress,
): Sliced<Point[]> {
  const working = yield* exact.workingAround(design);
  const [smaller, larger] = [sizes.filter((count) => count < size), sizes.filter((count) => count > size)];
  // Under a limit of stops, dropping templates often breaks it, while growing from nothing does not.
  const walks = [
    { from: design.templates, counts: smaller.toReversed() },
    { from: [], counts: maxStops === Infinity ? [] : smaller },
    { from: design.templates, counts: larger },
  ];
  const points: Point[] = [];
  let done = 0;
  for (const { from, counts } of walks) {
    let templates = from;
    for (const count of counts) {
      progress(done++ / walks.reduce((sum, walk) => sum + walk.counts.length, 0));
      const search = new LocalSearch(working, maxStops);
      search.deadline =
        working.work +
        Math.min(ROUNDS * count * Math.ceil(working.pool.length / LANES), MOST_COUNTS) * working.countCost;
      const start =
        (yield* startFrom(search, working, templates, count)) ?? (yield* startFrom(search, working, [], count));
      if (start) templates = (yield* search.descend(start, count)).templates;
      const result = search.best && (yield* exact.resultOf(search.best.templates));
      if (result && result.stops <= maxStops)
        points.push({ size: count, bundles: result.bundles, stops: result.stops });
      if (count >= size + 2 && result?.bundles === exact.bound.bundles) break;
    }
  }
  return points;
}
