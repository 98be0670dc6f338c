/** "Design a Profile…": the two answers, their plot, and the edits that apply one. */
import type { TextEdit } from 'vscode-languageserver-types';
import { type OnProgress, type Sliced, Task } from '../../base/sliced';
import { compareResults, nameOf, type Result, type Template } from '../../core/model/model';
import { resultUnder } from '../../core/packing/packing';
import { type Curve, curveOf } from '../../design/curve';
import { type Constraints, type Design, Designer, type ProfileSearch } from '../../design/designer';
import { JointDesigner } from '../../design/joint-designer';
import { inOrder, type Subject } from '../../design/subjects';
import type { Plot } from '../../picture/model';
import type { DesignAnswer, DesignEdits, DesignShown, Refusal } from '../../protocol';
import { describeResult } from '../../text/results';
import { counted, quoted } from '../../text/wording';
import { exactPacking } from '../../workspace/analysis/analysis';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { editForOrder } from '../ordering/order-edits';
import { hasOrderFree, obstacleToOrders, subjectOf } from '../ordering/order-search';
import {
  describeGain,
  describeQuality,
  describeReach,
  describeScope,
  nameOfFaultyFile,
  type Orders,
} from '../shared/advice-text';
import { UNSETTLED } from '../shared/shifted-numbers';
import { fingerprintOf, proposals, statesOf, subjectsFor } from './proposal';
import { differenceOf, replaceTemplates } from './replace-templates';

const CHANGED =
  'The profile or its programs have changed since this design was made, so its figures no longer hold. Design it again.';
const ROUGH =
  'These programs take long to design for, so the other sizes got a shorter search. A design of such a size may be better than its point.';

/** Why no profile can be designed for these programs, if so. */
function obstacleToDesign(totals: ProfileTotals): string | undefined {
  if (totals.programs.length === 0)
    return 'No program in the workspace uses this profile, so there is nothing to design it for.';
  return (
    totals.faulty &&
    `The figures cannot be exact while there are errors. Fix those in ${quoted(nameOfFaultyFile(totals), 80)} first.`
  );
}

export function ordersOf({ programs }: ProfileTotals, reorder: boolean | undefined): Orders {
  return !programs.some(({ document }) => hasOrderFree(document)) ? 'only' : reorder ? 'any' : 'written';
}

export function searchFor(
  { profile: { model: profile } }: ProfileTotals,
  subjects: readonly Subject[],
  pinned: readonly Template[],
): Sliced<ProfileSearch> {
  if (subjects.some(({ block }) => block)) return JointDesigner.prepare(profile, subjects, pinned);
  const programs = subjects.map(({ program }) => program);
  return Designer.prepare(profile, programs, pinned);
}

export function plotOf(
  totals: ProfileTotals,
  { bound }: ProfileSearch,
  orders: Orders,
  size: number,
  curves: readonly (Curve & { name: string })[],
): Plot {
  const order = {
    only: [],
    written: 'All figures are for the order written.',
    any: 'Each design is shown with its best orders, and the profile now with the orders written.',
  }[orders];
  return {
    curves: curves.map(({ name, points }) => ({ name, points })),
    size,
    bound: bound.bundles,
    reach: describeReach(bound),
    present: totals.provisional ? undefined : { size: new Set(totals.profile.model.templates).size, ...totals.total },
    notes: [describeScope(bound), order, curves.some(({ isRough }) => isRough) ? ROUGH : []].flat(),
  };
}

/** The curve of a design whose other points are not worked out. */
export function curveThrough({ bundles, stops }: Design, size: number): Curve {
  return { points: [{ size, bundles, stops }], isRough: false };
}

