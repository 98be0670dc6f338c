/** What `design` prints: the profile, the front, their JSON, and the report. */
import { nameOf, type Result } from '../core/model/model';
import { totalIn, weightOf } from '../core/model/workload';
import { type Designer, type DesignReport, isMoved, profileTextWith } from '../features';
import type { FrontPlot, Plot } from '../picture/model';
import { drawPlotSheet } from '../picture/sheet';
import { describeCodeSize, describeResult, describeTotal } from '../text/results';
import { counted, grouped, printable } from '../text/wording';
import { exactPacking } from '../workspace/analysis/analysis';
import type { Inputs } from './inputs';
import { forShell } from './shell-words';
import { aligned, asCsv } from './tables';
import { templateAsJson } from './workload';

export interface Outcome {
  readonly designer: Designer;
  readonly design: DesignReport;
  /** The rows of the Pareto front that are known, and whether the person has asked for them. */
  readonly rows: readonly DesignReport[];
  readonly hasFront: boolean;
  readonly plot: Plot | FrontPlot | undefined;
  readonly isInterrupted: boolean;
}

const INTERRUPTED = 'Interrupted: this is the best profile found so far.';

export function profileText({ designer: { totals }, design, isInterrupted }: Outcome): string {
  const head = isInterrupted ? `# ${INTERRUPTED}${totals.document.source.lineEnd}` : '';
  return head + profileTextWith(totals, design.templates);
}

export function plotSheet({ designer: { totals } }: Outcome, plot: Plot | FrontPlot): string {
  const title = `Designs for ${printable(totals.document.name)}, over ${counted(totals.programs.length, 'program')}`;
  return drawPlotSheet(title, plot);
}

/** In a small workload, a row's own stops pick it, and so they do for the densest. In a larger one, that takes no limit. */
function limitOf({ isSmall }: Designer, { maxStops, stops }: DesignReport): number | null {
  return maxStops < Infinity ? maxStops : isSmall ? stops : null;
}

export function frontAsText({ designer, rows }: Outcome): string {
  const table = rows.map((row) => {
    const limit = limitOf(designer, row);
    const option = limit === null ? '(no limit)' : `--max-stops ${limit}`;
    return [grouped(row.bundles), grouped(row.stops), option, row.templates.map(nameOf).join(', ')];
  });
  return `${aligned([['bundles', 'stops', 'option', 'templates'], ...table]).join('\n')}\n`;
}

export function frontAsCsv({ designer, rows }: Outcome): string {
  const plain = designer.totals.workload.isWeighted ? ['unweighted bundles', 'unweighted stops'] : [];
  return asCsv([
    ['bundles', 'stops', 'max stops', 'templates', ...plain],
    ...rows.map((row) => [
      row.bundles,
      row.stops,
      limitOf(designer, row),
      row.templates.map(nameOf).join(', '),
      ...(row.unweighted ? [row.unweighted.bundles, row.unweighted.stops] : []),
    ]),
  ]);
}

export function designAsJson(outcome: Outcome, inputs: Inputs, withOrders = false): string {
  const { designer, design, rows, hasFront, isInterrupted } = outcome;
  const { before = null, beforeReordered, totals } = designer;
  const json = {
    ...totalIn(design),
    bound: designer.bound.bundles,
    optimal: design.optimal,
    templates: design.templates.map(templateAsJson),
    interrupted: isInterrupted,
    before,
    beforeReordered: !withOrders ? undefined : designer.orders === 'chosen too' ? (beforeReordered ?? null) : before,
    added: design.added.map(templateAsJson),
    dropped: design.dropped.map(templateAsJson),
    programs: totals.programs.map(({ document, case: one }, at) => {
      const { model } = one.program;
      const numberAt = (_: unknown, place: number): number => (design.orders[at].at(place) ?? place) + 1;
      return {
        file: inputs.nameOf(document),
        weight: totals.workload.isWeighted ? weightOf(model) : undefined,
        before: exactPacking(one)?.result ?? null,
        after: design.results[at],
        order: withOrders ? Array.from({ length: model.length }, numberAt) : undefined,
      };
    }),
    front: hasFront
      ? rows.map((row) => ({
          ...totalIn(row),
          templates: row.templates.map(templateAsJson),
          maxStops: limitOf(designer, row),
        }))
      : undefined,
  };
  return `${JSON.stringify(json)}\n`;
}

export function reportOn({ designer, design, rows, hasFront, isInterrupted }: Outcome, inputs: Inputs): string[] {
  const before = `Before:  ${designer.describeBefore()}`;
  if (hasFront)
    return [
      ...(isInterrupted ? ['Interrupted: these are the best profiles found so far.'] : []),
      before,
      ...designer.notes,
    ];
  const describe = (result: Result | undefined): string => (result ? describeResult(result) : 'no packing');
  const programs = designer.totals.programs.map(({ document, case: one }, at) => {
    const weight = weightOf(one.program.model);
    return [
      inputs.nameOf(document) + (weight === 1 ? '' : ` ×${grouped(weight)}`),
      ` ${describe(exactPacking(one)?.result)}`,
      `→ ${describe(design.results[at])}`,
    ];
  });
  const next = rows.find(({ stops }) => stops < design.stops);
  return [
    isInterrupted ? INTERRUPTED : [],
    aligned(programs, ' '),
    '',
    `Dropped: ${design.dropped.map(nameOf).join(', ') || 'none'}`,
    `Added:   ${design.added.map(nameOf).join(', ') || 'none'}`,
    before,
    `After:   ${describeTotal(design)} with ${counted(design.templates.length, 'template')}${design.gain && `: ${design.gain}`}`,
    describeCodeSize(design),
    design.quality,
    designer.notes,
    next ? `With --max-stops ${next.stops} it takes ${describeResult(next)}. --pareto lists all such trades.` : [],
  ].flat();
}

/** What to run next. `written` is the file that the new profile went to. */
export function nextSteps(
  { designer, design, hasFront }: Outcome,
  inputs: Inputs,
  written: string | undefined,
): string[] {
  if (designer.orders === 'kept as written')
    return ["Some programs have 'order free'. With --reorder, the templates and their orders are chosen together."];
  const moved = designer.totals.programs.filter((_, at) => isMoved(design.orders[at]));
  if (moved.length === 0 || hasFront) return [];
  const start = 'These figures need other orders, and no program was changed.';
  if (written === undefined) return [`${start} --write changes the profile and the programs.`];
  const names = moved.map(({ document }) => forShell(inputs.nameOf(document)));
  return [
    `${start} To reorder them, run:`,
    `  bundling reorder --write --profile ${forShell(written)} ${names.join(' ')}`,
  ];
}
