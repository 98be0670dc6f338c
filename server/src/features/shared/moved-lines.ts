/** Moving lines: which comments go with a line, and how the numbers follow. */
import type { TextEdit } from 'vscode-languageserver-types';
import { lineOf, numberAt, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { type Line, parseLine, type Span } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import type { Source } from '../../syntax/scanner/source';
import { displayWidth } from '../../text/width';
import type { OwnEdit } from '../../workspace/numbering/tracker';
import { editsToward, replace, rewrite } from './text-edits';

/** The last of the comment lines that continue a line's own comment, with their `#` in its column. Else that line. */
export function lastLineOf(source: Source, line: number): number {
  const columnAt = (at: number): number | undefined => commentColumnOf(source.line(at));
  let last = line;
  while (isComment(source, last + 1) && columnAt(last + 1) === columnAt(line)) last++;
  return last;
}

function commentColumnOf({ text, comment }: Line): number | undefined {
  return comment ? displayWidth(text.slice(0, -comment.length)) : undefined;
}

/**
 * If a line's comment changes its column when the line becomes `text`, the lines that continue it must move along. Otherwise
 * they would belong to the next instruction. Returns each of them with its new text.
 */
export function movedContinuation(source: Source, line: number, text: string): [line: number, text: string][] {
  const last = lastLineOf(source, line);
  const column = last > line ? commentColumnOf(parseLine(text)) : undefined;
  if (column === undefined || column === commentColumnOf(source.line(line))) return [];
  return Array.from({ length: last - line }, (_, at) => [
    line + 1 + at,
    ' '.repeat(column) + source.line(line + 1 + at).comment,
  ]);
}

/** Adds to some edits those that move the continuations along. Each edit must be within a line, and they must be in order. */
export function withContinuations(source: Source, edits: readonly TextEdit[]): TextEdit[] {
  const changes = new Map<number, [Span, string][]>();
  for (const { range, newText } of edits) {
    const { line, character: start } = range.start;
    if (!isComment(source, line + 1)) continue;
    changes.set(line, [...(changes.get(line) ?? []), [{ start, end: range.end.character }, newText]]);
  }
  const moved = [...changes].flatMap(([line, own]) =>
    movedContinuation(source, line, rewrite(source.lineText(line), own)),
  );
  return [
    ...edits,
    ...moved.map(([line, text]) => replace(line, { start: 0, end: source.lineText(line).length }, text)),
  ];
}

/** The first of the comment lines right above a line, unless they start the file or continue another. Else that line. */
export function firstLineOf(source: Source, line: number): number {
  let above = line - 1;
  while (isComment(source, above)) above--;
  let text = above;
  while (text >= 0 && source.lineText(text).trim() === '') text--;
  return text < 0 ? line : lastLineOf(source, above) + 1;
}

function isComment(source: Source, line: number): boolean {
  return line >= 0 && source.lineKindAt(line) === LineKind.Blank && source.lineText(line).includes('#');
}

/** The lines of an instruction and of its comments. */
export function linesOfInstruction(source: Source, program: ParsedProgram, number: number): number[] {
  const line = lineOf(program, number);
  const first = firstLineOf(source, line);
  return Array.from({ length: lastLineOf(source, line) + 1 - first }, (_, at) => first + at);
}

/** `oldLines` lists every line of the text, in the new order. `textOf` may respell one that is no instruction. */
export function rearrange(
  source: Source,
  program: ParsedProgram,
  oldLines: readonly number[],
  textOf = (line: number): string => source.lineText(line),
): OwnEdit {
  const oldNumbers = oldLines.map((line) => numberAt(program, line));
  const newNumbers = [0];
  oldNumbers.filter(Boolean).forEach((number, at) => (newNumbers[number] = at + 1));
  // A byte-order mark belongs to the file, and not to its first line.
  const mark = source.lineText(0).startsWith('\ufeff') ? '\ufeff' : '';
  const continued = new Map<number, string>();
  const texts = oldLines.map((line, at) => {
    const renumbered = (oldNumbers[at] ? (source.line(line).instruction?.dependencies ?? []) : [])
      .filter(({ kind, value }) => kind === TokenKind.Number && newNumbers[value] !== value)
      .map((token) => [token, String(newNumbers[token.value])] as const);
    const text = continued.get(line) ?? rewrite(textOf(line), renumbered);
    if (!continued.has(line) && text !== source.lineText(line))
      for (const [below, moved] of movedContinuation(source, line, text)) continued.set(below, moved);
    return (at === 0 ? mark : '') + text.slice(line === 0 ? mark.length : 0);
  });
  return { edits: editsToward(source, texts), oldLineOf: (line) => oldLines[line] };
}
