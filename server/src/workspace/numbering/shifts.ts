/** Finds the numbers that no longer name the instruction that they were meant to. */
import { hasNumberedDependency, lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Token } from '../../syntax/scanner/line';
import { dependencyCountAt, referenceAt } from '../../syntax/scanner/scanned-block';
import type { Document } from '../store/document';
import { numbersIn } from './changed-lines';
import type { InstructionNumber, LineId, LineNumber } from './line-ids';
import { atBaseline, atPresent, type Instructions, layoutOf, type Numbering, programsIn } from './numbering';

/** What became of a number's instruction. Only one that has `moved` can be renumbered without asking. */
export type Fate = 'moved' | 'gone' | 'later' | 'copied';

export interface ShiftedNumber {
  readonly line: LineNumber;
  /** Its place among the line's numbers. */
  readonly index: number;
  readonly target: LineId;
  readonly fate: Fate;
  /** What it should be. 0 if its instruction is gone or comes later. */
  readonly right: InstructionNumber;
}

/** The shifted numbers of one program. */
export interface Shift {
  readonly caseIndex: number;
  /** Of the edit that caused it. */
  readonly line: LineNumber;
  readonly counts: Readonly<Record<Fate, number>>;
  /** Whether some number needs a person's decision. */
  readonly isInDoubt: boolean;
  readonly first: readonly ShiftedNumber[];
  all(): ShiftedNumber[];
}

const FIRST_COUNT = 20;

export function findShifts(document: Document, numbering: Numbering): Shift[] {
  return programsIn(document).flatMap((program, caseIndex) => {
    const counts = { moved: 0, gone: 0, later: 0, copied: 0 };
    const first = shiftedIn(document, numbering, program, FIRST_COUNT, counts);
    if (first.length === 0) return [];
    return {
      caseIndex,
      line: placeOfEdit(document, numbering, program, first[0]),
      counts,
      isInDoubt: counts.gone + counts.later + counts.copied > 0,
      first,
      all: () => shiftedIn(document, numbering, program),
    };
  });
}

/**
 * Makes the text the new baseline. The shifted numbers that pass the test then mean what they say. The others keep their
 * meanings, and so do those on lines that are commented out or half typed.
 */
export function restate(
  document: Document,
  numbering: Numbering,
  passes: (one: ShiftedNumber, caseIndex: number) => boolean,
): Numbering {
  const { source } = document;
  const now = atPresent(document, numbering);
  const meanings = new Map<LineId, (LineId | undefined)[]>();
  now.idOfLine.forEach((id, line) => {
    const own = numbering.meanings.get(id);
    if (own?.some((target) => target !== undefined) && !source.line(line).instruction) meanings.set(id, [...own]);
  });
  const kept = programsIn(document).flatMap((program, caseIndex) =>
    shiftedIn(document, numbering, program).filter((one) => !passes(one, caseIndex)),
  );
  for (const { line, index, target } of kept) {
    const id = now.idOfLine[line];
    const own = meanings.get(id) ?? numbersIn(source.lineText(line)).map((number) => now.named(id, number));
    own[index] = target;
    meanings.set(id, own);
  }
  const doubts = kept.length ? numbering.doubts : new Map<LineId, LineId>();
  return { ...numbering, baseline: layoutOf(document, numbering.ids), meanings, doubts };
}

export function tokenOf({ source }: Document, { line, index }: ShiftedNumber): Token {
  return (source.line(line).instruction?.dependencies ?? []).filter(({ value }) => value > 0)[index];
}

/** The first `limit` of them. All are counted. */
function shiftedIn(
  document: Document,
  numbering: Numbering,
  program: ParsedProgram,
  limit = Infinity,
  counts: Record<Fate, number> = { moved: 0, gone: 0, later: 0, copied: 0 },
): ShiftedNumber[] {
  if (!hasNumberedDependency(document.source, program)) return [];
  const [then, now] = [atBaseline(document, numbering), atPresent(document, numbering)];
  const found: ShiftedNumber[] = [];
  const end = lineOf(program, program.model.length) + 1;
  document.source.eachScannedBlock(program.origin, end, (block, firstLine, from, to) => {
    for (let at = from; at < to; at++) {
      const id = now.idOfLine[firstLine + at];
      for (let place = 0, index = -1, count = dependencyCountAt(block, at); place < count; place++) {
        const number = referenceAt(block, at, place) as InstructionNumber;
        if (number <= 0) continue;
        index++;
        const own = numbering.meanings.get(id);
        const target = own ? own[index] : then.named(id, number);
        if (target === undefined || (target === now.named(id, number) && !numbering.doubts.has(target))) continue;
        const fate = fateOf(now, id, target, numbering);
        counts[fate]++;
        if (found.length >= limit) continue;
        const right = now.numberOf(numbering.doubts.get(target) ?? target);
        const isLost = fate === 'gone' || fate === 'later';
        found.push({
          line: (firstLine + at) as LineNumber,
          index,
          target,
          fate,
          right: isLost ? (0 as InstructionNumber) : right,
        });
      }
    }
  });
  return found;
}

function fateOf(now: Instructions, on: LineId, target: LineId, { doubts }: Numbering): Fate {
  const likelier = doubts.get(target);
  const number = now.numberOf(likelier ?? target);
  if (number === 0) return 'gone';
  if (now.named(on, number) === (likelier ?? target)) return likelier === undefined ? 'moved' : 'copied';
  return number >= now.numberOf(on) ? 'later' : 'gone';
}

/** From what the first shifted number names now, up to where the instructions began to be off by as much. */
function placeOfEdit(
  document: Document,
  numbering: Numbering,
  program: ParsedProgram,
  shifted: ShiftedNumber,
): LineNumber {
  const { line } = shifted;
  const [then, now] = [atBaseline(document, numbering), atPresent(document, numbering)];
  const id = now.idOfLine[line];
  const oldNumberOf = (number: number): number => then.numberOf(now.named(id, number as InstructionNumber) ?? id);
  let number = Math.min(tokenOf(document, shifted).value, now.numberOf(id));
  if (oldNumberOf(number) === number) return line;
  while (number > 1 && oldNumberOf(number) > 0 && [0, oldNumberOf(number) - 1].includes(oldNumberOf(number - 1)))
    number--;
  return lineOf(program, number) as LineNumber;
}
