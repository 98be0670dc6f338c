/**
 * Simulated annealing over the templates and the orders at once.
 *
 * Designing and reordering in turns ends where neither gains alone. But a new template often pays off only once several
 * lines have moved to fit it. Here a step either moves one instruction or replaces one template, and a step that loses is
 * taken too, ever more rarely.
 */
import type { Sliced } from '../base/sliced';
import type { Template } from '../core/model/model';
import type { Block } from '../reorder/block';
import { GreedyOrder } from './greedy-order';
import type { WorkingProfile } from './working-profile';

/** In bundles, at the first and at the last step. A step that loses this much is taken about one time in three. */
const TEMPERATURES = { first: 0.25, last: 0.1 };
/** What a stop costs, and what more it costs if it is over the limit. Both are in bundles. */
const STOP_COST = 1 / 32;
const EXCESS_COST = 0.5;
/** One step in this many replaces a template. */
const TEMPLATE_STEP = 4;
/** What a step takes, in the units of `WorkingProfile.work`. */
export const STEP_EFFORT = 200;
const STEPS_PER_SLICE = 256;

/** Returns the best templates that it has met. `working` holds those to start from. */
export function* anneal(
  working: WorkingProfile,
  { size, maxStops }: { size: number; maxStops: number },
  blocks: readonly Block[],
  steps: number,
  random: (below: number) => number,
): Sliced<Template[]> {
  const { table, pool } = working;
  while (working.templates.length < size) working.add(pool[random(pool.length)]);
  const { unpinned } = working;
  const pinnedTypes = working.pinned.reduce((set, template) => set | working.takenBy(template), 0);
  const orders = blocks.map((block) => new GreedyOrder(block, table));
  const ownerOfEach = orders.flatMap((order, at) => blocks[at].map(() => order));
  const costNow = (): number => {
    let [bundles, stops] = [0, 0];
    for (const order of orders) {
      bundles += order.bundles;
      stops += order.stops;
    }
    return bundles + STOP_COST * stops + EXCESS_COST * Math.max(stops - maxStops, 0);
  };

  /** Each of these two keeps its change if the cost is then at most `most`. */
  const moveInstruction = (most: number): void => {
    const order = ownerOfEach[random(ownerOfEach.length)];
    if (order.moveOne(random) && costNow() > most) order.moveBack();
  };
  const replaceTemplate = (most: number): void => {
    const [at, fresh] = [random(unpinned.length), pool[random(pool.length)]];
    const rest = unpinned.reduce((set, one, place) => (place === at ? set : set | working.takenBy(one)), pinnedTypes);
    if (working.required & ~(rest | working.takenBy(fresh))) return;
    working.remove(unpinned[at]);
    working.add(fresh);
    for (const order of orders) order.pack();
    if (costNow() <= most) {
      unpinned[at] = fresh;
      return;
    }
    working.remove(fresh);
    working.add(unpinned[at]);
    for (const order of orders) order.restoreResult();
  };

  let cost = costNow();
  let [best, least] = [[...working.templates], cost];
  for (let first = 0; first < steps; first += STEPS_PER_SLICE) {
    const temperature = TEMPERATURES.first * (TEMPERATURES.last / TEMPERATURES.first) ** (first / steps);
    for (let step = 0; step < STEPS_PER_SLICE; step++) {
      const most = cost - temperature * Math.log((random(2 ** 20) + 1) / 2 ** 20);
      if (step % TEMPLATE_STEP) moveInstruction(most);
      else replaceTemplate(most);
      cost = costNow();
      if (cost < least) [best, least] = [[...working.templates], cost];
    }
    yield;
  }
  return [...new Set(best)];
}
