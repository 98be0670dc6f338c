/** What `design` prints: the profile, its JSON, and the report. */
import { nameOf, type Result, type Template } from '../core/model/model';
import { resultUnder } from '../core/packing/packing';
import type { Curve } from '../design/curve';
import type { Bound, Constraints, Design, ProfileSearch } from '../design/designer';
import { inOrder, type Subject } from '../design/subjects';
import {
  applyEdits,
  curveThrough,
  describeGain,
  describeQuality,
  describeScope,
  differenceOf,
  type Orders,
  plotOf,
  replaceTemplates,
} from '../features';
import { drawPlotSheet } from '../picture/sheet';
import { describeResult } from '../text/results';
import { displayWidth, padToWidth } from '../text/width';
import { counted, printable } from '../text/wording';
import { exactPacking } from '../workspace/analysis/analysis';
import type { Document } from '../workspace/store/document';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import type { Inputs } from './inputs';
import { templateAsJson } from './workload';

export interface Outcome {
  readonly totals: ProfileTotals;
  readonly design: Design;
  readonly bound: Bound;
  readonly orders: Orders;
  readonly isInterrupted: boolean;
  /** Absent, or null for one program, where the old profile lacks a slot for some type. */
  readonly before: Result | undefined;
  readonly programs: readonly {
    readonly document: Document;
    readonly before: Result | null;
    readonly after: Result | null;
    /** The indexes of its instructions in their new order. Empty if it may not move. */
    readonly order: readonly number[];
  }[];
}

const INTERRUPTED = 'Interrupted: this is the best profile found so far.';

export function outcomeOf(
  totals: ProfileTotals,
  subjects: readonly Subject[],
  design: Design,
  search: Pick<Outcome, 'bound' | 'orders' | 'isInterrupted'>,
): Outcome {
  const profile = { ...totals.profile.model, templates: design.templates };
  const programs = totals.programs.map(({ document, case: one }, at) => {
    const order = design.orders?.at(at) ?? [];
    const after = resultUnder(profile, inOrder(subjects[at], order).program);
    return { document, before: exactPacking(one)?.result ?? null, after, order };
  });
  return { ...search, totals, design, before: totals.provisional ? undefined : totals.total, programs };
}

/** The templates that stay, in their old order, and then the new ones. */
function orderedTemplates({ totals, design }: Outcome): Template[] {
  const old = totals.profile.model.templates;
  const designed = new Set(design.templates);
  return [...new Set(old.filter((template) => designed.has(template))), ...differenceOf(old, design.templates).added];
}

export function profileText(outcome: Outcome): string {
  const { totals, design, isInterrupted } = outcome;
  const { source, kind } = totals.document;
  const text =
    kind === 'judge'
      ? orderedTemplates(outcome).map(nameOf).join(source.lineEnd)
      : applyEdits(source.text, replaceTemplates(totals, design.templates));
  return (
    (isInterrupted ? `# ${INTERRUPTED}${source.lineEnd}` : '') + text + (/[\r\n\cZ]$/.test(text) ? '' : source.lineEnd)
  );
}

/** Without a curve, the search for it was interrupted. */
export function plotSheetOf(
  { totals, design, orders }: Outcome,
  search: ProfileSearch,
  { size, maxStops }: Constraints,
  curve: Curve | undefined,
): string {
  const limit = maxStops === Infinity ? '' : ` with at most ${counted(maxStops, 'stop')}`;
  const name = `the best profiles found${limit}${curve ? '' : ' before the interruption'}`;
  const title = `Designs for ${printable(totals.document.name)}, over ${counted(totals.programs.length, 'program')}`;
  return drawPlotSheet(
    title,
    plotOf(totals, search, orders, size, [{ ...(curve ?? curveThrough(design, size)), name }]),
  );
}

export function designAsJson(outcome: Outcome, inputs: Inputs, withOrders = false): string {
  const { totals, design, bound, before, programs, isInterrupted } = outcome;
  const { added, dropped } = differenceOf(totals.profile.model.templates, design.templates);
  const json = {
    bundles: design.bundles,
    stops: design.stops,
    bound: bound.bundles,
    optimal: design.optimal,
    templates: orderedTemplates(outcome).map(templateAsJson),
    interrupted: isInterrupted,
    before: before ?? null,
    added: added.map(templateAsJson),
    dropped: dropped.map(templateAsJson),
    programs: programs.map(({ document, order, ...results }, at) => {
      const { length } = totals.programs[at].case.program.model;
      const numbers = withOrders ? Array.from({ length }, (_, place) => (order.at(place) ?? place) + 1) : undefined;
      return { file: inputs.nameOf(document), ...results, order: numbers };
    }),
  };
  return `${JSON.stringify(json)}\n`;
}

export function designReport(
  { totals, design, bound, before, programs, orders, isInterrupted }: Outcome,
  inputs: Inputs,
): string[] {
  const { added, dropped } = differenceOf(totals.profile.model.templates, design.templates);
  const names = programs.map(({ document }) => inputs.nameOf(document));
  const describe = (result: Result | null | undefined): string => (result ? describeResult(result) : 'no packing');
  const widest = (texts: readonly string[]): number =>
    texts.reduce((most, text) => Math.max(most, displayWidth(text)), 0);
  const [nameWidth, beforeWidth] = [widest(names), widest(programs.map((program) => describe(program.before)))];
  return [
    ...(isInterrupted ? [INTERRUPTED] : []),
    ...programs.map(
      (program, index) =>
        `${padToWidth(names[index], nameWidth)}  ${describe(program.before).padEnd(beforeWidth)} → ${describe(program.after)}`,
    ),
    '',
    `Dropped: ${dropped.map(nameOf).join(', ') || 'none'}`,
    `Added:   ${added.map(nameOf).join(', ') || 'none'}`,
    `Before:  ${describe(before)}`,
    `After:   ${describeResult(design)} with ${counted(design.templates.length, 'template')}${before ? `: ${describeGain(before, design)}` : ''}`,
    describeQuality(design, bound, orders),
    describeScope(bound),
  ];
}

/** What to run next. `written` is the file that the new profile went to. */
export function nextSteps({ orders, programs }: Outcome, inputs: Inputs, written: string | undefined): string[] {
  if (orders === 'written')
    return ["Some programs have 'order free'. With --reorder, the templates and their orders are chosen together."];
  const moved = programs.filter(({ order }) => order.some((index, place) => index !== place));
  if (moved.length === 0) return [];
  const names = moved.map(({ document }) => forShell(inputs.nameOf(document)));
  return [
    `These figures need other orders, and no program was changed. ${written ? 'To reorder them, run:' : 'Save the profile as NEW.bprofile, and run:'}`,
    `  bundling reorder --write --profile ${forShell(written ?? 'NEW.bprofile')} ${names.join(' ')}`,
  ];
}

/** A path as one word of a command, which no shell takes for an option or expands. */
function forShell(path: string): string {
  const word = path.replace(/^-/, './-');
  if (process.platform === 'win32') return /^[\w./\\:-]+$/.test(word) ? word : `"${word}"`;
  return /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
