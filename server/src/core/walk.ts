/**
 * Turns the solver's states into bundles, from the first on and only as far as they are asked for.
 * Each bundle takes the longest run that still leads to the best result.
 */
import type { Program } from './model';
import { bytes, int32s } from './pool';
import { allowedAt, longestRun, offeredAt, optionsFor } from './rating';
import { firstIndex } from './search';
import { State, type States } from './solver';
import { type RunTable, UNCUT } from './table';

/** In a shape, beside the option: a stop stands between this bundle and the one before. */
export const STOP_BEFORE = 4;

export class Walk {
  /** The position of each bundle's first instruction, and after the last bundle the program's length. */
  readonly starts: Int32Array;
  /** Each bundle's option, plus STOP_BEFORE. */
  readonly shapes: Uint8Array;
  private walked = 0;
  /** How many instructions have been placed since the last stop. */
  private since = 0;

  constructor(
    readonly table: RunTable,
    private readonly program: Program,
    readonly states: States,
  ) {
    this.starts = int32s(states[State.Bundles] + 1).fill(0, 0, 1);
    this.shapes = bytes(states[State.Bundles]);
  }

  /** Takes over the bundles of another walk that start before `position`. */
  resume(old: Walk, position: number): void {
    const kept = firstIndex(old.walked, (bundle) => old.starts[bundle] >= position);
    this.starts.set(old.starts.subarray(0, kept + 1));
    this.shapes.set(old.shapes.subarray(0, kept));
    let stopped = kept - 1;
    while (stopped > 0 && this.shapes[stopped] === UNCUT) stopped--;
    const option = this.shapes[stopped] & 3;
    this.walked = kept;
    this.since = kept === 0 ? 0 : this.starts[kept] - this.starts[stopped] - (option === UNCUT ? 0 : option);
  }

  /** The index of the bundle that holds the instruction at `position`. */
  bundleAt(position: number): number {
    while (this.starts[this.walked] <= position) this.step();
    return firstIndex(this.walked, (bundle) => this.starts[bundle + 1] > position);
  }

  /** Makes the first `count` bundles readable. */
  reach(count: number): void {
    const last = Math.min(count, this.shapes.length);
    while (this.walked < last) this.step();
  }

  private step(): void {
    const { program, states, since } = this;
    const { distances } = program;
    const start = this.starts[this.walked];
    const options = offeredAt(this.table, program, start) & allowedAt(program, start);
    const goal = stopsFrom(states, start, since);
    let served = 0;
    while (served < 3 && since + served < distances[start + served]) served++;

    for (let length = longestRun(options); ; length--) {
      const shape = bestShape(optionsFor(options, length), length, served);
      const option = shape & 3;
      const stops = (option === UNCUT ? 0 : 1) + (shape & STOP_BEFORE ? 1 : 0);
      const sinceAfter = option !== UNCUT ? length - option : stops ? length : since + length;
      // Runs that lead to more bundles are shorter than all that do not, so they are never reached.
      if (length === 1 || stops + stopsFrom(states, start + length, sinceAfter) === goal) {
        this.shapes[this.walked++] = shape;
        this.starts[this.walked] = start + length;
        this.since = sinceAfter;
        return;
      }
    }
  }
}

/** The fewest stops from `position` on, when the last stop lies `since` instructions back. */
function stopsFrom(states: States, position: number, since: number): number {
  return states[position * State.Size + State.Stops] + (since < states[position * State.Size + State.Leeway] ? 0 : 1);
}

/** The fewest stops, then the latest, for a run whose first `served` instructions need no new one. */
function bestShape(options: number, length: number, served: number): number {
  const uncut = (options >> UNCUT) & 1;
  if (uncut && served >= length) return UNCUT;
  const timelyCuts = options & 0b111 & ((2 << served) - 1);
  if (timelyCuts) return 31 - Math.clz32(timelyCuts);
  return STOP_BEFORE | (uncut ? UNCUT : 31 - Math.clz32(options));
}
