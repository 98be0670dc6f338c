/** Reads the `type` lines of a profile. */
import { distance } from 'fastest-levenshtein';
import { letterOf, NO_RULES, setOfTypes, type TypeRules } from '../../core/model/model';
import { listed, printable, quoted } from '../../text/wording';
import { explainCommonMistake } from '../problems/common-mistakes';
import type { Explanation, Problem, Problems } from '../problems/problems';
import { type Clause, CLAUSE_NAMES, clauseOf, CLAUSES } from '../scanner/clauses';
import { type Line, parseLine, type Span, type Token, typeOf, unquoted } from '../scanner/line';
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
  /** Those that the line has, each with what follows its name. */
  readonly clauses: Partial<Record<Clause, readonly Token[]>>;
}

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

/** From the parts of each line. A type that contradicts a `with` is reported and left out. */
function rulesOf(lines: ReadonlyMap<number, TypeTokens>, problems: Problems): TypeRules {
  const rules = Object.fromEntries(CLAUSE_NAMES.map((name) => [name, [...NO_RULES[name]]])) as Record<Clause, number[]>;
  const longTypes = [...lines.values()].flatMap(({ type, clauses }) => (clauses.with ? typeOf(type) : []));
  // `with` comes first, since `fits` is held against it.
  for (const name of new Set(['with', ...CLAUSE_NAMES] as const)) {
    for (const [line, { type: letter, clauses }] of lines) {
      const type = typeOf(letter);
      const tokens = clauses[name]?.filter((span) => {
        const message = conflictOf(name, type, typeOf(span), rules, longTypes);
        if (message) problems.add({ code: 'invalid-pair', line, span, message });
        return !message;
      });
      if (tokens) rules[name][type] = valueOf(name, tokens) ?? NO_RULES[name][type];
    }
  }
  return rules;
}

function valueOf(name: Clause, tokens: readonly Token[]): number | undefined {
  switch (CLAUSES[name].takes) {
    case 'types':
      return setOfTypes(tokens.map(typeOf));
    case 'a type':
      return tokens.map(typeOf).at(0);
    case 'a number':
      return tokens[0].value;
    case 'slots':
      return tokens.reduce((set, { value }) => set | (1 << (value - 1)), 0);
    case 'nothing':
      return 1;
  }
}

/** Why a clause of `type` cannot name `other`, if so. */
function conflictOf(
  name: Clause,
  type: number,
  other: number,
  rules: TypeRules,
  longTypes: readonly number[],
): string | undefined {
  if (name === 'with' && longTypes.includes(other))
    return `Type ${letterOf(other)} fills two slots itself, so it cannot be the second of them. Name a type of its own, like 'with X'.`;
  if (name !== 'fits') return undefined;
  const half = [other, type].find((one) => rules.with.includes(one));
  if (half !== undefined)
    return `Type ${letterOf(half)} is only the second slot of ${letterOf(rules.with.indexOf(half))}, so 'fits' does not go with it. Remove this slot type.`;
  if (rules.with[type] < 0 || rules.with[other] === rules.with[type]) return undefined;
  return `Type ${letterOf(type)} also fills a slot of type ${letterOf(rules.with[type])}, and none follows a slot of type ${letterOf(other)}. Remove this slot type.`;
}

function explainTypeLine(source: Source, line: number, typeLines: ReadonlyMap<number, TypeLine>): Problem {
  const text = source.line(line);
  const parts = typeTokens(text);
  if ('wrong' in parts) {
    const forms = ['a "description"', ...CLAUSE_NAMES.map((name) => `'${CLAUSES[name].example}'`)];
    const message = `${parts.cause}. After its letter, a type line may have ${listed(forms, Infinity)}.`;
    const mistake = explainCommonMistake(source, line, 'profile template') ?? explainWord(text, parts.wrong);
    return { code: 'malformed-line', line, span: parts.wrong, message, ...mistake };
  }
  const type = typeOf(parts.type);
  const message = `Type ${letterOf(type)} already has a 'type' line. Keep one of the two.`;
  return { code: 'duplicate-directive', line, span: text.code, message, firstLine: typeLines.get(type)?.line };
}

/** A word that is no clause is a misspelled one, or starts a description without its quotes. */
function explainWord({ text, tokens }: Line, wrong: Span): Omit<Explanation, 'code'> | undefined {
  const at = tokens.findIndex(({ start, kind }) => start === wrong.start && kind === TokenKind.Word);
  if (at < 2 || tokens[at].text.length < 2 || clauseOf(tokens[at].text)) return undefined;
  // Too many short words are one letter from 'at'.
  const near = CLAUSE_NAMES.find((name) => name !== 'at' && distance(name, tokens[at].text.toLowerCase()) === 1);
  if (near)
    return { span: wrong, message: `${quoted(tokens[at].text)} is no clause: write '${near}'.`, replacement: near };
  const next = tokens.findIndex((token, index) => index > at && clauseOf(token.text));
  const span = { start: wrong.start, end: tokens[(next < 0 ? tokens.length : next) - 1].end };
  const replacement = `"${text.slice(span.start, span.end)}"`;
  if (at > 2 || 'wrong' in typeTokens(parseLine(text.slice(0, span.start) + replacement + text.slice(span.end))))
    return undefined;
  return { span, message: `A description stands in quotes: write ${quoted(replacement)}.`, replacement };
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
  const clauses: TypeTokens['clauses'] = {};
  let description: Token | undefined;
  for (let at = 2; at < tokens.length;) {
    const token = tokens[at++];
    if (token.kind === TokenKind.Quoted) {
      if (description) return { wrong: token, cause: 'The line has its description already' };
      description = token;
      continue;
    }
    const name = clauseOf(token.text);
    if (!name) return misplaced(token);
    if (clauses[name]) return { wrong: token, cause: `The line has its '${name}' already` };
    const { takes } = CLAUSES[name];
    const most = { types: Infinity, 'a type': 1, 'a number': 1, slots: Infinity, nothing: 0 }[takes];
    const isValue = (value: Token): boolean =>
      takes === 'a number' || takes === 'slots' ? value.kind === TokenKind.Number : typeOf(value) >= 0;
    const values: Token[] = [];
    while (at < tokens.length && values.length < most && isValue(tokens[at])) values.push(tokens[at++]);
    const noSlot = takes === 'slots' ? values.find(({ value }) => value < 1 || value > 3) : undefined;
    if (noSlot) return { wrong: noSlot, cause: `There is no slot ${quoted(noSlot.text)}: the slots are 1, 2 and 3` };
    if (values.length === 0 && most > 0)
      return {
        wrong: tokens.at(at) ?? token,
        cause: `'${name}' needs ${takes === 'a number' ? takes : takes === 'slots' ? 'a slot from 1 to 3' : 'a type letter'} after it`,
      };
    clauses[name] = values;
  }
  return { type, description, clauses };
}

/** The other types that a `type` line names. */
export function typesNamedIn({ clauses }: TypeTokens): Token[] {
  return CLAUSE_NAMES.flatMap((name) => clauses[name] ?? []).filter((token) => typeOf(token) >= 0);
}
