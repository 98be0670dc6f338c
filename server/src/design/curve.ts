/** How the bundles fall as the profile may have more templates. */
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import { compareResults, type Result } from '../core/model/model';
import { type Constraints, type Design, type Designer, startFrom } from './designer';
import { LocalSearch } from './local-search';

export interface Point extends Result {
  /** At most this many templates. */
  readonly size: number;
}

const MOST_POINTS = 24;
/** Each point gets the work of this many rounds of trying every swap, within these bounds. */
const ROUNDS = 3;
const MOST_COUNTS = 600;

/** Every point is the exact result of a profile that was found. Each starts from its neighbour, so better ones may exist. */
export function* curveOf(
  { working, lowerBound }: Designer,
  design: Design,
  { size, maxStops }: Constraints,
  progress: (share: number) => void,
): Sliced<Point[]> {
  const largest = Math.min(Math.max(2 * size, size + 6), working.pool.length);
  const stride = Math.ceil(Math.max(largest, size) / MOST_POINTS);
  const sizes: number[] = [];
  for (let count = size % stride || stride; count <= Math.max(largest, size); count += stride)
    if (count >= working.pinned.length) sizes.push(count);
  const [smaller, larger] = [sizes.filter((count) => count < size), sizes.filter((count) => count > size)];
  const points: Point[] = [{ size, bundles: design.bundles, stops: design.stops }];
  // Under a limit of stops, dropping templates often breaks it, while growing from nothing does not.
  const walks = [
    { from: design.templates, counts: smaller.toReversed() },
    { from: [], counts: maxStops === Infinity ? [] : smaller },
    { from: design.templates, counts: larger },
  ];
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
      const { best } = search;
      if (best) points.push({ size: count, bundles: best.bundles, stops: yield* search.stopsOf(best) });
      if (count >= size + 2 && best?.bundles === lowerBound?.bundles) break;
    }
  }
  // A profile also counts for every larger size.
  return sizes.flatMap((count) => {
    const own = points.filter((point) => (count === size ? point.size === size : point.size <= count));
    return own.length && points.some((point) => point.size >= count)
      ? { ...own.sort(compareResults)[0], size: count }
      : [];
  });
}
