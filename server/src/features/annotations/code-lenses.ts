import type { CodeLens } from 'vscode-languageserver-types';
import { lossOf } from '../../core/loss';
import { nameOf } from '../../core/model';
import { COMMANDS, type Settings } from '../../protocol';
import { LINE_START } from '../../syntax/problems';
import { describeChange, describeOutcome } from '../../text/results';
import { counted, shortened } from '../../text/wording';
import { knownAdvice, subjectOf } from '../../workspace/advice-store';
import { analyze } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { nameOfFile } from '../../workspace/uri';
import { savedTotalOf, totalOf, type Usage, usageOfCase, usagesOf, type User } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { describeLoss } from '../shared/advice-text';
import { rangeOf } from '../shared/text-edits';
import { describeCase } from './result';

/** More programs than this do not fit on a line. The references of the profile list them all. */
const NAMED_PROGRAMS = 8;

export function codeLenses(workspace: Workspace, document: Document, { advice }: Settings): CodeLens[] {
  if (document.kind === 'profile') {
    return usagesOf(workspace, document).flatMap((usage) => profileLenses(workspace, usage, advice.enabled));
  }
  return analyze(workspace, document).cases.flatMap((one) => {
    const usage = document.kind === 'judge' && advice.enabled ? usageOfCase(document, one) : undefined;
    const additions = usage && !usage.provisional ? additionLenses(usage, one.start) : [];
    return [lens(one.start, describeCase(one), COMMANDS.showView, document.uri, one.start), ...additions];
  });
}

function profileLenses(workspace: Workspace, usage: Usage, withAdvice: boolean): CodeLens[] {
  const { users, provisional } = usage;
  const line = usage.profile.templateLines.at(0) ?? 0;
  if (users.length === 0) return [lens(line, 'No program in the workspace uses this profile')];

  const total = totalOf(usage);
  const saved = savedTotalOf(workspace, usage);
  const change = saved ? ` (${describeChange(saved, total) || 'no change'} since saved)` : '';
  const figures = describeOutcome(usage.packings.length ? total : undefined, provisional) + change;
  const named = users
    .slice(0, NAMED_PROGRAMS)
    .map((user) => lens(0, `${nameOfUser(user)}: ${describeCase(user)}`, COMMANDS.openLine, user.document.uri, 0));
  if (users.length > named.length) named.push(lens(0, `and ${users.length - named.length} more`));
  const summary = lens(
    line,
    `${counted(users.length, 'program')}: ${figures}`,
    COMMANDS.showView,
    users[0].document.uri,
    0,
  );
  if (summary.command && !provisional) summary.command.tooltip = describeLoss(lossOf(usage.packings)).join('\n');
  return [summary, ...(withAdvice ? additionLenses(usage, line) : []), ...named];
}

function additionLenses(usage: Usage, line: number): CodeLens[] {
  const faulty = usage.users.find((user) => user.provisional);
  if (faulty) {
    const culprit = usage.document.reading.problems.errors ? 'this profile' : nameOfUser(faulty);
    return [lens(line, `No advice while ${culprit} has errors`)];
  }
  const advice = knownAdvice(subjectOf(usage));
  const best = advice?.additions.at(0);
  if (advice && !best) return [lens(line, 'No single new template gains anything')];
  const title =
    advice && best
      ? `Add a template… best: ${nameOf(best.template)} (${describeChange(advice.result, best.result)})`
      : 'Add a template…';
  return [lens(line, title, COMMANDS.addTemplate, usage.document.uri, line)];
}

/** In a lens, `$(name)` would turn into an icon. */
function nameOfUser({ document }: User): string {
  return shortened(nameOfFile(document.key), 40).replaceAll('$(', '\\$(');
}

function lens(line: number, title: string, command = '', ...args: unknown[]): CodeLens {
  return { range: rangeOf(line, LINE_START), command: { title, command, arguments: args } };
}
