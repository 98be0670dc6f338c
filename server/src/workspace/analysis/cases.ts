/** Solves the programs of a file with their profiles, and reports what only the two together show. */
import { LazyList } from '../../base/lazy-list';
import { compareResults, letterOf, NO_TYPE, setOfTypes, STARTS_BUNDLE, typesIn } from '../../core/model/model';
import { Packing } from '../../core/packing/packing';
import { firstUseOf } from '../../syntax/parser/explain-links';
import type { ParsedFile } from '../../syntax/parser/parse';
import type { JudgeCase } from '../../syntax/parser/parse-case';
import type { InstructionFile } from '../../syntax/parser/parse-instructions';
import type { JudgeFile } from '../../syntax/parser/parse-judge';
import type { ParsedProfile, ProfileFile } from '../../syntax/parser/parse-profile';
import { lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { type Code, isError, LINE_START, Problems } from '../../syntax/problems/problems';
import { describeResult } from '../../text/results';
import { counted, quoted } from '../../text/wording';
import type { ProfileLink } from '../resolver/profile-link';
import { Document } from '../store/document';

export interface Case {
  /** From 0. */
  readonly index: number;
  /** Its lines: from `start` and before `end`. */
  readonly start: number;
  readonly end: number;
  readonly program: ParsedProgram;
  /** The profile, and the document that it stands in. */
  readonly profile?: ParsedProfile & { readonly document: Document };
  /** Absent where nothing can be packed. */
  readonly packing?: Packing;
  /** Whether errors make the packing one of only what could be read. */
  readonly provisional: boolean;
  /** Whether the instructions and the profile have no errors, but perhaps that a type has no template. */
  readonly isErrorFree: boolean;
  /** Beside those of the file as a whole. */
  readonly problems: readonly Problems[];
}

export function keptJudgeCases(document: Document, file: JudgeFile, earlier: readonly Case[]): Case[] {
  const unchanged = new Map(earlier.map((one) => [one.program.model, one.packing]));
  return file.cases.kept.map((one, index) => {
    const { model: program } = one.program;
    const packing = unchanged.get(program) ?? new Packing(one.profile.model, program, earlier.at(index)?.packing);
    return judgeCase(document, one, packing, index, file.announced);
  });
}

export function judgeCases(document: Document, { cases, announced }: JudgeFile, kept: readonly Case[]): LazyList<Case> {
  return new LazyList(kept, cases.length, (index) => {
    const one = cases.at(index) as JudgeCase;
    return judgeCase(document, one, new Packing(one.profile.model, one.program.model), index, announced);
  });
}

function judgeCase(document: Document, one: JudgeCase, packing: Packing, index: number, announced: number): Case {
  const { start, end, profile, program } = one;
  const problems = packing.complete
    ? [one.problems]
    : [reportMissingTypes(document, program, packing, new Problems()), one.problems];
  const isErrorFree = one.problems.errors === 0 && index < announced;
  const provisional = !isErrorFree || !packing.complete;
  return {
    index,
    start,
    end,
    program,
    profile: { ...profile, document },
    packing: shown(packing, provisional),
    provisional,
    isErrorFree,
    problems,
  };
}

export function instructionCase(
  document: Document,
  file: InstructionFile,
  link: ProfileLink,
  earlier: Case | undefined,
): Case {
  const problems = new Problems();
  const { program } = file;
  const { profile: profileLine, expect: expectLine } = file.directives;
  const isErrorFree =
    file.problems.errors === 0 &&
    link instanceof Document &&
    isErrorFreeProfile(link.parsed) &&
    !(program.model.typeSet & secondTypeSet(link.parsed));
  const extent = { index: 0, isErrorFree, start: 0, end: document.source.lineCount, program, problems: [problems] };
  const report = (code: Code, message: string): void => {
    const first = program.model.length ? lineOf(program, 1) : 0;
    const { line, span } = profileLine ?? {
      line: first,
      span: program.model.length ? document.source.line(first).code : LINE_START,
    };
    problems.add({ code, line, span, message });
  };
  if (!(link instanceof Document)) {
    report('missing-profile', link.message);
    return { ...extent, provisional: true };
  }
  const { parsed } = link;
  if (parsed.problems.errors) {
    const message = `The profile ${quoted(link.name, 200)} has ${counted(parsed.problems.errors, 'error')}. Fix it to get an exact result.`;
    report('broken-profile', message);
  }
  if (parsed.kind !== 'profile' || parsed.profile.templateLines.length === 0) return { ...extent, provisional: true };

  const packing = new Packing(parsed.profile.model, program.model, earlier?.packing);
  reportMissingTypes(document, program, packing, problems);
  const provisional = file.problems.errors + problems.errors > 0;
  if (expectLine && !provisional && compareResults(expectLine.value, packing.result) !== 0) {
    problems.add({
      code: 'expect-failed',
      line: expectLine.line,
      span: expectLine.span,
      message: `The result is ${describeResult(packing.result)}, not ${describeResult(expectLine.value)}. If the new result is what you want, update this line.`,
      replacement: `${packing.result.bundles} ${packing.result.stops}`,
    });
  }
  return {
    ...extent,
    isErrorFree: isErrorFree && problems.countOf((code) => code === 'malformed-line') === 0,
    profile: { ...parsed.profile, document: link },
    packing: shown(packing, provisional),
    provisional,
  };
}

/** A profile without templates is only one that takes no type yet. */
export function isErrorFreeProfile(parsed: ParsedFile): parsed is ProfileFile {
  return parsed.kind === 'profile' && parsed.problems.countOf((code) => isError(code) && code !== 'empty-file') === 0;
}

function secondTypeSet({ profile }: ProfileFile): number {
  return setOfTypes(profile.model.with.filter((type) => type >= 0));
}

function shown(packing: Packing, provisional: boolean): Packing | undefined {
  return provisional && packing.length === 0 ? undefined : packing;
}

/** Once per type, at its first instruction. */
function reportMissingTypes(
  { source }: Document,
  program: ParsedProgram,
  packing: Packing,
  problems: Problems,
): Problems {
  const { model } = program;
  for (const type of typesIn(model.typeSet & ~packing.typeSet & ~(1 << NO_TYPE))) {
    const { line, slip } = firstUseOf(source, program, type);
    const span = source.line(line).instruction?.type ?? LINE_START;
    if (slip === 'type') {
      const message = `The type is missing: ${quoted(source.lineText(line).slice(span.start, span.end))} is a label here. Write the type before it.`;
      problems.add({ code: 'malformed-line', line, span, message });
    }
    if (slip) continue;
    const types = model.types.subarray(0, model.length);
    const count = types.reduce((sum, other) => sum + ((other & ~STARTS_BUNDLE) === type ? 1 : 0), 0);
    const letter = letterOf(type);
    const first = packing.profile.with.indexOf(type);
    const message =
      first < 0
        ? `No template takes type ${letter} (${counted(count, 'instruction')}). Add a template with a slot of type ${letter}, or change the type.`
        : `Type ${letter} is only the second slot of an instruction of type ${letterOf(first)}, which fills both (${counted(count, 'instruction')}). Remove this one, or change its type.`;
    problems.add({ code: first < 0 ? 'no-template' : 'second-slot-type', line, span, message, type });
  }
  return problems;
}
