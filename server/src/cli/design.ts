import { Scheduler } from '../base/scheduler';
import { finish, type Sliced } from '../base/sliced';
import { nameOf, type Profile, type Result, type Template } from '../core/model/model';
import { curveOf } from '../design/curve';
import { type Constraints, Designer } from '../design/designer';
import { noDesign } from '../features';
import { drawPlotSheet } from '../picture/sheet';
import { faultOfTemplate } from '../syntax/problems/check-template';
import { isError } from '../syntax/problems/problems';
import { parseTemplate } from '../syntax/scanner/line';
import { encode } from '../text/encoding';
import { counted, printable, quoted } from '../text/wording';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import { designAsJson, designReport, outcomeOf, profileText } from './design-report';
import { Failure, print, raiseStatus, Status, write } from './output';
import { TerminalProgress } from './progress';
import { openWorkload, totalsOf } from './workload';

export interface DesignOptions {
  readonly templates?: number;
  readonly keep?: readonly string[];
  readonly maxStops?: number | 'current';
  readonly case?: number;
  readonly json?: boolean;
  readonly svg?: boolean;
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

  const progress = new TerminalProgress('Designing');
  const designer = finish(Designer.prepare(profile, totals.models, pinned));
  const show = (share: number, bundles: number | undefined): void =>
    progress.show(
      options.svg ? share / 2 : share,
      bundles === undefined ? '' : `, best so far ${counted(bundles, 'bundle')}. Ctrl-C prints it.`,
    );
  const search = await untilInterrupted(designer.design(constraints, show));
  const found = search ? search.value : designer.bestSoFar();
  const curve =
    search?.value && options.svg
      ? await untilInterrupted(curveOf(designer, search.value, constraints, (share) => progress.show((1 + share) / 2)))
      : undefined;
  progress.clear();
  if (!search || (found && options.svg && !curve)) raiseStatus(Status.Interrupted);
  if (!found || !designer.lowerBound)
    throw new Failure(
      search ? whyNone(constraints, designer.lowerBound) : 'Interrupted before any profile was found.',
      Status.FaultyInput,
    );

  const outcome = outcomeOf(totals, found, designer.lowerBound.bundles, !search);
  if (options.json) {
    await print([designAsJson(outcome, workload.inputs)]);
  } else if (options.svg) {
    const points = curve?.value ?? [{ size: constraints.size, bundles: found.bundles, stops: found.stops }];
    const name =
      constraints.maxStops === Infinity
        ? 'the best profiles found'
        : `the best profiles found with at most ${counted(constraints.maxStops, 'stop')}`;
    const present = outcome.before && { size: new Set(profile.templates).size, ...outcome.before };
    await print([
      drawPlotSheet({
        curves: [{ name: curve ? name : `${name} before the interruption`, points }],
        size: constraints.size,
        bound: outcome.bound,
        present,
      }),
    ]);
  } else {
    await write(encode(profileText(outcome), totals.document.kind === 'judge' ? 'utf8' : workload.input.encoding));
  }
  await print(
    designReport(outcome, workload.inputs).map((line) => `${printable(line)}\n`),
    process.stderr,
  );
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
    throw new Failure(`--keep ${quoted(text)} is no template. Write it like --keep 'MII 0' or --keep MII0.`);
  const fault = faultOfTemplate(profile, template);
  if (fault && isError(fault.code)) throw new Failure(`${nameOf(template)} cannot be kept. ${fault.message}`);
  return template;
}

function whyNone({ size, maxStops }: Constraints, lowerBound: Result | undefined): string {
  if (!lowerBound || maxStops === Infinity) return noDesign(size);
  return `No profile of ${counted(size, 'template')} was found that gives every type a slot and has at most ${counted(maxStops, 'stop')}. Allow more of either.`;
}

/** Undefined after a Ctrl-C. */
async function untilInterrupted<T>(work: Sliced<T>): Promise<{ value: T } | undefined> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  try {
    const value = await new Scheduler(setImmediate).run(() => work, { isWanted: () => !interrupt.signal.aborted });
    return interrupt.signal.aborted ? undefined : { value: value as T };
  } finally {
    process.off('SIGINT', stop);
  }
}
