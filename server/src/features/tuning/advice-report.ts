/** All the advice on a workload at once, as plain data. The editor shows the same parts one by one. */
import type { OnProgress, Sliced } from '../../base/sliced';
import type { Advice } from '../../core/advice/advice';
import type { SectionAdvice } from '../../core/advice/section-advice';
import { weightOf } from '../../core/model/workload';
import type { Refusal } from '../../protocol';
import { adviceOn, measureSections, wasteOf } from '../../workspace/analysis/sections';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { INEXACT, obstacleToFigures } from '../shared/advice-text';

export interface AdviceReport extends Advice {
  /** Those that add the most waste to the total, the worst first. Their figures are their own, and not weighted. */
  readonly sections: readonly WastefulSection[];
}

export interface WastefulSection extends SectionAdvice {
  readonly document: Document;
  readonly line: number;
  readonly title: string | null;
  readonly bundles: number;
  readonly floor: number;
  readonly weight: number;
}

const SECTION_COUNT = 10;

/** The profile must take every type of the programs. */
export function* adviceReport(totals: ProfileTotals, progress: OnProgress): Sliced<AdviceReport | Refusal> {
  if (!totals.adviceTask) return { refusal: obstacleToFigures(totals) ?? INEXACT };
  const advice = yield* totals.adviceTask.run(progress);
  const all = totals.programs.flatMap(({ document, case: { program, packing } }) =>
    (packing?.withoutCaching(() => measureSections(document.source, program, packing)) ?? []).flatMap((section) =>
      packing && section.use?.bundles
        ? { document, packing, section, use: section.use, weight: weightOf(program.model) }
        : [],
    ),
  );
  const worst = all.sort((a, b) => b.weight * wasteOf(b.use) - a.weight * wasteOf(a.use)).slice(0, SECTION_COUNT);
  const sections: WastefulSection[] = [];
  for (const { document, packing, section, use, weight } of worst) {
    const { line, title } = section;
    sections.push({
      document,
      line,
      title,
      bundles: use.bundles,
      floor: use.floor,
      weight,
      ...(yield* adviceOn(packing, section)),
    });
  }
  return { ...advice, sections };
}
