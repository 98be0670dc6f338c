/** A profile together with the programs that use it, and their totals: a profile file and its users, or one judge case. */
import { type Program, type Result, sumResults, takenTypeSet, typesIn } from '../core/model';
import type { Packing } from '../core/packing';
import type { ProfileText } from '../syntax/read-profile';
import { type Subject, subjectFor } from './advice-store';
import type { Case } from './cases';
import type { Document } from './document';
import type { Unread } from './files';

export interface User {
  readonly document: Document;
  readonly case: Case;
  /** Its result under the profile as it is on disk, if the buffer differs from that. Null if it has none there. */
  readonly saved?: Result | null;
}

/** Never changes. */
export class Usage {
  /** Those of the users that have one. */
  readonly packings: Packing[] = [];
  /** Whether some user's result is provisional. */
  readonly provisional: boolean;
  /** Advice is exact or absent, so there is no subject for it while any result is provisional. */
  readonly subject: Subject | undefined;
  private cachedUses: number[] | undefined;

  constructor(
    /** Where the templates stand. */
    readonly document: Document,
    readonly profile: ProfileText,
    readonly users: readonly User[],
    /** What could not be searched for users. */
    readonly unread: readonly Unread[] = [],
    /** Present, from 0 to 1, while the users are still being found and solved. There are then none to show. */
    readonly progress?: number,
  ) {
    for (const { case: one } of users) if (one.packing) this.packings.push(one.packing);
    this.provisional = users.some((user) => user.case.provisional);
    this.subject = users.length && !this.provisional ? subjectFor(this.packings) : undefined;
  }

  get isCounting(): boolean {
    return this.progress !== undefined;
  }

  /** The types that the programs have and no template takes, each with the first program that has it. */
  get missingTypes(): { type: number; user: User }[] {
    if (!this.provisional) return [];
    const { profile } = this.profile;
    const wanted = this.users.reduce((set, user) => set | user.case.program.program.typeSet, 0);
    return typesIn(wanted & ~takenTypeSet(profile))
      .filter((type) => !profile.seconds.includes(type))
      .flatMap((type) => {
        const user = this.users.find((one) => (one.case.program.program.typeSet >> type) & 1);
        return user ? { type, user } : [];
      });
  }

  /** The first program with an error that no new template would fix. */
  get faulty(): User | undefined {
    return this.provisional ? this.users.find((user) => !user.case.isSound) : undefined;
  }

  get programs(): Program[] {
    return this.users.map((user) => user.case.program.program);
  }

  get total(): Result {
    return sumResults(this.packings.map((packing) => packing.result));
  }

  /** The total under the profile as it is on disk, if that differs from the buffer and both totals are exact. */
  get savedTotal(): Result | undefined {
    const results = this.users.flatMap(({ saved }) => saved ?? []);
    return this.subject && results.length === this.users.length ? sumResults(results) : undefined;
  }

  /** For each template, how many bundles got it. */
  get uses(): readonly number[] {
    if (this.cachedUses) return this.cachedUses;
    const sums = this.profile.templateLines.map(() => 0);
    for (const packing of this.packings)
      packing.briefly(() => packing.census()).uses.forEach((count, index) => (sums[index] += count));
    return (this.cachedUses = sums);
  }
}

const ofCases = new WeakMap<Case, Usage>();

export function usageOfCase(document: Document, one: Case): Usage | undefined {
  const usage = ofCases.get(one) ?? (one.profile && new Usage(document, one.profile, [{ document, case: one }]));
  if (usage) ofCases.set(one, usage);
  return usage;
}
