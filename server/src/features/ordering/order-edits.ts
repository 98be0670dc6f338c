/** Writes an instruction file in another order, or with another result in its `expect` line. */

import type { Result } from '../../core/model/model';
import type { BetterOrder } from '../../protocol';
import type { Reordered } from '../../reorder/reorderer';
import type { OwnEdit } from '../../workspace/numbering/tracker';
import type { Document } from '../../workspace/store/document';
import { linesOfInstruction, rearrange, withContinuations } from '../shared/moved-lines';
import { replace, rewrite } from '../shared/text-edits';

export function isMoved(order: readonly number[]): boolean {
  return order.some((index, at) => index !== at);
}

/** An instruction takes its comments along. All other lines stay where they are. An empty order moves nothing. */
export function editProgram({ source, parsed }: Document, order: readonly number[], expected?: Result): OwnEdit {
  if (parsed.kind !== 'instructions') return { edits: [] };
  const { program } = parsed;
  const expectLine = expected && parsed.directives.expect?.line;
  const figures =
    expected && expectLine !== undefined
      ? [expected.bundles, expected.stops].map(
          (figure, at) => [source.line(expectLine).tokens[at + 1], String(figure)] as const,
        )
      : [];
  if (!isMoved(order)) {
    const edits = figures.map(([token, text]) => replace(expectLine ?? 0, token, text));
    return { edits: withContinuations(source, edits) };
  }

  const groups = order.map((_, at) => linesOfInstruction(source, program, at + 1));
  const oldLines: number[] = [];
  let next = 0;
  groups.forEach((group, at) => {
    while (next < group[0]) oldLines.push(next++);
    for (const line of groups[order[at]]) oldLines.push(line);
    next += group.length;
  });
  while (next < source.lineCount) oldLines.push(next++);
  return rearrange(source, program, oldLines, (line) =>
    rewrite(source.lineText(line), line === expectLine ? figures : []),
  );
}

/** As `reorder --json` prints it. */
export function orderAsJson({
  bundles,
  stops,
  before,
  bound,
  optimal,
  order,
}: Reordered): Omit<BetterOrder, 'summary' | 'edits' | 'warnings'> {
  return { bundles, stops, before, bound, optimal, order: order.map((index) => index + 1) };
}
