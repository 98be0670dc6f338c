/** The inlay hints on template lines: how often each is used and, once advice is there, what it is worth. */
import type { InlayHint } from 'vscode-languageserver-types';
import { firstIndex } from '../../base/binary-search';
import { provisionalMark } from '../../text/results';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { describeUses, describeWorth } from '../shared/advice-text';
import { anchorOf, GAP, HINT_LIMIT, hintAt } from './hint-placement';

export function templateHints(totals: ProfileTotals, from: number, to: number): InlayHint[] {
  const lines = totals.profile.templateLines;
  const [first, end] = [from, to].map((line) => firstIndex(lines.length, (index) => lines[index] >= line));
  if (first === end || (totals.packings.length === 0 && !totals.isCounting)) return [];

  const labels = totals.isCounting ? lines.map(() => 'counting…') : labelsOf(totals);
  const width = labels.reduce((most, label) => Math.max(most, label.length), 0);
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
