/** Reads a stretch of instruction lines, of an instruction file or of a judge case. */
import { FAR, NO_TYPE, programArrays, sealProgram } from '../core/model';
import type { Digest } from './digest';
import { reportLine } from './explain';
import type { Problems } from './problems';
import { lineOf, type ProgramText, targetOf } from './program-text';
import { TokenKind } from './scanner';
import { Shape } from './shape';
import type { Source } from './source';
import { quoted } from './wording';

const NO_LABELS = new Int32Array(0);

/**
 * A line that cannot be read keeps its number, so that one slip does not change what every later
 * dependency means. A faulty dependency is left out.
 */
export function readProgram(
  source: Source,
  from: number,
  to: number,
  expected: 'instruction' | 'judge instruction',
  problems: Problems,
): ProgramText {
  const judge = expected === 'judge instruction';
  const passed = judge ? Shape.Blank : Shape.Blank | Shape.ProfileLine | Shape.ExpectLine;
  const { types, distances } = programArrays(to - from);
  const offsets = new Int32Array(to - from);
  const labels = judge ? NO_LABELS : new Int32Array(source.symbols.size + 1);
  /** Instructions with a faulty label or dependency. They are explained last, when all labels are known. */
  const suspects: number[] = [];
  const total = { length: 0, typeSet: 0, broken: 0 };

  function suspect(number: number): void {
    if (!problems.skipError(suspects.length)) suspects.push(number);
  }

  /** Defines the instruction's label, and returns its latest valid dependency. */
  function link(details: Int32Array, at: number, number: number): number {
    const label = details[at];
    let latest = 0;
    let faulty = label !== 0 && labels[label] !== 0;
    for (let next = at + 2, end = next + details[at + 1]; next < end; next++) {
      const target = details[next] >= 0 ? details[next] : labels[-details[next]] || number;
      if (target >= number) faulty = true;
      else if (target > latest) latest = target;
    }
    if (label !== 0) labels[label] ||= number;
    if (faulty) suspect(number);
    return latest;
  }

  function readBlock(
    { shapes, types: lineTypes, values, details }: Digest,
    firstLine: number,
    start: number,
    end: number,
  ): void {
    let { length, typeSet } = total;
    for (let at = start; at < end; at++) {
      const shape: Shape = shapes[at];
      let type = lineTypes[at];
      let dependency = 0;
      if (shape === Shape.Plain) {
        if (values[at] <= length) dependency = values[at];
        else suspect(length + 1);
      } else if (shape === Shape.Instruction && !judge) {
        dependency = link(details, values[at], length + 1);
      } else if (shape & passed) {
        continue;
      } else {
        if (shape !== Shape.Instruction) type = NO_TYPE;
        total.broken++;
        reportLine(source, firstLine + at, expected, problems);
      }
      types[length] = type;
      typeSet |= 1 << type;
      // `dependency ? length + 1 - dependency : FAR`, without a branch that half of all lines would mispredict.
      distances[length] = (length + 1 - dependency) | (((dependency - 1) >> 31) & FAR);
      offsets[length++] = firstLine + at - from;
    }
    total.length = length;
    total.typeSet = typeSet;
  }

  const earlierErrors = problems.errors;
  source.eachDigest(from, to, readBlock);
  const sound = problems.errors === earlierErrors && suspects.length === 0;
  const program = sealProgram(types, distances, total.length, total.typeSet);
  const text = { program, origin: from, offsets, labels, broken: total.broken, sound };
  for (const number of suspects) explainLinks(source, text, number, problems);
  return text;
}

function explainLinks(source: Source, text: ProgramText, number: number, problems: Problems): void {
  const line = lineOf(text, number);
  const { label, dependencies = [] } = source.line(line).instruction ?? {};
  const first = label ? targetOf(source, text, label) : number;
  if (label && first !== number) {
    const message = `The label ${quoted(label.text)} is taken by instruction ${first}. Rename one of the two.`;
    problems.add({ code: 'duplicate-label', line, span: label, message, firstLine: lineOf(text, first) });
  }
  const remedy =
    number === 1 ? 'The first instruction can only have 0, for none.' : 'Name an earlier one, or 0 for none.';
  for (const span of dependencies) {
    const isNumber = span.kind === TokenKind.Number;
    const target = isNumber ? span.value : targetOf(source, text, span);
    if (target === number) {
      problems.add({
        code: 'self-dependency',
        line,
        span,
        message: `Instruction ${number} depends on itself. ${remedy}`,
      });
    } else if (target > number) {
      const fault = target > text.program.length ? 'does not exist' : 'comes later';
      const message = `Instruction ${number} depends on ${isNumber ? 'instruction ' : ''}${quoted(span.text)}, which ${fault}. ${remedy}`;
      problems.add({ code: 'forward-dependency', line, span, message });
    } else if (target === 0 && !isNumber) {
      const message = `No instruction has the label ${quoted(span.text)}. Check the spelling, or put it before an earlier instruction.`;
      problems.add({ code: 'unknown-label', line, span, message });
    }
  }
}
