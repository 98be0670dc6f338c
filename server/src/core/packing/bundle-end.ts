/** Why a bundle with an empty slot holds no more. docs/model.md defines the reasons. */

import { type Program, startsBundle } from '../model/model';
import { allowedAt, offeredAt, optionsFor } from '../solver/rating';
import type { RunTable } from '../solver/table';

export type Why = 'end' | 'start' | 'types' | 'dependency' | 'stops';

export interface BundleEnd {
  readonly why: Why;
  /** The numbers of the bundle's instructions and, unless the program ends, of the next one. */
  readonly numbers: readonly number[];
  /** For a bundle of all those, a bit for each place of its own stop that their dependencies allow. */
  readonly stopPositions: number;
}

/** For a bundle of one or two instructions from position `start`. */
export function whyNoMore(
  table: RunTable,
  program: Program,
  start: number,
  length: number,
): Omit<BundleEnd, 'numbers'> {
  if (start + length === program.length) return { why: 'end', stopPositions: 0 };
  if (startsBundle(program, start + length + 1)) return { why: 'start', stopPositions: 0 };
  const offered = optionsFor(offeredAt(table, program, start), length + 1);
  const stopPositions = optionsFor(allowedAt(program, start), length + 1);
  return { why: !offered ? 'types' : !(offered & stopPositions) ? 'dependency' : 'stops', stopPositions };
}
