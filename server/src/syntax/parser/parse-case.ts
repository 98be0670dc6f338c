/** Reads one case of judge input. */
import { letterOf, NO_TYPE, slotsOf, slotTypeSet } from '../../core/model/model';
import { counted, grouped, shortened } from '../../text/wording';
import { reportLine } from '../problems/explain';
import { Problems } from '../problems/problems';
import { CONTEST } from '../scanner/limits';
import type { Token } from '../scanner/line';
import { LineKind, NOT_BLANK } from '../scanner/line-kind';
import type { Source } from '../scanner/source';
import { type ParsedProfile, parseTemplates } from './parse-profile';
import { parseProgram } from './parse-program';
import { lineOf, type ParsedProgram } from './parsed-program';

/** The lines of a case. It starts at its header, or at its first template if it has none. */
export interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface JudgeCase extends Extent {
  readonly profile: ParsedProfile;
  readonly program: ParsedProgram;
  readonly problems: Problems;
}

/** The outcome depends on no line outside the extent. */
export function parseCase(source: Source, { start, end }: Extent): JudgeCase {
  const problems = new Problems();
  const header = source.line(start);
  const headless = (header.lineKind & (LineKind.Template | LineKind.Plain)) !== 0;
  const counts = header.lineKind === LineKind.Header ? header.tokens : undefined;
  if (headless) {
    const message = "The case has no header. Put its numbers of templates and of instructions above it, like '4 9'.";
    problems.add({ code: 'missing-header', line: start, span: header.code, message });
  } else if (!counts) {
    reportLine(source, start, 'header', problems);
  }

  const body = headless ? start : start + 1;
  const { boundary, lines } = templateSection(source, body, end, counts?.[0].value ?? 0);
  const profile = parseTemplates(source, body, boundary, 'judge template', problems);
  const program = parseProgram(source, boundary, end, 'judge instruction', problems);
  if (counts) {
    const { length } = program.model;
    checkCount(start, counts[0], 'template', profile.templateLines.length, lines, CONTEST.templates, problems);
    checkCount(start, counts[1], 'instruction', length - program.broken, length, CONTEST.instructions, problems);
  }
  checkTypes(source, profile, program, problems);
  return { start, end, profile, program, problems };
}

/** The same case further down in the text. */
export function shiftCase(old: JudgeCase, lines: number): JudgeCase {
  if (lines === 0) return old;
  return {
    start: old.start + lines,
    end: old.end + lines,
    profile: { ...old.profile, templateLines: old.profile.templateLines.map((line) => line + lines) },
    program: { ...old.program, firstLine: old.program.firstLine + lines },
    problems: old.problems.shifted(lines),
  };
}

/** Where the templates end, and how many lines they take. One that is half typed, like `ABD`, is among them. The header's count settles only what the lines leave open. */
function templateSection(
  source: Source,
  from: number,
  to: number,
  declared: number,
): { boundary: number; lines: number } {
  let lines = 0;
  for (let start = from; ; lines++) {
    const line = source.next(NOT_BLANK & ~LineKind.Template, start, to);
    lines += source.count(LineKind.Template, start, line);
    const next = source.next(NOT_BLANK, line + 1, to);
    const templateFollows = next < to && source.lineKindAt(next) === LineKind.Template;
    const isInside =
      source.lineKindAt(line) === LineKind.Plain
        ? templateFollows && lines < declared
        : templateFollows || lines < declared || /^[a-z]{3}$/i.test(source.line(line).tokens.at(0)?.text ?? '');
    if (line === to || !isInside) return { boundary: line, lines };
    start = line + 1;
  }
}

/** A count is stale only if it is wrong however the broken lines are meant. */
function checkCount(
  line: number,
  span: Token,
  noun: string,
  least: number,
  most: number,
  bound: number,
  problems: Problems,
): void {
  if (span.value < least || span.value > most) {
    const actual = span.value < least ? least : most;
    const message = `The header announces ${shortened(span.text, 20)}, but the case has ${counted(actual, noun)}. Correct the count or the lines.`;
    problems.add({ code: 'count-mismatch', line, span, message, replacement: String(actual) });
  } else if (span.value < 1 || span.value > bound) {
    const message = `A judge would not send ${counted(span.value, noun)}: the contest allows 1 to ${grouped(bound)}.`;
    problems.add({ code: 'contest-bounds', line, span, message });
  }
}

/** Reports the first type past J. */
function checkTypes(
  source: Source,
  { model: profile, templateLines }: ParsedProfile,
  program: ParsedProgram,
  problems: Problems,
): void {
  const isBeyond = (type: number): boolean => type >= CONTEST.types && type !== NO_TYPE;
  const report = (line: number, slot: number, type: number): void => {
    const start = source.line(line).code.start + slot;
    const message = `A judge would not send type ${letterOf(type)}: the contest uses A to J.`;
    problems.add({ code: 'contest-bounds', line, span: { start, end: start + 1 }, message });
  };
  if (slotTypeSet(profile) >> CONTEST.types) {
    const template = profile.templates.findIndex((one) => slotsOf(one).some(isBeyond));
    const slots = slotsOf(profile.templates[template]);
    report(templateLines[template], slots.findIndex(isBeyond), slots.find(isBeyond) ?? 0);
  } else if ((program.model.typeSet & ~(1 << NO_TYPE)) >> CONTEST.types) {
    const at = program.model.types.findIndex(isBeyond);
    report(lineOf(program, at + 1), 0, program.model.types[at]);
  }
}
