import type { InlayHint, Range } from 'vscode-languageserver-types';
import { firstIndex } from '../../base/binary-search';
import { HINT_LIMIT } from '../../protocol';
import { provisionalMark } from '../../text/results';
import { caseIndexAt } from '../../workspace/analysis/analysis';
import type { Document } from '../../workspace/store/document';
import { type ProfileTotals, totalsOfCase } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { describeUses, describeWorth } from '../shared/advice-text';
import { anchorOf, GAP, hintAt, type HintOptions } from './hint-placement';
import { instructionHints } from './instruction-hints';

/** The hints of every line that the range touches. */
export function inlayHints(workspace: Workspace, document: Document, range: Range, settings: HintOptions): InlayHint[] {
  const [from, to] = [range.start.line, range.end.line + 1];
  if (document.kind === 'profile') {
    const totals = settings.templates ? workspace.totalsAt(document) : undefined;
    return totals ? templateHints(totals, from, to, settings) : [];
  }
  const analysis = workspace.analyze(document);
  const hints: InlayHint[][] = [];
  for (const one of analysis.cases.from(caseIndexAt(analysis, from))) {
    if (one.start >= to) break;
    const totals = document.kind === 'judge' && settings.templates ? totalsOfCase(document, one) : undefined;
    if (totals) hints.push(templateHints(totals, from, to, settings));
    if (settings.instructions) hints.push(instructionHints(document, one, from, to, settings));
  }
  return hints.flat();
}

/**
 * How often each template is used and, once advice is there, what it is worth. The hint has its full width before the advice
 * comes: if it grew under a caret that stands behind it, VS Code would lose the caret's column.
 */
function templateHints(totals: ProfileTotals, from: number, to: number, { awaitsAdvice }: HintOptions): InlayHint[] {
  const lines = totals.profile.templateLines;
  const [first, end] = [from, to].map((line) => firstIndex(lines.length, (index) => lines[index] >= line));
  if (first === end || (totals.packings.length === 0 && !totals.isCounting)) return [];

  const labels = totals.isCounting ? lines.map(() => 'counting…') : labelsOf(totals);
  const width = labels.reduce((most, label) => Math.max(most, label.length), awaitsAdvice ? HINT_LIMIT - GAP : 0);
  return lines.slice(first, end).map((line, at) => {
    const anchor = anchorOf(totals.document.source.lineText(line));
    return hintAt(line, anchor, anchor.free - anchor.column, labels[first + at], width);
  });
}

function labelsOf(totals: ProfileTotals): string[] {
  const advice = totals.advice;
  return describeUses(totals.uses).map((uses, index) => {
    if (!advice) return uses + provisionalMark(totals.provisional);
    const label = `${uses} · ${describeWorth(advice, index, totals.uses[index])}`;
    const fits = (text: string): boolean => GAP + text.length <= HINT_LIMIT;
    // The hover has what is left out.
    return [label, label.replace(/, .*/, '')].find(fits) ?? uses;
  });
}
