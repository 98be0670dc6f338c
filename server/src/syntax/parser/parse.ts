/** The parser, for the editor and the command line alike. It never throws. */
import type { FileKind } from '../../text/paths';
import { grouped } from '../../text/wording';
import { LINE_START, type Problem, Problems } from '../problems/problems';
import { MAX_BYTES, MAX_CASES, MAX_LINE_LENGTH, MAX_LINES, TOO_LARGE } from '../scanner/limits';
import { NUMBERS } from '../scanner/line-kind';
import type { Source, Untouched } from '../scanner/source';
import { type InstructionFile, parseInstructions } from './parse-instructions';
import { type JudgeFile, parseJudge } from './parse-judge';
import { parseProfile, type ProfileFile } from './parse-profile';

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

/** A reason not to read a text at all. */
function refusalOf(source: Source, isJudge: boolean): Problem | undefined {
  if (source.length > MAX_BYTES) return { code: 'limit-exceeded', line: 0, span: LINE_START, message: TOO_LARGE };
  for (const [block, firstLine] of source.eachBlock()) {
    const { lineKinds, longLine, nul } = block.scanned(source.symbols);
    if (nul >= 0) {
      const { line, character } = block.positionAt(nul);
      const message =
        'This is not a text file: it holds a NUL character. Save it as UTF-8, or as UTF-16 with a byte-order mark.';
      return { code: 'binary-file', line: firstLine + line, span: { start: character, end: character + 1 }, message };
    }
    if (longLine >= 0) {
      const message = `The line is longer than the limit of ${grouped(MAX_LINE_LENGTH)} characters. Shorten it.`;
      return { code: 'limit-exceeded', line: firstLine + longLine, span: { start: 0, end: MAX_LINE_LENGTH }, message };
    }
    // What follows a final line end is no line.
    const lines = firstLine + lineKinds.length - (block.last && block.line(lineKinds.length - 1) === '' ? 1 : 0);
    if (lines > MAX_LINES) {
      const message = `The file has more than the limit of ${grouped(MAX_LINES)} lines. Split it into smaller files.`;
      return { code: 'limit-exceeded', line: 0, span: LINE_START, message };
    }
  }
  if (isJudge && source.lineCount > MAX_CASES && source.count(NUMBERS, 0, source.lineCount) > MAX_CASES + 1) {
    const message = `The file has more than the limit of ${grouped(MAX_CASES)} cases. Is it judge input at all?`;
    return { code: 'limit-exceeded', line: 0, span: LINE_START, message };
  }
  return undefined;
}
