/** The last design for a profile, and whether its figures still hold for the files as they are now. */
import { Cache } from '../../base/cache';
import type { Sliced, Task } from '../../base/sliced';
import { commonEnds } from '../../core/model/difference';
import type { Profile, Program } from '../../core/model/model';
import { joinPrograms } from '../../core/model/program-arrays';
import type { Bound, Design } from '../../design/designer';
import type { Subject } from '../../design/subjects';
import type { Plot } from '../../picture/model';
import type { DesignAnswer } from '../../protocol';
import { CLAUSE_NAMES } from '../../syntax/scanner/clauses';
import type { Address } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { subjectsOf } from '../ordering/order-search';
import { differenceOf } from './replace-templates';

export interface Proposal {
  /** The profile and the programs that it was made from. */
  readonly text: string;
  readonly profile: Profile;
  readonly programs: Fingerprint;
  readonly reorders: boolean;
  readonly answers: readonly Answer[];
  readonly bound: Bound;
  /** The plot with only the designs' own points, and the work of adding the others. */
  readonly plot: Plot;
  readonly plotting: Task<Plot>;
}

export interface Answer {
  readonly title: string;
  readonly design: Design;
  /** The profile and the programs once it is applied. */
  readonly profile: Profile;
  readonly programs: Fingerprint;
}

/** All that a design depends on in some programs. Opening one, or editing a comment, does not change it. */
export interface Fingerprint {
  readonly joined: Program;
  /** The constraints on the orders, where the design chose those. */
  readonly constraints: string;
}

export const proposals = new WeakMap<Address, Proposal>();

export function fingerprintOf(subjects: readonly Subject[]): Fingerprint {
  return {
    joined: joinPrograms(subjects.map(({ program }) => program)),
    constraints: JSON.stringify(subjects.flatMap(({ block }, at) => (block ? [at, block] : []))),
  };
}

/** The programs, with the orders that they allow if those count. */
export function* subjectsFor(totals: ProfileTotals, reorders: boolean): Sliced<Subject[]> {
  return reorders ? yield* subjectsOf(totals) : totals.models.map((program) => ({ program }));
}

const matches = new Cache<Proposal, boolean[]>();

/** The state of each answer. Undefined if the files are neither those that were designed for, nor those that an answer gives. */
export function* statesOf(proposal: Proposal, totals: ProfileTotals): Sliced<DesignAnswer['state'][] | undefined> {
  if (totals.faulty) return undefined;
  const { models } = totals;
  const subjects = matches.has(proposal, models) ? [] : yield* subjectsFor(totals, proposal.reorders);
  const [isAsWritten, ...areAsApplied] = matches.get(proposal, models, () => {
    const now = fingerprintOf(subjects);
    return [proposal, ...proposal.answers].map(({ programs }) => areSame(programs, now));
  });
  const { model: profile } = totals.profile;
  const rulesOf = (rules: Profile): string => CLAUSE_NAMES.map((name) => rules[name]).join('|');
  const isUntouched = isAsWritten && totals.document.source.text === proposal.text;
  const states = proposal.answers.map(({ design }, at) => {
    const hasTemplates = Object.values(differenceOf(profile.templates, design.templates)).flat().length === 0;
    const isApplied = areAsApplied[at] && hasTemplates && rulesOf(profile) === rulesOf(proposal.profile);
    return isApplied ? 'present' : isUntouched ? 'open' : 'passed';
  });
  return isUntouched || states.includes('present') ? states : undefined;
}

function areSame(a: Fingerprint, b: Fingerprint): boolean {
  const { length } = a.joined;
  return (
    length === b.joined.length && commonEnds(a.joined, b.joined).prefix >= length && a.constraints === b.constraints
  );
}
