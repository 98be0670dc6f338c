/**
 * A block in an order that changes one instruction at a time, packed by filling each bundle as far as it goes. That gives
 * the fewest bundles for the order, and perhaps more stops than the solver would. The annealing packs it at every step.
 */
import { FAR } from '../core/model/model';
import { bestCut, STOP_BEFORE } from '../core/packing/traceback';
import { allowedFor, cutsOfRun, RULES } from '../core/solver/rating';
import { type RunTable, UNCUT } from '../core/solver/table';
import { type Block, range } from '../reorder/block';

export class GreedyOrder {
  bundles = 0;
  stops = 0;
  private readonly order: number[];
  private readonly places: number[];
  private readonly digits: number[];
  /** What the last `pack` and the last `moveOne` changed. */
  private readonly before = { bundles: 0, stops: 0, from: 0, to: 0 };

  /** The table may change. `pack` must then be called again. */
  constructor(
    private readonly block: Block,
    private readonly table: RunTable,
  ) {
    this.order = range(0, block.length);
    this.places = range(0, block.length);
    this.digits = block.map(({ type }) => table.digits[type]);
    this.pack();
  }

  pack(): void {
    const { order, block, digits, before } = this;
    const { cutSets, radix } = this.table;
    before.bundles = this.bundles;
    before.stops = this.stops;
    let [bundles, stops, lastStop] = [0, 0, 0];
    for (let start = 0; start < order.length; bundles++) {
      const { segment } = block[order[start]];
      let [length, run, served, secondDistance] = [1, digits[order[start]], 0, FAR];
      let cutSet = cutSets[run];
      if (this.latestNeed(start, start) < lastStop) served = 1;
      for (let at = start + 1; length < 3 && at < order.length && block[order[at]].segment === segment; at++) {
        const latest = this.latestNeed(at, at);
        const distance = latest < start ? FAR : at - latest;
        const allowed =
          length === 1 ? allowedFor(RULES.allowed, distance, FAR) : allowedFor(RULES.allowed, secondDistance, distance);
        const longer = cutSets[run * radix + digits[order[at]]] & cutsOfRun(allowed, length + 1);
        if (!longer) break;
        if (served === length && (latest < start ? latest : this.latestNeed(at, start)) < lastStop) served++;
        run = run * radix + digits[order[at]];
        cutSet = longer;
        secondDistance = distance;
        length++;
      }
      const choice = bestCut(cutSet, length, served === length ? 3 : served);
      if (choice & STOP_BEFORE) [stops, lastStop] = [stops + 1, start];
      if ((choice & 3) !== UNCUT) [stops, lastStop] = [stops + 1, start + (choice & 3)];
      start += length;
    }
    this.bundles = bundles;
    this.stops = stops;
  }

  /** Takes back the last `pack`. */
  restoreResult(): void {
    this.bundles = this.before.bundles;
    this.stops = this.before.stops;
  }

  /** Moves a random instruction to a random place that its constraints allow, and packs. Returns whether that is another place. */
  moveOne(random: (below: number) => number): boolean {
    const { order, before } = this;
    const from = random(order.length);
    let [low, high] = [from, from];
    while (low > 0 && this.maySwap(order[low - 1], order[from])) low--;
    while (high + 1 < order.length && this.maySwap(order[from], order[high + 1])) high++;
    before.from = from;
    before.to = low + random(high + 1 - low);
    if (before.to === from) return false;
    this.move(from, before.to);
    this.pack();
    return true;
  }

  moveBack(): void {
    this.move(this.before.to, this.before.from);
    this.restoreResult();
  }

  private move(from: number, to: number): void {
    const { order, places } = this;
    const [moved, step] = [order[from], Math.sign(to - from)];
    for (let at = from; at !== to; at += step) places[(order[at] = order[at + step])] = at;
    places[(order[to] = moved)] = to;
  }

  private maySwap(earlier: number, later: number): boolean {
    const { stage, needs, follows } = this.block[later];
    return stage === this.block[earlier].stage && !needs.includes(earlier) && !follows.includes(earlier);
  }

  /** The last place before `end` of an instruction that the one at `place` needs a stop after, or -1. */
  private latestNeed(place: number, end: number): number {
    let latest = -1;
    for (const link of this.block[this.order[place]].needs)
      if (this.places[link] < end) latest = Math.max(latest, this.places[link]);
    return latest;
  }
}
