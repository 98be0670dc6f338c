/** A document's reading joined with its profile and solved. Every number that anyone sees comes from here. */
import { compareResults, letterOf, NO_TYPE, typesIn } from '../core/model';
import { Packing } from '../core/packing';
import { release } from '../core/pool';
import { firstIndex } from '../core/search';
import { LINE_START, Problems } from '../syntax/problems';
import { lineOf, type ProgramText } from '../syntax/program-text';
import type { Reading } from '../syntax/read';
import type { InstructionFile } from '../syntax/read-instructions';
import type { JudgeFile } from '../syntax/read-judge';
import type { ProfileText } from '../syntax/read-profile';
import { describeResult } from '../text/results';
import { counted, quoted } from '../text/wording';
import { Document } from './document';
import { type ProfileLink, profileLinkOf } from './profile-link';
import { nameOfFile } from './uri';
import type { Workspace } from './workspace';

export interface Analysis {
  readonly document: Document;
  readonly reading: Reading;
  /** None in a profile, and one in an instruction file. */
  readonly cases: readonly Case[];
  /** Of an instruction file. */
  readonly link?: ProfileLink;
  readonly problems: readonly Problems[];
}

export interface Case {
  /** Its lines: from `start` and before `end`. */
  readonly start: number;
  readonly end: number;
  readonly program: ProgramText;
  /** The profile, and the document that it stands in. */
  readonly profile?: ProfileText & { readonly document: Document };
  /** Absent where nothing can be packed. */
  readonly packing?: Packing;
  /** Whether errors make the packing one of only what could be read. */
  readonly provisional: boolean;
}

/** The last analysis of each document, and what it was made from beside the document's own reading. */
const latest = new WeakMap<Document, { analysis: Analysis; input: Reading | string | undefined }>();

/**
 * The same object until the document or its profile changes. The next analysis then takes over its
 * memory, so never keep one across an `await`. `profile` overrides the file's own choice.
 */
export function analyze(workspace: Workspace, document: Document, profile?: Document): Analysis {
  const { reading } = document;
  const link = reading.kind === 'instructions' ? (profile ?? profileLinkOf(workspace, document, reading)) : undefined;
  const input = link instanceof Document ? link.reading : link?.message;
  const old = latest.get(document);
  if (old?.analysis.reading === reading && old.input === input) return old.analysis;

  const earlier = old?.analysis.cases ?? [];
  const problems = new Problems(workspace.problemLimit);
  const lists = [reading.problems, problems];
  let cases: Case[] = [];
  if (reading.kind === 'judge') {
    cases = judgeCases(document, reading, earlier, problems);
    for (const one of reading.cases) if (one.problems.count) lists.push(one.problems);
  } else if (reading.kind === 'instructions' && link) {
    cases = [instructionCase(document, reading, link, earlier.at(0), problems)];
  }
  if (old) releaseReplaced(earlier, cases);
  const analysis = { document, reading, cases, link, problems: lists };
  latest.set(document, { analysis, input });
  return analysis;
}

/** The case that a line lies in; the first for a line above them all. */
export function caseAt(analysis: Analysis, line: number): Case | undefined {
  return analysis.cases.at(caseIndexAt(analysis, line));
}

export function caseIndexAt({ cases }: Analysis, line: number): number {
  return Math.max(firstIndex(cases.length, (index) => cases[index].start > line) - 1, 0);
}

/** The packing, unless it is provisional. */
export function exactPacking(one: Case): Packing | undefined {
  return one.provisional ? undefined : one.packing;
}

function releaseReplaced(earlier: readonly Case[], cases: readonly Case[]): void {
  const kept = new Set(cases.flatMap(({ packing, program }) => [packing, program.program]));
  for (const { packing, program: text } of earlier) {
    if (!kept.has(packing)) packing?.release();
    if (!kept.has(text.program)) release(text.program.types, text.program.distances, text.labels);
  }
}

function judgeCases(document: Document, file: JudgeFile, earlier: readonly Case[], problems: Problems): Case[] {
  const unchanged = new Map(earlier.map((one) => [one.program.program, one.packing]));
  return file.cases.map(({ start, end, profile, program, problems: own }, index) => {
    const packing =
      unchanged.get(program.program) ?? new Packing(profile.profile, program.program, earlier.at(index)?.packing);
    reportMissingTypes(document, program, packing, problems);
    const provisional = own.errors > 0 || !packing.complete || index >= file.announced;
    return {
      start,
      end,
      program,
      profile: { ...profile, document },
      packing: shown(packing, provisional),
      provisional,
    };
  });
}

function instructionCase(
  document: Document,
  file: InstructionFile,
  link: ProfileLink,
  earlier: Case | undefined,
  problems: Problems,
): Case {
  const { program, profileLine, expectLine } = file;
  const extent = { start: 0, end: document.source.lineCount, program };
  const firstLine = program.program.length ? lineOf(program, 1) : 0;
  const { line, span } = profileLine ?? {
    line: firstLine,
    span: program.program.length ? document.source.line(firstLine).code : LINE_START,
  };
  if (!(link instanceof Document)) {
    problems.add({ code: 'missing-profile', line, span, message: link.message });
    return { ...extent, provisional: true };
  }
  const { reading } = link;
  if (reading.problems.errors) {
    const message = `The profile ${quoted(nameOfFile(link.key), 200)} has ${counted(reading.problems.errors, 'error')}. Mend it to get an exact result.`;
    problems.add({ code: 'broken-profile', line, span, message });
  }
  if (reading.kind !== 'profile' || reading.profile.templateLines.length === 0) return { ...extent, provisional: true };

  const packing = new Packing(reading.profile.profile, program.program, earlier?.packing);
  reportMissingTypes(document, program, packing, problems);
  const provisional = file.problems.errors + problems.errors > 0;
  if (expectLine && !provisional && compareResults(expectLine.value, packing.result) !== 0) {
    problems.add({
      code: 'expect-failed',
      line: expectLine.line,
      span: expectLine.span,
      message: `The result is ${describeResult(packing.result)}, not ${describeResult(expectLine.value)}. Undo what changed it, or update this line.`,
      replacement: `${packing.result.bundles} ${packing.result.stops}`,
    });
  }
  return {
    ...extent,
    profile: { ...reading.profile, document: link },
    packing: shown(packing, provisional),
    provisional,
  };
}

function shown(packing: Packing, provisional: boolean): Packing | undefined {
  return provisional && packing.length === 0 ? undefined : packing;
}

/** Once per type, at its first instruction. */
function reportMissingTypes({ source }: Document, text: ProgramText, packing: Packing, problems: Problems): void {
  if (packing.complete) return;
  const { types, typeSet } = text.program;
  for (const type of typesIn(typeSet & ~packing.typeSet & ~(1 << NO_TYPE))) {
    problems.report('no-template', () => {
      const line = lineOf(text, types.indexOf(type) + 1);
      const count = types.subarray(0, text.program.length).reduce((sum, other) => sum + (other === type ? 1 : 0), 0);
      const letter = letterOf(type);
      const message = `No template takes type ${letter} (${counted(count, 'instruction')}). Add a template with a slot of type ${letter}, or change the type.`;
      return { line, span: source.line(line).instruction?.type ?? LINE_START, message, type };
    });
  }
}
