/** Reads the `type` lines of a profile. */
import { letterOf, NO_RULES, setOfTypes, type TypeRules } from '../../core/model/model';
import { printable, quoted } from '../../text/wording';
import { explainHabit } from '../problems/explain-habits';
import type { Problem, Problems } from '../problems/problems';
import { type Line, type Span, type Token, typeOf, unquoted } from '../scanner/line';
import { LineKind } from '../scanner/line-kind';
import { TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';

export interface TypeLine {
  readonly line: number;
  readonly description: string;
}

export interface TypeTokens {
  readonly type: Token;
  readonly description?: Token;
  readonly fits: readonly Token[];
  /** What follows `with` and `max`. */
  readonly second?: Token;
  readonly limit?: Token;
  /** The word itself. */
  readonly fixed?: Token;
}

export const CLAUSES = ['fits', 'with', 'max', 'fixed'] as const;

export function parseTypeLines(
  source: Source,
  problems: Problems,
): { typeLines: Map<number, TypeLine>; rules: TypeRules } {
  const typeLines = new Map<number, TypeLine>();
  const clauses = new Map<number, TypeTokens>();
  const explain = (line: number): Problem[] => [explainTypeLine(source, line, typeLines)];
  for (const line of source.linesOf(LineKind.TypeLine)) {
    const parts = typeTokens(source.line(line));
    if ('wrong' in parts || typeLines.has(typeOf(parts.type))) {
      problems.defer('types', 'malformed-line', line, explain);
      continue;
    }
    typeLines.set(typeOf(parts.type), {
      line,
      description: parts.description ? printable(unquoted(parts.description)) : '',
    });
    clauses.set(line, parts);
  }
  return { typeLines, rules: clauses.size ? rulesOf(clauses, problems) : NO_RULES };
}

/** From the parts of each line. A clause that contradicts a `with` is reported and left out. */
function rulesOf(clauses: ReadonlyMap<number, TypeTokens>, problems: Problems): TypeRules {
  const [fits, seconds, limits] = [[...NO_RULES.fits], [...NO_RULES.seconds], [...NO_RULES.limits]];
  const report = (line: number, span: Token, message: string): void =>
    problems.add({ code: 'invalid-pair', line, span, message });
  const firsts = [...clauses.values()].flatMap(({ type, second }) => (second ? typeOf(type) : []));
  for (const [line, { type, second, limit }] of clauses) {
    if (limit) limits[typeOf(type)] = limit.value;
    if (second && firsts.includes(typeOf(second)))
      report(
        line,
        second,
        `Type ${letterOf(typeOf(second))} fills two slots itself, so it cannot be the second of them. Name a type of its own, like 'with X'.`,
      );
    else if (second) seconds[typeOf(type)] = typeOf(second);
  }
  for (const [line, parts] of clauses) {
    const type = typeOf(parts.type);
    for (const token of parts.fits) {
      const slot = typeOf(token);
      const half = [slot, type].find((one) => seconds.includes(one));
      if (half !== undefined)
        report(
          line,
          token,
          `Type ${letterOf(half)} is only the second slot of ${letterOf(seconds.indexOf(half))}, so 'fits' does not go with it. Remove this slot type.`,
        );
      else if (seconds[type] >= 0 && seconds[slot] !== seconds[type])
        report(
          line,
          token,
          `Type ${letterOf(type)} also fills a slot of type ${letterOf(seconds[type])}, and none follows a slot of type ${letterOf(slot)}. Remove this slot type.`,
        );
      else fits[type] |= 1 << slot;
    }
  }
  const fixed = setOfTypes([...clauses.values()].flatMap((parts) => (parts.fixed ? typeOf(parts.type) : [])));
  return { fits, seconds, limits, fixed };
}

function explainTypeLine(source: Source, line: number, typeLines: ReadonlyMap<number, TypeLine>): Problem {
  const text = source.line(line);
  const parts = typeTokens(text);
  if ('wrong' in parts) {
    const message = `${parts.cause}. After its letter, a type line may have a "description", 'fits M I', 'with X', 'max 2' and 'fixed'.`;
    const habit = explainHabit(source, line, 'profile template');
    return { code: 'malformed-line', line, span: parts.wrong, message, ...habit };
  }
  const type = typeOf(parts.type);
  const message = `Type ${letterOf(type)} already has a 'type' line. Keep one of the two.`;
  return { code: 'duplicate-directive', line, span: text.code, message, firstLine: typeLines.get(type)?.line };
}

/** The parts of a `type` line, whose clauses may come in any order, or what spoils it. */
export function typeTokens({ tokens, code }: Line): TypeTokens | { wrong: Span; cause: string } {
  const misplaced = (wrong: Token): { wrong: Span; cause: string } => ({
    wrong,
    cause: `${quoted(wrong.text)} does not belong here`,
  });
  const type = tokens.at(1);
  if (!type) return { wrong: code, cause: 'The type letter is missing' };
  if (typeOf(type) < 0) return misplaced(type);
  const found = new Map<string, Token[]>();
  for (let at = 2; at < tokens.length;) {
    const token = tokens[at++];
    const name =
      token.kind === TokenKind.Quoted ? 'description' : CLAUSES.find((one) => one === token.text.toLowerCase());
    if (!name) return misplaced(token);
    if (found.has(name))
      return { wrong: token, cause: `The line has its ${name === 'description' ? name : `'${name}'`} already` };
    const isValue = (value: Token): boolean => (name === 'max' ? value.kind === TokenKind.Number : typeOf(value) >= 0);
    const values = name === 'description' || name === 'fixed' ? [token] : [];
    while (at < tokens.length && (name === 'fits' || values.length === 0) && isValue(tokens[at]))
      values.push(tokens[at++]);
    if (values.length === 0)
      return {
        wrong: tokens.at(at) ?? token,
        cause: `'${name}' needs ${name === 'max' ? 'a number' : 'a type letter'} after it`,
      };
    found.set(name, values);
  }
  const [description, second, limit, fixed] = ['description', 'with', 'max', 'fixed'].map((name) =>
    found.get(name)?.at(0),
  );
  return { type, description, fits: found.get('fits') ?? [], second, limit, fixed };
}

/** The other types that a `type` line names. */
export function typesNamedIn({ fits, second }: TypeTokens): readonly Token[] {
  return second ? [...fits, second] : fits;
}
