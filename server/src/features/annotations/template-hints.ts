/** The inlay hints on template lines: how often each is used and, once advice is there, what it is worth. */
import type { InlayHint } from 'vscode-languageserver-types';
import { firstIndex } from '../../core/search';
import { provisionalMark } from '../../text/results';
import { knownAdvice } from '../../workspace/advice-store';
import type { Usage } from '../../workspace/usage';
import { describeUses, describeWorth } from '../shared/advice-text';
import { anchorOf, GAP, HINT_LIMIT, hintAt } from './hint-placement';

export function templateHints(usage: Usage, from: number, to: number): InlayHint[] {
  const lines = usage.profile.templateLines;
  const [first, end] = [from, to].map((line) => firstIndex(lines.length, (index) => lines[index] >= line));
  if (first === end || (usage.packings.length === 0 && !usage.isCounting)) return [];

  const labels = usage.isCounting ? lines.map(() => 'counting…') : labelsOf(usage);
  const width = labels.reduce((most, label) => Math.max(most, label.length), 0);
  return lines.slice(first, end).map((line, at) => {
    const anchor = anchorOf(usage.document.source.lineText(line));
    return hintAt(line, anchor, anchor.free - anchor.column, labels[first + at], width);
  });
}

function labelsOf(usage: Usage): string[] {
  const advice = knownAdvice(usage.subject);
  return describeUses(usage.uses).map((uses, index) => {
    if (!advice) return uses + provisionalMark(usage.provisional);
    const label = `${uses} · ${describeWorth(advice, index)}`;
    const fits = (text: string): boolean => GAP + text.length <= HINT_LIMIT;
    // The hover has what is left out.
    return [label, label.replace(/, .*/, '')].find(fits) ?? uses;
  });
}
