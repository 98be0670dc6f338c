/**
 * An id for each line, which stays with it through the edits. They are kept as *runs* of consecutive ids, as in a piece
 * table: after a line is inserted above line 5 of 9, that is 0 to 4, then 9, then 5 to 8.
 */

export type LineId = number & { readonly brand: 'LineId' };
/** From 0. */
export type LineNumber = number & { readonly brand: 'LineNumber' };
/** From 1, within its program. */
export type InstructionNumber = number & { readonly brand: 'InstructionNumber' };

export type LineIds = readonly { readonly first: LineId; readonly count: number }[];

/** The id of each line. */
export function expand(runs: LineIds): LineId[] {
  const ids = new Array<LineId>(runs.reduce((sum, { count }) => sum + count, 0));
  let line = 0;
  for (const { first, count } of runs) for (let at = 0; at < count; at++) ids[line++] = (first + at) as LineId;
  return ids;
}

export function compress(ids: readonly LineId[]): LineIds {
  const runs: { first: LineId; count: number }[] = [];
  for (const [line, id] of ids.entries()) {
    if (line > 0 && id === ids[line - 1] + 1) runs[runs.length - 1].count++;
    else runs.push({ first: id, count: 1 });
  }
  return runs;
}

/** Those of the lines from `from` and before `to`. */
export function slice(runs: LineIds, from: number, to = Infinity): LineIds {
  const parts: LineIds[number][] = [];
  let line = 0;
  for (const run of runs) {
    const [start, end] = [Math.max(from - line, 0), Math.min(to - line, run.count)];
    if (end - start === run.count) parts.push(run);
    else if (start < end) parts.push({ first: (run.first + start) as LineId, count: end - start });
    line += run.count;
  }
  return parts;
}
