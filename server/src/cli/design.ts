import { dirname } from 'node:path';
import { finish } from '../base/sliced';
import { nameOf, type Profile, type Template } from '../core/model/model';
import { curveOf } from '../design/curve';
import type { Constraints } from '../design/designer';
import { noDesign, obstacleToOrders, ordersOf, searchFor, subjectsFor } from '../features';
import { faultOfTemplate } from '../syntax/problems/check-template';
import { isError } from '../syntax/problems/problems';
import { parseTemplate } from '../syntax/scanner/line';
import { encode } from '../text/encoding';
import { counted, printable, quoted } from '../text/wording';
import { kindBySuffix } from '../workspace/store/paths';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import { argumentOf } from './arguments';
import { designAsJson, designReport, nextSteps, outcomeOf, plotSheetOf, profileText } from './design-report';
import { KIND_NAMES } from './inputs';
import { Failure, print, say, Status, write } from './output';
import { TerminalProgress } from './progress';
import { makeRoom, protectInputs, save } from './save';
import { interruptibly } from './signals';
import { openWorkload, totalsOf, type Workload } from './workload';

const NOTHING_YET = 'Interrupted before any profile was found.';

export interface DesignOptions {
  readonly templates?: number;
  readonly keep?: readonly string[];
  readonly maxStops?: number | 'current';
  readonly reorder?: boolean;
  readonly case?: number;
  readonly json?: boolean;
  readonly svg?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

export async function design(path: string, programs: readonly string[], options: DesignOptions): Promise<void> {
  const workload = openWorkload(path, programs.length > 0);
  const totals = totalsOf(workload, programs, options.case, true);
  if (!totals) return;
  const { model: profile } = totals.profile;
  const constraints = constraintsOf(totals, options);
  const pinned = [...new Set(options.keep?.map((text) => pinnedTemplate(profile, text)))];
  if (pinned.length > constraints.size)
    throw new Failure(
      `--keep pins ${pinned.length} templates, but the profile may have only ${constraints.size}. Raise --templates.`,
    );

  const orders = ordersOf(totals, options.reorder);
  if (options.reorder && orders === 'only')
    say("bundling: warning: --reorder changes nothing here, since no program has the line 'order free'.");
  const obstacle = orders === 'any' && obstacleToOrders(totals.programs);
  if (obstacle) throw new Failure(obstacle, Status.FaultyInput);

  const { output = '-' } = options;
  if (output !== '-') prepareOutput(output, workload, totals, options);

  await interruptibly(async (run) => {
    const progress = new TerminalProgress('Designing');
    const subjects = finish(subjectsFor(totals, orders === 'any'));
    const designer = (await run(searchFor(totals, subjects, pinned)))?.value;
    if (!designer) throw new Failure(NOTHING_YET, Status.FaultyInput);
    const show = (share: number, bundles: number | undefined): void =>
      progress.show(
        options.svg ? share / 2 : share,
        bundles === undefined ? '' : `, best so far ${counted(bundles, 'bundle')}. Ctrl-C keeps it.`,
      );
    const search = await run(designer.design(constraints, show));
    const found = search ? search.value : designer.bestSoFar();
    const curve =
      search?.value && options.svg
        ? await run(curveOf(designer, search.value, constraints, (share) => progress.show((1 + share) / 2)))
        : undefined;
    progress.clear();
    if (!found) throw new Failure(search ? whyNone(constraints) : NOTHING_YET, Status.FaultyInput);

    const outcome = outcomeOf(totals, subjects, found, { bound: designer.bound, orders, isInterrupted: !search });
    const text = options.json
      ? designAsJson(outcome, workload.inputs, options.reorder)
      : options.svg
        ? plotSheetOf(outcome, designer, constraints, curve?.value)
        : profileText(outcome);
    const isProfile = !options.json && !options.svg && totals.document.kind === 'profile';
    const bytes = encode(text, isProfile ? workload.input.encoding : 'utf8');
    await (output === '-' ? write(bytes) : save(output, bytes));
    const report = [
      ...designReport(outcome, workload.inputs),
      ...(output === '-' ? [] : [`Wrote ${output}.`]),
      ...nextSteps(outcome, workload.inputs, isProfile && output !== '-' ? output : undefined),
    ];
    await print(
      report.map((line) => `${printable(line)}\n`),
      process.stderr,
    );
  });
}

/** Before the search, so that no work is done in vain. Of the inputs, only a profile may be replaced, and only by a profile. */
function prepareOutput(
  output: string,
  { input, inputs }: Workload,
  totals: ProfileTotals,
  { json, svg, force }: DesignOptions,
): void {
  const isProfile = !json && !svg;
  const programs = totals.programs.map(({ document }) => argumentOf(inputs.nameOf(document)));
  protectInputs([output], isProfile && input.document.kind === 'profile' ? programs : [input.argument, ...programs]);
  const kind = kindBySuffix(output);
  if (kind && !(isProfile && kind === 'profile'))
    throw new Failure(`${output} would be read as ${KIND_NAMES[kind]}. Choose another --output.`);
  makeRoom(dirname(output), [output], force);
}

function constraintsOf(totals: ProfileTotals, { templates, maxStops = Infinity }: DesignOptions): Constraints {
  const size = templates ?? totals.profile.templateLines.length;
  if (size === 0) throw new Failure('The profile has no templates yet. Say how many it may have with --templates.');
  if (maxStops === 'current' && totals.provisional)
    throw new Failure(
      'The profile cannot pack the programs yet, so there is no current number of stops. Give --max-stops a number.',
    );
  return { size, maxStops: maxStops === 'current' ? totals.total.stops : maxStops };
}

function pinnedTemplate(profile: Profile, text: string): Template {
  const template = parseTemplate(text);
  if (template === undefined)
    throw new Failure(`--keep ${quoted(text)} is not a template. Write it like --keep 'MII 0' or --keep MII0.`);
  const fault = faultOfTemplate(profile, template);
  if (fault && isError(fault.code)) throw new Failure(`${nameOf(template)} cannot be kept. ${fault.message}`);
  if (fault) say(`bundling: warning: ${fault.message}`);
  return template;
}

function whyNone({ size, maxStops }: Constraints): string {
  if (maxStops === Infinity) return noDesign(size);
  return `No profile of ${counted(size, 'template')} was found that gives every type a slot and has at most ${counted(maxStops, 'stop')}. Allow more of either.`;
}
