/** Common mistakes, such as another language's comment sign. Naming the mistake helps more than naming the first odd token. */
import { nameOf, stopOf } from '../../core/model/model';
import { quoted } from '../../text/wording';
import { type Line, parseLine, parseTemplate } from '../scanner/line';
import { DIRECTIVE_NAMES, DIRECTIVES, INSTRUCTIONS, LineKind, NOT_BLANK } from '../scanner/line-kind';
import { TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';
import type { Expected, Explanation } from './problems';

const FOREIGN_COMMENT = /\/\/+|\/\*+|--(?!-)|%|!/;
const LINE_KINDS: Record<Expected, number> = {
  'profile template': LineKind.Template | LineKind.TypeLine,
  'judge template': LineKind.Template,
  instruction: INSTRUCTIONS | DIRECTIVES,
  'judge instruction': LineKind.Plain,
  header: LineKind.Header,
  count: LineKind.Count,
};

export function explainCommonMistake(source: Source, index: number, expected: Expected): Explanation | undefined {
  const line = source.line(index);
  if (line.lineKind === LineKind.Start) return undefined;
  const found =
    conflictMarker(line) ??
    foreignComment(line, expected) ??
    (expected.endsWith('template') ? templateWithoutNumber(line) : undefined) ??
    respelled(line, expected) ??
    (source.previous(NOT_BLANK, index) < 0 ? headerRow(line) : undefined);
  return found && { code: 'malformed-line', ...found };
}

type Mistake = Omit<Explanation, 'code'> | undefined;

function conflictMarker({ text, code }: Line): Mistake {
  const message = 'This line marks a merge conflict. Keep the lines that you want, and remove the markers.';
  return /^([<=>|])\1{6}(\s|$)/.test(text) ? { span: code, message } : undefined;
}

function foreignComment({ text, code }: Line, expected: Expected): Mistake {
  const match = FOREIGN_COMMENT.exec(text.slice(0, code.end));
  if (
    !match ||
    !(
      parseLine(text.slice(0, match.index)).lineKind &
      ((LINE_KINDS[expected] | LineKind.Blank) & ~LineKind.ProfileLine)
    )
  )
    return undefined;
  const span = { start: match.index, end: match.index + match[0].length };
  return { span, message: `${quoted(match[0])} starts no comment here. Start a comment with '#'.`, replacement: '#' };
}

function templateWithoutNumber({ text, code, comment }: Line): Mistake {
  const written = text.slice(code.start, text.length - comment.length).trimEnd();
  const template = /^[a-z]{3}$|^[a-z\s]+;;[a-z\s]*$/i.test(written) ? parseTemplate(written) : undefined;
  if (template === undefined) return undefined;
  const [stop, replacement] = [stopOf(template), nameOf(template)];
  const message = stop
    ? `A template's stop is written as the number of the slot before it: '${replacement}'.`
    : written.endsWith(';;')
      ? `A stop after the last slot is not part of a template, since any bundle may have one. Write '${replacement}'.`
      : `The stop position is missing. Write '${replacement}' for no stop, or 1 or 2 for a stop after that slot.`;
  return { span: { start: code.start, end: code.start + written.length }, message, replacement };
}

/** Slips of spelling: a pattern in a line's code, what mends it, and the cause. One applies if it makes the line well formed. */
const SLIPS: readonly (readonly [RegExp, string, string])[] = [
  [/^([a-z]|[a-z]{3})(\d+)$/gi, '$1 $2', 'A space is missing before the number'],
  [/^([a-z])$/gi, '$1 0', 'The dependency is missing (0 for none)'],
  [/^([a-z]\s+)o$/gi, '$10', 'The letter O stands in place of the number 0'],
  [/^([a-z])\s+([a-z])\s+([a-z])(?=\s+\d)/gi, '$1$2$3', "A template's three letters stand together"],
  [new RegExp(`^(${DIRECTIVE_NAMES.join('|')}|type)\\s*:\\s*`, 'gi'), '$1 ', 'A keyword takes no colon'],
  [/\s*\(\s*([^\s()]+)\s*\)/g, ' ($1)', 'A dependency in brackets has a space before it, and none inside'],
  [/^([^\s;,]{2,})\s*[;,]\s*(?=[A-Z](\s|$))/g, '$1: ', 'A label ends with a colon'],
  [/^(\S{2,})(?=\s+[A-Z](\s|$))/g, '$1:', 'A colon is missing after the label'],
];

function respelled({ text, code }: Line, expected: Expected): Mistake {
  const written = text.slice(code.start, code.end);
  for (const [pattern, mended, cause] of SLIPS) {
    const replacement = written.replace(pattern, mended);
    if (replacement !== written && parseLine(replacement).lineKind & LINE_KINDS[expected])
      return { span: code, message: `${cause}: write ${quoted(replacement)}.`, replacement };
  }
  return undefined;
}

function headerRow({ text, code, tokens }: Line): Mistake {
  const isWords = tokens.length > 1 && tokens.every((token) => token.kind === TokenKind.Word);
  if (!isWords || tokens[1].text.length < 2 || !/[,;\t]/.test(text.slice(code.start, code.end))) return undefined;
  return {
    span: code,
    message: "This looks like a spreadsheet's header row. Remove it, or make it a comment with '#'.",
  };
}
