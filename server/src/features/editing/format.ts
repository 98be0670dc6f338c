/** The formatter. It respells and aligns the lines that are well formed, and touches no other. */
import type { TextEdit } from 'vscode-languageserver-types';
import { MAX_LINE_LENGTH } from '../../syntax/limits';
import { type Line, parseLine, type Token } from '../../syntax/line';
import type { FileKind } from '../../syntax/read';
import { typeTokens } from '../../syntax/read-profile';
import { TokenKind } from '../../syntax/scanner';
import { INSTRUCTIONS, Shape } from '../../syntax/shape';
import type { Source } from '../../syntax/source';
import { displayWidth, padToWidth } from '../../text/width';
import type { Document } from '../../workspace/document';
import { compact, replaceLine } from '../shared/text-edits';

const FORMATTED: Record<FileKind, number> = {
  profile: Shape.Template | Shape.TypeLine,
  instructions: INSTRUCTIONS | Shape.ProfileLine | Shape.ExpectLine,
  judge: Shape.Count | Shape.Header | Shape.Template | Shape.Plain,
};

/** One overlong label, description or line sticks out, rather than pushing every other line to the right. */
const WIDEST_LABEL = 24;
const WIDEST_DESCRIPTION = 40;
const WIDEST_CODE = 62;
const COMMENT_STOP = 8;

export function format({ source, kind, reading }: Document): TextEdit[] {
  if (reading.kind === 'refused') return [];
  const lines = source.lineTexts();
  const formatted = formatLines(lines, kind);
  const last = lines.length - 1;
  if (formatted[last] !== '') formatted[last] += source.lineEnd;
  return editsToward(source, formatted);
}

/** The edits that give each line its new text. */
export function editsToward(source: Source, lines: readonly string[]): TextEdit[] {
  return compact(
    source,
    lines.flatMap((text, line) => (text === source.lineText(line) ? [] : replaceLine(source, line, text))),
  );
}

export function formatLines(lines: readonly string[], kind: FileKind): string[] {
  const widths = { label: 0, description: 0 };
  if (kind !== 'judge') for (const text of lines) measure(parseLine(text), widths);

  const result = [...lines];
  let paragraph: { index: number; code: string; comment: string }[] = [];
  const flush = (): void => {
    const widest = paragraph
      .map(({ code }) => displayWidth(code))
      .reduce((a, b) => (b > WIDEST_CODE ? a : Math.max(a, b)), 0);
    const column = Math.ceil((widest + 2) / COMMENT_STOP) * COMMENT_STOP;
    for (const { index, code, comment } of paragraph) {
      const text = comment ? `${padToWidth(code, column - 2)}  ${comment}` : code;
      if (text.length <= MAX_LINE_LENGTH) result[index] = text;
    }
    paragraph = [];
  };
  lines.forEach((text, index) => {
    const line = parseLine(text);
    const code = line.shape & FORMATTED[kind] ? spell(line, widths) : undefined;
    if (code !== undefined) {
      paragraph.push({ index, code, comment: line.comment.trimEnd() });
    } else if (line.shape === Shape.Blank) {
      result[index] = line.comment && (/^[ \t]*/.exec(text)?.[0] ?? '') + line.comment.trimEnd();
      if (!line.comment) flush();
    }
  });
  flush();
  if (lines[0].startsWith('\ufeff') && !result[0].startsWith('\ufeff')) result[0] = `\ufeff${result[0]}`;
  return result;
}

interface Widths {
  label: number;
  description: number;
}

function measure(line: Line, widths: Widths): void {
  const label = line.instruction?.label ? displayWidth(line.instruction.label.text) : Infinity;
  if (label <= WIDEST_LABEL) widths.label = Math.max(widths.label, label + ': '.length);
  const parts = line.shape === Shape.TypeLine ? typeTokens(line) : undefined;
  const description =
    parts && 'fits' in parts && parts.fits.length && parts.description
      ? displayWidth(parts.description.text)
      : Infinity;
  if (description <= WIDEST_DESCRIPTION) widths.description = Math.max(widths.description, description);
}

/** The line's code in its normal spelling, or undefined to leave it alone. */
function spell(line: Line, widths: Widths): string | undefined {
  const { tokens, instruction, shape } = line;
  if (instruction) {
    const { label, type, dependencies } = instruction;
    const head = padToWidth(label ? `${label.text}: ` : '', widths.label);
    return head + [type.text.toUpperCase(), ...dependencies.map(withoutZeros)].join(' ');
  }
  if (shape === Shape.ProfileLine)
    return tokens.length > 1 ? `profile ${line.text.slice(tokens[1].start, line.code.end)}` : undefined;
  if (shape === Shape.ExpectLine) return ['expect', ...tokens.slice(1).map(withoutZeros)].join(' ');
  if (shape !== Shape.TypeLine) return tokens.map((token) => withoutZeros(token).toUpperCase()).join(' ');

  const parts = typeTokens(line);
  if ('wrong' in parts) return undefined;
  const description = parts.description?.text ?? '';
  const fits = parts.fits.length ? ['fits', ...parts.fits.map((slot) => slot.text.toUpperCase())] : [];
  const middle = fits.length ? padToWidth(description, widths.description) : description;
  return ['type', parts.type.text.toUpperCase(), middle, ...fits].filter((part) => part !== '').join(' ');
}

function withoutZeros({ kind, text }: Token): string {
  return kind === TokenKind.Number ? text.replace(/^0+(?=\d)/, '') : text;
}
