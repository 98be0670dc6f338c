/** One line as objects, for the few lines that a feature or a message looks at closely. */
import type { Template } from '../../core/model/model';
import { printable } from '../../text/wording';
import { INSTRUCTIONS, LineKind, lineKindOf, templateOf, typeToken } from './line-kind';
import { Scanner, TokenKind, typeOfLetter } from './scanner';
import { STOP_IN_TEMPLATE } from './semicolons';

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
  /** Of a number. */
  readonly value: number;
  /** Of a dependency in brackets, which only fixes the order. The token is what stands inside them. */
  readonly isOrderOnly?: boolean;
}

export interface Line {
  readonly text: string;
  readonly lineKind: LineKind;
  readonly tokens: readonly Token[];
  /** From the first token to the last. */
  readonly code: Span;
  /** From the `#` on, or empty. */
  readonly comment: string;
  /** The parts of a well-formed instruction. */
  readonly instruction?: InstructionTokens;
}

export interface InstructionTokens {
  readonly label?: Token;
  readonly type: Token;
  readonly dependencies: readonly Token[];
}

const scanner = new Scanner();

export function parseLine(text: string): Line {
  scanner.load(text);
  scanner.scan(0);
  const lineKind = lineKindOf(scanner);
  const type = typeToken(scanner);
  const { kinds, starts, ends, values, count } = scanner;
  const tokens: Token[] = [];
  for (let at = 0; at < count; at++) {
    const token = { kind: kinds[at], start: starts[at], end: ends[at], value: values[at], text: scanner.textOf(at) };
    const isDependency = at > type && lineKind & (LineKind.Instruction | LineKind.BrokenInstruction);
    tokens.push(token.kind === TokenKind.Bracketed && isDependency ? insideOf(token) : token);
  }
  return {
    text,
    lineKind,
    tokens,
    code: { start: tokens.at(0)?.start ?? 0, end: count ? ends[count - 1] : 0 },
    comment: text.slice(scanner.codeEnd),
    instruction:
      lineKind & INSTRUCTIONS
        ? { label: type ? tokens[0] : undefined, type: tokens[type], dependencies: tokens.slice(type + 1) }
        : undefined,
  };
}

function insideOf({ start, end, value, text }: Token): Token {
  const kind = value < 0 ? TokenKind.Word : TokenKind.Number;
  return {
    kind,
    start: start + 1,
    end: end - 1,
    value: Math.max(value, 0),
    text: text.slice(1, -1),
    isOrderOnly: true,
  };
}

/** Where a dependency ends, with its bracket. */
export function endOfToken({ end, isOrderOnly }: Token): number {
  return isOrderOnly ? end + 1 : end;
}

/** A template as a person writes it outside a profile: `MII 2`, `mii2`, `MI;;I`, or `MII` for no stop. */
export function parseTemplate(text: string): Template | undefined {
  const match = STOP_IN_TEMPLATE.exec(text.trim()) as (string | undefined)[] | null;
  const usual =
    match && !(match[2] && match[4])
      ? `${[match[1], match[3], match[5]].join('')} ${match[2] ? 1 : match[4] ? 2 : 0}`
      : text;
  scanner.load(usual.replace(/^(\s*[a-z]{3})(?=\d)/i, '$1 '));
  scanner.scan(0);
  const template = templateOf(scanner);
  return template < 0 ? undefined : template;
}

/** The type that a token of one letter names, or -1. */
export function typeOf(token: Token): number {
  return token.text.length === 1 ? typeOfLetter(token.text.charCodeAt(0)) : -1;
}

/** Of a `---` line. Further dashes around it are decoration. */
export function titleOf({ text, code, comment }: Line): string {
  return printable(text.slice(code.start, text.length - comment.length))
    .replace(/^-+\s*/, '')
    .trimEnd()
    .replace(/\s-{3,}$/, '')
    .trimEnd();
}

export function unquoted(token: Token): string {
  return token.kind === TokenKind.Quoted ? token.text.slice(1, -1) : token.text;
}
