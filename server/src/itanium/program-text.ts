/** Writes the collected code as an instruction file, formatted as `bundling format` would. */
import { letterOf, STARTS_BUNDLE } from '../core/model/model';
import { START_MARK } from '../syntax/scanner/line-kind';
import { commentColumn, IMPORT_MARK } from '../text/spelling';
import { shortened } from '../text/wording';
import { type Code, Flag } from './code';
import { PROFILE_NAME } from './profile';

const LINES_PER_CHUNK = 4096;

/** In chunks of whole lines. */
export function* programText(code: Code, sourceName: string): Generator<string> {
  const { codes, titles } = code;
  const isAfterStop = (position: number): boolean =>
    position < codes.length && (codes[position] & Flag.AfterStop) !== 0;
  const stops = codes.reduce((count, one) => count + (one & Flag.AfterStop ? 1 : 0), 0);
  const indent = stops ? `s${stops}: `.length : 0;
  let lines = [
    `${IMPORT_MARK}${shortened(sourceName, 200)}: the same instructions, in the same order and the same groups.`,
    '# The instruction after a stop depends on the one before it, by the labels s1, s2 and so on.',
    `profile ${PROFILE_NAME}`,
  ];
  let [position, label, column] = [0, 0, 0];
  for (const text of code.eachText()) {
    const title = titles.get(position);
    if (title !== undefined || position === 0) {
      // The last dependency of a paragraph has the longest label.
      let [end, last, width] = [position, label, 1];
      do {
        if (isAfterStop(end)) width = 3 + String(last).length;
        if (isAfterStop(++end)) last++;
      } while (end < codes.length && !titles.has(end));
      column = commentColumn(indent + width);
      lines.push('');
    }
    if (title !== undefined) lines.push(`${START_MARK} ${title}`.trimEnd());
    else if (position > 0 && codes[position] & STARTS_BUNDLE) lines.push(START_MARK);
    const dependency = isAfterStop(position) ? ` s${label}` : '';
    const head = isAfterStop(position + 1) ? `s${++label}:` : '';
    const type = letterOf(codes[position++] & (STARTS_BUNDLE - 1));
    if (lines.push(`${(head.padEnd(indent) + type + dependency).padEnd(column)}# ${text}`) < LINES_PER_CHUNK) continue;
    yield joined(lines);
    lines = [];
  }
  if (lines.length) yield joined(lines);
}

/** Nothing in a symbol's name may end a line, or make the file read as binary. */
function joined(lines: readonly string[]): string {
  return [...lines, ''].join('\n').replace(/[^\n -~\xa0-\uffff]/g, '\ufffd');
}
