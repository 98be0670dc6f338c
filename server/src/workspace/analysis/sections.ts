/** The parts of an instruction file that the titles of its `---` lines make, for the outline and the folds. */
import { Cache } from '../../base/cache';
import type { Block } from '../../syntax/scanner/block';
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

/** Editors ask after every edit, and an edit changes one block. */
const known = new Cache<Block, { title: string; index: number }[]>();

function titlesIn(block: Block, { symbols }: Source): { title: string; index: number }[] {
  const { lineKinds, lineKindSet } = block.scanned(symbols);
  if (!(lineKindSet & LineKind.Start)) return [];
  return known.get(block, [], () =>
    [...lineKinds.keys()]
      .filter((index) => lineKinds[index] === LineKind.Start)
      .map((index) => ({ title: titleOf(parseLine(block.line(index))), index }))
      .filter(({ title }) => title !== ''),
  );
}
