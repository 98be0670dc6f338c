/** Edits that rewrite numbers, so that every dependency goes on meaning the same instruction. */
import type { TextEdit } from 'vscode-languageserver-types';
import type { Refusal } from '../../protocol';
import { lineOf, numberAt, targetOf } from '../../syntax/parser/parsed-program';
import { endOfToken, type Span, type Token } from '../../syntax/scanner/line';
import { TokenKind } from '../../syntax/scanner/scanner';
import { displayWidth } from '../../text/width';
import { grouped, listed } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { type Shift, type ShiftedNumber, tokenOf } from '../../workspace/numbering/shifts';
import type { Document } from '../../workspace/store/document';
import { mentionsOf } from '../../syntax/parser/dependencies';
import { firstLineOf, lastLineOf, withContinuations } from '../shared/moved-lines';
import { setCount } from '../shared/template-edits';
import {
  compact,
  deleteLine,
  insertLineAbove,
  insertLineBelow,
  quotesIn,
  replace,
  rewrite,
} from '../shared/text-edits';
import { nameOfInstruction } from '../shared/why-text';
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
  const place = side === 'above' ? firstLineOf(source, line) : lastLineOf(source, line) + 1;
  return {
    title: `Insert an instruction ${side} and renumber`,
    cursor: { line: place, character: indent },
    edits: () => ({
      oldLineOf: (at) => (at < place ? at : at > place ? at - 1 : undefined),
      edits: compact(source, [
        ...setCount(document, one, 'instructions', one.program.model.length + 1),
        side === 'above' ? insertLineAbove(document, place, inserted) : insertLineBelow(document, place - 1, inserted),
        ...renumberFrom(selected, first + 1, (target) => (target >= first ? target + 1 : target)),
      ]),
    }),
  };
}

/** With `drop`, the dependencies on the instruction go with it, as the title then says. Without, they forbid deleting. */
export function planDelete(selected: Selected, drop: boolean): Plan | Refusal {
  const { document, case: one, number } = selected;
  const nameOf = (other: number): string => nameOfInstruction(document.source, one.program, other);
  const mentions = mentionsOf(document.source, one.program, number, 6);
  const [own, dependents] = [nameOf(number), [...new Set(mentions.map((mention) => nameOf(mention.number)))]];
  const names = dependents.length > 5 ? `${dependents.slice(0, 5).join(', ')} and others` : listed(dependents);
  if (dependents.length && !drop) {
    return {
      refusal:
        dependents.length > 1
          ? `Instructions ${names} depend on instruction ${own}.`
          : `Instruction ${names} depends on instruction ${own}.`,
    };
  }
  if (drop && !dependents.length) return { refusal: `Nothing depends on instruction ${own}.` };
  const line = lineOf(one.program, number);
  return {
    title: drop
      ? `Delete instruction ${own} and drop the dependency of ${names} on it`
      : `Delete instruction ${own} and renumber`,
    edits: () => ({
      oldLineOf: (at) => (at < line ? at : at + 1),
      edits: compact(document.source, [
        ...setCount(document, one, 'instructions', one.program.model.length - 1),
        deleteLine(document.source, line),
        ...renumberFrom(selected, number + 1, (target) =>
          target === number ? 0 : target > number ? target - 1 : target,
        ),
      ]),
    }),
  };
}

/** Rewrites the numbers that have shifted, and the count of instructions in each header. */
export function planRenumbering(analysis: Analysis, shifts: readonly Shift[]): Plan | Refusal {
  const { document, cases } = analysis;
  const editsFor = (shift: Shift): TextEdit[] => {
    const one = cases.kept[shift.caseIndex];
    const rights = new Map(
      shift.all().map((shifted) => [`${shifted.line} ${tokenOf(document, shifted).start}`, shifted.right]),
    );
    return [
      ...setCount(document, one, 'instructions', one.program.model.length),
      ...renumberFrom(
        { document, case: one },
        1,
        (target, line, { start }) => rights.get(`${line} ${start}`) ?? target,
      ),
    ];
  };
  // A number that is in doubt between two equal lines may be right as it stands.
  const isWrong = (one: ShiftedNumber): boolean => one.right > 0 && one.right !== tokenOf(document, one).value;
  const changed = shifts.reduce(
    (sum, shift) => sum + (shift.isInDoubt ? shift.all().filter(isWrong).length : shift.counts.moved),
    0,
  );
  const dependencies = changed === 1 ? '1 dependency' : `${grouped(changed)} dependencies`;
  const removed = shifts.flatMap((shift) =>
    (shift.isInDoubt ? shift.all() : [])
      .filter(({ right }) => right === 0)
      .map((lost) => {
        const number = numberAt(cases.kept[shift.caseIndex].program, lost.line);
        return `'${tokenOf(document, lost).value}' from instruction ${number}`;
      }),
  );
  if (changed + removed.length === 0) return { refusal: 'No number has to change.' };
  const removal = `Remove the ${removed.length > 1 ? 'dependencies' : 'dependency'} ${listed(removed, 3)}`;
  return {
    title:
      removed.length === 0
        ? `Renumber ${dependencies}`
        : changed
          ? `${removal}, and renumber ${dependencies}`
          : removal,
    edits: () => ({ edits: compact(document.source, shifts.flatMap(editsFor)) }),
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
  return withContinuations(source, edits);
}
