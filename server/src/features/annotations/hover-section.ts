/** The hover on a `---` line. With a title, it says why the section wastes space and which template would help. */
import { Cache } from '../../base/cache';
import { Task } from '../../base/sliced';
import type { SectionAdvice } from '../../core/advice/section-advice';
import { nameOf } from '../../core/model/model';
import { LineKind } from '../../syntax/scanner/line-kind';
import { causesOfWaste, IF_FULL } from '../../text/space';
import { counted, grouped, shortened } from '../../text/wording';
import { type Analysis, exactPacking } from '../../workspace/analysis/analysis';
import { adviceOn, type MeasuredSection, measureSections, wasteOf } from '../../workspace/analysis/sections';
import { asMarkdown, bullets } from '../shared/markdown';
import { describeSection } from '../shared/result';

const START =
  'The next instruction starts a bundle, as a branch target must. This is not a stop, and dependencies cross it.';

const latest = new Cache<Analysis, { section: MeasuredSection; task?: Task<SectionAdvice> } | undefined>();

/** The section whose title is on a line. The hover is complete only after the section's task has run. */
export function sectionAt(
  analysis: Analysis,
  line: number,
): { section: MeasuredSection; task?: Task<SectionAdvice> } | undefined {
  const { document, parsed, cases } = analysis;
  if (parsed.kind !== 'instructions' || document.source.lineKindAt(line) !== LineKind.Start) return undefined;
  return latest.get(analysis, [line], () => {
    const [one] = cases.kept;
    const section = measureSections(document.source, one.program, one.packing).find((found) => found.line === line);
    const packing = section?.use && wasteOf(section.use) > 0 ? exactPacking(one) : undefined;
    return section && { section, task: packing && new Task(() => adviceOn(packing, section)) };
  });
}

export function hoverSection(analysis: Analysis, line: number): string[] {
  const { section, task } = sectionAt(analysis, line) ?? {};
  if (!section?.title) return ['**Bundle start**', START];
  const title = `**${asMarkdown(shortened(section.title, 80))}** · ${describeSection(section, analysis.cases.kept[0].provisional)}`;
  const [{ use }, advice] = [section, task?.result];
  if (!use || !advice) return [title];
  const causes = causesOfWaste({ ...use, ...advice }).map(({ caption }) => caption);
  const { addition } = advice;
  return [
    title,
    bullets([`${grouped(use.floor)} ${IF_FULL}`, ...causes]),
    addition
      ? `The template \`${nameOf(addition.template)}\` would save the most here: ${counted(use.bundles - addition.result.bundles, 'bundle')}.`
      : 'No single new template would save a bundle here.',
  ];
}
