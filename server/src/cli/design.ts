import { nameOf, type Profile, type Result, type Template } from '../core/model';
import { finish, type Sliced } from '../core/sliced';
import { curveOf } from '../design/curve';
import { type Brief, Designer } from '../design/designer';
import { noDesign } from '../features';
import { encode } from '../host/encoding';
import { runSliced } from '../host/run-sliced';
import { drawPlotSheet } from '../picture/sheet';
import { faultOfTemplate } from '../syntax/check-template';
import { parseTemplate } from '../syntax/line';
import { isError } from '../syntax/problems';
import { counted, printable, quoted } from '../text/wording';
import type { Usage } from '../workspace/usage';
import { designAsJson, designReport, outcomeOf, profileText } from './design-report';
import { Failure, print, raiseStatus, Status, write } from './output';
import { TerminalProgress } from './progress';
import { openWorkload, usageOf } from './workload';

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
  const usage = usageOf(workload, programs, options.case, true);
  if (!usage) return;
  const { profile } = usage.profile;
  const brief = briefOf(usage, options);
  const pinned = [...new Set(options.keep?.map((text) => pinnedTemplate(profile, text)))];
  if (pinned.length > brief.size)
    throw new Failure(
      `--keep pins ${pinned.length} templates, but the profile may have only ${brief.size}. Raise --templates.`,
    );

  const progress = new TerminalProgress('Designing');
  const designer = finish(Designer.prepare(profile, usage.programs, pinned));
  const show = (share: number, bundles: number | undefined): void =>
    progress.show(
      options.svg ? share / 2 : share,
      bundles === undefined ? '' : `, best so far ${counted(bundles, 'bundle')}. Ctrl-C prints it.`,
    );
  const search = await untilInterrupted(designer.design(brief, show));
  const found = search ? search.value : designer.bestSoFar();
  const curve =
    search?.value && options.svg
      ? await untilInterrupted(curveOf(designer, search.value, brief, (share) => progress.show((1 + share) / 2)))
      : undefined;
  progress.clear();
  if (!search || (found && options.svg && !curve)) raiseStatus(Status.Interrupted);
  if (!found || !designer.ideal)
    throw new Failure(
      search ? whyNone(brief, designer.ideal) : 'Interrupted before any profile was found.',
      Status.FaultyInput,
    );

  const outcome = outcomeOf(usage, found, designer.ideal.bundles, !search);
  if (options.json) {
    await print([designAsJson(outcome, workload.inputs)]);
  } else if (options.svg) {
    const points = curve?.value ?? [{ size: brief.size, bundles: found.bundles, stops: found.stops }];
    const name =
      brief.maxStops === Infinity
        ? 'the best profiles found'
        : `the best profiles found with at most ${counted(brief.maxStops, 'stop')}`;
    const present = outcome.before && { size: new Set(profile.templates).size, ...outcome.before };
    await print([
      drawPlotSheet({
        curves: [{ name: curve ? name : `${name} before the interruption`, points }],
        size: brief.size,
        bound: outcome.bound,
        present,
      }),
    ]);
  } else {
    await write(encode(profileText(outcome), usage.document.kind === 'judge' ? 'utf8' : workload.input.encoding));
  }
  await print(
    designReport(outcome, workload.inputs).map((line) => `${printable(line)}\n`),
    process.stderr,
  );
}

function briefOf(usage: Usage, { templates, maxStops = Infinity }: DesignOptions): Brief {
  const size = templates ?? usage.profile.templateLines.length;
  if (size === 0) throw new Failure('The profile has no templates yet. Say how many it may have with --templates.');
  if (maxStops === 'current' && usage.provisional)
    throw new Failure(
      'The profile cannot pack the programs yet, so there is no current number of stops. Give --max-stops a number.',
    );
  return { size, maxStops: maxStops === 'current' ? usage.total.stops : maxStops };
}

function pinnedTemplate(profile: Profile, text: string): Template {
  const template = parseTemplate(text);
  if (template === undefined)
    throw new Failure(`--keep ${quoted(text)} is no template. Write it like --keep 'MII 0' or --keep MII0.`);
  const fault = faultOfTemplate(profile, template);
  if (fault && isError(fault.code)) throw new Failure(`${nameOf(template)} cannot be kept. ${fault.message}`);
  return template;
}

function whyNone({ size, maxStops }: Brief, ideal: Result | undefined): string {
  if (!ideal || maxStops === Infinity) return noDesign(size);
  return `No profile of ${counted(size, 'template')} was found that gives every type a slot and has at most ${counted(maxStops, 'stop')}. Allow more of either.`;
}

/** Undefined after a Ctrl-C. */
async function untilInterrupted<T>(work: Sliced<T>): Promise<{ value: T } | undefined> {
  const interrupt = new AbortController();
  const stop = (): void => interrupt.abort();
  process.once('SIGINT', stop);
  try {
    const value = await runSliced(work, () => !interrupt.signal.aborted);
    return interrupt.signal.aborted ? undefined : { value: value as T };
  } finally {
    process.off('SIGINT', stop);
  }
}
