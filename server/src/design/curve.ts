/** How the bundles fall as the profile may have more templates. */
import { LANES } from '../core/bundle-counter';
import { compareResults, type Result } from '../core/model';
import type { Sliced } from '../core/sliced';
import { type Brief, type Design, type Designer, startFrom } from './designer';
import { Search } from './search';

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
  { draft, ideal }: Designer,
  design: Design,
  { size, maxStops }: Brief,
  progress: (share: number) => void,
): Sliced<Point[]> {
  const largest = Math.min(Math.max(2 * size, size + 6), draft.pool.length);
  const stride = Math.ceil(Math.max(largest, size) / MOST_POINTS);
  const sizes: number[] = [];
  for (let count = size % stride || stride; count <= Math.max(largest, size); count += stride)
    if (count >= draft.pinned.length) sizes.push(count);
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
      const search = new Search(draft, maxStops);
      search.deadline =
        draft.work + Math.min(ROUNDS * count * Math.ceil(draft.pool.length / LANES), MOST_COUNTS) * draft.countCost;
      const start = (yield* startFrom(search, draft, templates, count)) ?? (yield* startFrom(search, draft, [], count));
      if (start) templates = (yield* search.descend(start, count)).templates;
      const { champion } = search;
      if (champion) points.push({ size: count, bundles: champion.bundles, stops: yield* search.stopsOf(champion) });
      if (count >= size + 2 && champion?.bundles === ideal?.bundles) break;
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
