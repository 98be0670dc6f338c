/** Pictures as files of their own, for slides and papers. */
import { ROW_HEIGHT } from './grid';
import type { Picture, Plot, Summary, TemplateBar } from './model';
import { describePlot, drawPlot } from './plot';
import { drawRows } from './rows';
import { definitions, PAPER, stylesheet } from './style';
import { describeSummary, drawSummary } from './summary';
import { type Drawing, element, rect, stack, text } from './svg';
import { drawTemplates } from './templates';

const WIDTH = 520;
/** With comments in the slots. */
const WIDE = 880;
const MARGIN = 16;

export function drawSheet({ summary, rows, selection }: Picture): string {
  const width = rows.some(({ slots }) => slots.some(({ instruction }) => instruction?.comment)) ? WIDE : WIDTH;
  const top = (rows.at(0)?.bundle ?? 0) * ROW_HEIGHT;
  const body = {
    markup: drawRows(rows, selection, { width, bundles: summary.bundles, top }),
    height: rows.length * ROW_HEIGHT,
  };
  return sheetOf(describeSummary(summary), stack([drawSummary(summary, width), body]), width);
}

export function drawPlotSheet(plot: Plot): string {
  return sheetOf(describePlot(plot), drawWholePlot(plot), WIDTH);
}

export function drawProfileSheet(summary: Summary, templates: readonly TemplateBar[], plot: Plot | undefined): string {
  const drawings = [
    drawSummary(summary, WIDTH),
    drawTemplates(templates, WIDTH),
    ...(plot ? [drawWholePlot(plot)] : []),
  ];
  return sheetOf(describeSummary(summary), stack(drawings, MARGIN), WIDTH);
}

function drawWholePlot(plot: Plot): Drawing {
  return stack([drawPlot(plot, WIDTH), { markup: text(28, 10, 'muted', plot.reach), height: 16 }]);
}

function sheetOf(title: string, drawing: Drawing, innerWidth: number): string {
  const [width, height] = [innerWidth + 2 * MARGIN, drawing.height + 2 * MARGIN];
  const sheet = element(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}`, role: 'img' },
    element('title', {}, title),
    element('style', {}, stylesheet(PAPER)),
    definitions(),
    rect(0, 0, width, height, 'page'),
    element('g', { transform: `translate(${MARGIN} ${MARGIN})` }, drawing.markup),
  );
  return `${sheet.xml}\n`;
}
