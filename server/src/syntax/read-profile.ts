/** Reads templates and `type` lines: a whole profile file, or the templates of a judge case. */
import { letterOf, nameOf, NO_FITS, type Profile, type Template } from '../core/model';
import { printable, quoted } from '../text/wording';
import { reportLine } from './explain';
import { type Line, type Token, typeOf, unquoted } from './line';
import { LINE_START, Problems } from './problems';
import { TokenKind } from './scanner';
import { Shape } from './shape';
import type { Source } from './source';

export interface ProfileText {
  readonly profile: Profile;
  /** The line of each template. */
  readonly templateLines: readonly number[];
  readonly typeLines: ReadonlyMap<number, TypeLine>;
}

export interface TypeLine {
  readonly line: number;
  readonly description: string;
}

export interface ProfileFile {
  readonly kind: 'profile';
  readonly profile: ProfileText;
  readonly problems: Problems;
}

export interface TypeTokens {
  readonly type: Token;
  readonly description?: Token;
  readonly fits: readonly Token[];
}

const NO_TYPE_LINES: ReadonlyMap<number, TypeLine> = new Map();

export function readProfile(source: Source, limit: number): ProfileFile {
  const problems = new Problems(limit);
  const { profile, templateLines } = readTemplates(source, 0, source.lineCount, 'profile template', problems);
  const typeLines = new Map<number, TypeLine>();
  const fits = [...NO_FITS];
  for (const line of source.linesOf(Shape.TypeLine)) {
    const parsed = source.line(line);
    const parts = typeTokens(parsed);
    if ('wrong' in parts) {
      const cause = parts.wrong ? `${quoted(parts.wrong.text)} does not belong here` : 'A type letter is missing';
      const message = `${cause}: a type line reads like 'type A "integer ALU" fits M I', where the description and 'fits' are optional.`;
      problems.add({ code: 'malformed-line', line, span: parts.wrong ?? parsed.code, message });
      continue;
    }
    const type = typeOf(parts.type);
    const first = typeLines.get(type);
    if (first) {
      const message = `Type ${letterOf(type)} already has a 'type' line. Keep one of the two.`;
      problems.add({ code: 'duplicate-directive', line, span: parsed.code, message, firstLine: first.line });
      continue;
    }
    typeLines.set(type, { line, description: parts.description ? printable(unquoted(parts.description)) : '' });
    for (const slot of parts.fits) fits[type] |= 1 << typeOf(slot);
  }
  if (templateLines.length === 0 && problems.errors === 0) {
    problems.add({
      code: 'empty-file',
      line: 0,
      span: LINE_START,
      message: "The profile has no templates. Add one, like 'MII 0'.",
    });
  }
  return { kind: 'profile', profile: { profile: { ...profile, fits }, templateLines, typeLines }, problems };
}

/** Reads the templates from line `from` and before `to`. A profile's `type` lines are passed over. */
export function readTemplates(
  source: Source,
  from: number,
  to: number,
  expected: 'profile template' | 'judge template',
  problems: Problems,
): ProfileText {
  const templates: Template[] = [];
  const templateLines: number[] = [];
  const firstLines = new Map<Template, number>();
  const passed = Shape.Blank | (expected === 'profile template' ? Shape.TypeLine : 0);
  source.eachDigest(from, to, ({ shapes, values }, blockLine, start, end) => {
    for (let at = start; at < end; at++) {
      const line = blockLine + at;
      if (shapes[at] !== Shape.Template) {
        if (!(shapes[at] & passed)) reportLine(source, line, expected, problems);
        continue;
      }
      const template = values[at];
      const firstLine = firstLines.get(template);
      templates.push(template);
      templateLines.push(line);
      if (firstLine === undefined) {
        firstLines.set(template, line);
      } else {
        problems.report('duplicate-template', () => {
          const message = `${nameOf(template)} is in the profile already. The repeat changes nothing and can be removed.`;
          return { line, span: source.line(line).code, message, firstLine };
        });
      }
    }
  });
  return { profile: { templates, fits: NO_FITS }, templateLines, typeLines: NO_TYPE_LINES };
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
