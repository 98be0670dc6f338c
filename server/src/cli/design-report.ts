/** What `design` prints: the profile, its JSON, and the report. */
import { nameOf, type Result, type Template } from '../core/model/model';
import { resultUnder } from '../core/packing/packing';
import type { Point } from '../design/curve';
import type { Bound, Constraints, Design } from '../design/designer';
import { applyEdits, describeGain, describeQuality, describeReach, differenceOf, replaceTemplates } from '../features';
import { drawPlotSheet } from '../picture/sheet';
import { describeResult } from '../text/results';
import { displayWidth, padToWidth } from '../text/width';
import { counted } from '../text/wording';
import { exactPacking } from '../workspace/analysis/analysis';
import type { Document } from '../workspace/store/document';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import type { Inputs } from './inputs';
import { templateAsJson } from './workload';

export interface Outcome {
  readonly totals: ProfileTotals;
  readonly design: Design;
  readonly bound: Bound;
  readonly isInterrupted: boolean;
  /** Absent, or null for one program, where the old profile lacks a slot for some type. */
  readonly before: Result | undefined;
  readonly programs: readonly {
    readonly document: Document;
    readonly before: Result | null;
    readonly after: Result | null;
  }[];
}

const INTERRUPTED = 'Interrupted: this is the best profile found so far.';

export function outcomeOf(totals: ProfileTotals, design: Design, bound: Bound, isInterrupted: boolean): Outcome {
  const profile = { ...totals.profile.model, templates: design.templates };
  const programs = totals.programs.map(({ document, case: one }) => ({
    document,
    before: exactPacking(one)?.result ?? null,
    after: resultUnder(profile, one.program.model),
  }));
  return { totals, design, bound, isInterrupted, before: totals.provisional ? undefined : totals.total, programs };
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

/** Without points, the search for them was interrupted. */
export function plotOf(
  { totals, design, bound, before }: Outcome,
  { size, maxStops }: Constraints,
  points: Point[] | undefined,
): string {
  const name = `the best profiles found${maxStops === Infinity ? '' : ` with at most ${counted(maxStops, 'stop')}`}`;
  const curve = points
    ? { name, points }
    : { name: `${name} before the interruption`, points: [{ size, bundles: design.bundles, stops: design.stops }] };
  const present = before && { size: new Set(totals.profile.model.templates).size, ...before };
  return drawPlotSheet({ curves: [curve], size, bound: bound.bundles, reach: describeReach(bound), present });
}

export function designAsJson(outcome: Outcome, inputs: Inputs): string {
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
    programs: programs.map(({ document, ...results }) => ({ file: inputs.nameOf(document), ...results })),
  };
  return `${JSON.stringify(json)}\n`;
}

export function designReport(
  { totals, design, bound, before, programs, isInterrupted }: Outcome,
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
    describeQuality(design, bound),
    `All of this is about templates ${describeReach(bound)}.`,
  ];
}
