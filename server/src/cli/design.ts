import { basename, dirname } from 'node:path';
import { finish } from '../base/sliced';
import { Designer, type DesignOptions, type DesignReport, frontOf } from '../features';
import type { FrontPlot, Plot } from '../picture/model';
import { describeLocked } from '../text/changes';
import { encode } from '../text/encoding';
import { kindBySuffix } from '../text/paths';
import { counted, listed, printable } from '../text/wording';
import { argumentOf, argumentsOf } from './arguments';
import { plan, programsAround, writeAll } from './change';
import {
  designAsJson,
  frontAsCsv,
  frontAsText,
  nextSteps,
  type Outcome,
  plotSheet,
  profileText,
  reportOn,
} from './design-report';
import { KIND_NAMES } from './inputs';
import { Failure, outliveReader, print, say, Status, warn, write } from './output';
import { TerminalProgress } from './progress';
import { isSameFile, makeRoom, obstacleToWriting, protectInputs, save } from './save';
import { interruptibly, type Run } from './signals';
import { type OpenProfile, openProfile, totalsOf } from './workload';

export interface DesignCommandOptions extends DesignOptions {
  readonly maxStops?: number | 'current';
  readonly case?: number;
  readonly pareto?: boolean;
  readonly json?: boolean;
  readonly svg?: boolean;
  readonly csv?: boolean;
  readonly output?: string;
  readonly force?: boolean;
  readonly write?: boolean;
}

export async function design(path: string, programs: readonly string[], options: DesignCommandOptions): Promise<void> {
  if (options.csv && !options.pareto) throw new Failure('--csv prints the table of --pareto. Add that option.');
  const opened = openProfile(path, programs.length > 0);
  const totals = totalsOf(opened, programs, options.case, true);
  if (!totals) return;
  const designer = finish(Designer.prepare(totals, options));
  if ('refusal' in designer)
    throw new Failure(designer.refusal, designer.isUsage ? Status.Unusable : Status.FaultyInput);
  const maxStops = options.maxStops === 'current' ? designer.before?.stops : (options.maxStops ?? Infinity);
  if (maxStops === undefined)
    throw new Failure(
      'The profile cannot pack the programs yet, so there is no current number of stops. Give --max-stops a number.',
    );
  designer.warnings.forEach(warn);
  if (options.reorder && designer.orders === 'none may move')
    warn("--reorder changes nothing here, since no program has the line 'order free'.");
  const { output = '-' } = options;
  const printsProfile = !options.json && !options.svg && !options.pareto;
  if (options.write) checkWritable(opened, designer);
  else if (output !== '-') prepareOutput(output, opened, designer, printsProfile, options.force);

  await interruptibly(async (run) => {
    const outcome = await search(designer, maxStops, options, run);
    const { inputs, input } = opened;
    const report = (lines: readonly string[]): Promise<void> =>
      print(
        lines.map((line) => `${printable(line)}\n`),
        process.stderr,
      );
    if (options.write) {
      if (outcome.isInterrupted) throw new Failure('Interrupted, so nothing was written.', Status.FaultyInput);
      await report(reportOn(outcome, inputs));
      return apply(outcome, opened, programs);
    }
    const isProfile = printsProfile && input.document.kind === 'profile';
    const warnings = printsProfile && output !== '-' ? warningsOnSaving(output, outcome, opened, programs) : [];
    const bytes = encode(textOf(outcome, opened, options), isProfile ? input.encoding : 'utf8');
    await (output === '-' ? write(bytes) : save(output, bytes));
    await report([
      ...reportOn(outcome, inputs),
      ...(output === '-' ? [] : [`Wrote ${output}.`]),
      ...nextSteps(outcome, inputs, isProfile && output !== '-' ? output : undefined),
    ]);
    warnings.forEach(warn);
  });
}

