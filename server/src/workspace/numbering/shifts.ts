/** Finds the numbers that no longer name the instruction that they were meant to. */
import { hasNumberedDependency, lineOf, numberAt, type ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Token } from '../../syntax/scanner/line';
import { dependencyCountAt, referenceAt } from '../../syntax/scanner/scanned-block';
import type { Document } from '../store/document';
import { numbersIn } from './changed-lines';
import {
  casesIn,
  type InstructionNumber,
  type Instructions,
  instructionsOf,
  type LineId,
  type LineNumber,
  type Numbering,
} from './numbering';

/** What became of the instruction that a number meant. Only a number whose instruction has `moved` is renumbered without asking. */
export type Fate = 'moved' | 'gone' | 'later' | 'copied';

export interface ShiftedNumber {
  readonly line: LineNumber;
  /** Which of the line's numbers it is, from 0. */
  readonly index: number;
  readonly target: LineId;
  readonly fate: Fate;
  /** The number that it should be. That is 0 if its instruction is gone or comes later. */
  readonly right: InstructionNumber;
}

/** The shifted numbers of one program. */
export interface Shift {
  readonly caseIndex: number;
  /** The line of the edit that caused it. */
  readonly line: LineNumber;
  readonly counts: Readonly<Record<Fate, number>>;
  /** Whether some number needs a person's decision. */
  readonly isInDoubt: boolean;
  readonly first: readonly ShiftedNumber[];
  all(): ShiftedNumber[];
}

const FIRST_COUNT = 20;

export function findShifts(document: Document, numbering: Numbering): Shift[] {
  const cases = casesIn(document);
  // While no line has a meaning of its own and none has moved, every number still means what it says.
  const now = instructionsOf(document, numbering);
  if (now === numbering.baseline && numbering.meanings.size + numbering.doubts.size === 0) return [];
  const isListed = new Uint8Array(numbering.idCount);
  for (const id of [...numbering.meanings.keys(), ...numbering.doubts.keys()]) isListed[id] = 1;
  const lookups = { ...numbering, now, isListed };
  return cases.flatMap(({ program }, caseIndex) => {
    const { found: first, counts } = shiftedIn(document, lookups, program, FIRST_COUNT);
    if (first.length === 0) return [];
    const line = lineOfEdit(document, numbering, program, first[0]);
    const isInDoubt = counts.gone + counts.later + counts.copied > 0;
    return { caseIndex, line, counts, isInDoubt, first, all: () => shiftedIn(document, lookups, program).found };
  });
}

/**
 * Makes the text the new baseline, so that its numbers mean the instructions that they name now. Two kinds keep their old
 * meanings: the shifted numbers that `keeps` picks, and those on lines that are commented out or half typed.
 */
export function restate(
  document: Document,
  old: Numbering,
  keeps: (target: LineId, caseIndex: number) => boolean,
): Numbering {
  const baseline = instructionsOf(document, old);
  const meanings = new Map<LineId, (LineId | undefined)[]>();
  for (let line = 0; line < old.ids.length; line++) {
    const own = old.meanings.get(old.ids[line]);
    if (own && !document.source.line(line).instruction) meanings.set(old.ids[line], [...own]);
  }
  const kept = findShifts(document, old).flatMap((shift) =>
    shift.all().filter((one) => keeps(one.target, shift.caseIndex)),
  );
  for (const { line, index, target } of kept) {
    const id = old.ids[line];
    const own = meanings.get(id) ?? numbersIn(document.source.lineText(line)).map((one) => baseline.named(id, one));
    meanings.set(id, own.with(index, target));
  }
  return { ...old, baseline, meanings };
}

export function tokenOf({ source }: Document, { line, index }: ShiftedNumber): Token {
  return (source.line(line).instruction?.dependencies ?? []).filter(({ value }) => value > 0)[index];
}

/**
 * A numbering, with what all its cases share. `isListed` has a 1 for each id in `meanings` or `doubts`. The check runs for
 * every number after most edits, and asking those maps each time would make it take 50% longer.
 */
interface Lookups extends Numbering {
  readonly now: Instructions;
  readonly isListed: Uint8Array;
}

/** The first `limit` shifted numbers of one program, and the counts of all. */
function shiftedIn(
  document: Document,
  { ids, baseline, meanings, doubts, now, isListed }: Lookups,
  program: ParsedProgram,
  limit = Infinity,
): { found: ShiftedNumber[]; counts: Shift['counts'] } {
  const [found, counts] = [[] as ShiftedNumber[], { moved: 0, gone: 0, later: 0, copied: 0 }];
  if (!hasNumberedDependency(document.source, program)) return { found, counts };
  const offset = now.offsetAt(now.places[ids[lineOf(program, 1)]]);
  const end = lineOf(program, program.model.length) + 1;
  document.source.eachScannedBlock(program.firstLine, end, (block, firstLine, from, to) => {
    const [{ places }, { places: oldPlaces, ids: oldIds, offsets }] = [now, baseline];
    for (let at = from; at < to; at++) {
      const id = ids[firstLine + at];
      const own = isListed[id] ? meanings.get(id) : undefined;
      const oldPlace = id < oldPlaces.length ? oldPlaces[id] : 0;
      const oldOffset = offsets.length > 1 ? baseline.offsetAt(oldPlace) : 0;
      for (let dependency = 0, index = -1, count = dependencyCountAt(block, at); dependency < count; dependency++) {
        const number = referenceAt(block, at, dependency);
        if (number <= 0) continue;
        index++;
        if (own ? own[index] === undefined : oldOffset + number >= oldPlace) continue;
        const target = own?.[index] ?? oldIds[oldOffset + number];
        let likelier = target;
        while (isListed[likelier] && doubts.has(likelier)) likelier = doubts.get(likelier) ?? likelier;
        const targetPlace = places[likelier];
        const right = (
          targetPlace > offset && targetPlace < places[id] ? targetPlace - offset : 0
        ) as InstructionNumber;
        if (right === number && likelier === target) continue;
        const fate = right ? (likelier === target ? 'moved' : 'copied') : targetPlace > offset ? 'later' : 'gone';
        counts[fate]++;
        if (found.length < limit) found.push({ line: (firstLine + at) as LineNumber, index, target, fate, right });
      }
    }
  });
  return { found, counts };
}

/**
 * The line of the edit that probably shifted a number, for the warning to stand on. It starts at the instruction that the
 * number names now, and goes up for as long as the instructions have moved by the same distance.
 */
function lineOfEdit(document: Document, old: Numbering, program: ParsedProgram, one: ShiftedNumber): LineNumber {
  const was = (number: number): number => old.baseline.numberOf(old.ids[lineOf(program, number)]);
  let number = Math.min(tokenOf(document, one).value, numberAt(program, one.line));
  if (was(number) === number) return one.line;
  while (number > 1 && was(number) > 0 && (was(number - 1) === 0 || was(number - 1) === was(number) - 1)) number--;
  return lineOf(program, number) as LineNumber;
}
