import type { Advice } from '../core/advice';
import { lossOf } from '../core/loss';
import { lettersOf, nameOf, stopOf, type Template } from '../core/model';
import { finish } from '../core/sliced';
import { describeLoss, describeUses, describeWorth, emptySlotsOf } from '../features';
import { describeChange, describeResult } from '../text/results';
import { counted } from '../text/wording';
import { computeAdvice } from '../workspace/advice-store';
import { Usage, usageOfCase } from '../workspace/usage';
import { chooseCase } from './inputs';
import { print } from './output';
import { TerminalProgress } from './progress';
import { openWorkload, programsOf, type Workload } from './workload';

export async function advise(
  path: string,
  programs: readonly string[],
  options: { json?: boolean; case?: number },
): Promise<void> {
  const usage = usageOf(openWorkload(path, programs.length > 0), programs, options.case);
  if (!usage?.subject) return;

  const progress = new TerminalProgress('Weighing templates');
  const advice = finish(computeAdvice(usage.subject, progress.show));
  progress.clear();
  await print([options.json ? asJson(usage, advice) : asText(usage, advice)]);
}

function usageOf(workload: Workload, paths: readonly string[], caseNumber: number | undefined): Usage | undefined {
  const { reporter, analysis } = workload;
  const { document, reading } = analysis;
  reporter.report(analysis);
  if (document.kind === 'judge')
    return analysis.cases.length === 0 && reporter.errors
      ? undefined
      : usageOfCase(document, chooseCase(analysis, caseNumber));
  if (reading.kind !== 'profile' || reporter.errors) return undefined;
  const programs = programsOf(workload, paths);
  for (const program of programs) reporter.report(program);
  const users = programs.flatMap((program) =>
    program.cases.kept.map((one) => ({ document: program.document, case: one })),
  );
  return reporter.errors ? undefined : new Usage(document, reading.profile, users);
}

function asJson(usage: Usage, { result, without, additions }: Advice): string {
  const { uses } = usage;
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
  const uses = describeUses(usage.uses);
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
