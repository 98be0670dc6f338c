/** Finished advice, filed under the very packings that it is about. Any edit makes new ones, so none can go stale. */
import { type Advice, advise } from '../core/advice';
import type { Packing } from '../core/packing';
import type { Sliced } from '../core/sliced';

/** At least one packing, all complete and under one profile. The same packings give the same subject. */
export interface Subject {
  readonly packings: readonly Packing[];
}

/** Gets advice computed. Undefined if an edit came first. */
export type Consult = (subject: Subject) => Promise<Advice | undefined>;

/** Gets other long work done between the requests. Undefined if an edit came first. */
export type Run = <T>(work: Sliced<T>) => Promise<T | undefined>;

const subjects = new WeakMap<Packing, Subject>();
const finished = new WeakMap<Subject, Advice>();

export function subjectFor(packings: readonly Packing[]): Subject {
  const known = subjects.get(packings[0]);
  if (known && sameItems(known.packings, packings)) return known;
  const subject = { packings };
  subjects.set(packings[0], subject);
  return subject;
}

export function knownAdvice(subject: Subject | undefined): Advice | undefined {
  return subject && finished.get(subject);
}

export function* computeAdvice(subject: Subject, progress?: (share: number) => void): Sliced<Advice> {
  const { packings } = subject;
  const advice = yield* advise(
    packings[0].profile,
    packings.map((packing) => packing.program),
    progress,
  );
  finished.set(subject, advice);
  return advice;
}

export function sameItems(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}
