/** Says what is wrong with a line that does not fit where it stands, and what to write instead. */
import { quoted } from '../../text/wording';
import { type Line, type Span, type Token, typeOf } from '../scanner/line';
import { DIRECTIVES, LineKind } from '../scanner/line-kind';
import { TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';
import { explainCommonMistake } from './common-mistakes';
import type { Expected, Explanation, Problems } from './problems';

const TEMPLATE = "a template is three type letters and a stop position, like 'MII 0'";
const FORMS: Record<Expected, string> = {
  'profile template': TEMPLATE,
  'judge template': TEMPLATE,
  instruction: "an instruction is an optional label, one type letter and its dependencies, like 'sum: A x 2'",
  'judge instruction': "in judge input an instruction is one type letter and one number, like 'B 0'",
  header: "a case starts with its numbers of templates and of instructions, like '4 9'",
  count: "judge input starts with the number of cases, like '1'",
};

export function reportLine(source: Source, line: number, expected: Expected, problems: Problems): void {
  problems.defer(expected, 'malformed-line', line, (at) => [
    { line: at, ...(explainCommonMistake(source, at, expected) ?? explain(source.line(at), expected)) },
  ]);
}

function explain(line: Line, expected: Expected): Explanation {
  const home = homeOf(line, expected);
  if (home) return { code: 'misplaced-line', span: line.code, message: home };
  const [first, stop] = [line.tokens[0], line.tokens.at(1)];
  const isTemplate = expected.endsWith('template') || expected === 'judge instruction';
  if (isTemplate && isSlots(first) && stop && /^[-+−]?\d+$/.test(stop.text) && !/^0*[012]$/.test(stop.text)) {
    const message = `The stop position is ${quoted(stop.text)}. Write 0 for no stop, or 1 or 2 for a stop after that slot.`;
    return { code: 'invalid-stop', span: stop, message };
  }
  const [span, cause] = faultOf(line, expected);
  return { code: 'malformed-line', span, message: `${cause}: ${FORMS[expected]}.` };
}

/** Where a well-formed line belongs, if not here. */
function homeOf({ lineKind, tokens }: Line, expected: Expected): string | undefined {
  const keyword = tokens[0].text.toLowerCase();
  if (lineKind === LineKind.TypeLine) return "A 'type' line belongs in a profile (.bprofile). Move it there.";
  if (lineKind & DIRECTIVES) {
    return `The '${keyword}' line belongs in an instruction file (.binstr). Move it there.`;
  }
  if (lineKind === LineKind.Start)
    return "A '---' line belongs in an instruction file (.binstr). Move it there, or remove it.";
  if (lineKind === LineKind.Template && expected === 'instruction')
    return 'A template belongs in a profile (.bprofile). Move it there.';
  if (lineKind === LineKind.Template && expected === 'judge instruction') {
    return "A template stands among the instructions. Move it up, or start a new case with a 't n' line.";
  }
  if (lineKind === LineKind.Plain && expected === 'judge template')
    return 'An instruction stands among the templates. Move it below them.';
  if (lineKind === LineKind.Plain && expected === 'profile template') {
    return 'An instruction belongs in an instruction file (.binstr). Move it there.';
  }
  if (lineKind === LineKind.Header && (expected === 'instruction' || expected === 'profile template')) {
    return "A 't n' line belongs in judge input (.bundling). Remove it, or rename the file.";
  }
  return undefined;
}

function faultOf(line: Line, expected: Expected): [Span, string] {
  const { tokens } = line;
  if (expected === 'header' || expected === 'count') {
    const wrong = tokens.find((token, at) => token.kind !== TokenKind.Number || at >= (expected === 'count' ? 1 : 2));
    return wrong ? unexpected(wrong) : [line.code, 'A number is missing'];
  }
  if (expected.endsWith('template')) {
    if (!isSlots(tokens[0])) return notA(tokens[0], 'three type letters');
    if (tokens.length === 1) return [tokens[0], 'The stop position is missing'];
    return tokens[1].kind === TokenKind.Number ? unexpected(tokens[2]) : notA(tokens[1], 'a stop position');
  }
  const labelled = tokens.at(1)?.kind === TokenKind.Colon;
  if (labelled && expected === 'judge instruction') return [tokens[0], 'Labels need an instruction file (.binstr)'];
  if (labelled && tokens[0].kind !== TokenKind.Word)
    return notA(tokens[0], "a label, which starts with a letter or '_'");
  const [type, ...dependencies] = tokens.slice(labelled ? 2 : 0) as [Token | undefined, ...Token[]];
  if (!type) return [line.code, 'The type is missing'];
  if (typeOf(type) < 0) return notA(type, 'a type');
  if (expected === 'judge instruction') {
    const bracketed = dependencies.find(({ isOrderOnly }) => isOrderOnly);
    if (bracketed) return [bracketed, 'A dependency in brackets needs an instruction file (.binstr)'];
    if (dependencies.length === 0) return [type, 'The dependency is missing (0 for none)'];
    return dependencies[0].kind === TokenKind.Number ? unexpected(dependencies[1]) : notA(dependencies[0], 'a number');
  }
  const wrong = dependencies.find((token) => token.kind > TokenKind.Word);
  if (wrong && /[()]/.test(wrong.text))
    return [wrong, "Brackets hold one label or number each, without spaces, like '(x) (y)'"];
  return wrong ? notA(wrong, 'a number or a label') : unexpected(type);
}

function isSlots(token: Token): boolean {
  return /^[a-z]{3}$/i.test(token.text);
}

function notA(token: Token, thing: string): [Span, string] {
  return [token, `${nameOf(token)} is not ${thing}`];
}

function unexpected(token: Token): [Span, string] {
  return [token, `${nameOf(token)} does not belong here`];
}

/** Quotes a token, and points out what cannot be seen in it. */
function nameOf({ text }: Token): string {
  if (/[\p{Cs}\ufffd]/u.test(text)) return `${quoted(text)} (not valid UTF-8; save the file as UTF-8)`;
  const odd = (/\p{C}/u.exec(text) ?? (text.length <= 3 ? /[^ -~]/u.exec(text) : null))?.[0].codePointAt(0);
  return odd === undefined
    ? quoted(text)
    : `${quoted(text)} (with U+${odd.toString(16).toUpperCase().padStart(4, '0')})`;
}
