/** Where the space goes, in the words that hovers, views and the command line share. What is zero is left out. */
import type { SpaceUse } from '../core/packing/space-use';
import { counted, grouped } from './wording';

export type Waste = Pick<SpaceUse, 'floor' | 'withoutDependencies' | 'withoutStarts' | 'bundles'>;

export const IF_FULL = 'would do if every slot were filled';

/** The bundles above the floor, by their cause. */
export function causesOfWaste({
  floor,
  withoutDependencies,
  bundles,
  withoutStarts = bundles,
}: Waste): { cause: string; count: number; caption: string }[] {
  return [
    { cause: 'templates', count: withoutDependencies - floor, because: 'no template fits' },
    { cause: 'dependencies', count: withoutStarts - withoutDependencies, because: 'dependencies need stops' },
    { cause: 'starts', count: bundles - withoutStarts, because: 'each --- line starts a bundle' },
  ].flatMap(({ cause, count, because }) =>
    count ? { cause, count, caption: `${grouped(count)} more because ${because}` } : [],
  );
}

export function kindsOfStops({
  neededStops,
  spareStops,
}: Pick<SpaceUse, 'neededStops' | 'spareStops'>): { isNeeded: boolean; caption: string }[] {
  return [
    neededStops
      ? { isNeeded: true, caption: `${counted(neededStops, 'stop')} placed for dependencies in this packing` }
      : [],
    spareStops ? { isNeeded: false, caption: `${counted(spareStops, 'stop')} that no dependency needs` } : [],
  ].flat();
}
