/** Ranges and text edits by line. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { Span } from '../../syntax/line';
import type { Source } from '../../syntax/source';

export function rangeOf(line: number, { start, end }: Span, endLine = line): Range {
  return { start: { line, character: start }, end: { line: endLine, character: end } };
}

export function replace(line: number, span: Span, newText: string): TextEdit {
  return { range: rangeOf(line, span), newText };
}

export function replaceLine(source: Source, line: number, newText: string): TextEdit {
  return replace(line, { start: 0, end: source.lineText(line).length }, newText);
}

export function insertLineAbove(source: Source, line: number, text: string): TextEdit {
  return replace(line, { start: 0, end: 0 }, text + source.lineEnd);
}

export function insertLineBelow(source: Source, line: number, text: string): TextEdit {
  const end = source.lineText(line).length;
  return replace(line, { start: end, end }, source.lineEnd + text);
}

export function deleteLine(source: Source, line: number): TextEdit {
  if (line + 1 < source.lineCount) return { range: rangeOf(line, { start: 0, end: 0 }, line + 1), newText: '' };
  const above = Math.max(line - 1, 0);
  const span = { start: line ? source.lineText(above).length : 0, end: source.lineText(line).length };
  return { range: rangeOf(above, span, line), newText: '' };
}

/** A line's text with some spans replaced. They must be in order. */
export function rewrite(text: string, replacements: readonly (readonly [Span, string])[]): string {
  return replacements.reduceRight(
    (result, [{ start, end }, part]) => result.slice(0, start) + part + result.slice(end),
    text,
  );
}

/** Editors slow down with the number of edits, so all past this many become one. */
const SEPARATE_EDITS = 200;

/** The same change in a bounded number of edits. They must not overlap. */
export function compact(source: Source, edits: readonly TextEdit[]): TextEdit[] {
  const sorted = [...edits].sort(
    (a, b) => a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character,
  );
  if (sorted.length <= SEPARATE_EDITS + 1) return sorted;
  const rest = sorted.slice(SEPARATE_EDITS);
  const document = TextDocument.create('', '', 0, source.text);
  const range = { start: rest[0].range.start, end: rest[rest.length - 1].range.end };
  const whole = TextDocument.applyEdits(document, rest);
  const tail = document.getText().length - document.offsetAt(range.end);
  return [
    ...sorted.slice(0, SEPARATE_EDITS),
    { range, newText: whole.slice(document.offsetAt(range.start), whole.length - tail) },
  ];
}

export function applyEdits(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}
