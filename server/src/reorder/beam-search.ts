/**
 * Packs a window in every order at once, a bundle at a time. A *state* is what the bundles so far have placed, which
 * instructions must wait for the next stop, and how many stops there were. A *level* has the states with one number of
 * bundles, so the first level that places everything has the fewest.
 *
 * A state is dropped if it cannot beat the best result known, or if another has placed the same or one more and is no
 * worse off. Of the rest, a level keeps the `width` most promising. If no level had more, nothing was missed.
 */

import type { Sliced } from '../base/sliced';
import { FAR, type Result } from '../core/model/model';
import { bestCut, STOP_BEFORE } from '../core/packing/traceback';
import { allowedFor, cutsOfRun, RULES } from '../core/solver/rating';
import { UNCUT } from '../core/solver/table';
import { lowestOf, sizeOf, type Window } from './window';

export interface SearchNode {
  readonly placed: number;
  readonly blocked: number;
  readonly stops: number;
  /** How many pairs have changed places. Among equal states, the one closest to the written order is kept. */
  readonly inversions: number;
  /** The state before the last bundle, that bundle's instructions (-1 for none), and its stops, which are as in `Traceback.cuts`. */
  readonly parent: SearchNode | undefined;
  readonly first: number;
  readonly second: number;
  readonly third: number;
  readonly stopPlaces: number;
}

export interface Found {
  /** A state for each bundle of the best packing found, if that beats the result to beat. */
  readonly path: readonly SearchNode[] | undefined;
  /** Whether no better one can exist. */
  readonly isProven: boolean;
}

/** States between two yields. */
const SLICE = 16;

export function* beamSearch(window: Window, width: number, toBeat: Result): Sliced<Found> {
  const start: SearchNode = {
    placed: 0,
    blocked: window.blocked,
    stops: 0,
    inversions: 0,
    parent: undefined,
    first: -1,
    second: -1,
    third: -1,
    stopPlaces: UNCUT,
  };
  let [states, isProven] = [[start], true];
  for (let bundles = 1; states.length; bundles++) {
    const level = new Level(window, { bundles: toBeat.bundles - bundles, stops: toBeat.stops });
    for (const [index, state] of states.entries()) {
      level.expand(state);
      if (index % SLICE === 0) yield;
    }
    const path: SearchNode[] = [];
    for (let state = level.finished; state?.parent; state = state.parent) path.unshift(state);
    if (path.length) return { path, isProven };
    states = yield* level.bestFirst();
    isProven &&= states.length <= width;
    states.length = Math.min(states.length, width);
  }
  return { path: undefined, isProven };
}

class Level {
  /** For each set that is placed, the states with the fewest stops. None blocks only what another does too. */
  private readonly byPlaced = new Map<number, SearchNode[]>();

  /** `toBeat` has the bundles after this level, and all stops. */
  constructor(
    private readonly window: Window,
    private readonly toBeat: Result,
  ) {}

  get finished(): SearchNode | undefined {
    return this.byPlaced.get(this.window.all)?.at(0);
  }

  /** Adds every bundle that can follow a state. */
  expand(state: SearchNode): void {
    const { window } = this;
    const { table, digits, waiters, after, sameSegment } = window;
    const ready = window.readyAmong(window.all, state.placed);
    for (let forFirst = ready; forFirst; forFirst &= forFirst - 1) {
      const a = lowestOf(forFirst);
      const withA = state.placed | (1 << a);
      this.add(state, table.cutSets[digits[a]], a, -1, -1);
      const readyAfterA = ((ready & ~withA) | window.readyAmong(after[a], withA)) & sameSegment[a];
      for (let forSecond = readyAfterA; forSecond; forSecond &= forSecond - 1) {
        const b = lowestOf(forSecond);
        const pair = digits[a] * table.radix + digits[b];
        const secondDistance = (waiters[a] >> b) & 1 ? 1 : FAR;
        const pairCuts = table.cutSets[pair] & cutsOfRun(allowedFor(RULES.allowed, secondDistance, FAR), 2);
        if (!pairCuts) continue;
        this.add(state, pairCuts, a, b, -1);
        const withB = withA | (1 << b);
        for (
          let forThird = ((readyAfterA & ~withB) | window.readyAmong(after[b], withB)) & sameSegment[a];
          forThird;
          forThird &= forThird - 1
        ) {
          const c = lowestOf(forThird);
          const thirdDistance = (waiters[b] >> c) & 1 ? 1 : (waiters[a] >> c) & 1 ? 2 : FAR;
          const cutSet =
            table.cutSets[pair * table.radix + digits[c]] &
            cutsOfRun(allowedFor(RULES.allowed, secondDistance, thirdDistance), 3);
          if (cutSet) this.add(state, cutSet, a, b, c);
        }
      }
    }
  }

