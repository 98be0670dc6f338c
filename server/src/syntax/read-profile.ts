/** Reads templates and `type` lines: a whole profile file, or the templates of a judge case. */
import { nameOf, NO_RULES, type Profile, type Template } from '../core/model';
import { checkTemplate } from './check-template';
import { reportLine } from './explain';
import { LINE_START, type Problem, Problems } from './problems';
import { readTypeLines, type TypeLine } from './read-types';
import { reportStraySemicolons } from './semicolons';
import { Shape } from './shape';
import type { Source } from './source';

export interface ProfileText {
  readonly profile: Profile;
  /** The line of each template. */
  readonly templateLines: readonly number[];
  readonly typeLines: ReadonlyMap<number, TypeLine>;
}

export interface ProfileFile {
  readonly kind: 'profile';
  readonly profile: ProfileText;
  readonly problems: Problems;
}

const NO_TYPE_LINES: ReadonlyMap<number, TypeLine> = new Map();

export function readProfile(source: Source): ProfileFile {
  const problems = new Problems();
  const { typeLines, rules } = readTypeLines(source, problems);
  const { profile, templateLines } = readTemplates(source, 0, source.lineCount, 'profile template', problems, rules);
  reportStraySemicolons(source, 0, source.lineCount, problems, true);
  if (templateLines.length === 0 && problems.errors === 0) {
    problems.add({
      code: 'empty-file',
      line: 0,
      span: LINE_START,
      message: "The profile has no templates. Add one, like 'MII 0'.",
    });
  }
  return { kind: 'profile', profile: { profile, templateLines, typeLines }, problems };
}

/** Reads the templates from line `from` and before `to`. A profile's `type` lines are passed over. */
export function readTemplates(
  source: Source,
  from: number,
  to: number,
  expected: 'profile template' | 'judge template',
  problems: Problems,
  rules = NO_RULES,
): ProfileText {
  const templates: Template[] = [];
  const templateLines: number[] = [];
  const firstLines = new Map<Template, number>();
  const passed = Shape.Blank | (expected === 'profile template' ? Shape.TypeLine : 0);
  const explainRepeat = (index: number): Problem[] => {
    const [line, firstLine] = [templateLines[index], firstLines.get(templates[index])];
    const message = `${nameOf(templates[index])} is in the profile already. The repeat changes nothing and can be removed.`;
    return [{ code: 'duplicate-template', line, span: source.line(line).code, message, firstLine }];
  };
  source.eachDigest(from, to, ({ shapes, values }, blockLine, start, end) => {
    for (let at = start; at < end; at++) {
      const line = blockLine + at;
      if (shapes[at] !== Shape.Template) {
        if (!(shapes[at] & passed)) reportLine(source, line, expected, problems);
        continue;
      }
      const template = values[at];
      if (rules !== NO_RULES && !checkTemplate(source, line, template, rules, problems)) continue;
      if (firstLines.has(template)) problems.defer('repeats', 'duplicate-template', templates.length, explainRepeat);
      else firstLines.set(template, line);
      templates.push(template);
      templateLines.push(line);
    }
  });
  return {
    profile: { templates, fits: rules.fits, seconds: rules.seconds, limits: rules.limits },
    templateLines,
    typeLines: NO_TYPE_LINES,
  };
}
