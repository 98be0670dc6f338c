import { finish } from '../base/sliced';
import { compareProfiles, obstacleToOrders } from '../features';
import { tableOfComparison, UNCOMMON } from '../picture/comparison';
import type { Comparison, Table } from '../picture/model';
import { displayWidth, padToWidth } from '../text/width';
import { printable } from '../text/wording';
import { analyzeWith } from '../workspace/analysis/analysis';
import type { Document } from '../workspace/store/document';
import { kindBySuffix } from '../workspace/store/paths';
import type { SolvedProgram } from '../workspace/totals/profile-totals';
import { argumentsOf } from './arguments';
import { Inputs } from './inputs';
import { Failure, print, Status } from './output';
import { Reporter } from './report';
import { programsOf } from './workload';

export interface CompareOptions {
  readonly reorder?: boolean;
  readonly json?: boolean;
}

export async function compare(paths: readonly string[], { reorder = false, json }: CompareOptions): Promise<void> {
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
  const programs = programsOf(inputs, profiles, others).flatMap((program) => checked(program, documents, reporter));
  if (reporter.errors) return;
  const obstacle = reorder && obstacleToOrders(programs);
  if (obstacle) throw new Failure(obstacle, Status.FaultyInput);
  const comparison = finish(compareProfiles(contenders, programs, ({ document }) => inputs.nameOf(document)));
  await print(json ? [asJson(comparison)] : asText(comparison, reorder).map((line) => `${line.trimEnd()}\n`));
}

/** It reports a program's problems under the profile that suits it best. A type without a slot is for the table to name. */
function checked(document: Document, profiles: readonly Document[], reporter: Reporter): SolvedProgram[] {
  const analyses = profiles.map((profile) => analyzeWith(document, profile));
  const exact = analyses.find(({ cases }) => cases.kept.some(({ provisional }) => !provisional));
  const excused = analyses.find(({ cases }) => cases.kept.some(({ isErrorFree }) => isErrorFree));
  const analysis = exact ?? excused ?? analyses[0];
  if (exact ?? !excused) reporter.report(analysis);
  return analysis.cases.kept.map((one) => ({ document, case: one }));
}

function asJson({ profiles, programs }: Comparison): string {
  const NONE = { bundles: null, stops: null };
  const json = {
    profiles: profiles.map(({ name, templates, total }) => ({ file: name, templates, ...(total ?? NONE) })),
    programs: programs.map(({ name, results }) => ({
      file: name,
      results: results.map((result) => ('missing' in result ? NONE : result)),
    })),
  };
  return `${JSON.stringify(json)}\n`;
}

function asText(comparison: Comparison, reorder: boolean): string[] {
  const lists = comparison.profiles.map(({ name, uncommon }) => [`  ${name}`, uncommon.join(', ') || 'none']);
  return [
    ...aligned(tableOfComparison(comparison, false)),
    '',
    `${UNCOMMON}:`,
    ...aligned(lists),
    ...(reorder ? ['', "Each program with 'order free' is in the best order found for each profile."] : []),
  ];
}

function aligned(table: Table): string[] {
  const rows = table.map((row) => row.map(printable));
  const widths = rows[0].map((_, at) => rows.reduce((most, row) => Math.max(most, displayWidth(row[at])), 0));
  return rows.map((row) => row.map((cell, at) => padToWidth(cell, widths[at])).join('   '));
}