  /** Without those that another makes needless. */
  *bestFirst(): Sliced<SearchNode[]> {
    const { window } = this;
    const ranked: { state: SearchNode; rank: number }[] = [];
    let seen = 0;
    for (const [placed, states] of this.byPlaced) {
      for (const state of states) {
        if (this.isOutdone(state)) continue;
        const stops = state.stops + window.stopsLeft(placed, state.blocked);
        const rank = ((window.bundlesLeft(placed) * 32 - sizeOf(placed)) * 64 + stops) * 512 + state.inversions;
        ranked.push({ state, rank });
      }
      if (++seen % (32 * SLICE) === 0) yield;
    }
    return ranked.sort((a, b) => a.rank - b.rank).map(({ state }) => state);
  }

  private add(parent: SearchNode, cutSet: number, first: number, second: number, third: number): void {
    const { window, toBeat } = this;
    const { waiters } = window;
    const [a, b, c] = [1 << first, second < 0 ? 0 : 1 << second, third < 0 ? 0 : 1 << third];
    const served = parent.blocked & a ? 0 : parent.blocked & b ? 1 : parent.blocked & c ? 2 : 3;
    // Both stops of the bundle: `cut` is the place of its own, and STOP_BEFORE is set for one before it.
    const stopPlaces = bestCut(cutSet, c ? 3 : b ? 2 : 1, served);
    const cut = stopPlaces & 3;
    const stops = parent.stops + (cut === UNCUT ? 0 : 1) + (stopPlaces & STOP_BEFORE ? 1 : 0);
    const placed = parent.placed | a | b | c;
    const rivals = this.byPlaced.get(placed);
    if (rivals && rivals[0].stops < stops) return;

    const stopped = cut === UNCUT ? 0 : cut;
    const waiting =
      (stopped < 1 ? waiters[first] : 0) | (b && stopped < 2 ? waiters[second] : 0) | (c ? waiters[third] : 0);
    // Any stop, before the bundle or in it, serves what waited for earlier bundles.
    const blocked = ((stops === parent.stops ? parent.blocked : 0) | waiting) & ~placed;
    const inversions =
      parent.inversions + passed(parent.placed, a) + passed(parent.placed | a, b) + passed(parent.placed | a | b, c);
    const peers = rivals?.[0].stops === stops ? rivals : NONE;
    for (const peer of peers)
      if ((peer.blocked & ~blocked) === 0 && (peer.blocked !== blocked || peer.inversions <= inversions)) return;
    if ((window.bundlesLeft(placed) - toBeat.bundles || stops + window.stopsLeft(placed, blocked) - toBeat.stops) >= 0)
      return;
    const state = { placed, blocked, stops, inversions, parent, first, second, third, stopPlaces };
    this.byPlaced.set(placed, peers === NONE ? [state] : [state, ...peers.filter((peer) => blocked & ~peer.blocked)]);
  }

  /** Whatever completes this state also completes one that has placed one more, if that one is not held up more. */
  private isOutdone({ placed, blocked, stops }: SearchNode): boolean {
    for (let ready = this.window.readyAmong(this.window.all, placed); ready; ready &= ready - 1) {
      for (const other of this.byPlaced.get(placed | (ready & -ready)) ?? NONE)
        if (other.stops + (other.blocked & ~blocked ? 1 : 0) <= stops) return true;
    }
    return false;
  }
}

const NONE: readonly SearchNode[] = [];

/** How many instructions that are written before one, given as its bit, are not placed yet. */
function passed(placed: number, bit: number): number {
  return bit && sizeOf(~placed & (bit - 1));
}

export function instructionsOf({ first, second, third }: SearchNode): number[] {
  return [first, second, third].filter((index) => index >= 0);
}
