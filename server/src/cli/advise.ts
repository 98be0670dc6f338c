import { dirname } from 'node:path';
import { type Advice, finish } from '../core/advice';
import { lossOf } from '../core/loss';
import { lettersOf, nameOf, stopOf, type Template } from '../core/model';
import { describeLoss, describeUses, describeWorth, emptySlotsOf } from '../features/shared/advice-text';
import { describeChange, describeResult } from '../text/results';
import { counted } from '../text/wording';
import { computeAdvice, subjectOf } from '../workspace/advice-store';
import { type Analysis, analyze } from '../workspace/analysis';
import type { Document } from '../workspace/document';
import { kindBySuffix } from '../workspace/uri';
import { type Usage, usageBy, usageOfCase, usersOf, usesOf } from '../workspace/usage';
import { Inputs } from './inputs';
import { Failure, print } from './output';
import { BRIEF_LIMIT, Reporter } from './report';
import { chooseCase } from './solve';

const PROGRESS_AFTER_MS = 300;

export async function advise(
  path: string,
  programs: readonly string[],
  options: { json?: boolean; case?: number },
): Promise<void> {
  const inputs = new Inputs(BRIEF_LIMIT);
  const reporter = new Reporter(inputs);
  const isJudge = programs.length === 0 && (kindBySuffix(path) ?? 'judge') === 'judge';
  const usage = isJudge
    ? judgeUsage(inputs, reporter, path, options.case)
    : profileUsage(inputs, reporter, path, programs);
  const subject = usage && subjectOf(usage);
  if (!usage || !subject) return;

  const progress = terminalProgress();
  const advice = finish(computeAdvice(subject, progress.show));
  progress.clear();
  await print([options.json ? asJson(usage, advice) : asText(usage, advice)]);
}

function judgeUsage(inputs: Inputs, reporter: Reporter, path: string, number: number | undefined): Usage | undefined {
  const analysis = inputs.analyze(inputs.read(path).document);
  reporter.report(analysis);
  if (analysis.cases.length === 0 && reporter.errors) return undefined;
  return usageOfCase(analysis.document, chooseCase(analysis.cases, number));
}

/** Over the named programs; a folder, or no program at all, stands for the files that use the profile. */
function profileUsage(inputs: Inputs, reporter: Reporter, path: string, paths: readonly string[]): Usage | undefined {
  const profile = inputs.useProfile(path);
  reporter.report(analyze(inputs.workspace, profile));
  if (profile.reading.kind !== 'profile' || reporter.errors) return undefined;

  const programs = new Map<string, Analysis>();
  for (const one of paths.length ? paths : [dirname(path)]) {
    const folder = inputs.folderAt(one);
    for (const analysis of folder ? usersBelow(inputs, profile, folder) : [readProgram(inputs, one)]) {
      programs.set(analysis.document.key, analysis);
      reporter.report(analysis);
    }
  }
  if (programs.size === 0)
    throw new Failure(`No instruction file there uses ${path}. Name the programs after the profile.`);
  return reporter.errors ? undefined : usageBy(profile, profile.reading.profile, [...programs.values()]);
}

function usersBelow({ workspace }: Inputs, profile: Document, folder: string): Analysis[] {
  workspace.folders = [folder];
  return usersOf(workspace, profile, folder);
}

function readProgram(inputs: Inputs, path: string): Analysis {
  const { document } = inputs.read(path);
  if (document.kind !== 'instructions') throw new Failure(`${path} is not an instruction file.`);
  return inputs.analyze(document);
}

function terminalProgress(): { show: (share: number) => void; clear: () => void } {
  const start = performance.now();
  let shown = -1;
  return {
    show(share) {
      const percentage = Math.floor(100 * share);
      if (!process.stderr.isTTY || percentage === shown || performance.now() - start < PROGRESS_AFTER_MS) return;
      process.stderr.write(`\rWeighing templates: ${(shown = percentage)}%`);
    },
    clear() {
      if (shown >= 0) process.stderr.write('\r\x1b[K');
    },
  };
}

function asJson(usage: Usage, { result, without, additions }: Advice): string {
  const uses = usesOf(usage);
  const spell = (template: Template): object => ({ template: lettersOf(template), stop: stopOf(template) });
  const loss = lossOf(usage.packings);
  const json = {
    ...result,
    templates: usage.profile.profile.templates.map((template, index) => ({
      ...spell(template),
      uses: uses[index],
      without: without[index],
    })),
    additions: additions.map((addition) => ({ ...spell(addition.template), ...addition.result })),
    loss: {
      floor: loss.floor,
      withoutDependencies: loss.withoutDependencies,
      emptySlots: Object.fromEntries(emptySlotsOf(loss).map(({ name, count }) => [name, count])),
      neededStops: loss.neededStops,
      spareStops: loss.spareStops,
    },
  };
  return `${JSON.stringify(json)}\n`;
}

function asText(usage: Usage, advice: Advice): string {
  const uses = describeUses(usesOf(usage));
  const additions = advice.additions.map(
    ({ template, result }) =>
      `  ${nameOf(template)}  ${describeChange(advice.result, result)} → ${describeResult(result)}`,
  );
  return [
    `${describeResult(advice.result)} over ${counted(usage.users.length, 'program')}`,
    '',
    'Where the space goes',
    ...describeLoss(lossOf(usage.packings)).map((line) => `  ${line}`),
    '',
    'Each template, and the effect of removing it alone',
    ...usage.profile.profile.templates.map(
      (template, index) => `  ${nameOf(template)}  ${uses[index]}  ${describeWorth(advice, index)}`,
    ),
    '',
    additions.length ? 'The best templates to add, each alone' : 'No single new template gains anything.',
    ...additions,
    '',
  ].join('\n');
}
