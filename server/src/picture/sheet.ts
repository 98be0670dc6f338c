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
import { drawParagraph, drawTable, widthOfTable, wrap } from './text-blocks';

const WIDTH = 520;
/** With comments in the slots. */
const WIDE = 880;
const MARGIN = 16;
const COLUMN_GAP = 48;
/** A table grows to show names of up to this width whole. */
const WIDEST_NAME = 460;
/** The library behind `rsvg-convert` and many viewers draws at most 32,767 pixels, which is a little more than this many bundles. */
export const CONVERTIBLE_BUNDLES = 650;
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
  const body = reasons ? beside([bundles, reasons], [0, width]) : bundles;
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
  const listWidth = Math.max(widthOfTable(programs, WIDEST_NAME), WIDTH);
  const own = [
    drawSummary(summary, listWidth),
    ...sentences(notes),
    part('Programs', [drawTable(programs, listWidth)]),
  ];
  const bars = part('Templates', [drawTemplates(templates, WIDTH)]);
  const answers = design?.answers.flatMap(([title, ...rest]) => [...sentences([title], 'strong'), ...sentences(rest)]);
  const plot = design && !design.plot.isPending ? [drawPlot(design.plot, WIDTH)] : [];
  const others = [
    design
      ? {
          width: WIDTH,
          drawings: [part('Design', [...(answers ?? []), ...plot, ...sentences(design.plot.notes, 'muted')])],
        }
      : [],
    comparison ? drawComparison(comparison) : [],
  ].flat();
  const first = others.length
    ? [{ width: listWidth, drawings: [...own, bars] }]
    : [
        { width: listWidth, drawings: own },
        { width: WIDTH, drawings: [bars] },
      ];
  // A profile that no program uses has nothing to show but its comparison.
  const columns = programs.length === 1 ? others : [...first, ...others];
  let end = -COLUMN_GAP;
  const starts = columns.map(({ width }) => (end += COLUMN_GAP + width) - width);
  const whole = beside(
    columns.map(({ drawings }) => stack(drawings, MARGIN)),
    starts,
  );
  return sheetOf(describeSummary(summary), whole, end);
}

function drawComparison(comparison: Comparison): { width: number; drawings: Drawing[] } {
  const { table, footer } = tableOfComparison(comparison, true);
  const width = Math.max(widthOfTable(table, WIDEST_NAME), WIDTH);
  const lists = comparison.profiles.map(({ name, uncommon }) => {
    const names = uncommon.map((template) => template.replace(' ', '\u00a0'));
    return drawParagraph(`${name}: ${listed(names, 100) || 'none'}`, width);
  });
  return {
    width,
    drawings: [part('Comparison', [drawTable(table, width, footer), ...sentences([UNCOMMON], 'strong'), ...lists])],
  };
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
