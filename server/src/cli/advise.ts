import { finish } from '../base/sliced';
import type { Advice } from '../core/advice/advice';
import { nameOf } from '../core/model/model';
import { spaceUseOf } from '../core/packing/space-use';
import { describeSpaceUse, describeUses, describeWorth, emptySlotsOf } from '../features';
import { describeChange, describeResult } from '../text/results';
import { counted, grouped, printable } from '../text/wording';
import { adviceOn, measureSections, wasteOf } from '../workspace/analysis/sections';
import type { ProfileTotals } from '../workspace/totals/profile-totals';
import type { Inputs } from './inputs';
import { print } from './output';
import { TerminalProgress } from './progress';
import { openWorkload, templateAsJson, totalsOf } from './workload';

export async function advise(
  path: string,
  programs: readonly string[],
  options: { json?: boolean; case?: number },
): Promise<void> {
  const workload = openWorkload(path, programs.length > 0);
  const totals = totalsOf(workload, programs, options.case);
  if (!totals?.adviceTask) return;

  const progress = new TerminalProgress('Weighing templates');
  const advice = finish(totals.adviceTask.run(progress.show));
  progress.clear();
  const sections = mostWasteful(totals, workload.inputs);
  await print([(options.json ? asJson : asText)(totals, advice, sections)]);
}

interface RankedSection {
  readonly file: string;
  /** From 1. */
  readonly line: number;
  readonly title: string | null;
  readonly bundles: number;
  readonly floor: number;
  readonly withoutDependencies: number;
  readonly withoutStarts: number;
  readonly addition: { readonly template: string; readonly stop: number; readonly bundles: number } | null;
}

const SECTION_COUNT = 10;

function mostWasteful({ programs }: ProfileTotals, inputs: Inputs): RankedSection[] {
  const all = programs.flatMap(({ document, case: { program, packing } }) =>
    (packing?.withoutCaching(() => measureSections(document.source, program, packing)) ?? []).flatMap((section) =>
      packing && section.use?.bundles ? { document, packing, section, use: section.use } : [],
    ),
  );
  return all
    .sort((a, b) => wasteOf(b.use) - wasteOf(a.use))
    .slice(0, SECTION_COUNT)
    .map(({ document, packing, section, use: { bundles, floor } }) => {
      const { addition, ...relaxed } = finish(adviceOn(packing, section));
      return {
        file: inputs.nameOf(document),
        line: inputs.placeOf(document, section.line, 0).line,
        title: section.title,
        bundles,
        floor,
        ...relaxed,
        addition: addition ? { ...templateAsJson(addition.template), bundles: addition.result.bundles } : null,
      };
    });
}

function asJson(
  totals: ProfileTotals,
  { result, without, additions }: Advice,
  sections: readonly RankedSection[],
): string {
  const space = spaceUseOf(totals.packings);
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
      floor: space.floor,
      withoutDependencies: space.withoutDependencies,
      withoutStarts: space.withoutStarts,
      emptySlots: Object.fromEntries(emptySlotsOf(space).map(({ name, count }) => [name, count])),
      neededStops: space.neededStops,
      spareStops: space.spareStops,
    },
    sections,
  };
  return `${JSON.stringify(json)}\n`;
}

function asText(totals: ProfileTotals, advice: Advice, sections: readonly RankedSection[]): string {
  const space = describeSpaceUse(spaceUseOf(totals.packings));
  const uses = describeUses(totals.uses);
  const width = Math.max(...sections.map(({ bundles }) => grouped(bundles).length));
  const additions = advice.additions.map(
    ({ template, result }) =>
      `  ${nameOf(template)}  ${describeChange(advice.result, result)} → ${describeResult(result)}`,
  );
  return [
    `${describeResult(advice.result)} over ${counted(totals.programs.length, 'program')}`,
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
    ...sections.map(({ file, line, title, bundles, floor, addition }) => {
      const [taken, least] = [bundles, floor].map((figure) => grouped(figure).padStart(width));
      const help = addition
        ? `(${addition.template} ${addition.stop} saves ${grouped(bundles - addition.bundles)})`
        : '';
      return printable(`  ${[taken, least, `${file}:${line}`, title, help].filter(Boolean).join('  ')}`);
    }),
    '',
  ].join('\n');
}
