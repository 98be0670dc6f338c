/** The hover on a `---` line. With a title, it says why the section wastes space and which template would help. */
import { Cache } from '../../base/cache';
import { Task } from '../../base/sliced';
import type { SectionAdvice } from '../../core/advice/section-advice';
import { nameOf } from '../../core/model/model';
import type { PieceUse } from '../../core/packing/pieces';
import { LineKind } from '../../syntax/scanner/line-kind';
import { causesOfWaste, IF_FULL } from '../../text/space';
import { counted, grouped, shortened } from '../../text/wording';
import { type Analysis, exactPacking } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { adviceOn, type MeasuredSection, measureSections, wasteOf } from '../../workspace/analysis/sections';
import type { Document } from '../../workspace/store/document';
import { asMarkdown, bullets } from '../shared/markdown';
import { describeSection } from '../shared/result';

const START =
  'The next instruction starts a bundle, as a branch target must. This is not a stop, and dependencies cross it.';

interface SectionInHand {
  readonly section: MeasuredSection;
  /** Present if it wastes space. */
  readonly task?: Task<SectionAdvice>;
}

const latest = new Cache<Case, SectionInHand | undefined>();

/** The section whose title is on a line. The hover is complete only after the section's task has run. */
export function sectionAt({ document, parsed, cases }: Analysis, line: number): SectionInHand | undefined {
  const isTitle = parsed.kind === 'instructions' && document.source.lineKindAt(line) === LineKind.Start;
  return isTitle ? sectionOf(document, cases.kept[0], line) : undefined;
}

/** The section that starts at a line. */
export function sectionOf({ source }: Document, one: Case, line: number): SectionInHand | undefined {
  return latest.get(one, [line], () => {
    const section = measureSections(source, one.program, one.packing).find((found) => found.line === line);
    const packing = section?.use && wasteOf(section.use) > 0 ? exactPacking(one) : undefined;
    return section && { section, task: packing && new Task(() => adviceOn(packing, section)) };
  });
}

/** Where a section's bundles go, and a sentence about the template that would help. `mark` may set off that template's name. */
export function explainWaste(
  use: PieceUse,
  advice: SectionAdvice,
  mark = (name: string): string => name,
): { causes: string[]; cure: string } {
  const { addition } = advice;
  return {
    causes: [`${grouped(use.floor)} ${IF_FULL}`, ...causesOfWaste({ ...use, ...advice }).map(({ caption }) => caption)],
    cure: addition
      ? `The template ${mark(nameOf(addition.template))} would save the most here: ${counted(use.bundles - addition.result.bundles, 'bundle')}.`
      : 'No single new template would save a bundle here.',
  };
}

export function hoverSection(analysis: Analysis, line: number): string[] {
  const { section, task } = sectionAt(analysis, line) ?? {};
  if (!section?.title) return ['**Bundle start**', START];
  const title = `**${asMarkdown(shortened(section.title, 80))}** · ${describeSection(section, analysis.cases.kept[0].provisional)}`;
  const [{ use }, advice] = [section, task?.result];
  if (!use || !advice) return [title];
  const { causes, cure } = explainWaste(use, advice, (name) => `\`${name}\``);
  return [title, bullets(causes), cure];
}
