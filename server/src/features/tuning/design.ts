/** "Design a Profile…": it keeps the designer's answers for the profile view, and hands out the edits that apply one. */
import { type OnProgress, type Sliced, Task } from '../../base/sliced';
import { compareResults, nameOf } from '../../core/model/model';
import type { DesignAnswer, DesignChoice, DesignEdits, DesignShown, Refusal } from '../../protocol';
import { describeCodeSize, describeTotal } from '../../text/results';
import { counted, quoted } from '../../text/wording';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { UNSETTLED } from '../shared/shifted-numbers';
import type { Change, PlannedChange } from './change';
import { Designer, type DesignOptions, type DesignReport } from './designer';
import { type Proposal, proposals, statesOf } from './proposal';
import { profileTextWith } from './replace-templates';

const CHANGED =
  'The profile or its programs have changed since this design was made, so its figures no longer hold. Design it again.';
const REPLACED = 'That design is out of date, since a later one has replaced it. Choose one from the profile view.';
const TITLES = ['The densest', 'The densest with no more stops'];

export function* designProfile(
  totals: ProfileTotals,
  options: DesignOptions,
  progress: OnProgress,
): Sliced<Refusal | { found: true }> {
  const designer = yield* Designer.prepare(totals, options);
  if ('refusal' in designer) return { refusal: designer.refusal };
  const goals = [Infinity, ...(designer.before ? [designer.before.stops] : [])];
  const answers: DesignReport[] = [];
  for (const [done, maxStops] of goals.entries()) {
    const found = yield* designer.design(maxStops, (share) =>
      progress(designer.isSmall ? share : (done + share) / goals.length),
    );
    if (!('refusal' in found)) answers.push(found);
    else if (done === 0) return found;
  }

  const curves = answers.map((_, at) => ({ name: TITLES[at].toLowerCase(), maxStops: goals[at] }));
  const ownPoints = answers.map(({ bundles, stops }, at) => ({
    name: curves[at].name,
    points: [{ size: designer.size, bundles, stops }],
  }));
  const proposal: Proposal = {
    designer,
    answers,
    rows: rowsOf(designer.isSmall ? yield* designer.front(() => undefined) : [], answers),
    plot: { ...designer.plotOf(ownPoints), isPending: true },
    plotting: new Task(function* (report) {
      if (designer.isSmall) return yield* designer.plot(curves, report);
      proposal.rows = rowsOf(yield* designer.front((share) => report(share / 2)), answers);
      return yield* designer.plot(curves, (share) => report((1 + share) / 2));
    }),
  };
  proposals.set(totals.document.address, proposal);
  return { found: true };
}

/** Each result once, densest first. */
function rowsOf(front: readonly DesignReport[], answers: readonly DesignReport[]): DesignReport[] {
  const all = [...front, ...answers].sort(compareResults);
  return all.filter((row, at) => at === 0 || compareResults(row, all[at - 1]) !== 0);
}

export function chosenIn({ answers, rows }: Proposal, choice: DesignChoice): DesignReport | undefined {
  if ('answer' in choice) return answers.at(choice.answer);
  return [...rows, ...answers].find(({ maxStops }) => maxStops === (choice.maxStops ?? Infinity));
}

/** The last design, for the profile's page. Its figures are shown only while they hold. */
export function* proposalFor(totals: ProfileTotals): Sliced<DesignShown | undefined> {
  const proposal = proposals.get(totals.document.address);
  if (!proposal) return undefined;
  const stateOf = yield* statesOf(proposal, totals);
  if (!stateOf) return { refusal: CHANGED };
  const { designer, answers, rows } = proposal;
  const pointer =
    designer.orders === 'kept as written'
      ? ' Other orders may pack better: design again, and choose the orders too.'
      : '';
  const isSameAs = (design: DesignReport, at: number): boolean =>
    at < answers.length && compareResults(design, answers[at]) === 0;
  const shown = (design: DesignReport, title: string): DesignAnswer => ({
    title,
    outcome: describeTotal(design),
    gain: design.gain,
    quality: design.quality + (isSameAs(design, 0) ? pointer : ''),
    added: design.added.map(nameOf),
    dropped: design.dropped.map(nameOf),
    state: stateOf(design),
    maxStops: design.maxStops === Infinity ? null : design.maxStops,
    notes: describeCodeSize(design),
  });
  const titleOf = (design: DesignReport): string => {
    // With other orders the gain is counted from another "before", so the title would seem to contradict it.
    const meetsBoth = isSameAs(design, 1) && designer.orders !== 'chosen too';
    if (isSameAs(design, 0)) return meetsBoth ? `${TITLES[0]}, with no more stops than before` : TITLES[0];
    return isSameAs(design, 1) ? TITLES[1] : `The densest with at most ${counted(design.maxStops, 'stop')}`;
  };
  const plot = proposal.plotting.result ?? proposal.plot;
  const { bundles, stops } = totals.total;
  const now = { size: new Set(totals.profile.model.templates).size, bundles, stops };
  return {
    answers: answers.map((design, at) => ({
      ...shown(design, at ? TITLES[at] : titleOf(design)),
      isRepeat: (at > 0 && isSameAs(design, 0)) || undefined,
    })),
    front: rows.map((design) => shown(design, titleOf(design))),
    before: `Before: ${designer.describeBefore()}.`,
    plot: rows.some((design) => stateOf(design) === 'open') ? plot : { ...plot, present: now, reordered: undefined },
  };
}

/** The edits that apply a design, if it would still give what it promises. `plan` works out a change on the files as they are. */
export function* designEdits(
  workspace: Workspace,
  totals: ProfileTotals,
  choice: DesignChoice,
  plan: (change: Change) => Sliced<PlannedChange>,
): Sliced<DesignEdits | Refusal> {
  const proposal = proposals.get(totals.document.address);
  const design = proposal && chosenIn(proposal, choice);
  if (proposal && !design) return { refusal: REPLACED };
  const state = design && (yield* statesOf(proposal, totals))?.(design);
  if (!proposal || !design || !state || state === 'passed') return { refusal: CHANGED };
  const change = proposal.designer.changeFor(design, totals);
  const { profile, programs, warnings } = yield* plan(state === 'open' ? change : { ...change, orders: new Map() });
  const shifted = programs.find(({ document, isReordered }) => isReordered && workspace.shiftsIn(document).length);
  if (shifted) return { refusal: `${quoted(shifted.document.name, 80)}: ${UNSETTLED.refusal}` };
  for (const program of programs) if (program.isReordered) workspace.expectEdit(program.document, program);
  return {
    edits: profile?.edits ?? [],
    outcome: describeTotal(design),
    programs: programs.map(({ document, edits, isReordered }) => ({ uri: document.uri, edits, isReordered })),
    warnings,
    text: profileTextWith(totals, design.templates),
  };
}
