/** Solving an edited program with the help of the states from before the edit. */
import type { Program } from './model';
import { BUNDLES, createStates, LEEWAY, settle, settleUntilInStep, type States, STOPS, STRIDE } from './solver';
import type { RunTable } from './table';

export interface Resolved {
  readonly states: States;
  /** Bundles that start before this position are chosen as they were before the edit. */
  readonly unchangedBefore: number;
}

/**
 * Gives exactly the states of a fresh solve. Those after the edit are copied; those before it are
 * settled until they fall into step with the old ones, and copied with an offset from there.
 */
export function resolve(table: RunTable, program: Program, old: Program, oldStates: States): Resolved {
  const prefix = commonPrefix(program, old);
  const suffix = commonSuffix(program, old, Math.min(program.length, old.length) - prefix);
  const states = createStates(program.length);
  const edited = program.length - suffix;
  states.set(oldStates.subarray((old.length - suffix) * STRIDE, old.length * STRIDE), edited * STRIDE);

  // A state looks at three instructions, so the last two before the edit count as edited.
  const untouched = Math.max(prefix - 2, 0);
  settle(table, program, states, edited, untouched);
  const position = settleUntilInStep(table, program, states, oldStates, untouched, 0);
  copyInStep(states, oldStates, position * STRIDE);
  return { states, unchangedBefore: position };
}

function copyInStep(states: States, old: States, end: number): void {
  const bundles = states[end + BUNDLES] - old[end + BUNDLES];
  const stops = states[end + STOPS] - old[end + STOPS];
  for (let at = 0; at < end; at += STRIDE) {
    states[at + BUNDLES] = old[at + BUNDLES] + bundles;
    states[at + STOPS] = old[at + STOPS] + stops;
    states[at + LEEWAY] = old[at + LEEWAY];
  }
}

function commonPrefix(a: Program, b: Program): number {
  const limit = Math.min(a.length, b.length);
  let count = 0;
  while (count < limit && a.types[count] === b.types[count] && a.distances[count] === b.distances[count]) count++;
  return count;
}

function commonSuffix(a: Program, b: Program, limit: number): number {
  const shift = b.length - a.length;
  const floor = a.length - limit;
  let at = a.length - 1;
  while (at >= floor && a.types[at] === b.types[at + shift] && a.distances[at] === b.distances[at + shift]) at--;
  return a.length - 1 - at;
}
