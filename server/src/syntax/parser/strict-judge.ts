/**
 * A quick reader for judge input exactly as a judge sends it, straight from the bytes. It gives up at the first thing
 * that the general parser would have a word to say about, or that is spelled in any other way. It makes `solve` twice as fast.
 */
import { distanceTo, makeTemplate, NO_RULES, type Result, type Template } from '../../core/model/model';
import { programArrays, sealProgram } from '../../core/model/program-arrays';
import { solveForResult } from '../../core/solver/solver';
import { RunTable } from '../../core/solver/table';
import { CONTEST, MAX_CASES, MAX_LINES } from '../scanner/limits';

const enum Byte {
  Feed = 10,
  Return = 13,
  Space = 32,
  Zero = 48,
  A = 65,
}

/** Puts the next bytes of the input into a buffer, and returns how many. 0 is the end. */
export type Read = (buffer: Uint8Array) => number;

/** No case that this reader takes has more bytes, since no number in it has more than nine digits. */
const LONGEST_CASE = 16 * (CONTEST.instructions + CONTEST.templates);

export function readerOf(bytes: Uint8Array): Read {
  let at = 0;
  return (buffer) => {
    const piece = bytes.subarray(at, (at += buffer.length));
    buffer.set(piece);
    return piece.length;
  };
}

/** The result of each case, or undefined if the general parser has to read the input. */
export function solveStrictInput(read: Read): Result[] | undefined {
  const reader = new StrictReader(read);
  const results: Result[] = [];
  reader.refill();
  const count = reader.number(MAX_CASES);
  if (count < 1 || !reader.endLine()) return undefined;
  while (results.length < count) {
    reader.refill();
    const result = reader.solveCase();
    if (!result) return undefined;
    results.push(result);
  }
  return reader.at >= reader.bytes.length && reader.lines < MAX_LINES ? results : undefined;
}

class StrictReader {
  at = 0;
  lines = 0;
  private readonly arrays = programArrays(CONTEST.instructions);

  /** One buffer is used again and again. Fresh memory for the whole input would make `solve` a sixth slower. */
  private readonly buffer = new Uint8Array(2 * LONGEST_CASE);
  bytes = this.buffer.subarray(0, 0);
  private hasEnded = false;

  constructor(private readonly read: Read) {}

  /** Afterwards `bytes` reaches past the next case, or to the end of the input. */
  refill(): void {
    const { buffer } = this;
    let length = this.bytes.length - this.at;
    if (this.hasEnded || length > LONGEST_CASE) return;
    buffer.copyWithin(0, this.at, this.bytes.length);
    while (length < buffer.length && !this.hasEnded) {
      const count = this.read(buffer.subarray(length));
      this.hasEnded = count === 0;
      length += count;
    }
    [this.bytes, this.at] = [buffer.subarray(0, length), 0];
  }

  solveCase(): Result | undefined {
    const templateCount = this.number(CONTEST.templates);
    const length = this.space() ? this.number(CONTEST.instructions) : -1;
    if (templateCount < 1 || length < 1 || !this.endLine()) return undefined;
    const templates: Template[] = [];
    while (templates.length < templateCount) {
      const [first, second, third] = [this.type(), this.type(), this.type()];
      const stop = this.space() ? this.number(2) : -1;
      if ((first | second | third | stop) < 0 || !this.endLine()) return undefined;
      templates.push(makeTemplate(first, second, third, stop));
    }
    const typeSet = this.readInstructions(length);
    const table = new RunTable({ ...NO_RULES, templates });
    if (typeSet & ~table.typeSet) return undefined;
    this.lines += 1 + templateCount + length;
    return solveForResult(table, sealProgram(this.arrays.types, this.arrays.distances, length, typeSet));
  }

  /** Digits, up to `most`; else -1. */
  number(most: number): number {
    const start = this.at;
    let value = 0;
    for (let digit; (digit = this.bytes[this.at] - Byte.Zero) >= 0 && digit < 10; this.at++) value = value * 10 + digit;
    return this.at > start && this.at - start < 10 && value <= most ? value : -1;
  }

  endLine(): boolean {
    if (this.bytes[this.at] === Byte.Return) this.at++;
    return this.at >= this.bytes.length || this.bytes[this.at++] === Byte.Feed;
  }

  /** The hot loop, which is why it calls none of the other methods. Returns the set of types, or all bits if it gives up. */
  private readInstructions(length: number): number {
    const { bytes } = this;
    const { types, distances } = this.arrays;
    const [end, typeCount] = [bytes.length, CONTEST.types];
    let [at, typeSet] = [this.at, 0];
    for (let position = 0; position < length; position++) {
      const type = bytes[at] - Byte.A;
      if (!(type >= 0 && type < typeCount) || bytes[at + 1] !== Byte.Space) return ~0;
      const start = (at += 2);
      let dependency = 0;
      let byte = 0;
      while (at < end && (byte = bytes[at]) >= Byte.Zero && byte < Byte.Zero + 10) {
        dependency = (dependency * 10 + byte - Byte.Zero) | 0;
        at++;
      }
      if (at === start || at - start > 9 || dependency > position) return ~0;
      if (byte === Byte.Return) byte = bytes[++at];
      if (at++ < end && byte !== Byte.Feed) return ~0;
      typeSet |= 1 << (types[position] = type);
      distances[position] = distanceTo(dependency, position);
    }
    this.at = at;
    return typeSet;
  }

  private type(): number {
    const type = this.bytes[this.at++] - Byte.A;
    return type >= 0 && type < CONTEST.types ? type : -1;
  }

  private space(): boolean {
    return this.bytes[this.at++] === Byte.Space;
  }
}
