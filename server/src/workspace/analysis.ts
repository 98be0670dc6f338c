/** A document's reading joined with its profile and solved. Every number that anyone sees comes from here. */
import type { Packing } from '../core/packing';
import { firstIndex } from '../core/search';
import { LazyList } from '../syntax/lazy-list';
import type { Problems } from '../syntax/problems';
import type { Reading } from '../syntax/read';
import { type Case, instructionCase, judgeCases, keptJudgeCases } from './cases';
import { Document, type Origin } from './document';
import type { ProfileLink } from './profile-link';
import type { Workspace } from './workspace';

/**
 * Never changes. Once the next version of its document has been analysed, its results and lines stay right, and what
 * needs its instructions throws, since their memory has been handed on.
 */
export interface Analysis {
  readonly document: Document;
  readonly reading: Reading;
  /** None in a profile, and one in an instruction file. */
  readonly cases: LazyList<Case>;
  /** Of an instruction file. */
  readonly link?: ProfileLink;
}

/** The last analysis of each buffer or file. */
const latest = new WeakMap<Origin, Analysis>();

/** The same object until the document or its profile changes. `profile` overrides the file's own choice. */
export function analyze(workspace: Workspace, document: Document, profile?: Document): Analysis {
  const { reading } = document;
  const link = reading.kind === 'instructions' ? (profile ?? workspace.links.linkOf(document, reading)) : undefined;
  const last = latest.get(document.origin);
  if (last?.document === document && isSameLink(last.link, link)) return last;

  const isLate = last && document.isOlderThan(last.document);
  const earlier = last && !isLate ? last.cases.kept : [];
  const cases =
    reading.kind === 'judge'
      ? judgeCases(document, reading, keptJudgeCases(document, reading, earlier))
      : new LazyList(
          reading.kind === 'instructions' && link ? [instructionCase(document, reading, link, earlier.at(0))] : [],
        );
  const analysis = { document, reading, cases, link };
  releaseReplaced(earlier, cases.kept);
  if (!isLate) latest.set(document.origin, analysis);
  return analysis;
}

function isSameLink(a: ProfileLink | undefined, b: ProfileLink | undefined): boolean {
  return a instanceof Document || b instanceof Document ? a === b : a?.message === b?.message;
}

/** The case that a line lies in; the first for a line above them all. */
export function caseAt(analysis: Analysis, line: number): Case | undefined {
  return analysis.cases.at(caseIndexAt(analysis, line));
}

export function caseIndexAt({ reading }: Analysis, line: number): number {
  const starts = reading.kind === 'judge' ? reading.starts : [];
  return Math.max(firstIndex(starts.length, (index) => starts[index] > line) - 1, 0);
}

/** Every list of problems, those of the file as a whole after the few that an instruction file's profile adds. */
export function* problemListsOf({ reading, cases }: Analysis): Generator<Problems> {
  if (reading.kind === 'judge') yield reading.problems;
  for (const one of cases) yield* one.problems;
  if (reading.kind !== 'judge') yield reading.problems;
}

export function errorCount(analysis: Analysis): number {
  let count = 0;
  for (const { errors } of problemListsOf(analysis)) count += errors;
  return count;
}

/** The packing, unless it is provisional. */
export function exactPacking(one: Case): Packing | undefined {
  return one.provisional ? undefined : one.packing;
}

function releaseReplaced(earlier: readonly Case[], cases: readonly Case[]): void {
  if (earlier.length === 0) return;
  const kept = new Set(cases.flatMap(({ packing, program }) => [packing, program.program]));
  for (const { packing, program: text } of earlier) {
    if (!kept.has(packing)) packing?.release();
    if (kept.has(text.program)) continue;
    text.program.release();
    text.labels.end();
  }
}
