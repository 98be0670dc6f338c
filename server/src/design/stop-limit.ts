/**
 * Ends a solve early once it is bound to have too many stops. Most denser profiles fail that way, and soon. The search has
 * a fixed amount of work, and without this its design for the benchmark's generated programs takes 12% more bundles.
 */
import { FAR, type Program, STARTS_BUNDLE } from '../core/model/model';
import { joinPrograms, partOf } from '../core/model/program-arrays';
import { State, type States } from '../core/solver/solver';

/** Pieces of about this many instructions are shuffled. */
const PIECE = 128;
const GOLDEN_RATIO = 0.6180339887498949;

export class StopLimit {
  /** For each position, the fewest stops that the dependencies before it need. */
  private readonly needed: Int32Array;

  constructor({ length, distances }: Program) {
    this.needed = new Int32Array(length + 1);
    for (let position = 0, lastStop = 0; position < length; position++) {
      const isUnserved = position - distances[position] >= lastStop;
      if (isUnserved) lastStop = position;
      this.needed[position + 1] = this.needed[position] + (isUnserved ? 1 : 0);
    }
  }

  /** No packing of the program has fewer stops. */
  get least(): number {
    return this.needed[this.needed.length - 1];
  }

  /** `states` starts with those of the three suffixes from `position` on. The best packing ends in one of them. */
  isPassed(position: number, states: States, maxStops: number, mayGuess: boolean): boolean {
    const length = this.needed.length - 1;
    const sofar = Math.min(states[State.Stops], states[State.Size + State.Stops], states[2 * State.Size + State.Stops]);
    const spare = this.needed[position] + sofar - this.needed[length];
    const allowed = maxStops - this.needed[length];
    // The part solved is a fair sample, so its spare stops should be its share, give or take the luck of the draw.
    const share = (allowed * (length - position)) / length;
    return spare > allowed || (mayGuess && spare > 1.02 * share + 8 * Math.sqrt(share) + 10);
  }
}

/** The same result, with the parts that no bundle or dependency joins in an order that makes any end of it a fair sample. */
export function shuffled(program: Program): Program {
  const { length, types, distances } = program;
  const pieces: Program[] = [];
  for (let position = length - 1, end = length, earliest = length; position >= 0; position--) {
    if (distances[position] !== FAR) earliest = Math.min(earliest, position - distances[position]);
    const isFree = types[position] & STARTS_BUNDLE && earliest >= position;
    if (position > 0 && !(isFree && end - position >= PIECE)) continue;
    pieces.push(partOf(program, position, end));
    end = position;
  }
  const keyOf = (index: number): number => (index * GOLDEN_RATIO) % 1;
  return joinPrograms([...pieces.keys()].sort((a, b) => keyOf(a) - keyOf(b)).map((index) => pieces[index]));
}
