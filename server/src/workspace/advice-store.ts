/** Finished advice, filed under the very packings that it is about. Any edit makes new ones, so none can go stale. */
import { type Advice, advise } from '../core/advice';
import type { Packing } from '../core/packing';
import type { Sliced } from '../core/trial';
import type { Usage } from './usage';

/** At least one packing, all complete and under one profile. */
export type Subject = readonly Packing[];

/** Gets advice computed. Undefined if an edit came first. */
export type Consult = (subject: Subject) => Promise<Advice | undefined>;

const finished = new WeakMap<Packing, { subject: Subject; advice: Advice }>();

/** Advice is exact or absent, so there is none while any result is provisional. */
export function subjectOf({ packings, provisional }: Usage): Subject | undefined {
  return packings.length && !provisional ? packings : undefined;
}

export function knownAdvice(subject: Subject | undefined): Advice | undefined {
  const entry = subject && finished.get(subject[0]);
  return entry && sameItems(entry.subject, subject) ? entry.advice : undefined;
}

export function* computeAdvice(subject: Subject, progress?: (share: number) => void): Sliced<Advice> {
  const advice = yield* advise(
    subject[0].profile,
    subject.map((packing) => packing.program),
    progress,
  );
  finished.set(subject[0], { subject, advice });
  return advice;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
