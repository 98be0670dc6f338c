/** The one reader, for the editor and the command line alike. It never throws. */
import { Problems } from './problems';
import { type InstructionFile, readInstructions } from './read-instructions';
import { type JudgeFile, readJudge } from './read-judge';
import { type ProfileFile, readProfile } from './read-profile';
import { refusalOf } from './refusal';
import type { Source, Untouched } from './source';

export type FileKind = 'profile' | 'instructions' | 'judge';

/** A text that is binary or past a limit. */
export interface RefusedFile {
  readonly kind: 'refused';
  readonly problems: Problems;
}

export type Reading = ProfileFile | InstructionFile | JudgeFile | RefusedFile;

/** The reading of a text before some changes, and what those left alone. */
export interface Earlier {
  readonly reading: Reading;
  readonly untouched: Untouched;
}

/** `keptCases` is how many cases of judge input are read at once and held. The others are read whenever they are wanted. */
export function read(source: Source, kind: FileKind, keptCases: number, earlier?: Earlier): Reading {
  const refusal = refusalOf(source, kind === 'judge');
  if (refusal) {
    const problems = new Problems();
    problems.add(refusal);
    return { kind: 'refused', problems };
  }
  if (kind === 'profile') return readProfile(source);
  const file = earlier?.reading;
  if (kind === 'instructions') return readInstructions(source, file?.kind === kind ? file : undefined);
  return readJudge(
    source,
    keptCases,
    earlier && file?.kind === kind ? { file, untouched: earlier.untouched } : undefined,
  );
}
