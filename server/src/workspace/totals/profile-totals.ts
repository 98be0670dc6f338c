/** A profile together with the programs that use it, and their totals: a profile file and its programs, or one judge case. */
import { Cache } from '../../base/cache';
import type { Task } from '../../base/sliced';
import type { Advice } from '../../core/advice/advice';
import { type Program, type Result, sumResults, takenTypeSet, typesIn } from '../../core/model/model';
import type { Packing } from '../../core/packing/packing';
import { firstUseOf } from '../../syntax/parser/explain-links';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import type { Case } from '../analysis/cases';
import type { Unread } from '../resolver/files';
import type { Document } from '../store/document';
import { adviceTaskFor } from './advice-cache';

export interface SolvedProgram {
  readonly document: Document;
  readonly case: Case;
  /** Its result under the profile as it is on disk, if the buffer differs from that. Null if it has none there. */
  readonly saved?: Result | null;
}

/** Never changes. */
export class ProfileTotals {
  /** Those of the programs that have one. */
  readonly packings: Packing[] = [];
  /** Whether some program's result is provisional. */
  readonly provisional: boolean;
  /** Advice is exact or absent, so there is none to work out while any result is provisional. */
  readonly adviceTask: Task<Advice> | undefined;
  private cachedUses: number[] | undefined;

  constructor(
    /** Where the templates stand. */
    readonly document: Document,
    readonly profile: ParsedProfile,
    readonly programs: readonly SolvedProgram[],
    /** What may be one of its programs, and is not counted. */
    readonly unread: readonly Unread[] = [],
    /** Present, from 0 to 1, while the programs are still being found and solved. There are then none to show. */
    readonly progress?: number,
  ) {
    for (const { case: one } of programs) if (one.packing) this.packings.push(one.packing);
    this.provisional = programs.some((solved) => solved.case.provisional);
    this.adviceTask = programs.length && !this.provisional ? adviceTaskFor(this.packings) : undefined;
  }

  /** Undefined until it has been worked out. */
  get advice(): Advice | undefined {
    return this.adviceTask?.result;
  }

  get isCounting(): boolean {
    return this.progress !== undefined;
  }

  /** The types that the programs have and no template takes, each with the first program that has it. */
  get missingTypes(): { type: number; solved: SolvedProgram }[] {
    if (!this.provisional) return [];
    const { model: profile } = this.profile;
    const wanted = this.programs.reduce((set, solved) => set | solved.case.program.model.typeSet, 0);
    return typesIn(wanted & ~takenTypeSet(profile))
      .filter((type) => !profile.with.includes(type))
      .flatMap((type) => {
        const solved = this.programs.find(
          ({ document, case: { program } }) =>
            (program.model.typeSet >> type) & 1 && !firstUseOf(document.source, program, type).slip,
        );
        return solved ? { type, solved } : [];
      });
  }

  /** The first program with an error that no new template would fix. */
  get faulty(): SolvedProgram | undefined {
    return this.provisional ? this.programs.find((solved) => !solved.case.isErrorFree) : undefined;
  }

  get models(): Program[] {
    return this.programs.map((solved) => solved.case.program.model);
  }

  get total(): Result {
    return sumResults(this.packings.map((packing) => packing.result));
  }

  /** The total under the profile as it is on disk, if that differs from the buffer and both totals are exact. */
  get savedTotal(): Result | undefined {
    const results = this.programs.flatMap(({ saved }) => saved ?? []);
    return this.adviceTask && results.length === this.programs.length ? sumResults(results) : undefined;
  }

  /** For each template, how many bundles got it. */
  get uses(): readonly number[] {
    if (this.cachedUses) return this.cachedUses;
    const sums = this.profile.templateLines.map(() => 0);
    for (const packing of this.packings)
      packing.withoutCaching(() => packing.slotCounts()).uses.forEach((count, index) => (sums[index] += count));
    return (this.cachedUses = sums);
  }
}

const ofCases = new Cache<Case, ProfileTotals | undefined>();

export function totalsOfCase(document: Document, one: Case): ProfileTotals | undefined {
  return ofCases.get(one, [], () => one.profile && new ProfileTotals(document, one.profile, [{ document, case: one }]));
}
