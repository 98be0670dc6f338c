/** The text of an inlay hint. The server starts it with an indent: the spaces that line it up with the other hints. */
import type { InlayHint, InlayHintLabelPart, TextDocument } from 'vscode';
import { HINT_LIMIT } from '../../../server/src/protocol';

function partsOf(hint: InlayHint): InlayHintLabelPart[] {
  return typeof hint.label === 'string' ? (hint.label = [{ value: hint.label }]) : hint.label;
}

export function textOf(hint: InlayHint): string {
  return partsOf(hint)
    .map(({ value }) => value)
    .join('');
}

/** Takes up to `most` spaces of the indent off the hint, and returns how many. A hint in front of the code has no indent. */
export function takeIndent(hint: InlayHint, most = Infinity): number {
  const [first] = partsOf(hint);
  const indent = hint.position.character && Math.min(first.value.search(/[^ ]|$/), most);
  first.value = first.value.slice(indent);
  return indent;
}

/** Shortens a hint that VS Code would cut. It loses its trailing spaces if no comment follows, and then some of its indent. */
export function cutToLimit(hint: InlayHint, document: TextDocument): InlayHint {
  const last = partsOf(hint).at(-1);
  const excess = (): number => Math.max(textOf(hint).length - HINT_LIMIT, 0);
  if (last && hint.position.isEqual(document.lineAt(hint.position).range.end))
    last.value = last.value.trimEnd().padEnd(Math.max(last.value.length - excess(), 1));
  takeIndent(hint, excess());
  return hint;
}
