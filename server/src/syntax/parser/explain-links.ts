import { STARTS_BUNDLE } from '../../core/model/model';
import { quoted } from '../../text/wording';
import type { Problem } from '../problems/problems';
import { TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';
import { lineOf, type ParsedProgram, targetOf } from './parsed-program';

/** In `q F p`, the `q` is most likely a label without its colon: it is a small letter, and the capital after it is no label. */
function lacksColon(source: Source, program: ParsedProgram, line: number): boolean {
  const { label, type, dependencies = [] } = source.line(line).instruction ?? {};
  const second = dependencies.at(0);
  if (label || !second || second.isOrderOnly) return false;
  return /^[a-z] [A-Z]$/.test(`${type?.text ?? ''} ${second.text}`) && targetOf(source, program, second) === 0;
}

/** The line of a type's first instruction, and whether what stands there as the type is really a label. */
export function firstUseOf(
  source: Source,
  program: ParsedProgram,
  type: number,
): { line: number; slip?: 'colon' | 'type' } {
  const number = program.model.types.findIndex((one) => (one & ~STARTS_BUNDLE) === type) + 1;
  const line = lineOf(program, number);
  const token = source.line(line).instruction?.type;
  const labelled = token ? targetOf(source, program, token) : 0;
  return {
    line,
    slip: lacksColon(source, program, line) ? 'colon' : labelled && labelled < number ? 'type' : undefined,
  };
}

/** Says what is wrong with an instruction's label and dependencies. */
export function explainLinks(source: Source, program: ParsedProgram, number: number): Problem[] {
  const problems: Problem[] = [];
  const line = lineOf(program, number);
  const { label, type, dependencies = [] } = source.line(line).instruction ?? {};
  const first = label ? targetOf(source, program, label) : number;
  if (label && first !== number) {
    const message = `The label ${quoted(label.text)} is taken by instruction ${first}. Rename one of the two.`;
    problems.push({ code: 'duplicate-label', line, span: label, message, firstLine: lineOf(program, first) });
  }
  const remedy =
    number === 1 ? 'The first instruction can only have 0, for none.' : 'Name an earlier one, or 0 for none.';
  for (const span of dependencies) {
    const isNumber = span.kind === TokenKind.Number;
    const target = isNumber ? span.value : targetOf(source, program, span);
    if (target === number) {
      problems.push({
        code: 'self-dependency',
        line,
        span,
        message: `Instruction ${number} depends on itself. ${remedy}`,
      });
    } else if (target > number) {
      const fault = target > program.model.length ? 'does not exist' : 'comes later';
      const message = `Instruction ${number} depends on ${isNumber ? 'instruction ' : ''}${quoted(span.text)}, which ${fault}. ${remedy}`;
      problems.push({ code: 'forward-dependency', line, span, message });
    } else if (type && span === dependencies[0] && lacksColon(source, program, line)) {
      const message = `A colon is missing after the label: write '${type.text}:'.`;
      // A semicolon or a comma was meant to be the colon.
      const end = type.end + (/^\s*[;,]+/.exec(source.lineText(line).slice(type.end))?.[0].length ?? 0);
      problems.push({
        code: 'unknown-label',
        line,
        span: { start: type.start, end },
        message,
        replacement: `${type.text}:`,
      });
    } else if (target === 0 && !isNumber) {
      const message = `No instruction has the label ${quoted(span.text)}. Check the spelling, or put it before an earlier instruction.`;
      problems.push({ code: 'unknown-label', line, span, message });
    }
  }
  return problems;
}
