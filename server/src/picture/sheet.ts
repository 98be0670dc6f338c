/** A whole picture as a file of its own, for slides and papers. */
import type { Picture } from './model';
import { drawRows, ROW_HEIGHT } from './rows';
import { definitions, PAPER, stylesheet } from './style';
import { describeSummary, drawSummary } from './summary';
import { element, rect } from './svg';

const WIDTH = 520;
const MARGIN = 16;

export function drawSheet({ summary, rows, selection }: Picture): string {
  const head = drawSummary(summary, WIDTH);
  const top = (rows.at(0)?.bundle ?? 0) * ROW_HEIGHT - head.height - 6;
  const [width, height] = [WIDTH + 2 * MARGIN, head.height + rows.length * ROW_HEIGHT + 2 * MARGIN];
  const body = drawRows(rows, selection, { width: WIDTH, bundles: summary.bundles, top });
  const sheet = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' },
    element('title', {}, describeSummary(summary)),
    element('style', {}, stylesheet(PAPER)),
    definitions(),
    rect(0, 0, width, height, 'page'),
    element('g', { transform: `translate(${MARGIN} ${MARGIN})` }, head.markup, body),
  );
  return `${sheet.xml}\n`;
}
