/** Paragraphs and tables in SVG, which has neither. Widths are estimated, since the viewer chooses the font. */
import { displayWidth } from '../text/width';
import { shortened } from '../text/wording';
import type { Table } from './model';
import { type Drawing, element, text } from './svg';

/** The width of an average character, in a wide font. */
export const CHARACTER = 6.8;
const LINE = 17;
const GAP = 14;
/** How much wider the heads of a table are. */
const BOLD = 1.12;

export function wrap(content: string, width: number): string[] {
  const room = Math.max(Math.floor(width / CHARACTER), 8);
  const lines: string[] = [];
  for (const word of content.split(' ').map((one) => shortened(one, room))) {
    const last = lines.at(-1);
    if (last !== undefined && displayWidth(`${last} ${word}`) <= room) lines[lines.length - 1] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function drawParagraph(content: string, width: number, className = '', lineHeight = LINE): Drawing {
  const lines = wrap(content, width).map((line, at) => text(0, 13 + at * lineHeight, className, line));
  return { markup: element('g', {}, lines), height: lines.length * lineHeight };
}

/** The figures stand to the right. A rule stands under the heads, and above the row `footer`. */
export function drawTable(table: Table, width: number, footer = table.length): Drawing {
  const count = table[0].length;
  const most = (width * 0.75) / (count - 1) - GAP;
  const cells = table.map((row) => row.map((cell, at) => (at ? wrap(cell, most) : [cell])));
  const widths = table[0].map(
    (_, at) => GAP + BOLD * CHARACTER * Math.max(...cells.flatMap((row) => row[at].map(displayWidth))),
  );
  const rightOf = (column: number): number => widths.slice(column + 1).reduce((x, own) => x - own, width);
  let y = 0;
  const rows = cells.map((row, index) => {
    const lines = row.with(
      0,
      wrap(
        row[0][0].replace(/^ +/, (indent) => '\u00a0'.repeat(indent.length)),
        rightOf(0),
      ),
    );
    const top = y;
    y += Math.max(...lines.map(({ length }) => length)) * LINE + 3;
    const weight = index === 0 || index === footer ? 'strong' : '';
    return element(
      'g',
      {},
      index === 1 || index === footer ? element('line', { x1: 0, x2: width, y1: top, y2: top, class: 'rule' }) : [],
      lines.flatMap((cell, at) =>
        cell.map((line, down) => text(at && rightOf(at), top + 14 + down * LINE, at ? `${weight} end` : weight, line)),
      ),
    );
  });
  return { markup: element('g', {}, rows), height: y };
}
