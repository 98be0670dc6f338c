/** Pictures as files of their own, for slides and papers. */
import { listed } from '../text/wording';
import { tableOfComparison, UNCOMMON } from './comparison';
import { ROW_HEIGHT } from './grid';
import type { Comparison, FrontPlot, Picture, Plot, Row, Summary, Table, TemplateBar } from './model';
import { describeFront, describePlot, drawFront, drawPlot } from './plot';
import { drawRows } from './rows';
import { definitions, PAPER, stylesheet } from './style';
import { describeSummary, drawSummary } from './summary';
import { beside, type Drawing, element, rect, stack, text } from './svg';
import { drawTemplates } from './templates';
import { drawParagraph, drawTable, wrap } from './text-blocks';

const WIDTH = 520;
/** With comments in the slots. */
const WIDE = 880;
const MARGIN = 16;
/** The least width of the reasons beside the bundles. */
const REASONS = 420;

/** With `withReasons`, it says beside each bundle what needs its stops, and why a slot is empty. */
export function drawSheet({ summary, rows, selection }: Picture, withReasons = false): string {
  const width = rows.some(({ slots }) => slots.some(({ instruction }) => instruction?.comment)) ? WIDE : WIDTH;
  const top = (rows.at(0)?.bundle ?? 0) * ROW_HEIGHT;
  const bundles = {
    markup: drawRows(rows, selection, { width, bundles: summary.bundles, top }),
    height: rows.length * ROW_HEIGHT,
  };
  const reasons = withReasons ? drawReasons(rows) : undefined;
  const body = reasons ? beside([bundles, reasons], width) : bundles;
  return sheetOf(describeSummary(summary), stack([drawSummary(summary, width), body]), width + (reasons?.width ?? 0));
}

/** A row has room for three lines, so the column is as wide as that takes. */
function drawReasons(rows: readonly Row[]): Drawing & { width: number } {
  const texts = rows.map(({ why, stops }) => [why ?? [], ...stops.map((stop) => stop.why)].flat().join(' '));
  let width = REASONS;
  for (const reason of texts) while (wrap(reason, width).length > 3) width += 40;
  const parts = texts.flatMap((reason, row) =>
    (reason ? wrap(reason, width) : []).map((line, at, { length }) =>
      text(0, (row + 0.5) * ROW_HEIGHT + 4 + 13 * (at - (length - 1) / 2), 'muted', line),
    ),
  );
  return { markup: element('g', {}, parts), height: rows.length * ROW_HEIGHT, width };
}

export function drawPlotSheet(title: string, plot: Plot | FrontPlot): string {
  const [drawing, description] =
    'curves' in plot ? [drawPlot(plot, WIDTH), describePlot(plot)] : [drawFront(plot, WIDTH), describeFront(plot)];
  return sheetOf(
    description,
    stack([drawParagraph(title, WIDTH, 'strong'), drawing, ...sentences(plot.notes, 'muted')], 6),
    WIDTH,
  );
}

/** What the profile view shows. */
export interface ProfileSheet {
  readonly summary: Summary;
  readonly notes: readonly string[];
  readonly programs: Table;
  readonly templates: readonly TemplateBar[];
  /** Each answer has its title, and then its sentences. */
  readonly design?: { readonly answers: Table; readonly plot: Plot };
  readonly comparison?: Comparison;
}

/** The profile, the design and the comparison each get a column, so that the whole has about the shape of a slide. */
export function drawProfileSheet({ summary, notes, programs, templates, design, comparison }: ProfileSheet): string {
  const own = [drawSummary(summary, WIDTH), ...sentences(notes)];
  const answers = design?.answers.flatMap(([title, ...rest]) => [...sentences([title], 'strong'), ...sentences(rest)]);
  const plot = design && !design.plot.isPending ? [drawPlot(design.plot, WIDTH)] : [];
  const [list, bars] = [
    part('Programs', [drawTable(programs, WIDTH)]),
    part('Templates', [drawTemplates(templates, WIDTH)]),
  ];
  const others = [
    design ? [part('Design', [...(answers ?? []), ...plot, ...sentences(design.plot.notes, 'muted')])] : [],
    comparison ? [part('Comparison', drawComparison(comparison))] : [],
  ].filter(({ length }) => length);
  const columns =
    programs.length === 1 ? others : others.length ? [[...own, list, bars], ...others] : [[...own, list], [bars]];
  const stride = WIDTH + 3 * MARGIN;
  const whole = beside(
    columns.map((column) => stack(column, MARGIN)),
    stride,
  );
  return sheetOf(describeSummary(summary), whole, WIDTH + (columns.length - 1) * stride);
}

function drawComparison(comparison: Comparison): Drawing[] {
  const { table, footer } = tableOfComparison(comparison, true);
  const lists = comparison.profiles.map(({ name, uncommon }) => {
    const names = uncommon.map((template) => template.replace(' ', '\u00a0'));
    return `${name}: ${listed(names, 100) || 'none'}`;
  });
  return [drawTable(table, WIDTH, footer), ...sentences([UNCOMMON], 'strong'), ...sentences(lists)];
}

function part(heading: string, drawings: readonly Drawing[]): Drawing {
  return stack([...sentences([heading], 'heading'), ...drawings], 6);
}

function sentences(contents: readonly string[], className = ''): Drawing[] {
  return contents.filter(Boolean).map((content) => drawParagraph(content, WIDTH, className));
}

function sheetOf(title: string, drawing: Drawing, innerWidth: number): string {
  const [width, height] = [innerWidth + 2 * MARGIN, drawing.height + 2 * MARGIN];
  const sheet = element(
    'svg',
    {
      xmlns: 'http://www.w3.org/2000/svg',
      width,
      height,
      viewBox: `0 0 ${width} ${height}`,
      role: 'img',
      'xml:space': 'preserve',
    },
    element('title', {}, title),
    element('style', {}, stylesheet(PAPER)),
    definitions(),
    rect(0, 0, width, height, 'page'),
    element('g', { transform: `translate(${MARGIN} ${MARGIN})` }, drawing.markup),
  );
  return `${sheet.xml}\n`;
}
