/**
 * Simulated annealing over the templates and the orders at once.
 *
 * Swapping templates and reordering in turns ends where neither gains alone. But a new template often pays off only once
 * several lines have moved to fit it. Here a step either moves one instruction or replaces one template, and a step that
 * loses is taken too, ever more rarely.
 *
 * A run lowers the bundles plus a *price* for each stop. A low price leads to the densest end of the Pareto front, and a
 * high one to the end with the fewest stops. Whatever a run passes on its way is noted too.
 */
import type { Sliced } from '../base/sliced';
import type { Result, Template } from '../core/model/model';
import { allowedAt, cutsOfRun } from '../core/solver/rating';
import { runAt } from '../core/solver/table';
import { frontOf, type Trial } from './archive';
import { MovableOrder } from './movable-order';
import type { Problem } from './problem';

/**
 * In bundles, at the first and at the last step. A step that loses this much is taken about one time in three. Where
 * instructions may move there are far more states, so a run must stay cooler to find the good ones.
 */
const TEMPERATURES = { fixed: { first: 0.6, last: 0.2 }, free: { first: 0.35, last: 0.13 } };
/** Where instructions may move, one step in this many replaces a template. */
const TEMPLATE_STEP = 4;
/** The bundles that the programs which are still to be solved may be hoped to gain. */
const HOPE = 1;
/** Effort is counted in instructions that are solved. A step costs about as much as this many more. */
const STEP_OVERHEAD = 12;
const EFFORT_PER_SLICE = 8000;

export interface Run {
  readonly start: Pick<Trial, 'templates' | 'orders'>;
  readonly size: number;
  /** Of a stop, in bundles. */
  readonly price: number;
  /** It multiplies the temperatures. */
  readonly heat: number;
  readonly effort: number;
  /** The results that are of no further interest. */
  readonly known: readonly Result[];
}

/** Templates that gave a new result in the orders that the run had then. */
export interface Proposal extends Result {
  readonly templates: readonly Template[];
}

export class Annealer {
  /** For each entry of the table, the candidates that offer it. */
  private readonly providers = new Map<number, Template[]>();

  constructor(
    private readonly problem: Problem,
    private readonly random: (below: number) => number,
  ) {
    const { working } = problem;
    for (const template of working.pool)
      for (const entry of working.entriesOf(template))
        if (!this.providers.get(entry)?.push(template)) this.providers.set(entry, [template]);
  }

  *anneal({ start, size, price, heat, effort, known }: Run): Sliced<Proposal[]> {
    const { problem, random } = this;
    const { working } = problem;
    working.load(start.templates);
    const orders = problem.inOrders(start.orders).map((subject) => new MovableOrder(subject, working.table));
    const ownerOfEach = orders.flatMap((order) => new Array<MovableOrder>(order.program.length).fill(order));
    const movable = ownerOfEach.filter(({ mayMove }) => mayMove);
    while (working.templates.length < size) working.add(this.candidateFor(ownerOfEach));
    for (const order of orders) order.solve();
    const { unpinned } = working;
    const pinnedTypes = working.pinned.reduce((set, template) => set | working.takenBy(template), 0);
    let front: readonly (Result | Proposal)[] = known;
    let [cost, spent] = [0, 0];

    /** Notes the result if it is new, and returns its cost. */
    const costNow = (): number => {
      let [bundles, stops] = [0, 0];
      for (const order of orders) {
        bundles += order.weight * order.bundles;
        stops += order.weight * order.stops;
      }
      let isNew = true;
      for (let at = 0; at < front.length && isNew; at++) isNew = bundles < front[at].bundles || stops < front[at].stops;
      if (isNew) front = frontOf([...front, { bundles, stops, templates: [...new Set(working.templates)] }]);
      return bundles + price * stops;
    };

    /** Each of these two keeps its change if the cost is then at most `most`. */
    const moveInstruction = (most: number): void => {
      const order = movable[random(movable.length)];
      if (!order.moveOne(random)) return;
      spent += 2 * order.program.length;
      const fresh = costNow();
      if (fresh <= most) cost = fresh;
      else order.moveBack();
    };
    const replaceTemplate = (most: number): void => {
      const at = random(unpinned.length);
      const template = this.candidateFor(ownerOfEach);
      let taken = pinnedTypes | working.takenBy(template);
      for (let place = 0; place < unpinned.length && working.required & ~taken; place++)
        if (place !== at) taken |= working.takenBy(unpinned[place]);
      if (working.required & ~taken || unpinned.includes(template)) return;
      working.remove(unpinned[at]);
      working.add(template);
      // Most replacements lose in the very first programs. The rest are solved only while they could make up for that.
      let [solved, room] = [0, most - cost];
      for (; solved < orders.length && room >= -HOPE * orders[solved].weight; solved++) {
        const order = orders[solved];
        room += order.weight * (order.bundles + price * order.stops);
        order.solve();
        room -= order.weight * (order.bundles + price * order.stops);
        spent += order.program.length;
      }
      spent += 2 * STEP_OVERHEAD;
      const fresh = solved === orders.length ? costNow() : Infinity;
      if (fresh <= most) {
        [cost, unpinned[at]] = [fresh, template];
        return;
      }
      working.remove(template);
      working.add(unpinned[at]);
      while (solved > 0) orders[--solved].restoreResult();
    };

    const { first, last } = movable.length ? TEMPERATURES.free : TEMPERATURES.fixed;
    cost = costNow();
    for (let step = 0; spent < effort;) {
      // The heaviest programs come first, so the run settles those and then cools down to where the light ones count.
      const { weight } = ownerOfEach[Math.floor((spent / effort) * ownerOfEach.length)];
      const temperature = heat * weight * first * (last / first) ** (spent / effort);
      for (const end = Math.min(spent + EFFORT_PER_SLICE, effort); spent < end; spent += STEP_OVERHEAD) {
        const most = cost - temperature * Math.log((random(2 ** 20) + 1) / 2 ** 20);
        if (movable.length && ++step % TEMPLATE_STEP) moveInstruction(most);
        else replaceTemplate(most);
      }
      yield;
    }
    return front.filter((result) => 'templates' in result);
  }

  /** A random candidate. Few would be of any use, so it takes one that fits the instructions at a random place. */
  private candidateFor(ownerOfEach: readonly MovableOrder[]): Template {
    const { random } = this;
    const { table, pool } = this.problem.working;
    const { program } = ownerOfEach[random(ownerOfEach.length)];
    const start = random(program.length);
    const allowed = allowedAt(program, start);
    for (let length = Math.min(random(4) ? 3 : 2, program.length - start); length > 0; length--) {
      const cuts = cutsOfRun(allowed, length);
      let cut = random(4);
      while (cuts && !((cuts >> cut) & 1)) cut = (cut + 3) % 4;
      const fitting = cuts ? this.providers.get(runAt(table, program.types, start, length) * 4 + cut) : undefined;
      if (fitting) return fitting[random(fitting.length)];
    }
    return pool[random(pool.length)];
  }
}
