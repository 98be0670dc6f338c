/** Reads a stretch of instruction lines, of an instruction file or of a judge case. */
import { FAR, NO_TYPE, STARTS_BUNDLE } from '../core/model';
import { int32s, Lease } from '../core/pool';
import { programArrays, sealProgram } from '../core/program-arrays';
import type { Digest } from './digest';
import { reportLine } from './explain';
import { explainLinks } from './explain-links';
import type { Problem, Problems } from './problems';
import type { ProgramText } from './program-text';
import { INSTRUCTIONS, Shape } from './shape';
import type { Source } from './source';

const NO_LABELS = new Int32Array(0);

/**
 * A line that cannot be read keeps its number and its label, so that one slip does not change what
 * later dependencies mean. A faulty dependency is left out. `earlier` has no effect on the outcome.
 */
export function readProgram(
  source: Source,
  from: number,
  to: number,
  expected: 'instruction' | 'judge instruction',
  problems: Problems,
  earlier: ProgramText | undefined,
  /** How many errors there were before the first line that could be meant as an instruction. */
  earlierErrors = problems.errors,
): ProgramText {
  const reader = new ProgramReader(source, from, to, expected, problems);
  source.eachDigest(from, to, (digest, firstLine, start, end) => {
    if (reader.addPlainBlock(digest, start, end, earlier)) return;
    for (let at = start; at < end; at++) {
      at = reader.addSoundLines(digest, at, end);
      if (at < end) reader.addOtherLine(digest, firstLine, at);
    }
  });
  for (const position of reader.starts) reader.types[position] |= STARTS_BUNDLE;
  const { types, distances, length, typeSet, gaps, labels, plainBlocks, broken, suspects, faults } = reader;
  const sound = problems.errors === earlierErrors && suspects.length === 0;
  const text = {
    program: sealProgram(types, distances, length, typeSet),
    origin: from,
    gaps,
    labels: new Lease(labels),
    plainBlocks,
    broken,
    sound,
  };
  const explain = (number: number): Problem[] => explainLinks(source, text, number);
  suspects.forEach((number, at) => problems.defer('links', 'unknown-label', number, explain, faults[at]));
  return text;
}

class ProgramReader {
  readonly types: Uint8Array;
  readonly distances: Int32Array;
  readonly gaps: number[] = [];
  /** The position after each `---` line. */
  readonly starts: number[] = [];
  readonly labels: Int32Array;
  /** Instructions with a faulty label or dependency. They are explained last, when all labels are known. */
  readonly suspects: number[] = [];
  /** How many each has. */
  readonly faults: number[] = [];
  plainBlocks: Map<Digest, number> | undefined;
  length = 0;
  typeSet = 0;
  broken = 0;
  /** The shapes that are instructions here, and those that are passed over. */
  private readonly taken: number;
  private readonly passed: number;

  constructor(
    private readonly source: Source,
    from: number,
    to: number,
    private readonly expected: 'instruction' | 'judge instruction',
    private readonly problems: Problems,
  ) {
    const isJudge = expected === 'judge instruction';
    const arrays = programArrays(to - from);
    this.types = arrays.types;
    this.distances = arrays.distances;
    this.labels = isJudge ? NO_LABELS : int32s(source.symbols.size + 1).fill(0);
    this.taken = isJudge ? Shape.Plain : INSTRUCTIONS;
    this.passed = isJudge ? Shape.Blank : Shape.Blank | Shape.ProfileLine | Shape.ExpectLine | Shape.Start;
  }

