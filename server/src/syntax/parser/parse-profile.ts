/** Reads templates and `type` lines: a whole profile file, or the templates of a judge case. */
import { nameOf, NO_RULES, type Profile, type Template } from '../../core/model/model';
import { checkTemplate } from '../problems/check-template';
import { reportLine } from '../problems/explain';
import { LINE_START, type Problem, Problems } from '../problems/problems';
import { reportStraySemicolons } from '../problems/stray-semicolons';
import { LineKind } from '../scanner/line-kind';
import type { Source } from '../scanner/source';
import { parseTypeLines, type TypeLine } from './parse-types';

export interface ParsedProfile {
  readonly model: Profile;
  /** The line of each template. */
  readonly templateLines: readonly number[];
  readonly typeLines: ReadonlyMap<number, TypeLine>;
}

export interface ProfileFile {
  readonly kind: 'profile';
  readonly profile: ParsedProfile;
  readonly problems: Problems;
}

const NO_TYPE_LINES: ReadonlyMap<number, TypeLine> = new Map();

export function parseProfile(source: Source): ProfileFile {
  const problems = new Problems();
  const { typeLines, rules } = parseTypeLines(source, problems);
  const { model: profile, templateLines } = parseTemplates(
    source,
    0,
    source.lineCount,
    'profile template',
    problems,
    rules,
  );
  reportStraySemicolons(source, 0, source.lineCount, problems, true);
  if (templateLines.length === 0 && problems.errors === 0) {
    problems.add({
      code: 'empty-file',
      line: 0,
      span: LINE_START,
      message: "The profile has no templates. Add one, like 'MII 0'.",
    });
  }
  return { kind: 'profile', profile: { model: profile, templateLines, typeLines }, problems };
}

/** Reads the templates from line `from` and before `to`. A profile's `type` lines are passed over. */
export function parseTemplates(
  source: Source,
  from: number,
  to: number,
  expected: 'profile template' | 'judge template',
  problems: Problems,
  rules = NO_RULES,
): ParsedProfile {
  const templates: Template[] = [];
  const templateLines: number[] = [];
  const firstLines = new Map<Template, number>();
  const passed = LineKind.Blank | (expected === 'profile template' ? LineKind.TypeLine : 0);
  const explainRepeat = (index: number): Problem[] => {
    const [line, firstLine] = [templateLines[index], firstLines.get(templates[index])];
    const message = `${nameOf(templates[index])} is in the profile already. The repeat changes nothing and can be removed.`;
    return [{ code: 'duplicate-template', line, span: source.line(line).code, message, firstLine }];
  };
  source.eachScannedBlock(from, to, ({ lineKinds, values }, blockLine, start, end) => {
    for (let at = start; at < end; at++) {
      const line = blockLine + at;
      if (lineKinds[at] !== LineKind.Template) {
        if (!(lineKinds[at] & passed)) reportLine(source, line, expected, problems);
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
    model: { ...rules, templates },
    templateLines,
    typeLines: NO_TYPE_LINES,
  };
}
