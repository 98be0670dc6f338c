/** Why a section of a program wastes space, and the template that would save the most in it. */
import type { Sliced } from '../../base/sliced';
import { candidatesFor } from '../model/candidates';
import { FAR, type Profile, type Program, STARTS_BUNDLE } from '../model/model';
import { joinPrograms, partOf } from '../model/program-arrays';
import { alone } from '../model/workload';
import { type Addition, bestAdditions, setOf, solved } from './advice';

/** Of the section alone. The first two mean what they do in `SpaceUse`. */
export interface SectionAdvice {
  readonly withoutDependencies: number;
  readonly withoutStarts: number;
  /** Undefined if no template saves a bundle. */
  readonly addition: Addition | undefined;
}

/** The section has the instructions from position `start` and before `end`. The profile must take all their types. */
export function* adviseOnSection(profile: Profile, whole: Program, start: number, end: number): Sliced<SectionAdvice> {
  // A copy, whose demands are dropped one after the other below.
  const section = joinPrograms([partOf(whole, start, end)]);
  const set = yield* setOf(profile, profile, alone(section));
  const { bundles } = yield* solved(set);
  const best = (yield* bestAdditions(set, candidatesFor(profile), bundles)).at(0);
  for (let at = 0; at < section.length; at++) section.types[at] &= ~STARTS_BUNDLE;
  const withoutStarts = (yield* solved(set)).bundles;
  section.distances.fill(FAR);
  return { withoutDependencies: (yield* solved(set)).bundles, withoutStarts, addition: best };
}
