import { finish } from '../base/sliced';
import { nameOf } from '../core/model/model';
import { totalIn, weightOf } from '../core/model/workload';
import {
  type AdviceReport,
  adviceReport,
  describeSpaceUse,
  describeUses,
  describeWorth,
  emptySlotsOf,
} from '../features';
import { describeChange, describeCodeSize, describeResult, describeTotal } from '../text/results';
import { counted, grouped, printable } from '../text/wording';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import type { Inputs } from './inputs';
import { Failure, print, Status } from './output';
import { TerminalProgress } from './progress';
import { openProfile, templateAsJson, totalsOf } from './workload';

export async function advise(
  path: string,
  programs: readonly string[],
  options: { json?: boolean; case?: number },
): Promise<void> {
  const opened = openProfile(path, programs.length > 0);
  const totals = totalsOf(opened, programs, options.case);
  if (!totals) return;
  const progress = new TerminalProgress('Weighing templates');
  const report = finish(adviceReport(totals, progress.show));
  progress.clear();
  if ('refusal' in report) throw new Failure(report.refusal, Status.FaultyInput);
  await print([(options.json ? asJson : asText)(totals, report, opened.inputs)]);
}

function asJson(totals: ProfileTotals, { result, without, additions, sections }: AdviceReport, inputs: Inputs): string {
  const { uses, spaceUse: space, workload } = totals;
  const json = {
    ...result,
    templates: totals.profile.model.templates.map((template, index) => ({
      ...templateAsJson(template),
      uses: uses[index],
      without: without[index],
    })),
    additions: additions.map((addition) => ({ ...templateAsJson(addition.template), ...addition.result })),
    loss: {
      floor: space.floor,
      withoutDependencies: space.withoutDependencies,
      withoutStarts: space.withoutStarts,
      emptySlots: Object.fromEntries(emptySlotsOf(space).map(({ name, count }) => [name, count])),
      neededStops: space.neededStops,
      spareStops: space.spareStops,
    },
    sections: sections.map(({ document, line, addition, weight, ...figures }) => ({
      file: inputs.nameOf(document),
      line: inputs.placeOf(document, line, 0).line,
      ...figures,
      weight: workload.isWeighted ? weight : undefined,
      addition: addition ? { ...templateAsJson(addition.template), bundles: addition.result.bundles } : null,
    })),
    programs: workload.isWeighted
      ? totals.programs.map(({ document, case: one }, at) => ({
          file: inputs.nameOf(document),
          weight: weightOf(one.program.model),
          ...totalIn(totals.packings[at].result),
        }))
      : undefined,
  };
  return `${JSON.stringify(json)}\n`;
}

function asText(totals: ProfileTotals, advice: AdviceReport, inputs: Inputs): string {
  const { sections } = advice;
  const space = describeSpaceUse(totals.spaceUse);
  const uses = describeUses(totals.uses);
  const width = Math.max(...sections.map(({ bundles }) => grouped(bundles).length));
  const additions = advice.additions.map(
    ({ template, result }) =>
      `  ${nameOf(template)}  ${describeChange(advice.result, result)} → ${describeResult(result)}`,
  );
  return [
    `${describeTotal(advice.result)} over ${counted(totals.programs.length, 'program')}`,
    ...describeCodeSize(advice.result),
    '',
    'Where the space goes',
    ...space.map((line) => `  ${line}`),
    '',
    'Each template, and the result without that one',
    ...totals.profile.model.templates.map(
      (template, index) => `  ${nameOf(template)}  ${uses[index]}  ${describeWorth(advice, index, totals.uses[index])}`,
    ),
    '',
    additions.length ? 'The best templates to add, each alone' : 'No single new template gains anything.',
    ...additions,
    '',
    'The sections that waste the most: their bundles, and how many would do if every slot were filled',
    ...sections.map(({ document, line, title, bundles, floor, addition, weight }) => {
      const place = `${inputs.nameOf(document)}:${inputs.placeOf(document, line, 0).line}`;
      const [taken, least] = [bundles, floor].map((figure) => grouped(figure).padStart(width));
      const help = addition ? `(${nameOf(addition.template)} saves ${grouped(bundles - addition.result.bundles)})` : '';
      return printable(
        `  ${[taken, least, place, weight !== 1 && `×${grouped(weight)}`, title, help].filter(Boolean).join('  ')}`,
      );
    }),
    '',
  ].join('\n');
}
