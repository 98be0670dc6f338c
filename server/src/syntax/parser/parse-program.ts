/** Reads the instruction lines of an instruction file or of a judge case. */
import { distanceTo, FAR, NO_TYPE, STARTS_BUNDLE } from '../../core/model/model';
import { programArrays, sealProgram } from '../../core/model/program-arrays';
import { reportLine } from '../problems/explain';
import type { Problem, Problems } from '../problems/problems';
import { DIRECTIVES, INSTRUCTIONS, LineKind } from '../scanner/line-kind';
import { dependencyCountAt, isOrderOnlyAt, labelAt, referenceAt, type ScannedBlock } from '../scanner/scanned-block';
import type { Source } from '../scanner/source';
import { explainLinks } from './explain-links';
import { dependenciesOf } from './dependencies';
import type { ParsedProgram } from './parsed-program';

const NO_LABELS = new Int32Array(0);

/**
 * A line that cannot be read keeps its number and its label, so that one slip does not change what
 * later dependencies mean. A faulty dependency is left out.
 */
export function parseProgram(
  source: Source,
  from: number,
  to: number,
  expected: 'instruction' | 'judge instruction',
  problems: Problems,

  /** How many errors there were before the first line that could be meant as an instruction. */
  earlierErrors = problems.errors,
): ParsedProgram {
  const reader = new ProgramParser(source, from, to, expected, problems);
  source.eachScannedBlock(from, to, (scanned, firstLine, start, end) => {
    for (let at = start; at < end; at++) {
      at = reader.addInstructions(scanned, at, end);
      if (at < end) reader.addOtherLine(scanned, firstLine, at);
    }
  });
  for (const position of reader.starts) reader.types[position] |= STARTS_BUNDLE;
  const { types, distances, length, typeSet, gaps, labels, broken, suspects, faults } = reader;
  const isWellFormed = problems.errors === earlierErrors && suspects.length === 0;
  const model = sealProgram(types, distances, length, typeSet);
  const withStops = (number: number): number[] => dependenciesOf(source, program, number, 'with a stop');
  const program: ParsedProgram = {
    model: expected === 'instruction' ? { ...model, dependenciesOf: withStops } : model,
    firstLine: from,
    gaps,
    labels,
    broken,
    isWellFormed,
  };
  const explain = (number: number): Problem[] => explainLinks(source, program, number);
  suspects.forEach((number, at) => problems.defer('links', 'unknown-label', number, explain, faults[at]));
  return program;
}

class ProgramParser {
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

  length = 0;
  typeSet = 0;
  broken = 0;
  /** The line kinds that are instructions here, and those that are passed over. */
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
    this.labels = isJudge ? NO_LABELS : new Int32Array(source.symbols.size + 1);
    this.taken = isJudge ? LineKind.Plain : INSTRUCTIONS;
    this.passed = isJudge ? LineKind.Blank : LineKind.Blank | DIRECTIVES | LineKind.Start;
  }

  /** The hot loop. Returns at the first line that is no well-formed instruction, or at `end`. */
  addInstructions(block: ScannedBlock, at: number, end: number): number {
    const { lineKinds, types: lineTypes } = block;
    const { types, distances, labels, taken } = this;
    let { length, typeSet } = this;
    for (; at < end; at++) {
      const lineKind = lineKinds[at];
      if (!(lineKind & taken)) break;
      let dependency = lineKind === LineKind.Plain ? referenceAt(block, at, 0) : link(labels, block, at, length + 1);
      if (dependency < 0 || dependency > length) {
        this.suspects.push(length + 1);
        this.faults.push(countFaults(labels, block, at, length + 1));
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

  addOtherLine(block: ScannedBlock, firstLine: number, at: number): void {
    const { lineKinds } = block;
    if (lineKinds[at] & this.passed) {
      this.gaps.push(this.length);
      if (lineKinds[at] === LineKind.Start) this.starts.push(this.length);
      return;
    }
    this.types[this.length] = NO_TYPE;
    this.typeSet |= 1 << NO_TYPE;
    this.distances[this.length++] = FAR;
    const label = this.labels === NO_LABELS ? 0 : labelAt(block, at);
    if (label !== 0) this.labels[label] ||= this.length;
    this.broken++;
    reportLine(this.source, firstLine + at, this.expected, this.problems);
  }
}

/** Defines an instruction's label. Returns its latest valid dependency that needs a stop, complemented if anything is faulty. */
function link(labels: Int32Array, block: ScannedBlock, at: number, number: number): number {
  const label = labelAt(block, at);
  let latest = 0;
  let fault = 0;
  for (let index = dependencyCountAt(block, at) - 1; index >= 0; index--) {
    const reference = referenceAt(block, at, index);
    const target = reference >= 0 ? reference : labels[-reference] || number;
    if (target >= number) fault = -1;
    else if (target > latest && !isOrderOnlyAt(block, at, index)) latest = target;
  }
  if (label !== 0) {
    if (labels[label] === 0) labels[label] = number;
    else fault = -1;
  }
  return latest ^ fault;
}

function countFaults(labels: Int32Array, block: ScannedBlock, at: number, number: number): number {
  const label = labelAt(block, at);
  let count = label !== 0 && labels[label] !== number ? 1 : 0;
  for (let index = dependencyCountAt(block, at) - 1; index >= 0; index--) {
    const reference = referenceAt(block, at, index);
    if ((reference >= 0 ? reference : labels[-reference] || number) >= number) count++;
  }
  return count;
}
