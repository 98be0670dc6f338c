import { TYPE_COUNT } from './model';
import type { Packing } from './packing';

/** Where the space of some packings goes. */
export interface Loss {
  readonly instructions: number;
  /** A third of each program's instructions, rounded up: what no profile can beat. */
  readonly floor: number;
  /** The bundles that the profile needs even with the dependencies ignored. */
  readonly withoutDependencies: number;
  readonly bundles: number;
  /** Indexed by type. */
  readonly emptySlots: readonly number[];
  readonly neededStops: number;
  /** Stops that only come with a template. */
  readonly spareStops: number;
}

export function lossOf(packings: readonly Packing[]): Loss {
  const sum = (figure: (packing: Packing) => number): number => packings.reduce((total, one) => total + figure(one), 0);
  const neededStops = sum((packing) => packing.neededStops());
  return {
    instructions: sum((packing) => packing.length),
    floor: sum((packing) => packing.floor),
    withoutDependencies: sum((packing) => packing.bundlesWithoutDependencies()),
    bundles: sum((packing) => packing.result.bundles),
    emptySlots: Array.from({ length: TYPE_COUNT }, (_, type) => sum((packing) => packing.census().emptySlots[type])),
    neededStops,
    spareStops: sum((packing) => packing.result.stops) - neededStops,
  };
}
