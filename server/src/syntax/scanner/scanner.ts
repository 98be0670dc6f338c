/** Cuts one line into tokens, without allocating. Only the two quick readers of judge input do without it. */
import { clauseOf } from './clauses';
import { MAX_LINE_LENGTH } from './limits';

export const enum TokenKind {
  Number,
  Word,
  /** A number or a word in round brackets. */
  Bracketed,
  Colon,
  Quoted,
  /** Anything else, up to the next separator. */
  Junk,
}

export const enum Limit {
  /** Larger numbers read as this one. */
  Huge = 1_000_000_000,
}

/** Stands for a byte 0xA0 that is not UTF-8: the no-break space of the legacy code pages. */
const LEGACY_SPACE = '\udca0';
const WIDE_SEPARATOR = new RegExp(`[\\p{Zs}\\ufeff\\u200b${LEGACY_SPACE}]`, 'uy');
const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_.]*/uy;
const BRACKETED = new RegExp(`\\((?:\\d+|${WORD.source})\\)`, 'uy');
const QUOTED = /"[^"\r\n]*"|“[^”\r\n]*”/y;

export const enum Character {
  Feed = 10,
  Return = 13,
  CtrlZ = 26,
  Space = 32,
  Quote = 34,
  Hash = 35,
  Zero = 48,
  Colon = 58,
  SmallA = 97,
}

const enum Class {
  Other,
  Separator,
  /** Ends a token without separating: a colon, a comment or the line's end. */
  Boundary,
}

const CLASSES = Uint8Array.from({ length: 129 }, (_, code) => {
  const character = String.fromCharCode(code);
  return ' \t,;'.includes(character) ? Class.Separator : ':#\r\n'.includes(character) ? Class.Boundary : Class.Other;
});

export function isLabel(text: string): boolean {
  WORD.lastIndex = 0;
  return WORD.exec(text)?.[0] === text;
}

const encoder = new TextEncoder();

/** Goes through a text line by line, and holds the tokens of the line that it scanned last. */
export class Scanner {
  text = '';
  /** The text's characters, with 128 for each beyond ASCII. Reading them is several times faster than reading a string. */
  codes = new Uint8Array(0);
  count = 0;
  /** Where the comment starts, or the line ends if it has none. */
  codeEnd = 0;
  lineEnd = 0;
  private hasQuoted = false;
  readonly kinds = new Uint8Array(MAX_LINE_LENGTH + 1);
  readonly starts = new Int32Array(MAX_LINE_LENGTH + 1);
  readonly ends = new Int32Array(MAX_LINE_LENGTH + 1);
  /** The value of each number, in brackets too. A word in brackets has -1. */
  readonly values = new Int32Array(MAX_LINE_LENGTH + 1);

  /** The end of the text counts as a line end. */
  load(text: string): void {
    if (this.codes.length < text.length + 2) this.codes = new Uint8Array(2 * text.length + 2);
    const { codes } = this;
    const bulk = text.length > 100 ? encoder.encodeInto(text, codes) : undefined;
    const isAscii = bulk?.read === text.length && bulk.written === text.length;
    if (!isAscii) {
      for (let at = 0; at < text.length; at++) codes[at] = Math.min(text.charCodeAt(at), 128);
    }
    codes[text.length] = codes[text.length + 1] = Character.Return;
    this.text = text;
  }

  /** Scans the line that starts at `at`. Returns the start of the next. */
  scan(at: number): number {
    const next = this.scanTokens(at);
    return this.hasQuoted && this.dropFieldQuotes() ? this.scanTokens(at) : next;
  }

  /** A spreadsheet may put any field in quotes. Those quotes become spaces; a description and a path keep theirs. */
  private dropFieldQuotes(): boolean {
    const { codes, kinds, starts, ends, count } = this;
    const word = (token: number): string => this.textOf(token).replaceAll('"', '').toLowerCase();
    const keyword = count > 1 && kinds[1] === TokenKind.Colon ? '' : word(0);
    // The third field of a `type` row is its description, unless it names a clause that the row does not have further on.
    // 'at' is an everyday word, so it needs its slot too.
    const isClause = (): boolean =>
      clauseOf(word(2)) !== undefined &&
      (word(2) !== 'at' || (count > 3 && /^\d/.test(word(3)))) &&
      !Array.from({ length: count - 3 }, (_, at) => word(at + 3)).includes(word(2));
    let dropped = false;
    for (let token = 0; token < (keyword === 'profile' ? 1 : count); token++) {
      if (kinds[token] !== TokenKind.Quoted || codes[starts[token]] !== Character.Quote) continue;
      // Where the keyword has no quotes, the line is no export, and its quotes mean what they always do.
      if (keyword === 'type' && (kinds[0] !== TokenKind.Quoted || (token === 2 && !isClause()))) continue;
      codes[starts[token]] = codes[ends[token] - 1] = Character.Space;
      dropped = true;
    }
    return dropped;
  }

