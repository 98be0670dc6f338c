/** Moves an instruction, with its comments, past its neighbour. */
import { dependencyOf, startsBundle, typeOfInstruction } from '../../core/model/model';
import type { Refusal } from '../../protocol';
import { lineOf } from '../../syntax/parser/parsed-program';
import { LineKind } from '../../syntax/scanner/line-kind';
import { dependenciesOf } from '../../syntax/parser/dependencies';
import { linesOfInstruction, rearrange } from '../shared/moved-lines';
import { nameOfInstruction } from '../shared/why-text';
import type { Plan } from './refactoring-plan';
import type { Selected } from './renumber';

export function planMove(
  { document: { source }, case: { program, profile }, number }: Selected,
  direction: 'up' | 'down',
): Plan | Refusal {
  const upper = direction === 'up' ? number - 1 : number;
  const lower = upper + 1;
  if (upper < 1) return { refusal: 'This is the first instruction.' };
  if (lower > program.model.length) return { refusal: 'This is the last instruction.' };
  const nameOf = (one: number): string => nameOfInstruction(source, program, one);
  let [above, below] = [upper, lower].map((one) => linesOfInstruction(source, program, one));
  const isCrossing = startsBundle(program.model, lower);
  if (isCrossing) {
    // It changes places with the `---` line, so that no other instruction comes to lie on the wrong side.
    if (direction === 'up') above = [source.previous(LineKind.Start, below[0])];
    else below = [source.next(LineKind.Start, above[0])];
  } else if (dependenciesOf(source, program, lower).includes(upper)) {
    const link = dependencyOf(program.model, lower) === upper ? 'depends on' : 'must stay after';
    return {
      refusal: `Instruction ${nameOf(lower)} ${link} instruction ${nameOf(upper)}, so they cannot change places.`,
    };
  } else {
    const fixed = [upper, lower].find((one) => profile?.model.fixed[typeOfInstruction(program.model, one)]);
    if (fixed)
      return {
        refusal: `Instruction ${nameOf(fixed)} is of a type that the profile calls 'fixed', so nothing moves past it.`,
      };
  }

  const lines = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, at) => from + at);
  const swapped = [...below, ...lines(above[0] + above.length, below[0]), ...above];
  const line = lineOf(program, number);
  return {
    title: `Move instruction ${nameOf(number)} ${direction} ${isCrossing ? "across the '---' line" : 'and renumber'}`,
    cursor: { line: above[0] + swapped.indexOf(line), character: source.line(line).instruction?.type.start ?? 0 },
    edits: () =>
      rearrange(source, program, [
        ...lines(0, above[0]),
        ...swapped,
        ...lines(above[0] + swapped.length, source.lineCount),
      ]),
  };
}
