/**
 * Which line each numbered dependency is meant to name. Every line has an id that stays with it through the edits. At the
 * *baseline*, such as the text that was opened, every number meant what it said. So a meaning is stored only for the lines
 * that have been edited since.
 */
import { firstIndex } from '../../base/binary-search';
import { Cache, memoize } from '../../base/cache';
import type { JudgeCase } from '../../syntax/parser/parse-case';
import type { Document, Address } from '../store/document';

export type LineId = number & { readonly brand: 'LineId' };
/** It counts from 0. */
export type LineNumber = number & { readonly brand: 'LineNumber' };
/** It counts from 1, within its program. */
export type InstructionNumber = number & { readonly brand: 'InstructionNumber' };
/** The id of each line. */
export type LineIds = Record<number, LineId> & Int32Array;
/** For each number on a line, the line that it means. Undefined for one that named no earlier instruction. */
export type Meanings = readonly (LineId | undefined)[];

export interface Numbering {
  readonly ids: LineIds;
  /** How many ids have been given out. */
  readonly idCount: number;
  readonly baseline: Instructions;
  readonly meanings: ReadonlyMap<LineId, Meanings>;
  /** A copied line loses its id, and both equal lines get new ones. This maps the old id to the likelier of the two. */
  readonly doubts: ReadonlyMap<LineId, LineId>;
  /** It stands for the last time that the file was loaded, or saved without a warning. */
  readonly epoch?: symbol;
}

/** The numbering in which every number means the instruction that it names. */
export function numberingOf(document: Document): Numbering {
  const idCount = document.source.lineCount;
  const ids = new Int32Array(idCount).map((_, line) => line) as LineIds;
  const baseline = instructionsOf(document, { ids, idCount });
  return { ids, idCount, baseline, meanings: new Map(), doubts: new Map() };
}

/** An instruction file is one case. */
export function casesIn({ parsed, source }: Document): readonly Omit<JudgeCase, 'profile'>[] {
  if (parsed.kind === 'judge') return parsed.cases.kept;
  return parsed.kind === 'instructions' ? [{ ...parsed, start: 0, end: source.lineCount }] : [];
}

/** How many instructions each case has. While these counts and the ids stay the same, every line keeps its number. */
export const lengthsIn = memoize((document: Document) => casesIn(document).map(({ program }) => program.model.length));

/** Translates between the ids and the instruction numbers of one text. */
export class Instructions {
  /** For each id, its place among the instructions of all the programs, from 1. Other lines have 0. */
  readonly places: Int32Array;
  /** For each program, how many places come before it. */
  readonly offsets: number[] = [];
  private inverse: LineIds | undefined;

  constructor(document: Document, lineIds: LineIds, idCount: number) {
    const places = (this.places = new Int32Array(idCount));
    let offset = 0;
    for (const { firstLine, gaps, model } of casesIn(document).map(({ program }) => program)) {
      const { length } = model;
      for (let number = 1, gap = 0; number <= length; number++) {
        while (gap < gaps.length && gaps[gap] < number) gap++;
        places[lineIds[firstLine + number - 1 + gap]] = offset + number;
      }
      this.offsets.push(offset);
      offset += length;
    }
  }

  /** The id at each place. */
  get ids(): LineIds {
    if (this.inverse) return this.inverse;
    const ids = new Int32Array(this.places.length + 1);
    this.places.forEach((place, id) => (ids[place] = id));
    return (this.inverse = ids as LineIds);
  }

  /** The offset of the program that holds a place. */
  offsetAt(place: number): number {
    const { offsets } = this;
    return offsets[Math.max(firstIndex(offsets.length, (at) => offsets[at] >= place) - 1, 0)] ?? 0;
  }

  /** 0 if the line is gone, or is no instruction. */
  numberOf(id: LineId): InstructionNumber {
    const place = this.places.at(id) ?? 0;
    return (place - this.offsetAt(place)) as InstructionNumber;
  }

  /** The instruction that a number on the line `on` names. Undefined if that is not an earlier instruction. */
  named(on: LineId, number: InstructionNumber): LineId | undefined {
    const distance = this.numberOf(on) - number;
    return distance > 0 ? this.ids[this.places[on] - distance] : undefined;
  }
}

const latest = new Cache<Address, Instructions>();

/** Returns the same object for as long as every line keeps its id and its number. */
export function instructionsOf(document: Document, { ids, idCount }: Pick<Numbering, 'ids' | 'idCount'>): Instructions {
  return latest.get(document.address, [ids, ...lengthsIn(document)], () => new Instructions(document, ids, idCount));
}