  private scanTokens(at: number): number {
    this.hasQuoted = false;
    const { codes, kinds, starts, ends, values } = this;
    let count = 0;
    let code = codes[at];
    for (;;) {
      while (code === Character.Space) code = codes[++at];
      if (code === Character.Feed || code === Character.Return || code === Character.Hash) break;
      const start = at;
      let kind = TokenKind.Word;
      let value = 0;
      if (isDigit(code)) {
        kind = TokenKind.Number;
        do {
          value = value < Limit.Huge / 10 ? value * 10 + code - Character.Zero : Limit.Huge;
          code = codes[++at];
        } while (isDigit(code));
      } else if (isLetter(code)) {
        do code = codes[++at];
        while (code > Character.Space && (isLetter(code) || isDigit(code)));
      } else if (code === Character.Colon) {
        kind = TokenKind.Colon;
        code = codes[++at];
      }
      // Most tokens are complete by now. The others, and the rarer separators, take the slow way.
      const goesOn = code !== Character.Space && kind !== TokenKind.Colon && CLASSES[code] === Class.Other;
      if (at === start || goesOn) {
        if (!isSeparator(this.text, at)) {
          at = rareTokenEnd(this.text, codes, start);
          kind = rareTokenKind(this.text, start, at);
          this.hasQuoted ||= kind === TokenKind.Quoted;
          if (kind === TokenKind.Bracketed)
            value = isDigit(codes[start + 1]) ? Math.min(Number(this.text.slice(start + 1, at - 1)), Limit.Huge) : -1;
          code = codes[at];
        } else if (at === start) {
          code = codes[++at];
          continue;
        }
      }
      kinds[count] = kind;
      starts[count] = start;
      ends[count] = at;
      values[count] = value;
      if (count < MAX_LINE_LENGTH) count++;
    }
    this.count = count;
    this.codeEnd = at;
    while (code !== Character.Feed && code !== Character.Return) code = codes[++at];
    this.lineEnd = at;
    return code === Character.Return && codes[at + 1] === Character.Feed ? at + 2 : at + 1;
  }

  textOf(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }
}

export function isDigit(code: number): boolean {
  return code >= Character.Zero && code < Character.Zero + 10;
}

function isLetter(code: number): boolean {
  return typeOfLetter(code) >= 0;
}

/** The type that a letter of either case names, or -1. */
export function typeOfLetter(code: number): number {
  const type = (code | 32) - Character.SmallA;
  return type >= 0 && type < 26 ? type : -1;
}

function isSeparator(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  // DOS ends a file with Ctrl-Z. It is passed over at the end of a line.
  if (code === Character.CtrlZ) return /^[\cZ\r\n]?$/.test(text.charAt(at + 1));
  if (code < 128) return CLASSES[code] === Class.Separator;
  return matchEnd(WIDE_SEPARATOR, text, at) === at + 1 && !endsPair(text, at);
}

function endsPair(text: string, at: number): boolean {
  return at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff;
}

/** The end of a quoted text, a word with more than ASCII letters and digits, or junk. */
function rareTokenEnd(text: string, codes: Uint8Array, start: number): number {
  let at = matchEnd(QUOTED, text, start);
  if (at > start) return at;
  do at++;
  while (at < text.length && CLASSES[codes[at]] === Class.Other && !isSeparator(text, at));
  return at;
}

function rareTokenKind(text: string, start: number, end: number): TokenKind {
  if (matchEnd(QUOTED, text, start) === end) return TokenKind.Quoted;
  if (matchEnd(BRACKETED, text, start) === end) return TokenKind.Bracketed;
  return matchEnd(WORD, text, start) === end ? TokenKind.Word : TokenKind.Junk;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}