/** Finds the design, and then the front or the plot if those are wanted. After a signal it gives what there is. */
async function search(
  designer: Designer,
  maxStops: number,
  { pareto, svg }: DesignCommandOptions,
  run: Run,
): Promise<Outcome> {
  const progress = new TerminalProgress('Designing');
  const own = designer.isSmall && pareto ? 1 : pareto ? 1 / 8 : svg ? 1 / 2 : 1;
  const show = (share: number): void =>
    progress.show(share, () => {
      const bundles = designer.bundlesSoFar(maxStops);
      return bundles === undefined ? '' : `, best so far ${counted(bundles, 'bundle')}. Ctrl-C keeps it.`;
    });
  try {
    const done = await run(designer.design(maxStops, (share) => show(own * share)));
    const found = done ? done.value : finish(designer.bestSoFar(maxStops));
    if (!found || 'refusal' in found)
      throw new Failure(found?.refusal ?? 'Interrupted before any profile was found.', Status.FaultyInput);
    const showRest = (share: number): void => show(own + (1 - own) * share);
    const soFar: DesignReport[] = [found];
    const wantsFront = pareto ?? designer.isSmall;
    const front = done && wantsFront ? await run(designer.front(showRest, (row) => soFar.push(row))) : undefined;
    const rows = (front?.value ?? frontOf(soFar)).filter(({ stops }) => stops <= maxStops);
    let plot: Plot | FrontPlot | undefined = svg && pareto ? designer.frontPlotOf(rows) : undefined;
    if (svg && !pareto) {
      const name = `the best profiles found${maxStops === Infinity ? '' : ` with at most ${counted(maxStops, 'stop')}`}`;
      const { bundles, stops } = found;
      plot =
        (done && (await run(designer.plot([{ name, maxStops }], showRest)))?.value) ??
        designer.plotOf([
          { name: `${name} before the interruption`, points: [{ size: designer.size, bundles, stops }] },
        ]);
    }
    return {
      designer,
      design: found,
      rows,
      hasFront: pareto === true,
      plot,
      isInterrupted: !done || (pareto === true && !front),
    };
  } finally {
    progress.clear();
  }
}

function textOf(
  outcome: Outcome,
  { inputs }: OpenProfile,
  { json, csv, pareto, reorder }: DesignCommandOptions,
): string {
  if (json) return designAsJson(outcome, inputs, reorder);
  if (outcome.plot) return plotSheet(outcome, outcome.plot);
  return csv ? frontAsCsv(outcome) : pareto ? frontAsText(outcome) : profileText(outcome);
}

/** As Apply does in the editor. It prints the names of the files that it changes. */
async function apply(
  { designer, design: found }: Outcome,
  { inputs, input }: OpenProfile,
  named: readonly string[],
): Promise<void> {
  outliveReader();
  const index = programsAround(inputs, [input.argument, ...argumentsOf(named)]);
  const { profile, programs, warnings } = plan(inputs, index, designer.changeFor(found));
  const locked = programs.filter(({ document }) => obstacleToWriting(inputs.nameOf(document)));
  const changes = [profile ?? [], programs].flat().filter((one) => one.edits.length && !locked.includes(one));
  await writeAll(inputs, changes, (name) => print([`${printable(name)}\n`]));
  if (changes.length === 0) say('No file was changed.');
  const names = locked.map(({ document }) => inputs.nameOf(document));
  if (locked.length)
    warn(
      describeLocked(
        names,
        locked.some(({ isReordered }) => isReordered),
      ),
    );
  warnings.forEach(warn);
}

function checkWritable({ input: { argument, document } }: OpenProfile, { totals }: Designer): void {
  if (argument.is === 'stream')
    throw new Failure('--write changes the profile in place, so it needs a file. Use --output.');
  if (totals.document !== document)
    throw new Failure(
      `--write needs the usual lines in ${argument.written}: one template or instruction on each. Use --output.`,
    );
  const obstacle = obstacleToWriting(argument.written);
  if (obstacle) throw new Failure(`${argument.written} cannot be written (${obstacle}).`);
}

/** Before the search, so that no work is done in vain. Of the inputs, only a profile may be replaced, and only by a profile. */
function prepareOutput(
  output: string,
  { input, inputs }: OpenProfile,
  { totals }: Designer,
  isProfile: boolean,
  force: boolean | undefined,
): void {
  const programs = totals.programs.map(({ document }) => argumentOf(inputs.nameOf(document)));
  protectInputs([output], isProfile && input.document.kind === 'profile' ? programs : [input.argument, ...programs]);
  const kind = kindBySuffix(output);
  if (kind && !(isProfile && kind === 'profile'))
    throw new Failure(`${output} would be read as ${KIND_NAMES[kind]}. Choose another --output.`);
  makeRoom(dirname(output), [output], force);
}

/** `--output` changes no program, but it may take their profile away, or put their `expect` lines out of date. */
function warningsOnSaving(
  output: string,
  { designer, design: { templates } }: Outcome,
  { inputs }: OpenProfile,
  named: readonly string[],
): string[] {
  const warnings = inputs.warningsOnWriting(dirname(output), [basename(output)]);
  const replaced = argumentOf(output);
  if (!isSameFile(output, argumentOf(inputs.nameOf(designer.totals.document)))) return warnings;
  const change = { design: { totals: designer.totals, templates }, orders: new Map() };
  const { programs } = plan(inputs, programsAround(inputs, [replaced, ...argumentsOf(named)]), change);
  const names = listed(programs.map(({ document }) => inputs.nameOf(document)));
  return programs.length
    ? [
        `The result is now another than the 'expect' line says in ${names}. 'bundling check --update' accepts the new results.`,
      ]
    : [];
}
