/** A profile together with the programs that use it, and their totals: a profile file and its programs, or one judge case. */
import { Cache } from '../../base/cache';
import type { Task } from '../../base/sliced';
import type { Advice } from '../../core/advice/advice';
import { type Result, takenTypeSet, typesIn } from '../../core/model/model';
import { type Total, Workload } from '../../core/model/workload';
import type { Packing } from '../../core/packing/packing';
import { type SpaceUse, sumSpaceUse } from '../../core/packing/space-use';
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
  readonly workload: Workload;
  /** Those of the programs that have one, and the workload of only those programs. */
  readonly packings: Packing[] = [];
  private readonly packed: Workload;
  /** False if the weights are so large that a total could not be exact. None is shown then. */
  readonly isExact: boolean;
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
    this.workload = new Workload(programs.map((solved) => solved.case.program.model));
    this.isExact = this.workload.isExact;
    const packed = this.isExact ? programs.filter((solved) => solved.case.packing) : [];
    for (const { case: one } of packed) this.packings.push(one.packing as Packing);
    this.packed =
      packed.length === programs.length ? this.workload : new Workload(packed.map((one) => one.case.program.model));
    this.provisional = programs.some((solved) => solved.case.provisional);
    this.adviceTask = this.packings.length && !this.provisional ? adviceTaskFor(this.packings) : undefined;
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
    return typesIn(this.workload.typeSet & ~takenTypeSet(profile))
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

  get total(): Total {
    return this.packed.total(this.packings.map((packing) => packing.result));
  }

  get spaceUse(): SpaceUse {
    return sumSpaceUse(this.packings, this.packed);
  }

  /** The total under the profile as it is on disk, if that differs from the buffer and both totals are exact. */
  get savedTotal(): Total | undefined {
    const results = this.programs.flatMap(({ saved }) => saved ?? []);
    return this.adviceTask && results.length === this.programs.length ? this.workload.total(results) : undefined;
  }

  /** For each template, how many bundles got it. */
  get uses(): readonly number[] {
    if (this.cachedUses) return this.cachedUses;
    const uses = this.packings.map((packing) => packing.withoutCaching(() => packing.slotCounts()).uses);
    return (this.cachedUses = this.packed.sumEach(this.profile.templateLines.length, (at) => uses[at]));
  }
}

const ofCases = new Cache<Case, ProfileTotals | undefined>();

export function totalsOfCase(document: Document, one: Case): ProfileTotals | undefined {
  return ofCases.get(one, [], () => one.profile && new ProfileTotals(document, one.profile, [{ document, case: one }]));
}
