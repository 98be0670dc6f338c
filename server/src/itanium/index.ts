/** The importer: from what `objdump -d` prints for Itanium code to a program. Only this folder knows about Itanium. */
import type { Sliced } from '../base/sliced';
import { FAR, type Result } from '../core/model/model';
import { programArrays, sealProgram } from '../core/model/program-arrays';
import { solveInSlices } from '../core/solver/solver';
import { RunTable } from '../core/solver/table';
import { parseProfile } from '../syntax/parser/parse-profile';
import { MAX_BYTES, MAX_LINES } from '../syntax/scanner/limits';
import { Source } from '../syntax/scanner/source';
import { describeResult } from '../text/results';
import { counted, quoted } from '../text/wording';
import { Code, Flag } from './code';
import { LineDecoder } from './decode';
import { ListingReader } from './listing';
import { PROFILE_TEXT } from './profile';
import { programText } from './program-text';

export { PROFILE_NAME, PROFILE_TEXT } from './profile';

export interface Imported {
  /** The instruction file, in pieces. */
  readonly chunks: readonly string[];
  /** A few lines that hold the listing against the best packing. */
  readonly report: readonly string[];
  /** What was left out, a sentence each. */
  readonly notes: readonly string[];
}

const COMMAND = 'ia64-linux-gnu-objdump -d -z';
const TOO_LARGE = `The program would be larger than the limit of 64 MiB and 5,000,000 lines. List a part of the code at a time, with '${COMMAND} --start-address=… --stop-address=…'.`;
const ASSEMBLY = /^\s*(?:\.(?:text|proc|global|section|align)\b|\{\s*\.[mb][a-z]{2}\b|.*;;)/;

/** `name` is the listing's, for the messages and the program's first line. */
export function* importListing(pieces: Iterable<Uint8Array>, name: string): Sliced<Imported | { refusal: string }> {
  const code = new Code();
  const reader = new ListingReader(code);
  const seen = { assembly: false };
  const decoder = new LineDecoder((line) => {
    reader.addLine(line);
    if (code.listed.bundles === 0 && ASSEMBLY.test(line.slice(0, 200))) seen.assembly = true;
  });
  for (const piece of pieces) {
    decoder.add(piece);
    if (decoder.isBinary) break;
    if (code.codes.length > MAX_LINES || code.textLength > MAX_BYTES) return { refusal: TOO_LARGE };
    yield;
  }
  decoder.add();
  reader.end();
  code.file();
  if (decoder.isBinary)
    return { refusal: `${name} is a binary file, not a listing. Make one with '${COMMAND} FILE > listing.txt'.` };
  if (code.codes.length === 0)
    return { refusal: whyNoCode(name, [...reader.formats], seen.assembly && code.omitted.size === 0) };

  const chunks: string[] = [];
  let [bytes, lines] = [0, 0];
  for (const chunk of programText(code, name)) {
    chunks.push(chunk);
    bytes += /[^\n -~]/.test(chunk) ? new TextEncoder().encode(chunk).length : chunk.length;
    for (let at = 0; (at = chunk.indexOf('\n', at) + 1);) lines++;
    if (bytes > MAX_BYTES || lines > MAX_LINES) return { refusal: TOO_LARGE };
    yield;
  }
  return { chunks, report: yield* reportOn(code), notes: notesOn(code) };
}

function whyNoCode(name: string, formats: readonly string[], looksLikeAssembly: boolean): string {
  if (formats.length && !formats.some((format) => /ia64|binary/.test(format)))
    return `${name} lists a file of the format ${quoted(formats[0])}, not Itanium code. For an Itanium binary, make the listing with '${COMMAND} FILE > listing.txt'.`;
  if (formats.length === 0 && looksLikeAssembly)
    return `${name} is assembly source, not a listing. Make one with 'ia64-linux-gnu-as -o code.o FILE && ${COMMAND} code.o > listing.txt'.`;
  return `${name} holds no Itanium instruction. Make a listing with '${COMMAND} FILE > listing.txt'.`;
}

function* reportOn({ codes, listed }: Code): Sliced<string[]> {
  const { types, distances } = programArrays(codes.length);
  codes.forEach((code, position) => {
    types[position] = code & ~Flag.AfterStop;
    distances[position] = code & Flag.AfterStop ? 1 : FAR;
  });
  const { model: profile } = parseProfile(new Source(PROFILE_TEXT)).profile;
  const table = new RunTable(profile);
  const best = (yield* solveInSlices(table, sealProgram(types, distances, codes.length, table.typeSet))) as Result;
  const filled = 3 * listed.bundles - listed.nops;
  const describe = (result: Result): string =>
    `${describeResult(result)}, ${(100 - (100 * filled) / (3 * result.bundles)).toFixed(1)}% nops`;
  return [
    `Imported ${counted(codes.length, 'instruction')}.`,
    `As listed: ${describe(listed)}.`,
    `Best packing with Itanium's templates: ${describe(best)}.`,
  ];
}

function notesOn({ omitted }: Code): string[] {
  return Array.from(omitted, ([why, { count, first }]) => {
    const what = {
      data: `${counted(count, 'bundle')} of data, not code`,
      incomplete: `${counted(count, 'bundle')} that the listing shows only in part`,
      foreign: `${counted(count, 'file')} for another processor`,
    };
    const remedy = why === 'incomplete' ? " Give objdump '-z', so that it skips no zeros." : '';
    return `Left out: ${what[why]}. The first is at ${first}.${remedy}`;
  });
}
