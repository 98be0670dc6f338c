/** Paragraphs and tables in SVG, which has neither. Widths are estimated, since the viewer chooses the font. */
import { cutToFit, displayWidth } from '../text/width';
import type { Table } from './model';
import { type Drawing, element, text } from './svg';

/** The width of an average character, in a wide font. */
export const CHARACTER = 6.8;
const LINE = 17;
const GAP = 14;
/** How much wider bold text is. */
const BOLD = 1.14;
/** A cell beside the first is wrapped at about this width. */
const CELL = 130;

export function widthOfText(content: string): number {
  const count = (pattern: RegExp): number => content.match(pattern)?.length ?? 0;
  return (
    CHARACTER *
    (displayWidth(content) + 0.3 * count(/[\p{Lu}\d\p{Extended_Pictographic}]/gu) + 0.6 * count(/[mwMW@%…]/g))
  );
}

/** A word that is too long, such as a path, goes on in the next line. It breaks after a slash if it can. */
export function wrap(content: string, width: number): string[] {
  const room = Math.max(width, 8 * CHARACTER);
  const split = (part: string, pattern: RegExp): string[] =>
    widthOfText(part) > room ? (part.match(pattern) ?? []) : [part];
  const lines: string[] = [];
  for (const word of content.split(' ')) {
    const pieces = split(word, /[^/]*\/|[^/]+/g).flatMap((step) => split(step, /./gsu));
    for (const [at, piece] of pieces.entries()) {
      const longer = `${lines.at(-1) ?? ''}${at ? '' : ' '}${piece}`;
      if (lines.length && widthOfText(longer) <= room) lines[lines.length - 1] = longer;
      else lines.push(piece);
    }
  }
  return lines;
}

export function drawParagraph(content: string, width: number, className = '', lineHeight = LINE): Drawing {
  const room = /strong|heading/.test(className) ? width / BOLD : width;
  const lines = wrap(content, room).map((line, at) => text(0, 13 + at * lineHeight, className, line));
  return { markup: element('g', {}, lines), height: lines.length * lineHeight };
}

function layOut(table: Table): { cells: string[][][]; widths: number[] } {
  const cells = table.map((row, index) =>
    row.map((cell, at) =>
      at ? wrap(cell, index ? 2 * CELL : CELL) : [cell.replace(/^ +/, (indent) => '\u00a0'.repeat(indent.length))],
    ),
  );
  const widths = table[0].map((_, at) => GAP + BOLD * Math.max(...cells.flatMap((row) => row[at].map(widthOfText))));
  return { cells, widths };
}

/** The width at which a table shows names of up to `widestName` whole. */
export function widthOfTable(table: Table, widestName: number): number {
  const [names, ...figures] = layOut(table).widths;
  return Math.ceil(figures.reduce((sum, width) => sum + width, Math.min(names, widestName)));
}

/** The figures stand to the right. A rule stands under the heads, and above the row `footer`. */
export function drawTable(table: Table, width: number, footer = table.length): Drawing {
  const { cells, widths } = layOut(table);
  const rightOf = (column: number): number => widths.slice(column + 1).reduce((x, own) => x - own, width);
  let y = 0;
  const rows = cells.map((row, index) => {
    const lines = row.with(0, [cutToFit(row[0][0], rightOf(0), 'middle', widthOfText)]);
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
