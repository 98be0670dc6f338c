import type { CodeLens } from 'vscode-languageserver-types';
import { compareResults, nameOf } from '../../core/model/model';
import { COMMANDS, type Settings } from '../../protocol';
import { LINE_START } from '../../syntax/problems/problems';
import { describeChange, describeOutcome } from '../../text/results';
import { counted, grouped, printable, shortened } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { packingsAroundEdit } from '../../workspace/analysis/saved-profile';
import { measureSections, titledSections, wasteOf } from '../../workspace/analysis/sections';
import type { Document } from '../../workspace/store/document';
import { nameOfFile } from '../../text/paths';
import { type ProfileTotals, totalsOfCase } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { describeReordered, mayGainByOrder, orderSearchOf } from '../ordering/order-search';
import { describeTypes, INEXACT, nameOfFaultyFile } from '../shared/advice-text';
import { describeCase } from '../shared/result';
import { rangeOf } from '../shared/text-edits';

export function codeLenses(workspace: Workspace, document: Document, { advice }: Settings): CodeLens[] {
  if (document.kind === 'profile') {
    const totals = workspace.totalsAt(document);
    return totals ? profileLenses(workspace, totals, advice.enabled) : [];
  }
  const analysis = workspace.analyze(document);
  const isShifted = workspace.shiftsIn(document).length > 0;
  return analysis.cases.kept.flatMap((one) => {
    const totals = document.kind === 'judge' && advice.enabled ? totalsOfCase(document, one) : undefined;
    const additions = totals && !totals.faulty ? additionLenses(totals, one.start) : [];
    return [
      lens(one.start, describeCase(one), COMMANDS.showView, document.uri, one.start),
      ...changeLenses(workspace, document, one),
      ...wasteLenses(document, one),
      ...(isShifted ? [] : orderLenses(analysis, document, one)),
      ...additions,
    ];
  });
}

function changeLenses(workspace: Workspace, document: Document, one: Case): CodeLens[] {
  const packings = packingsAroundEdit(workspace.files, document, one);
  const change = packings && (describeChange(packings.old.result, packings.now.result) || 'No change');
  return change ? [lens(one.start, `${change} against the saved profile`, COMMANDS.nextChange, document.uri)] : [];
}

/** In a program of several sections, such as an import, it leads to the one that wastes the most. */
function wasteLenses({ source, uri, kind }: Document, one: Case): CodeLens[] {
  const titled = kind === 'instructions' ? titledSections(source) : [];
  const sections =
    titled.length > 1 && !one.provisional ? measureSections(source, one.program, one.packing, titled) : [];
  const wastes = sections.map(({ title, use }) => (title !== null && use ? wasteOf(use) : 0));
  const most = wastes.reduce((a, b) => Math.max(a, b), 0);
  if (most === 0) return [];
  const { title, line } = sections[wastes.indexOf(most)];
  return [
    lens(one.start, `${inLens(title ?? '')} wastes the most: ${counted(most, 'bundle')}`, COMMANDS.openLine, uri, line),
  ];
}

function orderLenses(analysis: Analysis, document: Document, one: Case): CodeLens[] {
  const order = orderSearchOf(analysis)?.task.result;
  if (!order)
    return mayGainByOrder(analysis)
      ? [lens(one.start, 'Find a better order…', COMMANDS.reorder, document.uri, one.start)]
      : [];
  const command = compareResults(order, order.before) < 0 ? COMMANDS.reorder : '';
  return [lens(one.start, describeReordered(order), command, document.uri, one.start)];
}

function profileLenses(workspace: Workspace, totals: ProfileTotals, withAdvice: boolean): CodeLens[] {
  const { programs, provisional, total, savedTotal: saved } = totals;
  const line = totals.profile.templateLines.at(0) ?? 0;
  if (totals.isCounting) return [lens(line, 'Counting the programs…')];
  const unread = totals.unread.slice(0, 1).map(({ path, reason }) => {
    const others = totals.unread.length > 1 ? `, and ${grouped(totals.unread.length - 1)} more` : '';
    const found = lens(line, `Not counted: ${inLens(nameOfFile(path))}${others}`);
    if (found.command) found.command.tooltip = printable(`${path} ${reason}.`);
    return found;
  });
  if (programs.length === 0)
    return [
      lens(line, 'No program uses this profile'),
      lens(line, 'Compare with other profiles…', COMMANDS.compare, totals.document.uri, line),
      ...unread,
    ];

  if (!totals.isExact) return [lens(line, INEXACT), ...unread];
  const change = saved ? ` (${describeChange(saved, total) || 'no change'} against the saved profile)` : '';
  const figures = describeOutcome(totals.packings.length ? total : undefined, provisional) + change;
  const summary = lens(
    line,
    `${counted(programs.length, 'program')}: ${figures}`,
    COMMANDS.showView,
    totals.document.uri,
    line,
  );
  return [summary, ...unread, ...(withAdvice ? additionLenses(totals, line) : [])];
}

function additionLenses(totals: ProfileTotals, line: number): CodeLens[] {
  if (totals.faulty) return [lens(line, `No advice while ${inLens(nameOfFaultyFile(totals))} has errors`)];
  const missing = totals.missingTypes.map(({ type }) => type);
  if (missing.length)
    return [
      lens(line, `Add a template for ${describeTypes(missing)}…`, COMMANDS.addTemplate, totals.document.uri, line),
    ];
  const { advice } = totals;
  const best = advice?.additions.at(0);
  const title =
    advice && best
      ? `Add a template… best: ${nameOf(best.template)} (${describeChange(advice.result, best.result)})`
      : `Add a template…${advice ? ' (no single one gains)' : ''}`;
  return [lens(line, title, COMMANDS.addTemplate, totals.document.uri, line)];
}

/** In a lens, `$(name)` would turn into an icon. */
function inLens(name: string): string {
  return shortened(name, 40).replaceAll('$(', '\\$(');
}

function lens(line: number, title: string, command = '', ...args: unknown[]): CodeLens {
  return { range: rangeOf(line, LINE_START), command: { title, command, arguments: args } };
}
