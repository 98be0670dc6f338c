import type { CodeLens } from 'vscode-languageserver-types';
import { nameOf } from '../../core/model';
import { COMMANDS, type Settings } from '../../protocol';
import { LINE_START } from '../../syntax/problems';
import { describeChange, describeOutcome } from '../../text/results';
import { counted, grouped, printable, shortened } from '../../text/wording';
import { knownAdvice } from '../../workspace/advice-store';
import { analyze } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { nameOfFile } from '../../workspace/paths';
import { usagesOf } from '../../workspace/tally';
import { type Usage, usageOfCase } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { culpritOf, describeTypes } from '../shared/advice-text';
import { rangeOf } from '../shared/text-edits';
import { describeCase } from './result';

export function codeLenses(workspace: Workspace, document: Document, { advice }: Settings): CodeLens[] {
  if (document.kind === 'profile') {
    return usagesOf(workspace, document).flatMap((usage) => profileLenses(workspace, usage, advice.enabled));
  }
  return analyze(workspace, document).cases.kept.flatMap((one) => {
    const usage = document.kind === 'judge' && advice.enabled ? usageOfCase(document, one) : undefined;
    const additions = usage && !usage.faulty ? additionLenses(usage, one.start) : [];
    return [lens(one.start, describeCase(one), COMMANDS.showView, document.uri, one.start), ...additions];
  });
}

function profileLenses(workspace: Workspace, usage: Usage, withAdvice: boolean): CodeLens[] {
  const { users, provisional, total, savedTotal: saved } = usage;
  const line = usage.profile.templateLines.at(0) ?? 0;
  if (usage.isCounting) return [lens(line, 'Counting the programs…')];
  const unread = usage.unread.slice(0, 1).map(({ path, reason }) => {
    const others = usage.unread.length > 1 ? `, and ${grouped(usage.unread.length - 1)} more` : '';
    const found = lens(line, `Not counted: ${inLens(nameOfFile(path))}${others}`);
    if (found.command) found.command.tooltip = printable(`${path} ${reason}.`);
    return found;
  });
  if (users.length === 0) return [lens(line, 'No program in the workspace uses this profile'), ...unread];

  const change = saved ? ` (${describeChange(saved, total) || 'no change'} since saved)` : '';
  const figures = describeOutcome(usage.packings.length ? total : undefined, provisional) + change;
  const summary = lens(
    line,
    `${counted(users.length, 'program')}: ${figures}`,
    COMMANDS.showView,
    usage.document.uri,
    line,
  );
  return [summary, ...unread, ...(withAdvice ? additionLenses(usage, line, !saved) : [])];
}

function additionLenses(usage: Usage, line: number, hasRoom = true): CodeLens[] {
  if (usage.faulty) return [lens(line, `No advice while ${inLens(culpritOf(usage))} has errors`)];
  const missing = usage.missingTypes.map(({ type }) => type);
  if (missing.length)
    return [
      lens(line, `Add a template for ${describeTypes(missing)}…`, COMMANDS.addTemplate, usage.document.uri, line),
    ];
  const advice = hasRoom ? knownAdvice(usage.subject) : undefined;
  const best = advice?.additions.at(0);
  const title =
    advice && best
      ? `Add a template… best: ${nameOf(best.template)} (${describeChange(advice.result, best.result)})`
      : `Add a template…${advice ? ' (no single one gains)' : ''}`;
  return [lens(line, title, COMMANDS.addTemplate, usage.document.uri, line)];
}

/** In a lens, `$(name)` would turn into an icon. */
function inLens(name: string): string {
  return shortened(name, 40).replaceAll('$(', '\\$(');
}

function lens(line: number, title: string, command = '', ...args: unknown[]): CodeLens {
  return { range: rangeOf(line, LINE_START), command: { title, command, arguments: args } };
}
