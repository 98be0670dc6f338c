/** Why a bundle with an empty slot holds no more. docs/model.md defines the reasons. */

import { type Program, startsBundle } from '../model/model';
import { allowedAt, offeredAt, cutsOfRun } from '../solver/rating';
import type { RunTable } from '../solver/table';

export type Why = 'end' | 'start' | 'types' | 'dependency' | 'stops';

export interface BundleEnd {
  readonly why: Why;
  /** The numbers of the bundle's instructions and, unless the program ends, of the next one. */
  readonly numbers: readonly number[];
  /** For a bundle of all those, a bit for each place of its own stop that their dependencies allow. */
  readonly cutSet: number;
}

/** For a bundle of one or two instructions from position `start`. */
export function whyNoMore(
  table: RunTable,
  program: Program,
  start: number,
  length: number,
): Omit<BundleEnd, 'numbers'> {
  if (start + length === program.length) return { why: 'end', cutSet: 0 };
  if (startsBundle(program, start + length + 1)) return { why: 'start', cutSet: 0 };
  const offered = cutsOfRun(offeredAt(table, program, start), length + 1);
  const cutSet = cutsOfRun(allowedAt(program, start), length + 1);
  return { why: !offered ? 'types' : !(offered & cutSet) ? 'dependency' : 'stops', cutSet };
}
