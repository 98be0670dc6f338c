/** Inserts, deletes and moves an instruction so that every other dependency goes on meaning the same one. */
import type { TextEdit } from 'vscode-languageserver-types';
import { dependencyOf, startsBundle, typeOfInstruction } from '../../core/model/model';
import type { Refusal } from '../../protocol';
import { lineOf, targetOf } from '../../syntax/parser/parsed-program';
import { endOfToken, type Span, type Token } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import { displayWidth } from '../../text/width';
import { grouped, listed } from '../../text/wording';
import { type Analysis, caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Shift } from '../../workspace/numbering/shifts';
import type { Document } from '../../workspace/store/document';
import { dependenciesOf, mentionsOf } from '../shared/dependencies';
import { setCount } from '../shared/template-edits';
import {
  compact,
  deleteLine,
  insertLineAbove,
  insertLineBelow,
  quotesIn,
  replace,
  replaceLine,
  rewrite,
} from '../shared/text-edits';
import type { Plan } from './refactoring-plan';

/** An instruction of a case whose lines and dependencies can all be read. */
export interface Selected {
  readonly document: Document;
  readonly case: Case;
  readonly number: number;
}

export function planInsert(selected: Selected, side: 'above' | 'below'): Plan {
  const { document, case: one, number } = selected;
  const { source } = document;
  const line = lineOf(one.program, number);
  const { text, instruction } = source.line(line);
  const indent = displayWidth(text.slice(0, instruction?.type.start));
  const inserted = `${' '.repeat(indent)}${instruction?.type.text.toUpperCase() ?? ''}${document.kind === 'judge' ? ' 0' : ''}`;
  const first = side === 'above' ? number : number + 1;
  return {
    title: `Insert an instruction ${side} and renumber`,
    cursor: { line: side === 'above' ? line : line + 1, character: indent },
    edits: () =>
      compact(source, [
        ...setCount(document, one, 'instructions', one.program.model.length + 1),
        (side === 'above' ? insertLineAbove : insertLineBelow)(document, line, inserted),
        ...renumberFrom(selected, first + 1, (target) => (target >= first ? target + 1 : target)),
      ]),
  };
}

/** With `drop`, the dependencies on the instruction go with it, as the title then says. Without, they forbid deleting. */
export function planDelete(selected: Selected, drop: boolean): Plan | Refusal {
  const { document, case: one, number } = selected;
  const dependents = [
    ...new Set(mentionsOf(document.source, one.program, number, 6).map((mention) => String(mention.number))),
  ];
  const names = dependents.length > 5 ? `${dependents.slice(0, 5).join(', ')} and others` : listed(dependents);
  if (dependents.length && !drop) {
    return {
      refusal:
        dependents.length > 1
          ? `Instructions ${names} depend on instruction ${number}.`
          : `Instruction ${names} depends on instruction ${number}.`,
    };
  }
  if (drop && !dependents.length) return { refusal: `Nothing depends on instruction ${number}.` };
  return {
    title: drop
      ? `Delete instruction ${number} and drop the dependency of ${names} on it`
      : `Delete instruction ${number} and renumber`,
    edits: () =>
      compact(document.source, [
        ...setCount(document, one, 'instructions', one.program.model.length - 1),
        deleteLine(document.source, lineOf(one.program, number)),
        ...renumberFrom(selected, number + 1, (target) =>
          target === number ? 0 : target > number ? target - 1 : target,
        ),
      ]),
  };
}

export function planMove(selected: Selected, direction: 'up' | 'down'): Plan | Refusal {
  const { document, case: one, number } = selected;
  const { source } = document;
  const upper = direction === 'up' ? number - 1 : number;
  const lower = upper + 1;
  if (upper < 1) return { refusal: 'This is the first instruction.' };
  if (lower > one.program.model.length) return { refusal: 'This is the last instruction.' };
  const [top, bottom] = [lineOf(one.program, upper), lineOf(one.program, lower)];
  if (startsBundle(one.program.model, lower)) return planCrossing(selected, direction, top, bottom);
  if (dependenciesOf(source, one.program, lower).includes(upper)) {
    const link = dependencyOf(one.program.model, lower) === upper ? 'depends on' : 'must stay after';
    return { refusal: `Instruction ${lower} ${link} instruction ${upper}, so they cannot change places.` };
  }
  const fixed = [upper, lower].find(
    (other) => ((one.profile?.model.fixed ?? 0) >> typeOfInstruction(one.program.model, other)) & 1,
  );
  if (fixed)
    return { refusal: `Instruction ${fixed} is of a type that the profile calls 'fixed', so nothing moves past it.` };
  const moved = source.line(lineOf(one.program, number));
  return {
    title: `Move instruction ${number} ${direction} and renumber`,
    cursor: { line: direction === 'up' ? top : bottom, character: moved.instruction?.type.start ?? 0 },
    edits: () =>
      compact(source, [
        replaceLine(source, top, source.lineText(bottom)),
        replaceLine(source, bottom, source.lineText(top)),
        ...renumberFrom(selected, lower + 1, (target) =>
          target === upper ? lower : target === lower ? upper : target,
        ),
      ]),
  };
}