/** It works on the files as they are at its start, so they may be edited while it runs. */
export function* designProfile(
  totals: ProfileTotals,
  size: number,
  progress: OnProgress,
  reorder = false,
): Sliced<Refusal | { found: true }> {
  const orders = ordersOf(totals, reorder);
  const reorders = orders === 'any';
  const obstacle = obstacleToDesign(totals) ?? (reorders ? obstacleToOrders(totals.programs) : undefined);
  if (obstacle) return { refusal: obstacle };
  const { document } = totals;
  const { model: profile } = totals.profile;
  const subjects = yield* subjectsFor(totals, reorders);
  const search = yield* searchFor(totals, subjects, []);
  const goals = [
    { title: 'The densest', size, maxStops: Infinity },
    ...(totals.provisional ? [] : [{ title: 'The densest with no more stops', size, maxStops: totals.total.stops }]),
  ];
  const found: (Constraints & { title: string; design: Design })[] = [];
  for (const [done, goal] of goals.entries()) {
    const design = yield* search.design(goal, (share) => progress((done + share) / goals.length));
    if (design) found.push({ ...goal, design });
  }
  if (found.length === 0) return { refusal: noDesign(size) };
  // Where one answer meets both goals and is no worse, it is the answer to both.
  for (const goal of found) {
    for (const { design } of found)
      if (design !== goal.design && design.stops <= goal.maxStops && compareResults(design, goal.design) <= 0)
        goal.design = { ...design, optimal: goal.design.optimal };
  }

  const plotWith = (curves: readonly Curve[]): Plot =>
    plotOf(
      totals,
      search,
      orders,
      size,
      curves.map((curve, at) => ({ ...curve, name: found[at].title.toLowerCase() })),
    );
  const plotting = new Task(function* (report) {
    // The stricter curve comes first, since each of its points counts for the other too.
    const curves: Curve[] = [];
    for (const [done, goal] of found.toReversed().entries()) {
      const own = (share: number): void => report((done + share) / found.length);
      curves.unshift(yield* curveOf(search, goal.design, goal, own, curves.at(0)?.points));
    }
    return plotWith(curves);
  });
  const programs = fingerprintOf(subjects);
  proposals.set(document.address, {
    text: document.source.text,
    profile,
    programs,
    reorders,
    answers: found.map(({ title, design }) => ({
      title,
      design,
      profile: { ...profile, templates: design.templates },
      programs: design.orders
        ? fingerprintOf(design.orders.map((order, at) => inOrder(subjects[at], order)))
        : programs,
    })),
    bound: search.bound,
    plot: { ...plotWith(found.map(({ design }) => curveThrough(design, size))), isPending: true },
    plotting,
  });
  return { found: true };
}

export function noDesign(size: number): string {
  return `No profile of ${counted(size, 'template')} was found that gives every type a slot. Allow more templates, or raise a 'max'.`;
}

/** The last design, for the profile's page. Its figures are shown only while they hold. */
export function* proposalFor(totals: ProfileTotals): Sliced<DesignShown | undefined> {
  const proposal = proposals.get(totals.document.address);
  if (!proposal) return undefined;
  const states = yield* statesOf(proposal, totals);
  if (!states) return { refusal: CHANGED };
  const plot = proposal.plotting.result ?? proposal.plot;
  const orders = ordersOf(totals, proposal.reorders);
  const pointer = orders === 'written' ? ' Other orders may pack better: design again, and choose the orders too.' : '';
  const [first, second] = proposal.answers.map(({ design }) => design) as [Design, Design?];
  const areSame = second !== undefined && compareResults(first, second) === 0;
  const answers = proposal.answers.map(({ title, design }, at): DesignAnswer => {
    const { added, dropped } = differenceOf(proposal.profile.templates, design.templates);
    return {
      title: areSame && at === 0 ? `${title}, with no more stops than before` : title,
      outcome: describeResult(design),
      gain: plot.present ? describeGain(plot.present, design) : '',
      quality: describeQuality(design, proposal.bound, orders) + (at === 0 ? pointer : ''),
      added: added.map(nameOf),
      dropped: dropped.map(nameOf),
      state: states[at],
      isRepeat: (areSame && at > 0) || undefined,
    };
  });
  if (states.includes('open')) return { answers, plot };
  return { answers, plot: { ...plot, present: { size: totals.profile.model.templates.length, ...totals.total } } };
}

/** The edits that apply an answer, if it would still give what it promises. */
export function* designEdits(
  workspace: Workspace,
  totals: ProfileTotals,
  answer: number,
): Sliced<DesignEdits | Refusal> {
  const proposal = proposals.get(totals.document.address);
  const chosen = proposal?.answers.at(answer);
  const states = proposal && (yield* statesOf(proposal, totals));
  if (!chosen || !states || states[answer] === 'passed' || totals.document.source.text !== proposal.text)
    return { refusal: CHANGED };
  const { design, profile } = chosen;
  const programs: { uri: string; edits: TextEdit[] }[] = [];
  for (const [at, { document, case: one }] of totals.programs.entries()) {
    const order = states[answer] === 'open' ? design.orders?.at(at) : undefined;
    if (!order?.some((index, place) => index !== place)) continue;
    if (workspace.shiftsIn(document).length) return { refusal: `${quoted(document.name, 80)}: ${UNSETTLED.refusal}` };
    const { program } = inOrder(yield* subjectOf({ document, case: one }, profile), order);
    // An `expect` line that holds now is rewritten for the new profile and order.
    const edit = editForOrder(document, {
      ...(resultUnder(profile, program) as Result),
      order,
      before: exactPacking(one)?.result,
    });
    workspace.expectEdit(document, edit);
    programs.push({ uri: document.uri, edits: edit.edits });
  }
  return { edits: replaceTemplates(totals, design.templates), outcome: describeResult(design), programs };
}
