/**
 * The traceback of the dynamic program: it turns the solver's states into bundles, from the first on and only as far
 * as they are asked for. Each bundle takes the longest run that still leads to the best result.
 */
import { firstIndex } from '../../base/binary-search';
import { dependencyOf, type Program } from '../model/model';
import { allowedAt, longestRun, offeredAt, cutsOfRun } from '../solver/rating';
import { State, type States } from '../solver/solver';
import { type RunTable, UNCUT } from '../solver/table';

/** In `cuts`, beside the cut: a stop stands between this bundle and the one before. */
export const STOP_BEFORE = 4;

export class Traceback {
  /** The position of each bundle's first instruction, and after the last bundle the program's length. */
  readonly starts: Int32Array;
  /** Each bundle's cut, plus STOP_BEFORE. */
  readonly cuts: Uint8Array;
  private traced = 0;

  constructor(
    readonly table: RunTable,
    private readonly program: Program,
    readonly states: States,
    /** How many instructions have been placed since the last stop. It starts above 0 for a part of a longer program. */
    private since = 0,
  ) {
    this.starts = new Int32Array(states[State.Bundles] + 1);
    this.cuts = new Uint8Array(states[State.Bundles]);
  }

  /** Takes over the bundles of another traceback that start before `position`. */
  resume(old: Traceback, position: number): void {
    const kept = firstIndex(old.traced, (bundle) => old.starts[bundle] >= position);
    this.starts.set(old.starts.subarray(0, kept + 1));
    this.cuts.set(old.cuts.subarray(0, kept));
    let stopped = kept - 1;
    while (stopped > 0 && this.cuts[stopped] === UNCUT) stopped--;
    const cut = this.cuts[stopped] & 3;
    this.traced = kept;
    this.since = kept === 0 ? 0 : this.starts[kept] - this.starts[stopped] - (cut === UNCUT ? 0 : cut);
  }

  /** The index of the bundle that holds the instruction at `position`. */
  bundleAt(position: number): number {
    while (this.starts[this.traced] <= position) this.step();
    return firstIndex(this.traced, (bundle) => this.starts[bundle + 1] > position);
  }

  /** Makes the first `count` bundles readable. */
  reach(count: number): void {
    const last = Math.min(count, this.cuts.length);
    while (this.traced < last) this.step();
  }

  private step(): void {
    const { program, states, since } = this;
    const { distances } = program;
    const start = this.starts[this.traced];
    const cutSet = offeredAt(this.table, program, start) & allowedAt(program, start);
    const goal = stopsFrom(states, start, since);
    let served = 0;
    while (served < 3 && since + served < distances[start + served]) served++;

    for (let length = longestRun(cutSet); ; length--) {
      const choice = bestCut(cutsOfRun(cutSet, length), length, served);
      const cut = choice & 3;
      const stops = (cut === UNCUT ? 0 : 1) + (choice & STOP_BEFORE ? 1 : 0);
      const sinceAfter = cut !== UNCUT ? length - cut : stops ? length : since + length;
      // Runs that lead to more bundles are shorter than all that do not, so they are never reached.
      if (length === 1 || stops + stopsFrom(states, start + length, sinceAfter) === goal) {
        this.cuts[this.traced++] = choice;
        this.starts[this.traced] = start + length;
        this.since = sinceAfter;
        return;
      }
    }
  }
}

/** The fewest stops from `position` on, when the last stop lies `since` instructions back. */
function stopsFrom(states: States, position: number, since: number): number {
  return states[position * State.Size + State.Stops] + (since < states[position * State.Size + State.Slack] ? 0 : 1);
}

/** The fewest stops, then the latest, for a run whose first `served` instructions need no new one. */
export function bestCut(cutSet: number, length: number, served: number): number {
  const uncut = (cutSet >> UNCUT) & 1;
  if (uncut && served >= length) return UNCUT;
  const timelyCuts = cutSet & 0b111 & ((2 << served) - 1);
  if (timelyCuts) return 31 - Math.clz32(timelyCuts);
  return STOP_BEFORE | (uncut ? UNCUT : 31 - Math.clz32(cutSet));
}

/**
 * For each *place* (twice a bundle's index for its own stop, one more for the stop after it), the
 * instruction that needs the stop there. Each dependency that no needed stop serves yet claims the
 * latest stop before its instruction, which makes the needed stops as few as can be.
 */
export function causesOfStops(
  traceback: Traceback,
  program: Program,
  numberAt: (position: number) => number,
): Int32Array {
  const { starts, cuts } = traceback;
  const causes = new Int32Array(cuts.length * 2);
  traceback.reach(cuts.length);
  let latestPlace = 0;
  let latest = 0;
  let needed = 0;
  for (let index = 0; index < cuts.length; index++) {
    const cut = (cuts[index] & 3) === UNCUT ? -1 : starts[index] + (cuts[index] & 3);
    if (cuts[index] & STOP_BEFORE) {
      latestPlace = index * 2 - 1;
      latest = starts[index];
    }
    for (let position = starts[index]; position <= starts[index + 1]; position++) {
      if (position === cut) {
        latestPlace = index * 2;
        latest = cut;
      }
      if (position < starts[index + 1] && dependencyOf(program, position + 1) > needed) {
        causes[latestPlace] = numberAt(position);
        needed = latest;
      }
    }
  }
  return causes;
}
