import type { FoldingRange } from 'vscode-languageserver-types';
import { LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import type { Analysis } from '../../workspace/analysis/analysis';
import { titledSections } from '../../workspace/analysis/sections';
import { partsOfCase } from './outline';

/** VS Code drops regions past this many. */
const REGION_LIMIT = 5000;

/** Judge input folds by case, and within it by templates and instructions. The other files fold by titled section, or else by paragraph. */
export function folding({ document: { source }, parsed, cases }: Analysis): FoldingRange[] {
  if (parsed.kind === 'refused') return [];
  if (parsed.kind !== 'judge') {
    const sections = parsed.kind === 'instructions' ? titledSections(source) : [];
    if (sections.length === 0) return paragraphs(source);
    return sections
      .flatMap(({ first, last }) => (last > first ? { startLine: first, endLine: last } : []))
      .slice(0, REGION_LIMIT);
  }
  const shown = cases.kept.slice(0, REGION_LIMIT);
  return [
    ...shown.map(({ start, end }) => ({ startLine: start, endLine: source.previous(NOT_BLANK, end) })),
    ...shown.flatMap(partsOfCase).map(({ first, last }) => ({ startLine: first, endLine: last })),
  ]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .slice(0, REGION_LIMIT);
}

/** The paragraphs between empty lines. A comment at the head of one stays visible as its title. */
function paragraphs(source: Source): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  let startLine = 0;
  const close = (end: number): void => {
    if (end - 1 > startLine) ranges.push({ startLine, endLine: end - 1 });
    startLine = end + 1;
  };
  for (const line of source.linesOf(LineKind.Blank)) {
    if (!source.lineText(line).includes('#')) close(line);
    if (ranges.length === REGION_LIMIT) return ranges;
  }
  close(source.lineCount);
  return ranges;
}
