/**
 * What one bundle can do at a position, and how good that is.
 *
 * The *cut set* at a position has twelve bits: a bit for each cut (see table.ts) of the runs of one, two and three
 * instructions that start there. So `0b0000_0010_1000` offers one instruction uncut, or two with a stop between them.
 *
 * A run's *head* is the instructions before its first stop. A *rating* is the stops that a run adds times 2²⁵, less the
 * slack (see solver.ts) that it leaves. So it is lower when better.
 *
 * These functions take their lookup tables as arguments so that the hot loop can keep them in registers.
 */
import { FAR, type Program, STARTS_BUNDLE } from '../model/model';
import { type RunTable, UNCUT } from './table';

/** A choice is a head's length, plus these. */
const enum Choice {
  /** No stop of this run serves what follows, so the one before the run has to. */
  PassesOn = 4,
  OneStop = 16,
}

export const RULES = {
  /** The best choice for a run's length and cuts, and the slack of what follows (4 for any more). */
  choices: Uint8Array.from({ length: 4 * 16 * 4 }, (_, index) =>
    bestChoice(index >> 6, (index >> 2) & 15, (index & 3) + 1),
  ),
  /** The cuts that put a stop into every dependency within a run, by the distances of its second and third. */
  allowed: Uint16Array.from({ length: 3 * 4 }, (_, index) => {
    // A second that depends on the first allows only cut 1. A third allows cut 2 if it depends on the second, and cut 1
    // too if on the first.
    const pair = index >> 2 === 1 ? 0b0010 : 0b1111;
    const triple = pair & [0, 0b0100, 0b0110, 0b1111][index & 3];
    return 0b1111 | (pair << 4) | (triple << 8);
  }),
  /** Scratch: the slack of a head of each length, at the position in hand. */
  heads: new Int32Array(4).fill(FAR),
};

function bestChoice(length: number, cutSet: number, slackAfter: number): number {
  const uncut = (cutSet >> UNCUT) & 1;
  const cuts = [0, 1, 2].filter((cut) => (cutSet >> cut) & 1);
  const servingCut = cuts.find((cut) => length - cut < slackAfter);
  if (uncut && length < slackAfter) return Choice.PassesOn + length;
  if (servingCut !== undefined) return Choice.OneStop + servingCut;
  // What follows needs a stop between the bundles.
  return uncut ? Choice.OneStop + length : 2 * Choice.OneStop + (cuts[0] ?? 0);
}

/** The cuts that the table offers at a position. */
export function offeredAt({ digits, radix, cutSets }: RunTable, { types }: Program, start: number): number {
  return offeredFor(cutSets, radix, digits[types[start]], digits[types[start + 1]], digits[types[start + 2]]);
}

export function offeredFor(offered: Uint8Array, radix: number, first: number, second: number, third: number): number {
  const pair = (first * radix + second) | 0;
  return offered[first] | (offered[pair] << 4) | (offered[(pair * radix + third) | 0] << 8);
}

/** The cuts that the dependencies and the bundle starts allow at a position. */
export function allowedAt({ types, distances }: Program, start: number): number {
  return (
    allowedFor(RULES.allowed, distances[start + 1], distances[start + 2]) & reachOf(types[start + 1], types[start + 2])
  );
}

/** The cuts of the runs that end before an instruction which must start a bundle. */
export function reachOf(secondType: number, thirdType: number): number {
  // Shifts by 8 if the second starts one, which leaves the run of one, and by 4 if only the third does.
  return 0xfff >> (((secondType & STARTS_BUNDLE) >> 2) | ((thirdType & ~secondType & STARTS_BUNDLE) >> 3));
}

export function allowedFor(allowed: Uint16Array, secondDistance: number, thirdDistance: number): number {
  return allowed[min(secondDistance, 2) * 4 + min(thirdDistance, 3)];
}

/** The highest group of four bits that is not empty, from 1. */
export function longestRun(cutSet: number): number {
  return (35 - Math.clz32(cutSet)) >> 2;
}

/** The four bits of one run. */
export function cutsOfRun(cutSet: number, length: number): number {
  return (cutSet >> (length * 4 - 4)) & 15;
}

/** From the distances of the three instructions at a position. */
export function fillHeads(heads: Int32Array, first: number, second: number, third: number): void {
  heads[1] = first;
  heads[3] = min((heads[2] = min(first, second - 1)), third - 2);
}

/** The rating of a run's best cut. */
export function rate(
  choices: Uint8Array,
  heads: Int32Array,
  cutSet: number,
  length: number,
  slackAfter: number,
): number {
  const choice = choices[(length * 16 + cutsOfRun(cutSet, length)) * 4 + min(slackAfter, 4) - 1];
  // `choice & PassesOn ? slackAfter - length : FAR`
  const passedOn = ((slackAfter - length) | (((choice & Choice.PassesOn) - 1) >> 31)) & FAR;
  return ((choice >> 4) << 25) - min(heads[choice & 3], passedOn);
}

/** A run adds two stops at most, so three more is as bad as any number. */
export function withStops(rating: number, stops: number): number {
  return rating + (min(stops, 3) << 25);
}

export function stopsOf(rating: number): number {
  return (rating + FAR) >> 25;
}

/**
 * The low 25 bits of the negated rating. FAR is all ones, and means that no dependency waits. A run takes up to three off
 * it, which must not add up. No real slack has the top bit, so that bit sets the two lowest again: FAR − 2 becomes FAR.
 */
export function slackOf(rating: number): number {
  const slack = -rating & FAR;
  return slack | ((slack >> 24) * 3);
}

/** Without a branch, since which way it would go is unpredictable. With `Math.min` a solve takes a third longer. */
export function min(a: number, b: number): number {
  return b + ((a - b) & ((a - b) >> 31));
}
