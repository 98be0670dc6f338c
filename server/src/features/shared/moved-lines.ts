/** Moving lines: which comments go with a line, and how the numbers follow. */
import { lineOf, numberAt, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { LineKind } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import type { Source } from '../../syntax/scanner/source';
import { displayWidth } from '../../text/width';
import type { OwnEdit } from '../../workspace/numbering/tracker';
import { editsToward, rewrite } from './text-edits';

/** The last of the comment lines that continue a line's own comment, with their `#` in its column. Else that line. */
export function lastLineOf(source: Source, line: number): number {
  const columnAt = (at: number): number | undefined => {
    const { text, comment } = source.line(at);
    return comment ? displayWidth(text.slice(0, -comment.length)) : undefined;
  };
  let last = line;
  while (isComment(source, last + 1) && columnAt(last + 1) === columnAt(line)) last++;
  return last;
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
  const texts = oldLines.map((line, at) => {
    const renumbered = (oldNumbers[at] ? (source.line(line).instruction?.dependencies ?? []) : [])
      .filter(({ kind, value }) => kind === TokenKind.Number && newNumbers[value] !== value)
      .map((token) => [token, String(newNumbers[token.value])] as const);
    return (at === 0 ? mark : '') + rewrite(textOf(line), renumbered).slice(line === 0 ? mark.length : 0);
  });
  return { edits: editsToward(source, texts), oldLineOf: (line) => oldLines[line] };
}
