/** Reads an instruction file. */
import type { Result } from '../../core/model/model';
import { grouped, quoted } from '../../text/wording';
import { reportLine } from '../problems/explain';
import { LINE_START, type Problem, Problems } from '../problems/problems';
import { reportStraySemicolons } from '../problems/stray-semicolons';
import { type Line, type Span, unquoted } from '../scanner/line';
import {
  DIRECTIVE_FORMS,
  DIRECTIVE_NAMES,
  type DirectiveName,
  DIRECTIVES,
  INSTRUCTIONS,
  LineKind,
} from '../scanner/line-kind';
import { Limit, TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';
import { parseProgram } from './parse-program';
import type { ParsedProgram } from './parsed-program';

export interface InstructionFile {
  readonly kind: 'instructions';
  readonly program: ParsedProgram;
  readonly directives: Directives;
  readonly problems: Problems;
}

interface Values {
  profile: string;
  expect: Result;
  order: 'free';
  weight: number;
}

export type Directives = { readonly [Name in DirectiveName]?: Directive<Values[Name]> };

export interface Directive<T> {
  readonly line: number;
  /** Of the value. */
  readonly span: Span;
  readonly value: T;
}

type Parsed<T> = { span: Span; value: T } | { span: Span; message: string; replacement?: string };

const PARSERS: { [Name in DirectiveName]: (line: Line) => Parsed<Values[Name]> } = {
  profile: parsePath,
  expect: parseExpectation,
  order: parseOrder,
  weight: parseWeight,
};

const MOST_WEIGHT = 1_000_000_000;

export function parseInstructions(source: Source): InstructionFile {
  const problems = new Problems();
  const directives: Directives = Object.fromEntries(
    DIRECTIVE_NAMES.map((name) => [name, findDirective(source, name, problems)]),
  );
  const earlierErrors = problems.errors;
  // A title above the program takes no instruction's number. It may be a mistyped instruction, though.
  const first = source.next(INSTRUCTIONS | LineKind.BrokenInstruction, 0);
  for (const line of source.linesOf(~(LineKind.Blank | LineKind.Start | DIRECTIVES), 0, first))
    reportLine(source, line, 'instruction', problems);
  const parsed = parseProgram(source, first, source.lineCount, 'instruction', problems, earlierErrors);
  const program = { ...parsed, model: { ...parsed.model, weight: directives.weight?.value } };
  reportStraySemicolons(source, 0, source.lineCount, problems);
  if (program.model.length === 0 && problems.errors === 0) {
    problems.add({
      code: 'empty-file',
      line: 0,
      span: LINE_START,
      message: "The file has no instructions. Add one, like 'x: M'.",
    });
  }
  return { kind: 'instructions', program, directives, problems };
}

function findDirective<Name extends DirectiveName>(
  source: Source,
  name: Name,
  problems: Problems,
): Directive<Values[Name]> | undefined {
  const [{ lineKind }, parse] = [DIRECTIVE_FORMS[name], PARSERS[name]];
  let found: Directive<Values[Name]> | undefined;
  const explain = (line: number): Problem[] => {
    const text = source.line(line);
    const parsed = parse(text);
    if ('message' in parsed && !(found && line > found.line)) return [{ code: 'malformed-line', line, ...parsed }];
    const message = `The file already has its '${name}' line. Keep one of the two.`;
    return [{ code: 'duplicate-directive', line, span: text.code, message, firstLine: found?.line }];
  };
  for (const line of source.linesOf(lineKind)) {
    const parsed = found ? undefined : parse(source.line(line));
    if (parsed && 'value' in parsed) found = { line, ...parsed };
    else problems.defer(`directive ${lineKind}`, 'malformed-line', line, explain);
  }
  return found;
}

function parsePath({ text, tokens, code }: Line): Parsed<string> {
  const first = tokens.at(1);
  const span = { start: first?.start ?? 0, end: code.end };
  const raw = first ? text.slice(span.start, span.end) : '';
  const value =
    first && tokens.length === 2 && first.kind === TokenKind.Quoted ? unquoted(first) : raw.replace(/^'(.*)'$/, '$1');
  if (value === '')
    return { span: code, message: "The path is missing: name the profile, like 'profile machine.bprofile'." };
  if (value === raw && /^["“]/.test(raw))
    return { span, message: 'A quoted path ends at its closing quote. Close it, and put nothing after it.' };
  return { span, value };
}

function parseOrder({ tokens, code }: Line): Parsed<'free'> {
  const wrong = tokens.find((token, at) => at > 1 || (at === 1 && token.text.toLowerCase() !== 'free'));
  if (!wrong && tokens.length === 2) return { span: tokens[1], value: 'free' };
  const fault = wrong ? `${quoted(wrong.text)} does not belong here` : 'A word is missing';
  return { span: wrong ?? code, message: `${fault}: write 'order free' to allow other orders, or remove the line.` };
}

function parseExpectation({ tokens, code }: Line): Parsed<Result> {
  const form = "write the bundles and the stops, like 'expect 4 3'.";
  const wrong = tokens.find(
    (token, at) => at > 2 || (at > 0 && (token.kind !== TokenKind.Number || token.value >= Limit.Huge)),
  );
  if (wrong) {
    const fault =
      wrong.kind === TokenKind.Number && wrong.value >= Limit.Huge ? 'is too large' : 'does not belong here';
    return { span: wrong, message: `${quoted(wrong.text)} ${fault}: ${form}` };
  }
  if (tokens.length < 3) return { span: code, message: `A number is missing: ${form}` };
  return {
    span: { start: tokens[1].start, end: code.end },
    value: { bundles: tokens[1].value, stops: tokens[2].value },
  };
}

/** A comma and a space both separate fields, so `1,000` is two numbers. It is reported as one, and never read as 1. */
function parseWeight({ text, tokens, code }: Line): Parsed<number> {
  if (tokens.length === 1)
    return { span: code, message: "The number is missing: write how often the program runs, like 'weight 100'." };
  const span = { start: tokens[1].start, end: code.end };
  const written = text.slice(span.start, span.end);
  const isPlain = /^\d+$/.test(written);
  const isRespelled = /^[1-9]\d{0,2}([,_'’\s]\d{3})+$|^\+\d+$|^\d+(\.\d+)?e\+?\d+$|^\d+[.,]0{1,2}$/i.test(written);
  const value = isPlain || isRespelled ? Number(written.replace(/[.,]0{1,2}$|[,_'’\s]/g, '')) : NaN;
  if (value > MOST_WEIGHT)
    return {
      span,
      message: `A weight is at most ${grouped(MOST_WEIGHT)}. Only the proportions count, so divide all weights by the same number.`,
    };
  if (isPlain) return { span, value };
  const fault = `${quoted(written)} is not a weight: write`;
  if (Number.isInteger(value))
    return { span, message: `${fault} the number in plain digits, as '${value}'.`, replacement: String(value) };
  const hint = /^\d*[.,]\d+$/.test(written)
    ? ' Only the proportions count, so multiply all weights until each is whole.'
    : '';
  return { span, message: `${fault} one whole number from 0, in plain digits, like 'weight 100'.${hint}` };
}
