/** Writes an instruction file in another order. */

import type { TextEdit } from 'vscode-languageserver-types';
import { compareResults } from '../../core/model/model';
import type { BetterOrder } from '../../protocol';
import type { Reordered } from '../../reorder/reorderer';
import { lineOf } from '../../syntax/parser/parsed-program';
import { LineKind } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import type { Source } from '../../syntax/scanner/source';
import type { Document } from '../../workspace/store/document';
import { editsToward, rewrite } from '../shared/text-edits';

/** An instruction takes along the comment lines right above it. All other lines stay where they are. */
export function editsForOrder({ source, parsed }: Document, found: Reordered): TextEdit[] {
  if (parsed.kind !== 'instructions' || compareResults(found, found.before) === 0) return [];
  const { program, expectLine } = parsed;
  const old = Array.from(source.eachLine(), ([text]) => text);
  const numbers: number[] = [0];
  found.order.forEach((index, at) => (numbers[index + 1] = at + 1));
  if (expectLine && compareResults(expectLine.value, found.before) === 0) {
    const [, bundles, stops] = source.line(expectLine.line).tokens;
    old[expectLine.line] = rewrite(old[expectLine.line], [
      [bundles, String(found.bundles)],
      [stops, String(found.stops)],
    ]);
  }

  const lines: string[] = [];
  let copied = 0;
  found.order.forEach((index, at) => {
    const [place, own] = [lineOf(program, at + 1), lineOf(program, index + 1)];
    for (const end = firstLineOf(source, place); copied < end; copied++) lines.push(old[copied]);
    copied = place + 1;
    for (let line = firstLineOf(source, own); line < own; line++) lines.push(old[line]);
    const renumbered = (source.line(own).instruction?.dependencies ?? [])
      .filter(({ kind, value }) => kind === TokenKind.Number && numbers[value] !== value)
      .map((token) => [token, String(numbers[token.value])] as const);
    lines.push(rewrite(old[own], renumbered));
  });
  // A byte-order mark belongs to the file, and not to its first line.
  const mark = old[0].startsWith('\ufeff') ? '\ufeff' : '';
  return editsToward(
    source,
    lines
      .concat(old.slice(copied))
      .map((text, line) => (mark ? (line ? '' : mark) + text.replace(/^\ufeff/, '') : text)),
  );
}

/** The first of the comment lines right above a line, or else that line. */
export function firstLineOf(source: Source, line: number): number {
  let first = line;
  while (first > 0 && source.lineKindAt(first - 1) === LineKind.Blank && source.lineText(first - 1).includes('#'))
    first--;
  return first;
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
