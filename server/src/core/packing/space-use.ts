import { TYPE_COUNT } from '../model/model';
import type { Packing } from './packing';

/** Where the space of some packings goes. */
export interface SpaceUse {
  readonly instructions: number;
  /** One for each instruction, and two for one that fills two. */
  readonly filledSlots: number;
  /** A third of each program's filled slots, rounded up: what no profile can beat. */
  readonly floor: number;
  /** The bundles that the profile needs even with the dependencies and the bundle starts ignored. */
  readonly withoutDependencies: number;
  /** Those with only the bundle starts ignored. Absent if there are none. */
  readonly withoutStarts?: number;
  readonly bundles: number;
  /** Indexed by type. */
  readonly emptySlots: readonly number[];
  readonly neededStops: number;
  /** Stops that only come with a template. */
  readonly spareStops: number;
}

export function spaceUseOf(packings: readonly Packing[]): SpaceUse {
  const sum = {
    instructions: 0,
    filledSlots: 0,
    floor: 0,
    withoutDependencies: 0,
    withoutStarts: 0,
    bundles: 0,
    neededStops: 0,
    spareStops: 0,
  };
  const emptySlots = new Array<number>(TYPE_COUNT).fill(0);
  let hasStarts = false;
  for (const packing of packings) {
    const [slotCounts, relaxed, neededStops] = packing.withoutCaching(
      () => [packing.slotCounts(), packing.relaxed(), packing.neededStops()] as const,
    );
    sum.instructions += packing.length;
    sum.filledSlots += slotCounts.filledSlots;
    sum.floor += Math.ceil(slotCounts.filledSlots / 3);
    sum.withoutDependencies += relaxed.withoutDependencies;
    sum.withoutStarts += relaxed.withoutStarts;
    sum.bundles += packing.result.bundles;
    sum.neededStops += neededStops;
    sum.spareStops += packing.result.stops - neededStops;
    for (let type = 0; type < TYPE_COUNT; type++) emptySlots[type] += slotCounts.emptySlots[type];
    hasStarts ||= slotCounts.hasStarts;
  }
  return { ...sum, emptySlots, withoutStarts: hasStarts ? sum.withoutStarts : undefined };
}
