/** The importer: from what objdump or gdb prints for Itanium code to a program. Only this folder knows about Itanium. */
import type { Sliced } from '../base/sliced';
import { FAR, type Result } from '../core/model/model';
import { programArrays, sealProgram } from '../core/model/program-arrays';
import { solveInSlices } from '../core/solver/solver';
import { RunTable } from '../core/solver/table';
import { parseProfile } from '../syntax/parser/parse-profile';
import { MAX_BYTES, MAX_LINES } from '../syntax/scanner/limits';
import { Source } from '../syntax/scanner/source';
import { describeResult } from '../text/results';
import { counted } from '../text/wording';
import { Code, Flag } from './code';
import { LineDecoder } from './decode';
import { ListingReader } from './listing';
import { Clues, notesOn, refuseBinary, TOO_LARGE_PROGRAM } from './messages';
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

/** `name` is the listing's, for the messages and the program's first line. */
export function* importListing(pieces: Iterable<Uint8Array>, name: string): Sliced<Imported | { refusal: string }> {
  const code = new Code();
  const reader = new ListingReader(code);
  const clues = new Clues();
  const decoder = new LineDecoder((line) => {
    reader.addLine(line);
    if (code.codes.length === 0) clues.addLine(line);
  });
  for (const piece of pieces) {
    decoder.add(piece);
    if (decoder.isBinary) break;
    if (code.codes.length > MAX_LINES || code.textLength > MAX_BYTES) return { refusal: TOO_LARGE_PROGRAM };
    yield;
  }
  decoder.add();
  reader.end();
  if (decoder.isBinary) return { refusal: refuseBinary(name, decoder.head) };
  if (code.codes.length === 0) return { refusal: clues.refuse(name, reader) };

  const chunks: string[] = [];
  let [bytes, lines] = [0, 0];
  for (const chunk of programText(code, name)) {
    chunks.push(chunk);
    bytes += /[^\n -~]/.test(chunk) ? new TextEncoder().encode(chunk).length : chunk.length;
    for (let at = 0; (at = chunk.indexOf('\n', at) + 1);) lines++;
    if (bytes > MAX_BYTES || lines > MAX_LINES) return { refusal: TOO_LARGE_PROGRAM };
    yield;
  }
  return { chunks, report: yield* reportOn(code), notes: notesOn(reader.flaws) };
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
