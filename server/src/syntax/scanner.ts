/** Cuts one line into tokens, without allocating. Every other part of the reader goes through here. */
import { MAX_LINE_LENGTH } from './limits';

export const enum TokenKind {
  Number,
  Word,
  Colon,
  Quoted,
  /** Anything else, up to the next separator. */
  Junk,
}

/** Larger numbers read as this one. */
export const HUGE = 1_000_000_000;

/** DOS ends a file with it. Passed over at the end of a line. */
const CTRL_Z = 0x1a;
/** Stands for a byte 0xA0 that is not UTF-8: the no-break space of the legacy code pages. */
const LEGACY_SPACE = '\udca0';
const WIDE_SEPARATOR = new RegExp(`[\\p{Zs}\\ufeff\\u200b${LEGACY_SPACE}]`, 'uy');
const WORD = /[\p{L}_][\p{L}\p{M}\p{Nd}_.]*/uy;
const QUOTED = /"[^"\r\n]*"|“[^”\r\n]*”/y;

const enum Class {
  Other,
  Digit,
  Letter,
  Dot,
  // From here on, a class ends a token.
  Separator,
  Colon,
  Comment,
  LineEnd,
}

const CLASSES = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (/\d/.test(character)) return Class.Digit;
  if (/\w/.test(character)) return Class.Letter;
  if (' \t,;'.includes(character)) return Class.Separator;
  if ('\r\n'.includes(character)) return Class.LineEnd;
  return { '.': Class.Dot, ':': Class.Colon, '#': Class.Comment }[character] ?? Class.Other;
});

export function isLabel(text: string): boolean {
  WORD.lastIndex = 0;
  return WORD.exec(text)?.[0] === text;
}

/** Holds the tokens of the line that it scanned last. */
export class Scanner {
  text = '';
  count = 0;
  /** Where the comment starts, or the line ends if it has none. */
  codeEnd = 0;
  lineEnd = 0;
  /** Whether the code has a tab or a character outside ASCII, so that its width is not its length. */
  irregular = false;
  readonly kinds = new Uint8Array(MAX_LINE_LENGTH + 1);
  readonly starts = new Int32Array(MAX_LINE_LENGTH + 1);
  readonly ends = new Int32Array(MAX_LINE_LENGTH + 1);
  /** The value of each number. */
  readonly values = new Int32Array(MAX_LINE_LENGTH + 1);

  /** Scans the line that starts at `at`. The text must end with a line end. Returns the start of the next line. */
  scan(text: string, at: number): number {
    let count = 0;
    let code = text.charCodeAt(at);
    this.irregular = false;
    for (;;) {
      if (code === 32) {
        code = text.charCodeAt(++at);
        continue;
      }
      if (code === 10 || code === 13 || code === 35) break;
      const start = at;
      let kind = TokenKind.Number;
      let value = 0;
      if (code >= 48 && code <= 57) {
        do {
          value = value < HUGE / 10 ? value * 10 + code - 48 : HUGE;
          code = text.charCodeAt(++at);
        } while (code >= 48 && code <= 57);
      } else if (classOf(code) === Class.Letter) {
        kind = TokenKind.Word;
        do code = text.charCodeAt(++at);
        while (code > 32 && continuesWord(code));
      }
      if (at === start || (code !== 32 && code !== 10 && classOf(code) < Class.Separator)) {
        if (code === 9 || code >= 128) this.irregular = true;
        if (at === start && isSeparator(text, at)) {
          code = text.charCodeAt(++at);
          continue;
        }
        if (!isSeparator(text, at)) {
          at = rareTokenEnd(text, start);
          kind = rareTokenKind(text, start, at);
          code = text.charCodeAt(at);
        }
      }
      this.kinds[count] = kind;
      this.starts[count] = start;
      this.ends[count] = at;
      this.values[count] = value;
      if (count < MAX_LINE_LENGTH) count++;
    }
    this.text = text;
    this.count = count;
    this.codeEnd = at;
    while (code !== 10 && code !== 13) code = text.charCodeAt(++at);
    this.lineEnd = at;
    return code === 13 && at + 1 < text.length && text.charCodeAt(at + 1) === 10 ? at + 2 : at + 1;
  }

  textOf(token: number): string {
    return this.text.slice(this.starts[token], this.ends[token]);
  }
}

function classOf(code: number): Class {
  return code < 128 ? CLASSES[code] : Class.Other;
}

function continuesWord(code: number): boolean {
  const found = classOf(code);
  return found > Class.Other && found < Class.Separator;
}

function isSeparator(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (code === CTRL_Z) return [CTRL_Z, 10, 13].includes(text.charCodeAt(at + 1));
  return code < 128
    ? classOf(code) === Class.Separator
    : matchEnd(WIDE_SEPARATOR, text, at) === at + 1 && !endsPair(text, at);
}

function endsPair(text: string, at: number): boolean {
  return at > 0 && (text.codePointAt(at - 1) ?? 0) > 0xffff;
}

/** The end of a colon, a quoted text, a word in another script, or junk. */
function rareTokenEnd(text: string, start: number): number {
  if (text[start] === ':') return start + 1;
  let at = matchEnd(QUOTED, text, start);
  if (at > start) return at;
  do at++;
  while (classOf(text.charCodeAt(at)) < Class.Separator && !isSeparator(text, at));
  return at;
}

function rareTokenKind(text: string, start: number, end: number): TokenKind {
  if (text[start] === ':') return TokenKind.Colon;
  if (matchEnd(QUOTED, text, start) === end) return TokenKind.Quoted;
  return matchEnd(WORD, text, start) === end ? TokenKind.Word : TokenKind.Junk;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}