  /**
   * A shortcut for a whole block of plain instructions, which saves a fifth of an edit in a large numbered file,
   * and another tenth by copying the blocks that stay put. Returns false, having added nothing, if the block is anything else.
   */
  addPlainBlock(digest: Digest, start: number, end: number, earlier: ProgramText | undefined): boolean {
    const { shapeSet, typeSet, types, values } = digest;
    const { distances, length } = this;
    if (shapeSet !== Shape.Plain || end - start < values.length) return false;
    if (earlier?.plainBlocks?.get(digest) === length)
      distances.set(earlier.program.distances.subarray(length, length + end), length);
    else if (!fillDistances(distances, length, values)) return false;
    (this.plainBlocks ??= new Map()).set(digest, length);
    this.types.set(types, length);
    this.typeSet |= typeSet;
    this.length += end;
    return true;
  }

  /** The hot loop. Returns at the first line that is no well-formed instruction, or at `end`. */
  addSoundLines({ shapes, types: lineTypes, values, details }: Digest, at: number, end: number): number {
    const { types, distances, labels, taken } = this;
    let { length, typeSet } = this;
    for (; at < end; at++) {
      const shape = shapes[at];
      if (!(shape & taken)) break;
      let dependency = shape === Shape.Plain ? values[at] : link(labels, details, values[at], length + 1);
      if (dependency < 0 || dependency > length) {
        this.suspects.push(length + 1);
        this.faults.push(shape === Shape.Plain ? 1 : countFaults(labels, details, values[at], length + 1));
        dependency = dependency < 0 ? ~dependency : 0;
      }
      typeSet |= 1 << (types[length] = lineTypes[at]);
      distances[length] = distanceTo(dependency, length);
      length++;
    }
    this.length = length;
    this.typeSet = typeSet;
    return at;
  }

  addOtherLine({ shapes, values }: Digest, firstLine: number, at: number): void {
    if (shapes[at] & this.passed) {
      this.gaps.push(this.length);
      if (shapes[at] === Shape.Start) this.starts.push(this.length);
      return;
    }
    this.types[this.length] = NO_TYPE;
    this.typeSet |= 1 << NO_TYPE;
    this.distances[this.length++] = FAR;
    const label = shapes[at] === Shape.BrokenInstruction && this.labels !== NO_LABELS ? values[at] : 0;
    if (label !== 0) this.labels[label] ||= this.length;
    this.broken++;
    reportLine(this.source, firstLine + at, this.expected, this.problems);
  }
}

/** Defines an instruction's label. Returns its latest valid dependency, complemented if anything is faulty. */
function link(labels: Int32Array, details: Int32Array, at: number, number: number): number {
  const label = details[at];
  let latest = 0;
  let fault = 0;
  for (let left = details[at + 1]; left > 0; left--) {
    const reference = details[at + 1 + left];
    const target = reference >= 0 ? reference : labels[-reference] || number;
    if (target >= number) fault = -1;
    else if (target > latest) latest = target;
  }
  if (label !== 0) {
    if (labels[label] === 0) labels[label] = number;
    else fault = -1;
  }
  return latest ^ fault;
}

function countFaults(labels: Int32Array, details: Int32Array, at: number, number: number): number {
  let count = details[at] !== 0 && labels[details[at]] !== number ? 1 : 0;
  for (let left = details[at + 1]; left > 0; left--) {
    const reference = details[at + 1 + left];
    if ((reference >= 0 ? reference : labels[-reference] || number) >= number) count++;
  }
  return count;
}

/** From position `start` on. Returns whether every dependency is an earlier instruction. */
function fillDistances(distances: Int32Array, start: number, dependencies: Int32Array): boolean {
  const count = dependencies.length;
  let signs = 0;
  for (let at = 0; at < count; at++) {
    const position = (start + at) | 0;
    const dependency = dependencies[at];
    signs |= position - dependency;
    distances[position] = distanceTo(dependency, position);
  }
  return signs >= 0;
}

/**
 * `dependency ? position + 1 - dependency : FAR`, without a branch. Every edit does this for every line, and the
 * wrong guesses would add a fifth to its time.
 */
function distanceTo(dependency: number, position: number): number {
  return (position + 1 - dependency) | (((dependency - 1) >> 31) & FAR);
}