/** Across a `---` line an instruction moves alone, so that no other comes to lie on the wrong side. No number changes. */
function planCrossing({ document, number }: Selected, direction: 'up' | 'down', top: number, bottom: number): Plan {
  const { source } = document;
  const line = direction === 'up' ? bottom : top;
  const mark = direction === 'up' ? source.previous(LineKind.Start, bottom) : source.next(LineKind.Start, top);
  const { text, instruction } = source.line(line);
  return {
    title: `Move instruction ${number} ${direction} across the '---' line`,
    cursor: { line: mark, character: instruction?.type.start ?? 0 },
    edits: () =>
      compact(source, [
        deleteLine(source, line),
        (direction === 'up' ? insertLineAbove : insertLineBelow)(document, mark, text),
      ]),
  };
}

/** Rewrites the numbers that have shifted, and the count of instructions in each header. */
export function planRenumbering(analysis: Analysis, shifts: readonly Shift[]): Plan {
  const { document } = analysis;
  const sum = (figure: (shift: Shift) => number): number => shifts.reduce((total, shift) => total + figure(shift), 0);
  const dropped = sum(({ gone, later }) => gone + later);
  const changed = sum(({ count }) => count) - dropped;
  const dependencies = (count: number): string => (count === 1 ? '1 dependency' : `${grouped(count)} dependencies`);
  const editsFor = (shift: Shift): TextEdit[] => {
    const one = caseAt(analysis, shift.program.origin) as Case;
    return [
      ...setCount(document, one, 'instructions', one.program.model.length),
      ...renumberFrom({ document, case: one }, 1, (target, line, token) =>
        token.kind === TokenKind.Number ? (shift.correctionOf(line, token.value) ?? target) : target,
      ),
    ];
  };
  return {
    title: !dropped
      ? `Renumber ${dependencies(changed)}`
      : `${changed ? `Renumber ${dependencies(changed)}, and drop` : 'Drop'} ${dependencies(dropped)} on what is gone or now comes later`,
    edits: () => compact(document.source, shifts.flatMap(editsFor)),
  };
}

/** Rewrites the dependencies of the instructions from `first` on. One whose new number is 0 is dropped. */
function renumberFrom(
  { document: { source }, case: { program } }: Omit<Selected, 'number'>,
  first: number,
  renumbered: (target: number, line: number, token: Token) => number,
): TextEdit[] {
  const edits: TextEdit[] = [];
  for (let number = first; number <= program.model.length; number++) {
    const line = lineOf(program, number);
    const { text, instruction } = source.line(line);
    if (!instruction) continue;
    const { type, dependencies } = instruction;
    const changes = dependencies.flatMap((token: Token, at): [Span, string][] => {
      const target = token.kind === TokenKind.Number ? token.value : targetOf(source, program, token);
      const changed = target && renumbered(target, line, token);
      if (changed === target || (changed && token.kind !== TokenKind.Number)) return [];
      if (changed || (dependencies.length === 1 && token.kind === TokenKind.Number && !token.isOrderOnly))
        return [[token, String(changed)]];
      const gone = { start: endOfToken(dependencies[at - 1] ?? type), end: endOfToken(token) };
      return [[gone, quotesIn(text, gone)]];
    });
    if (changes.length === 0) continue;
    const span = { start: changes[0][0].start, end: changes[changes.length - 1][0].end };
    edits.push(replace(line, span, rewrite(text.slice(0, span.end), changes).slice(span.start)));
  }
  return edits;
}
