/** The profile and the programs that `advise`, `design` and `compare` are about. */
import { dirname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { lettersOf, stopOf, type Template } from '../core/model/model';
import type { Analysis } from '../workspace/analysis/analysis';
import { type Case, isErrorFreeProfile } from '../workspace/analysis/cases';
import type { FileId } from '../workspace/resolver/identity';
import { undecidedPrograms } from '../workspace/resolver/program-index';
import type { Document } from '../workspace/store/document';
import { kindBySuffix } from '../text/paths';
import { ProfileTotals, totalsOfCase } from '../workspace/totals/profile-totals';
import { argumentOf, argumentsOf } from './arguments';
import { chooseCase, type Input, Inputs, nameOfPath } from './inputs';
import { fail, Failure, warn } from './output';
import { Reporter } from './report';

export interface OpenProfile {
  readonly inputs: Inputs;
  readonly reporter: Reporter;
  /** The profile, or the judge input. */
  readonly input: Input;
  readonly analysis: Analysis;
}

export function openProfile(path: string, hasPrograms: boolean): OpenProfile {
  const inputs = new Inputs();
  const isJudge = !hasPrograms && (kindBySuffix(path) ?? 'judge') === 'judge';
  const input = isJudge ? inputs.read(argumentOf(path)) : inputs.useProfile(path);
  return { inputs, reporter: new Reporter(inputs), input, analysis: inputs.analyze(input.document) };
}

/**
 * The named programs, each once. A folder, or no program at all, stands for the files that use a profile. Where none
 * does, a folder that is named stands for all its programs. If one of those may be among what cannot be read, there are none: their total would be wrong.
 */
export function programsOf(inputs: Inputs, profiles: readonly Input[], paths: readonly string[]): Document[] {
  // All that is read stays in use, so collecting early only copies it about. With 10,000 programs this saves 6%.
  setFlagsFromString('--semi-space-growth-factor=16');
  const all = argumentsOf(
    paths.length ? paths : [...new Set(profiles.map(({ argument }) => dirname(argument.written)))],
  );
  const programs = new Map<FileId, Document>();
  for (const argument of all.filter(({ is }) => is !== 'folder')) {
    const { document } = inputs.read(argument, kindBySuffix(argument.written) ?? 'instructions');
    if (document.kind !== 'instructions') throw new Failure(`${argument.written} is not an instruction file.`);
    programs.set(inputs.idOf(document), document);
  }
  const ids = profiles.map(({ document }) => inputs.idOf(document));
  const index = inputs.indexOf(all.flatMap(({ is, path }) => (is === 'folder' && path !== undefined ? path : [])));
  const { unread } = index;
  for (const { path, reason } of unread) fail(new Failure(`${nameOfPath(path)} ${reason}.`));
  if (unread.length)
    throw new Failure('The totals would leave that out. Make it readable, or name the programs after the profile.');
  const users = inputs.workspace.resolver.indexer.programsOf(index, ids);
  const takesAll = users.length === 0 && paths.length > 0;
  for (const { path, reason } of takesAll ? [] : undecidedPrograms(index, ids))
    warn(`${nameOfPath(path)} is left out: it ${reason}. Add the line, or name the file after the profile.`);
  for (const { id, document } of takesAll ? index.programs : users) if (!programs.has(id)) programs.set(id, document);
  if (programs.size === 0)
    throw new Failure(
      `No instruction file there uses ${profiles.map(({ argument }) => argument.written).join(' or ')}. Name the programs after the profile.`,
    );
  return [...programs.values()];
}

/**
 * Undefined after errors, which it reports. A design `addsTypes`, so for it a type without a template is no error, and
 * neither is a profile that has only `type` lines.
 */
export function totalsOf(
  opened: OpenProfile,
  paths: readonly string[],
  caseNumber: number | undefined,
  addsTypes = false,
): ProfileTotals | undefined {
  const { inputs, input, reporter, analysis } = opened;
  const { document, parsed } = analysis;
  /** Whether its only error is such a type. */
  const isExcused = (one: Case): boolean => addsTypes && one.provisional && one.isErrorFree;
  if (document.kind === 'judge') {
    const one = analysis.cases.length ? chooseCase(analysis, caseNumber) : undefined;
    if (!one || !isExcused(one)) reporter.report(analysis);
    // A file without a case may have had no error to report. Then this fails, and says so.
    if (!one && !reporter.errors) chooseCase(analysis, caseNumber);
    return one && (!one.provisional || isExcused(one)) ? totalsOfCase(document, one) : undefined;
  }
  if (caseNumber !== undefined) warn('--case is ignored: it chooses a case of judge input, and this is a profile.');
  const onlyLacksTemplates = parsed.problems.errors > 0 && isErrorFreeProfile(parsed);
  if (!(addsTypes && onlyLacksTemplates)) reporter.report(analysis);
  if (parsed.kind !== 'profile' || reporter.errors) return undefined;
  const programs = programsOf(inputs, [input], paths).map((program) => inputs.analyze(program));
  for (const program of programs) if (!program.cases.kept.some(isExcused)) reporter.report(program);
  const solved = programs.flatMap((program) =>
    program.cases.kept.map((one) => ({ document: program.document, case: one })),
  );
  return reporter.errors ? undefined : new ProfileTotals(document, parsed.profile, solved);
}

export function templateAsJson(template: Template): { template: string; stop: number } {
  return { template: lettersOf(template), stop: stopOf(template) };
}
