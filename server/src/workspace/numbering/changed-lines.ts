/** Compares the lines that a change removed with those that it added, by their text alone. */

import { parseLine } from '../../syntax/scanner/line';
import { INSTRUCTIONS, LineKind } from '../../syntax/scanner/line-kind';
import { TokenKind } from '../../syntax/scanner/scanner';
import type { Splice } from '../../syntax/scanner/source';

/** Among equal lines, the place of the change says which one is new: it is at the start if the change began there. */
export function withoutUnchangedLines({
  line,
  removed,
  added,
  startsLine,
}: Splice): Pick<Splice, 'line' | 'removed' | 'added'> {
  const most = Math.min(removed.length, added.length);
  let [head, tail] = [0, 0];
  const growHead = (): void => {
    while (head + tail < most && removed[head] === added[head]) head++;
  };
  if (!startsLine) growHead();
  while (head + tail < most && removed.at(-1 - tail) === added.at(-1 - tail)) tail++;
  growHead();
  return {
    line: line + head,
    removed: removed.slice(head, removed.length - tail),
    added: added.slice(head, added.length - tail),
  };
}

/** For each added line, the index of the removed line that it is an edited form of. */
export function partnersOf(
  removed: readonly string[],
  added: readonly string[],
  { startsLine }: Splice,
): (number | undefined)[] {
  if (removed.length === added.length) return [...added.keys()];
  // A line that is split or joined lives on in the first part that has code. But if the last part is an instruction, a
  // new one was typed in front of it and ended with Enter.
  const isPushedDown =
    removed.length === 1 &&
    parseLine(added[added.length - 1]).instruction &&
    removed[0].endsWith(added[added.length - 1].trim());
  const [from, to] = [removed.findIndex(hasCode), isPushedDown ? added.length - 1 : added.findIndex(hasCode)];
  const isSplitOrJoin = !startsLine || Math.min(removed.length, added.length) === 1;
  return added.map((_, at) => (isSplitOrJoin && at === to && from >= 0 ? from : undefined));
}

/** Whether every line of `some` that is not empty is among `all`. */
export function containsAll(all: readonly string[], some: readonly string[]): boolean {
  const left = new Map<string, number>();
  for (const text of all.map(plain)) left.set(text, (left.get(text) ?? 0) + 1);
  return some
    .map(plain)
    .every((text) => text === '' || (left.set(text, (left.get(text) ?? 0) - 1).get(text) ?? 0) >= 0);
}

/** Without what indenting or formatting changes. */
export function plain(text: string): string {
  return text
    .replace(/[\s,;]+/g, ' ')
    .trim()
    .toUpperCase();
}

export function hasCode(text: string): boolean {
  return /^\s*[^\s#]/.test(text);
}

/** All of a line that matters here. */
export function outlineOf(text: string): string {
  return `${parseLine(text).lineKind} ${text.trim() ? 1 : 0} ${numbersIn(text).join()}`;
}

/** Also of a line that is half typed, or made a comment for a while. */
export function numbersIn(text: string): number[] {
  const { lineKind, tokens } = parseLine(text.replace(/^\s*#+/, ''));
  if (!(lineKind & (INSTRUCTIONS | LineKind.BrokenInstruction | LineKind.Other))) return [];
  return tokens.flatMap(({ kind, value }) => (kind === TokenKind.Number && value > 0 ? value : []));
}
