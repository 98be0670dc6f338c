/** The editor's last design for a profile, and whether its figures still hold for the files as they are now. */
import { Cache } from '../../base/cache';
import type { Sliced, Task } from '../../base/sliced';
import { commonEnds } from '../../core/model/difference';
import type { Profile, Program } from '../../core/model/model';
import { joinPrograms } from '../../core/model/program-arrays';
import { weightOf } from '../../core/model/workload';
import { inOrder, type Subject } from '../../design/subjects';
import type { Plot } from '../../picture/model';
import type { DesignAnswer } from '../../protocol';
import { CLAUSE_NAMES } from '../../syntax/scanner/clauses';
import type { Address } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { type Designer, type DesignReport, subjectsOf } from './designer';
import { differenceOf } from './replace-templates';

export interface Proposal {
  readonly designer: Designer;
  /** The densest design and, if there is one, the densest with no more stops than before. */
  readonly answers: readonly DesignReport[];
  /** The designs that a person can pick, densest first. For a larger workload, `plotting` adds more. */
  rows: readonly DesignReport[];
  /** The plot with only the answers' own points, and the work of adding the others. */
  readonly plot: Plot;
  readonly plotting: Task<Plot>;
}

/** All that a design depends on in some programs. Opening one, or editing a comment, does not change it. */
interface Fingerprint {
  readonly joined: Program;
  /** The weights, and the constraints on the orders where the design chose those. */
  readonly details: string;
}

export const proposals = new WeakMap<Address, Proposal>();

/** Filed under the designer for the programs as written, under a design for them once it is applied, and under the proposal for now. */
const fingerprints = new Cache<object, Fingerprint>();

/**
 * Tells the state of each design. Undefined if the files are neither those that were designed for, nor those that one of
 * the designs gives.
 */
export function* statesOf(
  proposal: Proposal,
  totals: ProfileTotals,
): Sliced<((design: DesignReport) => DesignAnswer['state']) | undefined> {
  if (totals.faulty) return undefined;
  const { designer } = proposal;
  const { programs } = totals.workload;
  const subjects = fingerprints.has(proposal, programs)
    ? []
    : yield* subjectsOf(totals, designer.orders === 'chosen too');
  const now = fingerprints.get(proposal, programs, () => fingerprintOf(subjects));
  const written = fingerprints.get(designer, [], () => fingerprintOf(designer.subjects));
  const isUntouched = totals.document.source.text === designer.totals.document.source.text && areSame(written, now);

  const { model: profile } = totals.profile;
  const rulesOf = (rules: Profile): string => CLAUSE_NAMES.map((name) => rules[name]).join('|');
  const hasSameRules = rulesOf(profile) === rulesOf(designer.totals.profile.model);
  const isApplied = (design: DesignReport): boolean => {
    if (!hasSameRules || Object.values(differenceOf(profile.templates, design.templates)).flat().length) return false;
    const inOrders = (): Subject[] => designer.subjects.map((subject, at) => inOrder(subject, design.orders[at]));
    return areSame(
      fingerprints.get(design, [], () => fingerprintOf(inOrders())),
      now,
    );
  };
  if (!isUntouched && ![...proposal.answers, ...proposal.rows].some(isApplied)) return undefined;
  return (design) => (isApplied(design) ? 'present' : isUntouched ? 'open' : 'passed');
}

function fingerprintOf(subjects: readonly Subject[]): Fingerprint {
  return {
    joined: joinPrograms(subjects.map(({ program }) => program)),
    details: JSON.stringify(subjects.map(({ program, block }) => [program.length, weightOf(program), block])),
  };
}

function areSame(a: Fingerprint, b: Fingerprint): boolean {
  return a.details === b.details && commonEnds(a.joined, b.joined).prefix >= a.joined.length;
}
