import type { InlayHint, Range } from 'vscode-languageserver-types';
import type { Settings } from '../../protocol';
import { analyze } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { usageOfCase, usagesOf } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { instructionHints } from './instruction-hints';
import { templateHints } from './template-hints';

/** The hints of every line that the range touches. */
export function inlayHints(
  workspace: Workspace,
  document: Document,
  range: Range,
  settings: Settings['hints'],
): InlayHint[] {
  const [from, to] = [range.start.line, range.end.line + 1];
  if (document.kind === 'profile') {
    return settings.templates ? usagesOf(workspace, document).flatMap((usage) => templateHints(usage, from, to)) : [];
  }
  return analyze(workspace, document)
    .cases.filter(({ start, end }) => start < to && end > from)
    .flatMap((one) => {
      const usage = document.kind === 'judge' && settings.templates ? usageOfCase(document, one) : undefined;
      return [
        ...(usage ? templateHints(usage, from, to) : []),
        ...(settings.instructions ? instructionHints(document.source, one, from, to, settings) : []),
      ];
    });
}
