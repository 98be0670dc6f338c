import type { InlayHint, Range } from 'vscode-languageserver-types';
import type { Settings } from '../../protocol';
import { analyze, caseIndexAt } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { usagesOf } from '../../workspace/tally';
import { usageOfCase } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { instructionHints } from './instruction-hints';
import { templateHints } from './template-hints';

export type HintOptions = Settings['hints'] & {
  /** Whether a template's name is a part of its own, which leads to the template's line. */
  readonly withLinks?: boolean;
};

/** The hints of every line that the range touches. */
export function inlayHints(workspace: Workspace, document: Document, range: Range, settings: HintOptions): InlayHint[] {
  const [from, to] = [range.start.line, range.end.line + 1];
  if (document.kind === 'profile') {
    return settings.templates ? usagesOf(workspace, document).flatMap((usage) => templateHints(usage, from, to)) : [];
  }
  const analysis = analyze(workspace, document);
  const hints: InlayHint[][] = [];
  for (const one of analysis.cases.from(caseIndexAt(analysis, from))) {
    if (one.start >= to) break;
    const usage = document.kind === 'judge' && settings.templates ? usageOfCase(document, one) : undefined;
    if (usage) hints.push(templateHints(usage, from, to));
    if (settings.instructions) hints.push(instructionHints(document, one, from, to, settings));
  }
  return hints.flat();
}
