import { finish } from '../base/sliced';
import type { Advice } from '../core/advice/advice';
import { nameOf } from '../core/model/model';
import { spaceUseOf } from '../core/packing/space-use';
import { describeSpaceUse, describeUses, describeWorth, emptySlotsOf } from '../features';
import { describeChange, describeResult } from '../text/results';
import { counted } from '../text/wording';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import { print } from './output';
import { TerminalProgress } from './progress';
import { openWorkload, templateAsJson, totalsOf } from './workload';

export async function advise(
  path: string,
  programs: readonly string[],
  options: { json?: boolean; case?: number },
): Promise<void> {
  const totals = totalsOf(openWorkload(path, programs.length > 0), programs, options.case);
  if (!totals?.adviceTask) return;

  const progress = new TerminalProgress('Weighing templates');
  const advice = finish(totals.adviceTask.run(progress.show));
  progress.clear();
  await print([options.json ? asJson(totals, advice) : asText(totals, advice)]);
}

function asJson(totals: ProfileTotals, { result, without, additions }: Advice): string {
  const loss = spaceUseOf(totals.packings);
  const { uses } = totals;
  const json = {
    ...result,
    templates: totals.profile.model.templates.map((template, index) => ({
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

function asText(totals: ProfileTotals, advice: Advice): string {
  const loss = describeSpaceUse(spaceUseOf(totals.packings));
  const uses = describeUses(totals.uses);
  const additions = advice.additions.map(
    ({ template, result }) =>
      `  ${nameOf(template)}  ${describeChange(advice.result, result)} → ${describeResult(result)}`,
  );
  return [
    `${describeResult(advice.result)} over ${counted(totals.programs.length, 'program')}`,
    '',
    'Where the space goes',
    ...loss.map((line) => `  ${line}`),
    '',
    'Each template, and the result without that one',
    ...totals.profile.model.templates.map(
      (template, index) => `  ${nameOf(template)}  ${uses[index]}  ${describeWorth(advice, index)}`,
    ),
    '',
    additions.length ? 'The best templates to add, each alone' : 'No single new template gains anything.',
    ...additions,
    '',
  ].join('\n');
}
