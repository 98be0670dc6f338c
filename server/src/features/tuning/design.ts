/** "Design a Profile…": the two answers, and what they promise for as long as the files stay as they were. */
import type { TextEdit } from 'vscode-languageserver-types';
import { sameItems } from '../../base/cache';
import type { Sliced } from '../../base/sliced';
import { commonEnds } from '../../core/model/difference';
import { nameOf, type Profile, type Program } from '../../core/model/model';
import { joinPrograms } from '../../core/model/program-arrays';
import { curveOf } from '../../design/curve';
import { type Bound, type Design, Designer } from '../../design/designer';
import type { Plot } from '../../picture/model';
import type { DesignAnswer, DesignShown, Refusal } from '../../protocol';
import { CLAUSE_NAMES } from '../../syntax/scanner/clauses';
import { describeResult } from '../../text/results';
import { counted, quoted } from '../../text/wording';
import type { Address } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { describeGain, describeQuality, describeReach, nameOfFaultyFile } from '../shared/advice-text';
import { differenceOf, replaceTemplates } from './replace-templates';

/** The last design for a profile, and what it was made from. */
interface Proposal {
  readonly text: string;
  readonly profile: Profile;
  /** A copy of all the programs' instructions, and those that were last found to match it. */
  readonly joined: Program;
  matched: readonly Program[];
  readonly answers: readonly { readonly title: string; readonly design: Design }[];
  readonly plot: Plot;
  readonly bound: Bound;
}

const proposals = new WeakMap<Address, Proposal>();
const CHANGED =
  'The profile or its programs have changed since this design was made, so its figures no longer hold. Design it again.';

/** Why no profile can be designed for these programs, if so. */
function obstacleToDesign(totals: ProfileTotals): string | undefined {
  if (totals.programs.length === 0)
    return 'No program in the workspace uses this profile, so there is nothing to design it for.';
  return (
    totals.faulty &&
    `The figures cannot be exact while there are errors. Fix those in ${quoted(nameOfFaultyFile(totals), 80)} first.`
  );
}

/** It reads the files at its first step only, so they may be edited while it runs. */
export function* designProfile(
  totals: ProfileTotals,
  size: number,
  progress: (share: number) => void,
): Sliced<Refusal | { found: true }> {
  const obstacle = obstacleToDesign(totals);
  if (obstacle) return { refusal: obstacle };
  const { document, models: programs } = totals;
  const { model: profile } = totals.profile;
  const present = totals.provisional ? undefined : { size: new Set(profile.templates).size, ...totals.total };
  const joined = joinPrograms(programs);
  const designer = yield* Designer.prepare(profile, [joined], []);
  const goals = [
    { title: 'The densest', size, maxStops: Infinity },
    ...(present ? [{ title: 'The densest with no more stops', size, maxStops: present.stops }] : []),
  ];
  // The stricter answer comes first: it is a start for the other, which can then never be worse.
  const answers: { title: string; design: Design }[] = [];
  const curves: Plot['curves'][number][] = [];
  for (const [done, constraints] of goals.toReversed().entries()) {
    const report = (half: number) => (share: number) => progress((2 * done + half + share) / (2 * goals.length));
    const design = yield* designer.design(
      constraints,
      report(0),
      answers.map((answer) => answer.design.templates),
    );
    if (!design) continue;
    answers.unshift({ title: constraints.title, design });
    curves.unshift({
      name: constraints.title.toLowerCase(),
      points: yield* curveOf(designer, design, constraints, report(1)),
    });
  }
  if (!designer.lowerBound || answers.length === 0) return { refusal: noDesign(size) };
  const { bound } = designer;
  const plot = { curves, size, bound: bound.bundles, reach: describeReach(bound), present };
  proposals.set(document.address, {
    text: document.source.text,
    profile,
    joined,
    matched: programs,
    answers,
    plot,
    bound,
  });
  return { found: true };
}

export function noDesign(size: number): string {
  return `No profile of ${counted(size, 'template')} was found that gives every type a slot. Allow more templates, or raise a 'max'.`;
}

/** The last design, for the profile's page. Its figures are shown only while they hold. */
export function proposalFor(totals: ProfileTotals): DesignShown | undefined {
  const proposal = proposals.get(totals.document.address);
  if (!proposal) return undefined;
  const { model: profile } = totals.profile;
  const { present } = proposal.plot;
  const rulesOf = (rules: Profile): string => CLAUSE_NAMES.map((name) => rules[name]).join('|');
  const isApplied = ({ templates }: Design): boolean =>
    rulesOf(profile) === rulesOf(proposal.profile) &&
    Object.values(differenceOf(profile.templates, templates)).flat().length === 0;
  const isUntouched = totals.document.source.text === proposal.text;
  if (!hasSamePrograms(proposal, totals) || !(isUntouched || proposal.answers.some(({ design }) => isApplied(design))))
    return { refusal: CHANGED };
  const answers = proposal.answers.map(({ title, design }): DesignAnswer => {
    const { added, dropped } = differenceOf(proposal.profile.templates, design.templates);
    return {
      title,
      outcome: describeResult(design),
      gain: present ? describeGain(present, design) : '',
      quality: describeQuality(design, proposal.bound),
      added: added.map(nameOf),
      dropped: dropped.map(nameOf),
      state: isApplied(design) ? 'present' : isUntouched ? 'open' : 'passed',
    };
  });
  return {
    answers,
    plot: isUntouched
      ? proposal.plot
      : { ...proposal.plot, present: { size: profile.templates.length, ...totals.total } },
  };
}

/** The edits that apply an answer, if it would still give what it promises. */
export function designEdits(totals: ProfileTotals, answer: number): { edits: TextEdit[]; outcome: string } | Refusal {
  const proposal = proposals.get(totals.document.address);
  const design = proposal?.answers.at(answer)?.design;
  if (!proposal || !design || totals.document.source.text !== proposal.text || !hasSamePrograms(proposal, totals))
    return { refusal: CHANGED };
  return { edits: replaceTemplates(totals, design.templates), outcome: describeResult(design) };
}

/** By their instructions, so that opening a program or editing a comment changes nothing. */
function hasSamePrograms(proposal: Proposal, { models: programs, faulty }: ProfileTotals): boolean {
  if (faulty) return false;
  if (sameItems(programs, proposal.matched)) return true;
  const joined = joinPrograms(programs);
  if (joined.length !== proposal.joined.length || commonEnds(joined, proposal.joined).prefix < joined.length)
    return false;
  proposal.matched = programs;
  return true;
}
