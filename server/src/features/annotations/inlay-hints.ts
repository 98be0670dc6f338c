import type { InlayHint, Range } from 'vscode-languageserver-types';
import { caseIndexAt } from '../../workspace/analysis/analysis';
import type { Document } from '../../workspace/store/document';
import { totalsOfCase } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import type { HintOptions } from './hint-placement';
import { instructionHints } from './instruction-hints';
import { templateHints } from './template-hints';

/** The hints of every line that the range touches. */
export function inlayHints(workspace: Workspace, document: Document, range: Range, settings: HintOptions): InlayHint[] {
  const [from, to] = [range.start.line, range.end.line + 1];
  if (document.kind === 'profile') {
    return settings.templates ? workspace.allTotals(document).flatMap((totals) => templateHints(totals, from, to)) : [];
  }
  const analysis = workspace.analyze(document);
  const hints: InlayHint[][] = [];
  for (const one of analysis.cases.from(caseIndexAt(analysis, from))) {
    if (one.start >= to) break;
    const totals = document.kind === 'judge' && settings.templates ? totalsOfCase(document, one) : undefined;
    if (totals) hints.push(templateHints(totals, from, to));
    if (settings.instructions) hints.push(instructionHints(document, one, from, to, settings));
  }
  return hints.flat();
}
