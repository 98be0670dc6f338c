/**
 * The exact solver: one state per suffix of the program, settled from the last instruction to the
 * first. docs/model.md says why one state is enough.
 *
 * A state is the suffix's fewest bundles, then its fewest stops, then its largest *leeway*: the last
 * stop before the suffix serves it if fewer than `leeway` instructions lie between the two.
 */
import { FAR, type Program, type Result } from './model';
import { type RunTable, UNCUT } from './table';

/** The state of the suffix from position `p` starts at index `p * STRIDE`. */
export type States = Int32Array;
export const STRIDE = 3;
export const BUNDLES = 0;
export const STOPS = 1;
export const LEEWAY = 2;

/** Room for every state of a program, with those of the empty suffix settled. */
export function createStates(length: number): States {
  const states = new Int32Array((length + 3) * STRIDE);
  for (let at = length; at < length + 3; at++) states[at * STRIDE + LEEWAY] = FAR;
  return states;
}

/** Every type of the program must be one that the table takes. */
export function solve(table: RunTable, program: Program): States {
  const states = createStates(program.length);
  settle(table, program, states, program.length, 0);
  return states;
}

export function resultOf(states: States): Result {
  return { bundles: states[BUNDLES], stops: states[STOPS] };
}

/** Settles the states from `from - 1` down to `to`, given the three from `from` on. */
export function settle(table: RunTable, program: Program, states: States, from: number, to: number): void {
  const { distances } = program;
  for (let start = from - 1; start >= to; start--) {
    const options = offeredAt(table, program.types, start) & allowedAt(distances, start);
    // A shorter suffix never needs more bundles, so the longest run has the fewest and shorter ones can only tie.
    let length = (35 - Math.clz32(options)) >> 2;
    let next = (start + length) * STRIDE;
    const bundles = states[next + BUNDLES];
    let bestStops = FAR;
    let bestLeeway = 0;
    do {
      const choice = choose(optionsFor(options, length), length, states[next + LEEWAY]);
      const stops = states[next + STOPS] + stopsOf(choice);
      if (stops <= bestStops) {
        const leeway = leewayOf(choice, distances, start, states[next + LEEWAY]);
        bestLeeway = stops < bestStops ? leeway : max(leeway, bestLeeway);
        bestStops = stops;
      }
      next -= STRIDE;
    } while (--length > 0 && states[next + BUNDLES] === bundles);
    states[start * STRIDE + BUNDLES] = bundles + 1;
    states[start * STRIDE + STOPS] = bestStops;
    states[start * STRIDE + LEEWAY] = bestLeeway;
  }
}

/**
 * Whether the three states from `position` on differ from those of `base` by one and the same count of
 * bundles and stops. If so, all earlier states will too, for as long as program and table agree.
 */
export function inStep(states: States, base: States, position: number): boolean {
  const first = position * STRIDE;
  const bundles = states[first + BUNDLES] - base[first + BUNDLES];
  const stops = states[first + STOPS] - base[first + STOPS];
  for (let at = first; at < first + 3 * STRIDE; at += STRIDE) {
    if (states[at + LEEWAY] !== base[at + LEEWAY]) return false;
    if (states[at + STOPS] - base[at + STOPS] !== stops) return false;
    if (states[at + BUNDLES] - base[at + BUNDLES] !== bundles) return false;
  }
  return true;
}

/** Settles downward from `from` until the states are in step with `base`, or to `floor`. Returns where it ended. */
export function settleUntilInStep(
  table: RunTable,
  program: Program,
  states: States,
  base: States,
  from: number,
  floor: number,
): number {
  let position = from;
  while (position > floor) {
    // The longer a difference has lasted, the more rarely it pays to look.
    const to = Math.max(position - 1 - ((from - position) >> 1), floor);
    settle(table, program, states, position, to);
    position = to;
    if (inStep(states, base, position)) break;
  }
  return position;
}

/** What the table offers for the runs of one, two and three from `start`: four bits for each. */
export function offeredAt({ digits, radix, options }: RunTable, types: Uint8Array, start: number): number {
  const single = digits[types[start]];
  const pair = single * radix + digits[types[start + 1]];
  const triple = pair * radix + digits[types[start + 2]];
  return options[single] | (options[pair] << 4) | (options[triple] << 8);
}

/** The options, laid out as by `offeredAt`, that put a stop into every dependency within the run. */
export function allowedAt(distances: Int32Array, start: number): number {
  return ALLOWED[min(distances[start + 1], 2) * 4 + min(distances[start + 2], 3)];
}

export function optionsFor(options: number, length: number): number {
  return (options >> (length * 4 - 4)) & 15;
}

/** The best of a run's options, given the leeway of what follows. Read it with `stopsOf` and `leewayOf`. */
export function choose(options: number, length: number, leewayAfter: number): number {
  return CHOICES[(length * 16 + options) * 4 + min(leewayAfter, 4) - 1];
}

export function stopsOf(choice: number): number {
  return choice >> 4;
}

export function leewayOf(choice: number, distances: Int32Array, start: number, leewayAfter: number): number {
  const head = choice & 3;
  const leeway = min(
    min(farUnless(head, distances[start]), farUnless(head - 1, distances[start + 1] - 1)),
    min(farUnless(head - 2, distances[start + 2] - 2), farUnless(choice & PASSES_ON, leewayAfter - head)),
  );
  // FAR less one, two or three is still FAR.
  return leeway | ((leeway >> 24) * 3);
}

/** In a choice: no stop serves what follows the run, so the one before the run has to. */
const PASSES_ON = 4;

/** A choice holds the stops it adds and its *head*: how many instructions come before the run's first stop. */
const CHOICES = Uint8Array.from({ length: 4 * 16 * 4 }, (_, index) => {
  const length = index >> 6;
  const options = (index >> 2) & 15;
  const leewayAfter = (index & 3) + 1;
  const uncut = (options >> UNCUT) & 1;
  const cuts = [0, 1, 2].filter((cut) => (options >> cut) & 1);
  const servingCut = cuts.find((cut) => length - cut < leewayAfter);
  if (uncut && length < leewayAfter) return PASSES_ON | length;
  if (servingCut !== undefined) return (1 << 4) | servingCut;
  // What follows needs a stop between the bundles.
  return uncut ? (1 << 4) | length : (2 << 4) | (cuts[0] ?? 0);
});

const ALLOWED = Uint16Array.from({ length: 12 }, (_, index) => {
  const pair = index >> 2 === 1 ? 0b0010 : 0b1111;
  const triple = pair & [0, 0b0100, 0b0110, 0b1111][index & 3];
  return 0b1111 | (pair << 4) | (triple << 8);
});

// Which way these comparisons go is unpredictable, and a mispredicted branch costs more than a whole state.

function min(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}

function max(a: number, b: number): number {
  return a - ((a - b) & ((a - b) >> 31));
}

/** `condition > 0 ? value : FAR` */
function farUnless(condition: number, value: number): number {
  return (value | ((condition - 1) >> 31)) & FAR;
}
