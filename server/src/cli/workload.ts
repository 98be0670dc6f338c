/** The profile and the programs that `advise` and `design` are about. */
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { lettersOf, stopOf, type Template } from '../core/model';
import type { Analysis } from '../workspace/analysis';
import { Budget } from '../workspace/budget';
import { type Case, isSoundProfile } from '../workspace/cases';
import type { Document } from '../workspace/document';
import type { FileId } from '../workspace/identity';
import { kindBySuffix } from '../workspace/paths';
import { membersUsing } from '../workspace/tally';
import { Usage, usageOfCase } from '../workspace/usage';
import { argumentOf, argumentsOf } from './arguments';
import { chooseCase, type Input, Inputs, nameOfPath } from './inputs';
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
function programsOf({ inputs, input }: Workload, paths: readonly string[]): Analysis[] {
  const { workspace } = inputs;
  // All that is read stays in use, so collecting early only copies it about. With 10,000 programs this saves 6%.
  setFlagsFromString('--semi-space-growth-factor=16');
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

/** Undefined after errors, which it reports. With `addsTypes` it is no error that some types have no template yet. */
export function usageOf(
  workload: Workload,
  paths: readonly string[],
  caseNumber: number | undefined,
  addsTypes = false,
): Usage | undefined {
  const { reporter, analysis } = workload;
  const { document, reading } = analysis;
  const isFit = ({ isSound, provisional }: Case): boolean => (addsTypes ? isSound : !provisional);
  if (document.kind === 'judge') {
    const one = analysis.cases.length ? chooseCase(analysis, caseNumber) : undefined;
    if (!one?.provisional || !isFit(one)) reporter.report(analysis);
    if (!one && !reporter.errors) chooseCase(analysis, caseNumber);
    return one && isFit(one) ? usageOfCase(document, one) : undefined;
  }
  if (!(addsTypes && reading.problems.errors && isSoundProfile(reading))) reporter.report(analysis);
  if (reading.kind !== 'profile' || reporter.errors) return undefined;
  const programs = programsOf(workload, paths);
  for (const program of programs)
    if (!addsTypes || !program.cases.kept.some((one) => one.provisional && one.isSound)) reporter.report(program);
  const users = programs.flatMap((program) =>
    program.cases.kept.map((one) => ({ document: program.document, case: one })),
  );
  return reporter.errors ? undefined : new Usage(document, reading.profile, users);
}

export function templateAsJson(template: Template): { template: string; stop: number } {
  return { template: lettersOf(template), stop: stopOf(template) };
}
