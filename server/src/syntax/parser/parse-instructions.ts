/** Reads an instruction file. */
import type { Result } from '../../core/model/model';
import { quoted } from '../../text/wording';
import { reportLine } from '../problems/explain';
import { LINE_START, type Problem, Problems } from '../problems/problems';
import { reportStraySemicolons } from '../problems/stray-semicolons';
import { type Line, type Span, unquoted } from '../scanner/line';
import { DIRECTIVES, INSTRUCTIONS, LineKind } from '../scanner/line-kind';
import { Limit, TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';
import { parseProgram } from './parse-program';
import type { ParsedProgram } from './parsed-program';

export interface InstructionFile {
  readonly kind: 'instructions';
  readonly program: ParsedProgram;
  readonly profileLine?: Directive<string>;
  readonly expectLine?: Directive<Result>;
  /** `order free`: the file lists every constraint on the order of its instructions. */
  readonly orderLine?: Directive<'free'>;
  readonly problems: Problems;
}

export interface Directive<T> {
  readonly line: number;
  /** Of the value. */
  readonly span: Span;
  readonly value: T;
}

type Parsed<T> = { span: Span; value: T } | { span: Span; message: string };

export function parseInstructions(source: Source): InstructionFile {
  const problems = new Problems();
  const profileLine = findDirective(source, LineKind.ProfileLine, parsePath, problems);
  const expectLine = findDirective(source, LineKind.ExpectLine, parseExpectation, problems);
  const orderLine = findDirective(source, LineKind.OrderLine, parseOrder, problems);
  const earlierErrors = problems.errors;
  // A title above the program takes no instruction's number. It may be a mistyped instruction, though.
  const first = source.next(INSTRUCTIONS | LineKind.BrokenInstruction, 0);
  for (const line of source.linesOf(~(LineKind.Blank | LineKind.Start | DIRECTIVES), 0, first))
    reportLine(source, line, 'instruction', problems);
  const program = parseProgram(
    source,
    first,
    source.lineCount,
    'instruction',
    problems,

    earlierErrors,
  );
  reportStraySemicolons(source, 0, source.lineCount, problems);
  if (program.model.length === 0 && problems.errors === 0) {
    problems.add({
      code: 'empty-file',
      line: 0,
      span: LINE_START,
      message: "The file has no instructions. Add one, like 'x: M'.",
    });
  }
  return { kind: 'instructions', program, profileLine, expectLine, orderLine, problems };
}

function findDirective<T>(
  source: Source,
  lineKind: LineKind,
  parse: (line: Line) => Parsed<T>,
  problems: Problems,
): Directive<T> | undefined {
  let found: Directive<T> | undefined;
  const explain = (line: number): Problem[] => {
    const text = source.line(line);
    const parsed = parse(text);
    if ('message' in parsed && !(found && line > found.line)) return [{ code: 'malformed-line', line, ...parsed }];
    const message = `The file already has its '${text.tokens[0].text.toLowerCase()}' line. Keep one of the two.`;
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
