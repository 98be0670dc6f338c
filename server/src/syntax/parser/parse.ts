/** The parser, for the editor and the command line alike. It never throws. */
import { Problems } from '../problems/problems';
import type { Source, Untouched } from '../scanner/source';
import { type InstructionFile, parseInstructions } from './parse-instructions';
import { type JudgeFile, parseJudge } from './parse-judge';
import { parseProfile, type ProfileFile } from './parse-profile';
import { refusalOf } from './refusal';

export type FileKind = 'profile' | 'instructions' | 'judge';

/** A text that is binary or past a limit. */
export interface RefusedFile {
  readonly kind: 'refused';
  readonly problems: Problems;
}

export type ParsedFile = ProfileFile | InstructionFile | JudgeFile | RefusedFile;

/** The parse of a text before some changes, and what those left alone. */
export interface Earlier {
  readonly parsed: ParsedFile;
  readonly untouched: Untouched;
}

/** `keptCases` is how many cases of judge input are read at once and held. The others are read whenever they are wanted. */
export function parse(source: Source, kind: FileKind, keptCases: number, earlier?: Earlier): ParsedFile {
  const refusal = refusalOf(source, kind === 'judge');
  if (refusal) {
    const problems = new Problems();
    problems.add(refusal);
    return { kind: 'refused', problems };
  }
  if (kind === 'profile') return parseProfile(source);
  if (kind === 'instructions') return parseInstructions(source);
  const file = earlier?.parsed;
  return parseJudge(
    source,
    keptCases,
    earlier && file?.kind === kind ? { file, untouched: earlier.untouched } : undefined,
  );
}
