/** Solving an edited program with the help of the states from before the edit. */
import { commonEnds } from '../model/difference';
import type { Program } from '../model/model';
import { createStates, settle, settleUntilInStep, State, type States } from './solver';
import type { RunTable } from './table';

export interface IncrementalSolve {
  readonly states: States;
  /** Bundles that start before this position are chosen as they were before the edit. */
  readonly unchangedBefore: number;
}

/**
 * Gives exactly the states of a fresh solve. Those after the edit are copied; those before it are
 * settled until they fall into step with the old ones, and copied with an offset from there.
 */
export function solveIncrementally(
  table: RunTable,
  program: Program,
  old: Program,
  oldStates: States,
): IncrementalSolve {
  const { prefix, suffix } = commonEnds(program, old);
  const states = createStates(program.length);
  const edited = program.length - suffix;
  states.set(oldStates.subarray((old.length - suffix) * State.Size, old.length * State.Size), edited * State.Size);

  // A state looks at three instructions, so the last two before the edit count as edited.
  const untouched = Math.max(prefix - 2, 0);
  settle(table, program, states, edited, untouched);
  const position = settleUntilInStep(table, program, states, oldStates, untouched, 0);
  copyInStep(states, oldStates, position * State.Size);
  return { states, unchangedBefore: position };
}

function copyInStep(states: States, old: States, end: number): void {
  const bundles = states[end + State.Bundles] - old[end + State.Bundles];
  const stops = states[end + State.Stops] - old[end + State.Stops];
  states.set(old.subarray(0, end));
  if (bundles) for (let at = State.Bundles; at < end; at += State.Size) states[at] += bundles;
  if (stops) for (let at = State.Stops; at < end; at += State.Size) states[at] += stops;
}
