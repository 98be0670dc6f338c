/** Writes an instruction file in another order. */

import { compareResults, type Result } from '../../core/model/model';
import type { BetterOrder } from '../../protocol';
import type { Reordered } from '../../reorder/reorderer';
import type { OwnEdit } from '../../workspace/numbering/tracker';
import type { Document } from '../../workspace/store/document';
import { linesOfInstruction, rearrange } from '../shared/moved-lines';
import { rewrite } from '../shared/text-edits';

interface NewOrder extends Result {
  readonly order: readonly number[];
  /** The file's result now, if it has one. An `expect` line that says so gets the new result. */
  readonly before: Result | undefined;
}

/** An instruction takes its comments along. All other lines stay where they are. */
export function editForOrder({ source, parsed }: Document, found: NewOrder): OwnEdit {
  if (parsed.kind !== 'instructions' || found.order.every((index, at) => index === at)) return { edits: [] };
  const { program, expectLine } = parsed;
  const groups = found.order.map((_, at) => linesOfInstruction(source, program, at + 1));
  const oldLines: number[] = [];
  let next = 0;
  groups.forEach((group, at) => {
    while (next < group[0]) oldLines.push(next++);
    for (const line of groups[found.order[at]]) oldLines.push(line);
    next += group.length;
  });
  while (next < source.lineCount) oldLines.push(next++);

  const expected =
    expectLine && found.before && compareResults(expectLine.value, found.before) === 0 ? expectLine.line : -1;
  return rearrange(source, program, oldLines, (line) => {
    if (line !== expected) return source.lineText(line);
    const { text, tokens } = source.line(line);
    return rewrite(text, [
      [tokens[1], String(found.bundles)],
      [tokens[2], String(found.stops)],
    ]);
  });
}

/** As `reorder --json` prints it. */
export function orderAsJson({
  bundles,
  stops,
  before,
  bound,
  optimal,
  order,
}: Reordered): Omit<BetterOrder, 'summary' | 'edits'> {
  return { bundles, stops, before, bound, optimal, order: order.map((index) => index + 1) };
}
