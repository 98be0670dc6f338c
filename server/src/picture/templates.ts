/** Draws a profile's templates as bars: how many bundles each gets, and what the total would lose without it. */
import { describeDifference } from '../text/results';
import { grouped } from '../text/wording';
import type { TemplateBar } from './model';
import { type Drawing, element, rect, stack, text } from './svg';

const LINE = 20;
const NAME = 48;

function describeBarWorth({ worth }: TemplateBar): string {
  return worth === undefined ? '…' : worth === null ? 'needed' : describeDifference(worth) || 'no change';
}

/** Side by side if there is room, else one above the other. */
export function drawTemplates(bars: readonly TemplateBar[], width: number): Drawing {
  const uses = {
    title: 'Bundles that use it',
    className: 'bar',
    size: (bar: TemplateBar) => bar.uses,
    caption: (bar: TemplateBar) => grouped(bar.uses),
  };
  const worth = {
    title: 'Without it',
    className: 'worth',
    size: (bar: TemplateBar) => bar.worth?.bundles ?? 0,
    caption: describeBarWorth,
  };
  const hasWorth = bars.some((bar) => bar.worth !== undefined);
  if (width >= 440) return drawColumns(bars, hasWorth ? [uses, worth] : [uses], width, 2);
  return stack(
    (hasWorth ? [uses, worth] : [uses]).map((column) => drawColumns(bars, [column], width, 1)),
    10,
  );
}

interface Column {
  readonly title: string;
  readonly className: string;
  readonly size: (bar: TemplateBar) => number;
  readonly caption: (bar: TemplateBar) => string;
}

function drawColumns(bars: readonly TemplateBar[], columns: readonly Column[], width: number, places: number): Drawing {
  const starts = [NAME, NAME + (width - NAME) * (places > 1 ? 0.4 : 1), width];
  const scales = columns.map(({ size, caption }, at) => {
    const room = Math.max(starts[at + 1] - starts[at] - 16, 0);
    // The largest scale at which every bar leaves room for its own caption.
    return bars.reduce(
      (least, bar) => (size(bar) ? Math.min(least, Math.max(room - 6.8 * caption(bar).length, 8) / size(bar)) : least),
      room,
    );
  });
  const rows = bars.map((bar, index) => {
    const y = LINE * (index + 1);
    const cells = columns.flatMap(({ size, caption, className }, at) => {
      const length = size(bar) && Math.max(size(bar) * scales[at], 1);
      const label = text(starts[at] + (length && length + 6), y + 13, length ? '' : 'muted', caption(bar));
      return length ? [rect(starts[at] + 0.5, y + 3.5, length, 11, className), label] : [label];
    });
    const name = `${bar.name}. ${columns.map(({ title, caption }) => `${title}: ${caption(bar)}`).join('. ')}`;
    return element(
      'g',
      { role: 'img', 'aria-label': name, 'data-line': bar.line },
      text(0, y + 13, 'code', bar.name),
      cells,
    );
  });
  const titles = columns.map(({ title }, at) => text(starts[at], 13, 'muted', title));
  return { markup: element('g', {}, titles, rows), height: LINE * (bars.length + 1) };
}
