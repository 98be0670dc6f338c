/** Ranges and text edits by line. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Range, TextEdit } from 'vscode-languageserver-types';
import type { Span } from '../../syntax/scanner/line';
import type { Source } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document } from '../../workspace/store/document';

export function rangeOf(line: number, { start, end }: Span, endLine = line): Range {
  return { start: { line, character: start }, end: { line: endLine, character: end } };
}

export function replace(line: number, span: Span, newText: string): TextEdit {
  return { range: rangeOf(line, span), newText };
}

/** An editor that opens a file only to edit it may turn each LF into the file's line end, and would double a CR. */
function lineEndOf({ source, version }: Document): string {
  return version === null ? '\n' : source.lineEnd;
}

export function insertLineAbove(document: Document, line: number, text: string): TextEdit {
  return replace(line, { start: 0, end: 0 }, text + lineEndOf(document));
}

export function insertLineBelow(document: Document, line: number, text: string): TextEdit {
  const end = document.source.lineText(line).length;
  return replace(line, { start: end, end }, lineEndOf(document) + text);
}

export function deleteLine(source: Source, line: number): TextEdit {
  if (line + 1 < source.lineCount) return { range: rangeOf(line, { start: 0, end: 0 }, line + 1), newText: '' };
  const above = Math.max(line - 1, 0);
  const span = { start: line ? source.lineText(above).length : 0, end: source.lineText(line).length };
  return { range: rangeOf(above, span, line), newText: '' };
}

export function commentOutLine(source: Source, line: number): TextEdit {
  const start = Math.min(source.line(line).code.start, source.lineText(line).search(/\S/));
  return replace(line, { start, end: start }, '# ');
}

/** A line with a comment becomes a comment itself, so that the comment stays and keeps its sense. */
export function removeCode(source: Source, line: number): TextEdit {
  return source.line(line).comment ? commentOutLine(source, line) : deleteLine(source, line);
}

/** A line's text with some spans replaced. They must be in order. */
export function rewrite(text: string, replacements: readonly (readonly [Span, string])[]): string {
  return replacements.reduceRight(
    (result, [{ start, end }, part]) => result.slice(0, start) + part + result.slice(end),
    text,
  );
}

/** What is left of a span when its fields go: the quotes, whose partners may stand outside it. */
export function quotesIn(text: string, { start, end }: Span): string {
  return text.slice(start, end).replace(/[^"]/g, '');
}

/** Editors slow down with the number of edits, so all past this many become one. */
const SEPARATE_EDITS = 200;

/** The same change in a bounded number of edits. They must not overlap. */
export function compact(source: Source, edits: readonly TextEdit[]): TextEdit[] {
  const sorted = inTextOrder(edits);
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

/** The edits that give each line its new text, and with `endsLastLine` the last one a line end if it has text. */
export function editsToward(source: Source, newLines: Iterable<string>, endsLastLine = false): TextEdit[] {
  const edits: TextEdit[] = [];
  const lines = newLines[Symbol.iterator]();
  const chunks: string[] = [];
  let pending: string[] = [];
  let rest: Range | undefined;
  let [line, restLength, length] = [-1, 0, 0];
  for (const [old, lineEnd] of source.eachLine()) {
    let text = lines.next().value as string;
    if (endsLastLine && !lineEnd && text) text += source.lineEnd;
    line++;
    if (text !== old && edits.length < SEPARATE_EDITS) {
      edits.push(replace(line, { start: 0, end: old.length }, text));
      continue;
    }
    if (text !== old) {
      rest = { start: rest?.start ?? { line, character: 0 }, end: { line, character: old.length } };
      restLength = length + text.length;
    }
    if (!rest) continue;
    length += text.length + lineEnd.length;
    if (pending.push(text, lineEnd) < 8192) continue;
    chunks.push(pending.join(''));
    pending = [];
  }
  return rest ? [...edits, { range: rest, newText: [...chunks, ...pending].join('').slice(0, restLength) }] : edits;
}
