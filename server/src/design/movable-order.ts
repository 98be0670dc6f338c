/** A program whose order changes one instruction at a time, and that is solved again after each change. */
import { distanceTo, type Program, STARTS_BUNDLE } from '../core/model/model';
import { joinPrograms } from '../core/model/program-arrays';
import { weightOf } from '../core/model/workload';
import { createStates, settle, State, type States } from '../core/solver/solver';
import type { RunTable } from '../core/solver/table';
import { type Block, range } from '../reorder/block';
import type { Subject } from './subjects';

export class MovableOrder {
  readonly weight: number;
  readonly program: Program;
  readonly mayMove: boolean;
  bundles = 0;
  stops = 0;
  private readonly block: Block;
  private readonly states: States;
  /** The index of the instruction at each place, and the place of each instruction. */
  private readonly order: number[];
  private readonly places: number[];
  /** What the last `solve` and the last `moveOne` changed. */
  private readonly before = { bundles: 0, stops: 0, from: 0, to: 0 };

  /** The table may change. `solve` must then be called again. */
  constructor(
    { program, block }: Subject,
    private readonly table: RunTable,
  ) {
    this.weight = weightOf(program);
    this.program = joinPrograms([program]);
    this.mayMove = block !== undefined;
    this.block = block ?? [];
    this.states = createStates(program.length);
    this.order = range(0, program.length);
    this.places = range(0, program.length);
    this.solve();
  }

  solve(): void {
    const { before, states } = this;
    before.bundles = this.bundles;
    before.stops = this.stops;
    settle(this.table, this.program, states, this.program.length, 0);
    this.bundles = states[State.Bundles];
    this.stops = states[State.Stops];
  }

  /** Takes back the last `solve`. */
  restoreResult(): void {
    this.bundles = this.before.bundles;
    this.stops = this.before.stops;
  }

  /** Moves a random instruction to a random other place that its constraints allow, and solves. Returns whether there was one. */
  moveOne(random: (below: number) => number): boolean {
    const { order, before } = this;
    const from = random(order.length);
    let [low, high] = [from, from];
    while (low > 0 && this.maySwap(order[low - 1], order[from])) low--;
    while (high + 1 < order.length && this.maySwap(order[from], order[high + 1])) high++;
    if (low === high) return false;
    before.from = from;
    before.to = low + random(high - low);
    if (before.to >= from) before.to++;
    this.move(from, before.to);
    this.solve();
    return true;
  }

  moveBack(): void {
    this.move(this.before.to, this.before.from);
    this.restoreResult();
  }

  private move(from: number, to: number): void {
    const { order, places, block } = this;
    const { types, distances } = this.program;
    const moved = order[from];
    const step = to > from ? 1 : -1;
    for (let at = from; at !== to; at += step) places[(order[at] = order[at + step])] = at;
    places[(order[to] = moved)] = to;
    for (let at = Math.min(from, to); at < order.length; at++) {
      const { type, needs } = block[order[at]];
      let latest = -1;
      for (let link = 0; link < needs.length; link++) latest = Math.max(latest, places[needs[link]]);
      types[at] = (types[at] & STARTS_BUNDLE) | type;
      distances[at] = distanceTo(latest + 1, at);
    }
  }

  private maySwap(earlier: number, later: number): boolean {
    const { stage, needs, follows } = this.block[later];
    return stage === this.block[earlier].stage && !needs.includes(earlier) && !follows.includes(earlier);
  }
}
