/** Lower limits that hold in every order: from how many instructions of some types a bundle holds, and from chains of dependencies. */

import { type Profile, type Result, setOfTypes, typesIn } from '../core/model/model';
import { offers, type RunTable } from '../core/solver/table';
import { type Block, range } from './block';

/** No bundle holds more than `most` instructions of these types, if those in `twice` count double. */
export interface Capacity {
  readonly typeSet: number;
  readonly twice: number;
  readonly most: number;
}

/** With more types than this, only sets of one or two are looked at. */
const FEW_TYPES = 8;

/** For Itanium: three slots, two of M, one of F or L, and so on. */
export function capacitiesOf(table: RunTable, profile: Profile, typeSet: number): Capacity[] {
  const types = typesIn(typeSet);
  const runs: number[][] = [];
  const extend = (run: number[], code: number): void => {
    for (const type of run.length < 3 ? types : []) {
      const longer = code * table.radix + table.digits[type];
      if (table.cutSets[longer]) extend(runs[runs.push([...run, type]) - 1], longer);
    }
  };
  extend([], 0);
  const sets =
    types.length <= FEW_TYPES
      ? range(1, 2 ** types.length).map((bits) => setOfTypes(types.filter((_, at) => (bits >> at) & 1)))
      : types.flatMap((a) => types.filter((b) => b >= a).map((b) => setOfTypes([a, b])));
  const holds = (set: number, count: number): boolean =>
    runs.some((run) => run.length >= count && run.reduce((sum, type) => sum + ((set >> type) & 1), 0) >= count);
  const tight = sets
    .filter((set) => !holds(set, 3))
    .map((set) => ({ typeSet: set, twice: 0, most: holds(set, 2) ? 2 : 1 }));
  const isImplied = (one: Capacity): boolean =>
    tight.some((other) => other !== one && other.most === one.most && (one.typeSet & ~other.typeSet) === 0);
  return [
    { typeSet, twice: setOfTypes(types.filter((type) => profile.with[type] >= 0)), most: 3 },
    ...tight.filter((one) => !isImplied(one)),
  ];
}

export interface Chains {
  /** For each instruction, the stops that the longest chain of dependencies from it needs. */
  readonly stops: readonly number[];
  /** And the bundles of its segment that such a chain needs, its own included. */
  readonly bundles: readonly number[];
}

export function chainsOf(table: RunTable, block: Block): Chains {
  const [stops, bundles, later] = [0, 1, 0].map((start) => block.map(() => start));
  for (let index = block.length - 1; index >= 0; index--) {
    const { type, segment, needs, follows } = block[index];
    for (const link of follows) {
      stops[link] = Math.max(stops[link], stops[index]);
      if (block[link].segment === segment) bundles[link] = Math.max(bundles[link], bundles[index]);
    }
    for (const link of needs) {
      stops[link] = Math.max(stops[link], stops[index] + 1);
      if (block[link].segment !== segment) continue;
      // Two can share a bundle if a template has a stop between them. What depends on the second then comes in a later one.
      const canShare = offers(table, (table.digits[block[link].type] * table.radix + table.digits[type]) * 4 + 1);
      bundles[link] = Math.max(
        bundles[link],
        canShare ? Math.max(1 + later[index], bundles[index]) : 1 + bundles[index],
      );
      later[link] = Math.max(later[link], bundles[index]);
    }
  }
  return { stops, bundles };
}

/** The fewest bundles that each segment could take, by its number. */
export function bundlesBySegment(block: Block, capacities: readonly Capacity[], chains: Chains): Map<number, number> {
  const least = new Map<number, number>();
  let counts: number[] = [];
  block.forEach(({ type, segment }, index) => {
    if (!least.has(segment)) counts = capacities.map(() => 0);
    let bundles = Math.max(least.get(segment) ?? 0, chains.bundles[index]);
    capacities.forEach(({ typeSet, twice, most }, at) => {
      counts[at] += ((typeSet >> type) & 1) + ((twice >> type) & 1);
      bundles = Math.max(bundles, Math.ceil(counts[at] / most));
    });
    least.set(segment, bundles);
  });
  return least;
}

/** No order has fewer bundles, and none has fewer stops. */
export function lowerBoundOf(table: RunTable, capacities: readonly Capacity[], block: Block): Result {
  const chains = chainsOf(table, block);
  return {
    bundles: [...bundlesBySegment(block, capacities, chains).values()].reduce((sum, bundles) => sum + bundles, 0),
    stops: leastStopsOf(table, block, chains),
  };
}

/** Those of the longest chain of dependencies. They are the same for every table. */
export function leastStopsOf(table: RunTable, block: Block, chains = chainsOf(table, block)): number {
  return chains.stops.reduce((most, stops) => Math.max(most, stops), 0);
}
