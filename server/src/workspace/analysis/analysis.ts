/** A parsed document joined with its profile and solved. */
import { firstIndex } from '../../base/binary-search';
import { Cache } from '../../base/cache';
import { LazyList } from '../../base/lazy-list';
import type { Packing } from '../../core/packing/packing';
import type { ParsedFile } from '../../syntax/parser/parse';
import type { Problems } from '../../syntax/problems/problems';
import type { ProfileLink } from '../resolver/profile-link';
import { Document, type Address } from '../store/document';
import { type Case, instructionCase, judgeCases, keptJudgeCases } from './cases';

/** Never changes. */
export interface Analysis {
  readonly document: Document;
  readonly parsed: ParsedFile;
  /** None in a profile, and one in an instruction file. */
  readonly cases: LazyList<Case>;
  /** Of an instruction file. */
  readonly link?: ProfileLink;
}

const analyses = new Cache<Address, Analysis>();

/** The same object until the document or its profile changes. `link` is the profile of an instruction file. */
export function analyzeWith(document: Document, link: ProfileLink | undefined): Analysis {
  return analyses.get(document.address, inputsOf(document, link), (previous) => {
    const { parsed } = document;
    const earlier = previous?.cases.kept ?? [];
    if (parsed.kind === 'judge')
      return { document, parsed, cases: judgeCases(document, parsed, keptJudgeCases(document, parsed, earlier)) };
    if (parsed.kind !== 'instructions' || !link) return { document, parsed, cases: new LazyList([]) };
    return { document, parsed, link, cases: new LazyList([instructionCase(document, parsed, link, earlier.at(0))]) };
  });
}

function inputsOf(document: Document, link: ProfileLink | undefined): unknown[] {
  return [document, link instanceof Document ? link : link?.message];
}

/** The case that a line lies in; the first for a line above them all. */
export function caseAt(analysis: Analysis, line: number): Case | undefined {
  return analysis.cases.at(caseIndexAt(analysis, line));
}

export function caseIndexAt({ parsed }: Analysis, line: number): number {
  const starts = parsed.kind === 'judge' ? parsed.starts : [];
  return Math.max(firstIndex(starts.length, (index) => starts[index] > line) - 1, 0);
}

/** Every list of problems, those of the file as a whole after the few that an instruction file's profile adds. */
export function* problemListsOf({ parsed, cases }: Analysis): Generator<Problems> {
  if (parsed.kind === 'judge') yield parsed.problems;
  for (const one of cases) yield* one.problems;
  if (parsed.kind !== 'judge') yield parsed.problems;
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
