/**
 * The exact solver: a dynamic program over the suffixes of the program, from the last instruction to the first.
 *
 * The best packing of a suffix is one bundle of one, two or three instructions, and then the best packing of the rest.
 * Only the stops tie the two together: the rest may need a stop somewhere before it. So beside its fewest bundles and
 * stops, each suffix records its *slack*: an earlier stop serves it if fewer than `slack` instructions lie in between.
 *
 * With the one template `AAA 0`, and four instructions of which the last depends on the second:
 *
 *     suffix    bundles  stops  slack  why
 *     4         1        0      2      a stop after 2 or 3 serves it
 *     3 4       1        0      1      only a stop after 2 does
 *     2 3 4     2        1      any    2 and 4 cannot share a bundle, and a stop goes between the two bundles
 *     1 2 3 4   2        1      any    1 2 3, a stop, then 4
 *
 * One state for each suffix is enough. A packing with more stops and more slack is never better, because the one with
 * fewer stops can spend one on the suffix's start, and then has unlimited slack.
 */
import type { Sliced } from '../../base/sliced';
import { FAR, type Program, type Result } from '../model/model';
import { partOf } from '../model/program-arrays';
import type { Total, Workload } from '../model/workload';
import {
  allowedFor,
  fillHeads,
  longestRun,
  min,
  offeredFor,
  rate,
  reachOf,
  RULES,
  slackOf,
  stopsOf,
  withStops,
} from './rating';
import type { RunTable } from './table';

/** The state of the suffix from position `p` starts at index `p * State.Size`. */
export type States = Int32Array;

/** An enum, because the build inlines those, and the hot loops need that. */
export const enum State {
  Bundles,
  Stops,
  Slack,
  Size,
}

const CHUNK = 1024;
const chunkStates = new Int32Array((CHUNK + 3) * State.Size);

/** Room for every state of a program, with those of the empty suffix settled. */
export function createStates(length: number): States {
  return endAt(new Int32Array((length + 3) * State.Size), length);
}

function endAt(states: States, length: number): States {
  states.fill(0, length * State.Size, (length + 3) * State.Size);
  for (let at = length; at < length + 3; at++) states[at * State.Size + State.Slack] = FAR;
  return states;
}

/** Every type of the program must be one that the table takes. */
export function solve(table: RunTable, program: Program): States {
  const states = createStates(program.length);
  settle(table, program, states, program.length, 0);
  return states;
}

/** The result alone. It keeps only a chunk of the states, which spares a large program the cost of fresh memory. */
export function solveForResult(table: RunTable, program: Program): Result {
  const states = endAt(chunkStates, 0);
  for (let end = program.length; end > 0; end -= CHUNK) settleChunk(table, program, states, end);
  return resultOf(states);
}

/** The same in slices. After each, `isHopeless` sees the states of the three suffixes from `position` on, and may end it. */
export function* solveInSlices(
  table: RunTable,
  program: Program,
  isHopeless?: (position: number, states: States) => boolean,
): Sliced<Result | undefined> {
  if (program.length <= CHUNK) return solveForResult(table, program);
  const states = createStates(CHUNK).copyWithin(0, CHUNK * State.Size);
  for (let end = program.length; end > 0; end -= CHUNK) {
    settleChunk(table, program, states, end);
    if (end > CHUNK && isHopeless?.(end - CHUNK, states)) return undefined;
    yield;
  }
  return resultOf(states);
}

/** The table must take every type of the workload. */
export function* totalUnder(table: RunTable, workload: Workload): Sliced<Total> {
  const results: Result[] = [];
  for (const program of workload.programs) {
    results.push((yield* solveInSlices(table, program)) as Result);
    if (results.length % 16 === 0) yield;
  }
  return workload.total(results);
}

/** Settles the chunk that ends at `end`, given the three states from there on at the start of `states`. */
function settleChunk(table: RunTable, program: Program, states: States, end: number): void {
  const start = Math.max(end - CHUNK, 0);
  states.copyWithin((end - start) * State.Size, 0, 3 * State.Size);
  settle(table, start ? partOf(program, start, end) : program, states, end - start, 0);
}

export function resultOf(states: States): Result {
  return { bundles: states[State.Bundles], stops: states[State.Stops] };
}

/** Settles the states from `from - 1` down to `to`, given the three from `from` on. The hot loop. */
export function settle(table: RunTable, program: Program, states: States, from: number, to: number): void {
  const { digits, radix, cutSets: offered } = table;
  const { types, distances } = program;
  const { heads, choices, allowed } = RULES;
  let second = types[from];
  let third = types[from + 1];
  let secondDistance = distances[from];
  let thirdDistance = distances[from + 1];
  for (let start = from - 1; start >= to; start--) {
    const first = types[start];
    const distance = distances[start];
    const cutSet =
      offeredFor(offered, radix, digits[first], digits[second], digits[third]) &
      allowedFor(allowed, secondDistance, thirdDistance) &
      reachOf(second, third);
    fillHeads(heads, distance, secondDistance, thirdDistance);
    third = second;
    second = first;
    thirdDistance = secondDistance;
    secondDistance = distance;

    // A shorter suffix never needs more bundles, so the longest run leads to the fewest, and shorter ones can only tie.
    const length = longestRun(cutSet);
    let next = (start + length) * State.Size;
    const bundles = states[next + State.Bundles];
    const stops = states[next + State.Stops];
    let best = rate(choices, heads, cutSet, length, states[next + State.Slack]);
    if (length > 1 && states[(next -= State.Size) + State.Bundles] === bundles) {
      const rating = rate(choices, heads, cutSet, length - 1, states[next + State.Slack]);
      best = min(best, withStops(rating, states[next + State.Stops] - stops));
      if (length > 2 && states[(next -= State.Size) + State.Bundles] === bundles) {
        const rating = rate(choices, heads, cutSet, 1, states[next + State.Slack]);
        best = min(best, withStops(rating, states[next + State.Stops] - stops));
      }
    }
    states[start * State.Size + State.Bundles] = bundles + 1;
    states[start * State.Size + State.Stops] = stops + stopsOf(best);
    states[start * State.Size + State.Slack] = slackOf(best);
  }
}

/**
 * Whether the three states from `position` on differ from those of `base` by one and the same count of
 * bundles and stops. If so, all earlier states will too, for as long as program and table agree.
 */
export function inStep(states: States, base: States, position: number): boolean {
  const first = position * State.Size;
  const bundles = states[first + State.Bundles] - base[first + State.Bundles];
  const stops = states[first + State.Stops] - base[first + State.Stops];
  for (let at = first; at < first + 3 * State.Size; at += State.Size) {
    if (states[at + State.Slack] !== base[at + State.Slack]) return false;
    if (states[at + State.Stops] - base[at + State.Stops] !== stops) return false;
    if (states[at + State.Bundles] - base[at + State.Bundles] !== bundles) return false;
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
