import type { Advice } from '../core/advice';
import { lossOf } from '../core/loss';
import { nameOf } from '../core/model';
import { finish } from '../core/sliced';
import { describeLoss, describeUses, describeWorth, emptySlotsOf } from '../features';
import { describeChange, describeResult } from '../text/results';
import { counted } from '../text/wording';
import { computeAdvice } from '../workspace/advice-store';
import type { Usage } from '../workspace/usage';
import { print } from './output';
import { TerminalProgress } from './progress';
import { openWorkload, templateAsJson, usageOf } from './workload';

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

function asJson(usage: Usage, { result, without, additions }: Advice): string {
  const loss = lossOf(usage.packings);
  const { uses } = usage;
  const json = {
    ...result,
    templates: usage.profile.profile.templates.map((template, index) => ({
      ...templateAsJson(template),
      uses: uses[index],
      without: without[index],
    })),
    additions: additions.map((addition) => ({ ...templateAsJson(addition.template), ...addition.result })),
    loss: {
      floor: loss.floor,
      withoutDependencies: loss.withoutDependencies,
      withoutStarts: loss.withoutStarts,
      emptySlots: Object.fromEntries(emptySlotsOf(loss).map(({ name, count }) => [name, count])),
      neededStops: loss.neededStops,
      spareStops: loss.spareStops,
    },
  };
  return `${JSON.stringify(json)}\n`;
}

function asText(usage: Usage, advice: Advice): string {
  const loss = describeLoss(lossOf(usage.packings));
  const uses = describeUses(usage.uses);
  const additions = advice.additions.map(
    ({ template, result }) =>
      `  ${nameOf(template)}  ${describeChange(advice.result, result)} → ${describeResult(result)}`,
  );
  return [
    `${describeResult(advice.result)} over ${counted(usage.users.length, 'program')}`,
    '',
    'Where the space goes',
    ...loss.map((line) => `  ${line}`),
    '',
    'Each template, and the result without that one',
    ...usage.profile.profile.templates.map(
      (template, index) => `  ${nameOf(template)}  ${uses[index]}  ${describeWorth(advice, index)}`,
    ),
    '',
    additions.length ? 'The best templates to add, each alone' : 'No single new template gains anything.',
    ...additions,
    '',
  ].join('\n');
}
