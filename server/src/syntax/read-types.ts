/** Reads the `type` lines of a profile. */
import { letterOf, NO_FITS, type Profile } from '../core/model';
import { printable, quoted } from '../text/wording';
import { explainHabit } from './explain-habits';
import { type Line, type Token, typeOf, unquoted } from './line';
import type { Problem, Problems } from './problems';
import { TokenKind } from './scanner';
import { Shape } from './shape';
import type { Source } from './source';

export interface TypeLine {
  readonly line: number;
  readonly description: string;
}

export interface TypeTokens {
  readonly type: Token;
  readonly description?: Token;
  readonly fits: readonly Token[];
}

export function readTypeLines(
  source: Source,
  problems: Problems,
): { typeLines: Map<number, TypeLine>; rules: Omit<Profile, 'templates'> } {
  const typeLines = new Map<number, TypeLine>();
  const fits = [...NO_FITS];
  const explain = (line: number): Problem[] => [explainTypeLine(source, line, typeLines)];
  for (const line of source.linesOf(Shape.TypeLine)) {
    const parts = typeTokens(source.line(line));
    if ('wrong' in parts || typeLines.has(typeOf(parts.type))) {
      problems.defer('types', 'malformed-line', line, explain);
      continue;
    }
    const type = typeOf(parts.type);
    typeLines.set(type, { line, description: parts.description ? printable(unquoted(parts.description)) : '' });
    for (const slot of parts.fits) fits[type] |= 1 << typeOf(slot);
  }
  return { typeLines, rules: { fits } };
}

function explainTypeLine(source: Source, line: number, typeLines: ReadonlyMap<number, TypeLine>): Problem {
  const text = source.line(line);
  const parts = typeTokens(text);
  if ('wrong' in parts) {
    const cause = parts.wrong ? `${quoted(parts.wrong.text)} does not belong here` : 'A type letter is missing';
    const message = `${cause}: a type line reads like 'type A "integer ALU" fits M I', where the description and 'fits' are optional.`;
    const habit = explainHabit(source, line, 'profile template');
    return { code: 'malformed-line', line, span: parts.wrong ?? text.code, message, ...habit };
  }
  const type = typeOf(parts.type);
  const message = `Type ${letterOf(type)} already has a 'type' line. Keep one of the two.`;
  return { code: 'duplicate-directive', line, span: text.code, message, firstLine: typeLines.get(type)?.line };
}

/** The parts of a `type` line, or the token that spoils it (none where one is missing). */
export function typeTokens({ tokens }: Line): TypeTokens | { wrong: Token | undefined } {
  const type = tokens.at(1);
  if (!type || typeOf(type) < 0) return { wrong: type };
  const description = tokens.at(2)?.kind === TokenKind.Quoted ? tokens[2] : undefined;
  const [keyword, ...fits] = tokens.slice(description ? 3 : 2) as [Token | undefined, ...Token[]];
  if (keyword && keyword.text.toLowerCase() !== 'fits') return { wrong: keyword };
  const wrong = fits.find((slot) => typeOf(slot) < 0);
  return wrong || (keyword && fits.length === 0) ? { wrong } : { type, description, fits };
}
