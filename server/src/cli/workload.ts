/** The profile and the programs that `advise` and `design` are about. */
import { dirname } from 'node:path';
import type { Analysis } from '../workspace/analysis';
import { Budget } from '../workspace/budget';
import type { Document } from '../workspace/document';
import type { FileId } from '../workspace/identity';
import { kindBySuffix } from '../workspace/paths';
import { membersUsing } from '../workspace/tally';
import { argumentOf, argumentsOf } from './arguments';
import { type Input, Inputs, nameOfPath } from './inputs';
import { fail, Failure } from './output';
import { Reporter } from './report';

export interface Workload {
  readonly inputs: Inputs;
  readonly reporter: Reporter;
  /** The profile, or the judge input. */
  readonly input: Input;
  readonly analysis: Analysis;
}

export function openWorkload(path: string, hasPrograms: boolean): Workload {
  const inputs = new Inputs();
  const isJudge = !hasPrograms && (kindBySuffix(path) ?? 'judge') === 'judge';
  const input = isJudge ? inputs.read(argumentOf(path)) : inputs.useProfile(path);
  return { inputs, reporter: new Reporter(inputs), input, analysis: inputs.analyze(input.document) };
}

/**
 * The named programs, each once. A folder, or no program at all, stands for the files that use the profile. If one of
 * those may be among what cannot be read, there are none: their total would be wrong.
 */
export function programsOf({ inputs, input }: Workload, paths: readonly string[]): Analysis[] {
  const { workspace } = inputs;
  const all = argumentsOf(paths.length ? paths : [dirname(input.argument.written)]);
  const programs = new Map<FileId, Document>();
  for (const argument of all.filter(({ is }) => is !== 'folder')) {
    const { document } = inputs.read(argument);
    if (document.kind !== 'instructions') throw new Failure(`${argument.written} is not an instruction file.`);
    programs.set(workspace.idOf(document), document);
  }
  workspace.roots = all.flatMap(({ is, path }) => (is === 'folder' && path !== undefined ? path : []));
  workspace.roster.catchUp(undefined, new Budget(Infinity));
  const { unread } = workspace.roster;
  for (const { path, reason } of unread) fail(new Failure(`${nameOfPath(path)} ${reason}.`));
  if (unread.length)
    throw new Failure('The totals would leave that out. Make it readable, or name the programs after the profile.');
  for (const { id, document } of membersUsing(workspace, workspace.idOf(input.document)))
    if (!programs.has(id)) programs.set(id, document);
  if (programs.size === 0)
    throw new Failure(`No instruction file there uses ${input.argument.written}. Name the programs after the profile.`);
  return Array.from(programs.values(), (document) => inputs.analyze(document));
}
