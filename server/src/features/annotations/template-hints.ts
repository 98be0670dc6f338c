/** The inlay hints on template lines: how often each is used and, once advice is there, what it is worth. */
import type { InlayHint } from 'vscode-languageserver-types';
import { firstIndex } from '../../core/search';
import { provisionalMark } from '../../text/results';
import { knownAdvice, subjectOf } from '../../workspace/advice-store';
import { type Usage, usesOf } from '../../workspace/usage';
import { describeUses, describeWorth } from '../shared/advice-text';
import { GAP, HINT_LIMIT, hintAfterCode } from './hint-placement';

export function templateHints(usage: Usage, from: number, to: number): InlayHint[] {
  const lines = usage.profile.templateLines;
  const [first, end] = [from, to].map((line) => firstIndex(lines.length, (index) => lines[index] >= line));
  if (first === end || usage.packings.length === 0) return [];

  const advice = knownAdvice(subjectOf(usage));
  const uses = describeUses(usesOf(usage));
  const labels = uses.map((text, index) => {
    if (!advice) return text + provisionalMark(usage.provisional);
    const label = `${text} · ${describeWorth(advice, index)}`;
    // The hover has the stops too.
    return GAP + label.length > HINT_LIMIT ? label.replace(/, .*/, '') : label;
  });
  const width = labels.reduce((most, label) => Math.max(most, label.length), 0);
  return lines
    .slice(first, end)
    .map((line, at) => hintAfterCode(line, usage.document.source.line(line), GAP, labels[first + at], width));
}
