/** The parts of an instruction file that the titles of its `---` lines make. */
import { Cache } from '../../base/cache';
import type { Sliced } from '../../base/sliced';
import { adviseOnSection, type SectionAdvice } from '../../core/advice/section-advice';
import type { Packing } from '../../core/packing/packing';
import { type PieceUse, useOfPiece } from '../../core/packing/pieces';
import { countAbove, lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import type { TextBlock } from '../../syntax/scanner/text-block';
import { parseLine, titleOf } from '../../syntax/scanner/line';
import { LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';

export interface Section {
  readonly title: string;
  /** Its `---` line, and its last line that is not blank. */
  readonly first: number;
  readonly last: number;
}

/** A `---` line without a title stays within its section. */
export function titledSections(source: Source): Section[] {
  const heads: { title: string; first: number }[] = [];
  for (const [block, firstLine] of source.eachBlock()) {
    for (const { title, index } of titlesIn(block, source)) heads.push({ title, first: firstLine + index });
  }
  return heads.map((head, at) => ({ ...head, last: source.previous(NOT_BLANK, heads.at(at + 1)?.first) }));
}

export interface MeasuredSection {
  /** Null for what stands before the first title. */
  readonly title: string | null;
  /** Of its title, or else of its first instruction. */
  readonly line: number;
  /** How many instructions stand above it, and in it. */
  readonly start: number;
  readonly instructions: number;
  /** Absent without a packing. */
  readonly use?: PieceUse;
}

/** Every section of a program, under one of its packings. No bundle crosses a `---`, so the figures are exact. */
export function measureSections(
  source: Source,
  program: ParsedProgram,
  packing: Packing | undefined,
  titled: readonly Section[] = titledSections(source),
): MeasuredSection[] {
  const ends = [...titled.map(({ first }) => countAbove(program, first)), program.model.length];
  const measure = (title: string | null, line: number, before: number, last: number): MeasuredSection => ({
    title,
    line,
    start: before,
    instructions: last - before,
    use: packing && useOfPiece(packing, before + 1, last),
  });
  return [
    ...(ends[0] ? [measure(null, lineOf(program, 1), 0, ends[0])] : []),
    ...titled.map(({ title, first }, at) => measure(title, first, ends[at], ends[at + 1])),
  ];
}

/** Under an exact packing. */
export function adviceOn(
  { profile, program }: Packing,
  { start, instructions }: MeasuredSection,
): Sliced<SectionAdvice> {
  return adviseOnSection(profile, program, start, start + instructions);
}

/** The bundles above the floor. */
export function wasteOf({ bundles, floor }: Pick<PieceUse, 'bundles' | 'floor'>): number {
  return bundles - floor;
}

/** Editors ask after every edit, and an edit changes one block. */
const known = new Cache<TextBlock, { title: string; index: number }[]>();

function titlesIn(block: TextBlock, { symbols }: Source): { title: string; index: number }[] {
  const { lineKinds, lineKindSet } = block.scanned(symbols);
  if (!(lineKindSet & LineKind.Start)) return [];
  return known.get(block, [], () =>
    [...lineKinds.keys()]
      .filter((index) => lineKinds[index] === LineKind.Start)
      .map((index) => ({ title: titleOf(parseLine(block.line(index))), index }))
      .filter(({ title }) => title !== ''),
  );
}
