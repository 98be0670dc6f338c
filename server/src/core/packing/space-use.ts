import { TYPE_COUNT } from '../model/model';
import { alone, type Workload } from '../model/workload';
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

/** Of one program, whatever its weight. */
export function spaceUseOf(packing: Packing): SpaceUse {
  return sumSpaceUse([packing], alone(packing.program).parts);
}

/** `packings` has one for each program of the workload. */
export function sumSpaceUse(packings: readonly Packing[], workload: Workload): SpaceUse {
  const all = packings.map((packing) =>
    packing.withoutCaching(() => ({
      slots: packing.slotCounts(),
      relaxed: packing.relaxed(),
      neededStops: packing.neededStops(),
    })),
  );
  return {
    instructions: workload.sum((at) => packings[at].length),
    filledSlots: workload.sum((at) => all[at].slots.filledSlots),
    floor: workload.sum((at) => Math.ceil(all[at].slots.filledSlots / 3)),
    withoutDependencies: workload.sum((at) => all[at].relaxed.withoutDependencies),
    withoutStarts: all.some(({ slots }) => slots.hasStarts)
      ? workload.sum((at) => all[at].relaxed.withoutStarts)
      : undefined,
    bundles: workload.sum((at) => packings[at].result.bundles),
    neededStops: workload.sum((at) => all[at].neededStops),
    spareStops: workload.sum((at) => packings[at].result.stops - all[at].neededStops),
    emptySlots: workload.sumEach(TYPE_COUNT, (at) => all[at].slots.emptySlots),
  };
}
