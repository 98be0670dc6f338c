import { finish } from '../base/sliced';
import type { Result } from '../core/model/model';
import { compareProfiles, type NamedProgram } from '../features';
import { tableOfComparison, UNCOMMON } from '../picture/comparison';
import type { Comparison } from '../picture/model';
import { analyzeWith } from '../workspace/analysis/analysis';
import type { Document } from '../workspace/store/document';
import { kindBySuffix } from '../text/paths';
import { argumentsOf } from './arguments';
import { Inputs } from './inputs';
import { Failure, print, Status } from './output';
import { TerminalProgress } from './progress';
import { Reporter } from './report';
import { aligned, asCsv } from './tables';
import { programsOf } from './workload';

export interface CompareOptions {
  readonly reorder?: boolean;
  readonly json?: boolean;
  readonly csv?: boolean;
}

export async function compare(paths: readonly string[], { reorder = false, json, csv }: CompareOptions): Promise<void> {
  const inputs = new Inputs();
  const reporter = new Reporter(inputs);
  const all = argumentsOf(paths);
  const named = all.filter(({ written, is }) => is !== 'folder' && kindBySuffix(written) === 'profile');
  if (named.length < 2) throw new Failure('Name at least two .bprofile files to compare.');
  const profiles = named.map((argument) => inputs.read(argument));
  const contenders = profiles.flatMap(({ document }) => {
    reporter.report(inputs.analyze(document));
    const { parsed } = document;
    return parsed.kind === 'profile'
      ? { name: inputs.nameOf(document), profile: parsed.profile.model, reorders: reorder }
      : [];
  });
  if (reporter.errors) return;

  const others = all.filter((argument) => !named.includes(argument)).map(({ written }) => written);
  const documents = profiles.map(({ document }) => document);
  const programs = programsOf(inputs, profiles, others).flatMap((program) =>
    checked(program, documents, reporter).map((one) => ({ ...one, name: inputs.nameOf(program) })),
  );
  if (reporter.errors) return;
  const progress = new TerminalProgress('Comparing');
  const comparison = finish(compareProfiles(contenders, programs, progress.show));
  progress.clear();
  if ('refusal' in comparison) throw new Failure(comparison.refusal, Status.FaultyInput);
  await print(
    json || csv ? [(json ? asJson : asSheet)(comparison)] : asText(comparison, reorder).map((line) => `${line}\n`),
  );
}

/** It reports a program's problems under the profile that suits it best. A type without a slot is for the table to name. */
function checked(document: Document, profiles: readonly Document[], reporter: Reporter): Omit<NamedProgram, 'name'>[] {
  const analyses = profiles.map((profile) => analyzeWith(document, profile));
  const exact = analyses.find(({ cases }) => cases.kept.some(({ provisional }) => !provisional));
  const excused = analyses.find(({ cases }) => cases.kept.some(({ isErrorFree }) => isErrorFree));
  const analysis = exact ?? excused ?? analyses[0];
  if (exact ?? !excused) reporter.report(analysis);
  return analysis.cases.kept.map(({ program }) => ({ document, program }));
}

function asJson({ profiles, programs }: Comparison): string {
  const NONE = { bundles: null, stops: null };
  const json = {
    profiles: profiles.map(({ name, templates, total }) => ({ file: name, templates, ...(total ?? NONE) })),
    programs: programs.map(({ name, weight, results }) => ({
      file: name,
      weight,
      results: results.map((result) => ('missing' in result ? NONE : result)),
    })),
  };
  return `${JSON.stringify(json)}\n`;
}

function asText(comparison: Comparison, reorder: boolean): string[] {
  const lists = comparison.profiles.map(({ name, uncommon }) => [`  ${name}`, uncommon.join(', ') || 'none']);
  return [
    ...aligned(tableOfComparison(comparison, false).table),
    '',
    `${UNCOMMON}:`,
    ...aligned(lists),
    ...(reorder ? ['', "Each program with 'order free' is in the best order found for each profile."] : []),
  ];
}

/** A row for each program, and then the totals. Each profile has a column for its bundles and one for its stops. */
function asSheet({ profiles, programs }: Comparison): string {
  const figures = (result: Result | { missing: string } | null | undefined): (number | null)[] =>
    result && 'bundles' in result ? [result.bundles, result.stops] : [null, null];
  const isWeighted = programs.some(({ weight }) => weight !== undefined);
  const start = (name: string, weight: string | number | null): (string | number | null)[] =>
    isWeighted ? [name, weight] : [name];
  return asCsv([
    [...start('program', 'weight'), ...profiles.flatMap(({ name }) => [`${name} bundles`, `${name} stops`])],
    ...programs.map(({ name, weight = 1, results }) => [...start(name, weight), ...results.flatMap(figures)]),
    [...start(isWeighted ? 'Weighted total' : 'Total', null), ...profiles.flatMap(({ total }) => figures(total))],
    ...(isWeighted
      ? [[...start('Without the weights', null), ...profiles.flatMap(({ total }) => figures(total?.unweighted))]]
      : []),
  ]);
}
