/** The formatter. It respells and aligns the lines that are well formed, and touches no other. */
import type { TextEdit } from 'vscode-languageserver-types';
import type { FileKind } from '../../text/paths';
import type { Extent } from '../../syntax/parser/parse-case';
import { typeTokens, type TypeTokens } from '../../syntax/parser/parse-types';
import { straySemicolonLines } from '../../syntax/problems/stray-semicolons';
import { CLAUSE_NAMES } from '../../syntax/scanner/clauses';
import { MAX_LINE_LENGTH } from '../../syntax/scanner/limits';
import { type Line, parseLine, type Token } from '../../syntax/scanner/line';
import { DIRECTIVES, formOfDirective, INSTRUCTIONS, LineKind } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import { Source } from '../../syntax/scanner/source';
import { commentColumn, withComment } from '../../text/spelling';
import { displayWidth, padToWidth } from '../../text/width';
import type { Document } from '../../workspace/store/document';
import { movedContinuation } from '../shared/moved-lines';
import { editsToward } from '../shared/text-edits';

const FORMATTED: Record<FileKind, number> = {
  profile: LineKind.Template | LineKind.TypeLine,
  instructions: INSTRUCTIONS | LineKind.Start | DIRECTIVES,
  judge: LineKind.Count | LineKind.Header | LineKind.Template | LineKind.Plain,
};

/** One overlong label or description sticks out, rather than pushing every other line to the right. */
const WIDEST_LABEL = 24;
const WIDEST_DESCRIPTION = 40;

export function format({ source, kind, parsed }: Document): TextEdit[] {
  if (parsed.kind === 'refused') return [];
  return editsToward(source, formatLines(source, kind, parsed.kind === 'judge' ? parsed.extent : undefined), true);
}

/** Lines that were put together, as the formatted text of a file. */
export function formatText(lines: readonly string[], kind: FileKind): string {
  return `${[...formatLines(new Source(lines.join('\n')), kind)].join('\n').trim()}\n`;
}

/** The new text of each line. Outside `extent` is prose, which stays as it is. */
export function* formatLines(source: Source, kind: FileKind, extent?: Extent): Generator<string> {
  const widths = { label: 0, description: 0 };
  if (kind !== 'judge')
    for (const line of source.linesOf(LineKind.Instruction | LineKind.TypeLine)) measure(source.line(line), widths);
  // Respelling would erase a semicolon that the reader warns about.
  const kept = new Set(straySemicolonLines(source));
  const codeOf = (line: Line, index: number): string | undefined => {
    const isProse = extent && (index < extent.start || index >= extent.end);
    return line.lineKind & FORMATTED[kind] && !isProse && !kept.has(index) ? spell(line, widths) : undefined;
  };
  const columnFrom = (start: number): number => {
    let column = commentColumn(0);
    for (let index = start; index < source.lineCount; index++) {
      const line = source.line(index);
      if (line.lineKind === LineKind.Blank && !line.comment) break;
      if (line.lineKind !== LineKind.Start)
        column = Math.max(column, commentColumn(displayWidth(codeOf(line, index) ?? '')));
    }
    return column;
  };

  let index = 0;
  let paragraph: { start: number; column?: number } = { start: 0 };
  let continued = new Map<number, string>();
  for (const [written] of source.eachLine()) {
    const text = continued.get(index) ?? written;
    const line = parseLine(text);
    const code = codeOf(line, index++);
    // In a legacy code page, what reads as any other space may be half of a character.
    const comment = line.comment.replace(/(?<![ \t])[ \t]+$/, '');
    let formatted = text;
    if (code !== undefined) {
      formatted = comment ? withComment(code, comment, (paragraph.column ??= columnFrom(paragraph.start))) : code;
    } else if (line.lineKind === LineKind.Blank && !kept.has(index - 1)) {
      formatted = comment && (/^[ \t]*/.exec(text)?.[0] ?? '') + comment;
    }
    if (line.lineKind === LineKind.Blank && !comment) paragraph = { start: index };
    if (index === 1 && text.startsWith('\ufeff') && !formatted.startsWith('\ufeff')) formatted = `\ufeff${formatted}`;
    if (formatted.length > MAX_LINE_LENGTH) formatted = written;
    if (code !== undefined && comment && formatted !== written)
      continued = new Map(movedContinuation(source, index - 1, formatted));
    yield formatted;
  }
}

interface Widths {
  label: number;
  description: number;
}

function measure(line: Line, widths: Widths): void {
  const label = line.instruction?.label ? displayWidth(line.instruction.label.text) : Infinity;
  if (label <= WIDEST_LABEL) widths.label = Math.max(widths.label, label + ': '.length);
  const parts = line.lineKind === LineKind.TypeLine ? typeTokens(line) : undefined;
  const description =
    parts && 'clauses' in parts && clausesOf(parts).length && parts.description
      ? displayWidth(parts.description.text)
      : Infinity;
  if (description <= WIDEST_DESCRIPTION) widths.description = Math.max(widths.description, description);
}

/** The line's code in its normal spelling, or undefined to leave it alone. */
function spell(line: Line, widths: Widths): string | undefined {
  const { tokens, instruction, lineKind } = line;
  if (instruction) {
    const { label, type, dependencies } = instruction;
    const head = padToWidth(label ? `${label.text}: ` : '', widths.label);
    return (
      head +
      [
        type.text.toUpperCase(),
        ...dependencies.map((token) => (token.isOrderOnly ? `(${withoutZeros(token)})` : withoutZeros(token))),
      ].join(' ')
    );
  }
  if (lineKind === LineKind.ProfileLine)
    return tokens.length > 1 ? `profile ${line.text.slice(tokens[1].start, line.code.end)}` : undefined;
  if (lineKind === LineKind.Start)
    return line.text.slice(line.code.start, line.text.length - line.comment.length).replace(/(?<![ \t])[ \t]+$/, '');
  const directive = formOfDirective(lineKind);
  // A faulty weight such as `1,000` must stay as it is written, and not become `1 0`.
  if (lineKind === LineKind.WeightLine && tokens.length > 2) return undefined;
  if (directive)
    return tokens
      .map((token, at) =>
        at === 0 || token.text.toLowerCase() === directive.value ? token.text.toLowerCase() : withoutZeros(token),
      )
      .join(' ');
  if (lineKind !== LineKind.TypeLine) return tokens.map((token) => withoutZeros(token).toUpperCase()).join(' ');

  const parts = typeTokens(line);
  if ('wrong' in parts) return undefined;
  const description = parts.description?.text ?? '';
  const clauses = clausesOf(parts);
  const middle = clauses.length ? padToWidth(description, widths.description) : description;
  return ['type', parts.type.text.toUpperCase(), middle, ...clauses].filter((part) => part !== '').join(' ');
}

function clausesOf({ clauses }: TypeTokens): string[] {
  return CLAUSE_NAMES.flatMap((name) =>
    clauses[name] ? [name, ...clauses[name].map((token) => withoutZeros(token).toUpperCase())] : [],
  );
}

function withoutZeros({ kind, text }: Token): string {
  return kind === TokenKind.Number ? text.replace(/^0+(?=\d)/, '') : text;
}
