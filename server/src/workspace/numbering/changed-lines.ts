/** Which lines are still the same lines after one change of the text. */
import { sameItems } from '../../base/cache';
import { parseLine, type Token } from '../../syntax/scanner/line';
import { TokenKind } from '../../syntax/scanner/scanner';
import type { Splice } from '../../syntax/scanner/source';
import type { InstructionNumber } from './numbering';

export interface Pairing {
  /** For each added line, the index of the removed line that it continues. Undefined for a line that is new. */
  readonly partners: readonly (number | undefined)[];
  /** Whether several lines were replaced by others, so that nothing is known about those without a partner. */
  readonly isReplacement?: boolean;
}

/**
 * A line stays the same line if the change leaves a part of it alone. In these examples, `|` marks the place of the change:
 *
 *     before       change           after        partners
 *     A| 1         type x           Ax 1         0
 *     A 1|         Enter            A 1, (blank) 0, new
 *     I 0|A 1      Enter            I 0, A 1     new, 0      an instruction was typed in front of the old one
 *     M|⏎I         Delete           MI           new         two lines that are joined make a new one
 *     |M⏎I|        paste A⏎F⏎B      A, F, B      all new     a replacement
 */
export function pairLines({ removed, added, prefix, suffix, text }: Splice): Pairing {
  // Every line keeps its place after typing, formatting, a switch of line ends, or commenting out.
  const isSame = (old: string, at: number): boolean =>
    old === added[at] || spelling(uncommented(old)) === spelling(uncommented(added[at]));
  if (removed.length === added.length && (added.length === 1 || removed.every(isSame)))
    return { partners: [...added.keys()] };

  // If the instructions are the same as before, only comments or blank lines have come or gone.
  const [before, after] = [removed, added].map((lines) => lines.filter(isInstruction).map(spelling));
  if (text !== '' && sameItems(before, after)) {
    const places = new Map<string, number[]>();
    for (const [at, line] of [...removed.entries()].reverse())
      if (!places.get(spelling(line))?.push(at)) places.set(spelling(line), [at]);
    return { partners: added.map((line) => places.get(spelling(line))?.pop()) };
  }

  const partners = new Array<number | undefined>(added.length).fill(undefined);
  const isSplitOrJoin = hasText(prefix) && Math.min(removed.length, added.length) === 1;
  const keepsLast = isSplitOrJoin ? isInstruction(suffix) : hasText(suffix);
  if (hasText(prefix) && !(isSplitOrJoin && keepsLast)) partners[0] = 0;
  if (keepsLast && !(isSplitOrJoin && added.length === 1)) partners[added.length - 1] = removed.length - 1;

  const kept = new Set(partners);
  const gone = [...removed.keys()].filter((at) => !kept.has(at) && hasText(removed[at]));
  const come = [...added.keys()].filter((at) => partners[at] === undefined && hasText(added[at]));
  if (!hasText(text) || gone.length === 0 || come.length === 0) return { partners };
  return gone.length + come.length === 2
    ? { partners: partners.with(come[0], gone[0]) }
    : { partners, isReplacement: true };
}

export function hasText(line: string): boolean {
  return line.trim() !== '';
}

export function isInstruction(line: string): boolean {
  return parseLine(line).instruction !== undefined;
}

/** The numbers that are dependencies, or may become so. The line may be half typed or commented out. */
function numberTokensIn(line: string): Token[] {
  return parseLine(uncommented(line)).tokens.filter(({ kind, value }) => kind === TokenKind.Number && value > 0);
}

/** Those, and then the numbers in its comment. Typing `#` in front of a line's code makes a comment of it until the next Enter. */
export function allNumberTokensIn(line: string): Token[] {
  return numberTokensIn(line.replaceAll('#', ' '));
}

export function numbersIn(line: string): InstructionNumber[] {
  return numberTokensIn(line).map(({ value }) => value as InstructionNumber);
}

/** Replaces a leading `#` by a space, so that the rest keeps its columns. */
function uncommented(line: string): string {
  return line.replace(/^[\s#]+/, (sign) => ' '.repeat(sign.length));
}

/** An instruction's text without its comment, and without the differences that formatting removes. */
function spelling(line: string): string {
  const { instruction, tokens } = parseLine(line);
  if (!instruction) return line.trim();
  return tokens.map(({ kind, text, value }) => (kind === TokenKind.Number ? value : text.toUpperCase())).join(' ');
}
