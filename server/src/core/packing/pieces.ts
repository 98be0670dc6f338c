/** Pieces of a packing: whole bundles in a row. A stop between bundles counts for the piece before it. */

import { firstIndex } from '../../base/binary-search';
import { type Result, typeOfInstruction } from '../model/model';
import type { Packing } from './packing';

/** Its figures are the differences from the old packing to the new. */
export interface ChangedPiece extends Result {
  /** The numbers of its first and its last instruction. */
  readonly first: number;
  readonly last: number;
}

/** Cuts a program wherever two complete packings both start a bundle, and gives the pieces whose figures differ. */
export function changedPieces(old: Packing, now: Packing): ChangedPiece[] {
  const [oldStarts, starts] = [old.bundleStarts, now.bundleStarts];
  const pieces: ChangedPiece[] = [];
  let [position, bundles, stops] = [0, 0, 0];
  for (let before = 1, after = 1; after < starts.length;) {
    if (oldStarts[before] < starts[after]) before++;
    else if (oldStarts[before] > starts[after]) after++;
    else {
      const moreBundles = after - before - bundles;
      const moreStops = now.stopsUpTo(after) - old.stopsUpTo(before) - stops;
      if (moreBundles || moreStops)
        pieces.push({ first: position + 1, last: starts[after], bundles: moreBundles, stops: moreStops });
      bundles += moreBundles;
      stops += moreStops;
      position = starts[after++];
      before++;
    }
  }
  return pieces;
}

export interface PieceUse extends Result {
  readonly filledSlots: number;
  /** The fewest bundles that could hold its filled slots. */
  readonly floor: number;
}

/** Of the instructions with numbers from `first` to `last`. A bundle must start at `first`, and another after `last`. */
export function useOfPiece(packing: Packing, first: number, last: number): PieceUse {
  const { bundleStarts: starts, program, profile } = packing;
  const [from, to] = [packing.positionOf(first), packing.positionOf(last + 1)];
  const [before, upTo] = [from, to].map((position) => firstIndex(starts.length, (index) => starts[index] >= position));
  let filledSlots = to - from;
  for (let number = from + 1; number <= to; number++)
    if (profile.with[typeOfInstruction(program, number)] >= 0) filledSlots++;
  return {
    bundles: upTo - before,
    stops: packing.stopsUpTo(upTo) - packing.stopsUpTo(before),
    filledSlots,
    floor: Math.ceil(filledSlots / 3),
  };
}
