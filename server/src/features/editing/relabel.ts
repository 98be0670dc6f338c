/** Turns the dependencies of an instruction file from numbers into labels, and back. */
import type { Refusal } from '../../protocol';
import { hasNumberedDependency, lineOf, type ParsedProgram, targetOf } from '../../syntax/parser/parsed-program';
import type { InstructionTokens, Span } from '../../syntax/scanner/line';
import { TokenKind } from '../../syntax/scanner/scanner';
import { Source } from '../../syntax/scanner/source';
import { labelOf } from '../../syntax/parser/dependencies';
import { movedContinuation } from '../shared/moved-lines';
import { editsToward, quotesIn, rewrite } from '../shared/text-edits';
import { formatLines } from './format';
import type { Plan } from './refactoring-plan';

type Replacements = [Span, string][];

export function planNumbersToLabels(source: Source, program: ParsedProgram): Plan | Refusal {
  if (!hasNumberedDependency(source, program)) return { refusal: 'No dependency is written as a number.' };
  return {
    title: "Turn the file's numbers into labels",
    edits() {
      const fresh = new Map<number, string>();
      const nameOf = (number: number): string => {
        let name = labelOf(source, program, number)?.text ?? fresh.get(number);
        if (name !== undefined) return name;
        for (name = `i${number}`; program.labels.at(source.symbols.idOf(name));) name += '_';
        fresh.set(number, name);
        return name;
      };
      return rewriteAll(source, program, ({ dependencies }, number) => [
        ...(fresh.has(number) ? ([[{ start: 0, end: 0 }, `${nameOf(number)}: `]] satisfies Replacements) : []),
        ...dependencies
          .filter((token) => token.kind === TokenKind.Number && token.value > 0)
          .map((token): [Span, string] => [token, nameOf(token.value)]),
      ]);
    },
  };
}

export function planLabelsToNumbers(source: Source, program: ParsedProgram): Plan | Refusal {
  if (!program.labels.some((number) => number > 0)) return { refusal: 'The file has no labels.' };
  return {
    title: "Turn the file's labels into numbers",
    edits: () =>
      rewriteAll(source, program, ({ label, type, dependencies }, _, text) => [
        ...(label ? [{ start: label.start, end: type.start }] : []).map((span): [Span, string] => [
          span,
          quotesIn(text, span),
        ]),
        ...dependencies.map((token): [Span, string] => [token, String(targetOf(source, program, token))]),
      ]),
  };
}

/** Visits the instructions from the last to the first, so that each comes after all that depend on it. Then realigns. */
function rewriteAll(
  source: Source,
  program: ParsedProgram,
  replacementsFor: (instruction: InstructionTokens, number: number, text: string) => Replacements,
): ReturnType<Plan['edits']> {
  const lines = Array.from(source.eachLine(), ([text]) => text);
  for (let number = program.model.length; number > 0; number--) {
    const line = lineOf(program, number);
    const { text, instruction } = source.line(line);
    if (instruction) lines[line] = rewrite(text, replacementsFor(instruction, number, text));
    for (const [below, moved] of movedContinuation(source, line, lines[line])) lines[below] = moved;
  }
  return { edits: editsToward(source, formatLines(new Source(lines.join('\n')), 'instructions')) };
}
