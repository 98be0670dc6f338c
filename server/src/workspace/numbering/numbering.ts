/**
 * Which line each numbered dependency is meant to name. At the *baseline*, such as the text that was opened, every number
 * meant what it said. So a meaning is stored only for the lines that have been edited since.
 */
import { Cache } from '../../base/cache';
import type { ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Document, Origin } from '../store/document';
import { expand, type InstructionNumber, type LineId, type LineIds } from './line-ids';

/** For each number on a line, the line that it means. Undefined for one that named no earlier instruction. */
export type Meanings = readonly (LineId | undefined)[];

export interface Numbering {
  readonly ids: LineIds;
  /** How many ids have been given out. */
  readonly idCount: number;
  readonly baseline: Layout;
  readonly meanings: ReadonlyMap<LineId, Meanings>;
  /** Lines that cannot be told from an equal one, each with the likelier of the two. */
  readonly doubts: ReadonlyMap<LineId, LineId>;
}

/** Where the instructions of a text stand, without the text. */
export interface Layout {
  readonly ids: LineIds;
  readonly programs: readonly (Pick<ParsedProgram, 'origin' | 'gaps'> & { readonly length: number })[];
}

/** Every number means what it says. */
export function numberingOf(document: Document): Numbering {
  const idCount = document.source.lineCount;
  const ids = [{ first: 0 as LineId, count: idCount }];
  return { ids, idCount, baseline: layoutOf(document, ids), meanings: new Map(), doubts: new Map() };
}

export function layoutOf(document: Document, ids: LineIds): Layout {
  return {
    ids,
    programs: programsIn(document).map(({ origin, gaps, model }) => ({ origin, gaps, length: model.length })),
  };
}

export function programsIn({ parsed }: Document): ParsedProgram[] {
  if (parsed.kind === 'judge') return parsed.cases.kept.map(({ program }) => program);
  return parsed.kind === 'instructions' ? [parsed.program] : [];
}

/** Translates between the ids and the instruction numbers of a layout. */
export class Instructions {
  readonly idOfLine: readonly LineId[];
  /** The instructions of all the programs in a row, from 1. `places` leads from an id to that, and has 0 for other lines. */
  private readonly ids: Int32Array;
  private readonly numbers: Int32Array;
  private readonly places: Int32Array;

  constructor({ ids, programs }: Layout) {
    const idOfLine = (this.idOfLine = expand(ids));
    this.ids = new Int32Array(idOfLine.length + 1);
    this.numbers = new Int32Array(idOfLine.length + 1);
    this.places = new Int32Array(ids.reduce((most, { first, count }) => Math.max(most, first + count), 0));
    let place = 0;
    for (const { origin, gaps, length } of programs) {
      for (let number = 1, gap = 0; number <= length; number++) {
        while (gap < gaps.length && gaps[gap] < number) gap++;
        const id = idOfLine[origin + number - 1 + gap];
        this.places[id] = ++place;
        this.ids[place] = id;
        this.numbers[place] = number;
      }
    }
  }

  /** 0 if the line is gone, or is no instruction. */
  numberOf(id: LineId): InstructionNumber {
    return this.numbers[this.placeOf(id)] as InstructionNumber;
  }

  /** The earlier instruction that a number names, if it stands on the line `on`. */
  named(on: LineId, number: InstructionNumber): LineId | undefined {
    const place = this.placeOf(on);
    const distance = this.numbers[place] - number;
    return distance > 0 ? (this.ids[place - distance] as LineId) : undefined;
  }

  private placeOf(id: LineId): number {
    return id < this.places.length ? this.places[id] : 0;
  }
}

// Only the latest of each is held, since they are as large as the text.
const [baselines, presents] = [new Cache<Origin, Instructions>(), new Cache<Origin, Instructions>()];

export function atBaseline({ origin }: Document, { baseline }: Pick<Numbering, 'baseline'>): Instructions {
  return baselines.get(origin, [baseline], () => new Instructions(baseline));
}

/** The same object for as long as every line keeps its id and its number. */
export function atPresent(document: Document, { ids }: Pick<Numbering, 'ids'>): Instructions {
  const layout = layoutOf(document, ids);
  const inputs = [ids, ...layout.programs.flatMap(({ origin, length }) => [origin, length])];
  return presents.get(document.origin, inputs, () => new Instructions(layout));
}
