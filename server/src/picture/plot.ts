/** Draws the bundles against the number of templates, with the bound and the present profile. */
import { describeResult } from '../text/results';
import { counted, grouped } from '../text/wording';
import type { Plot, PlotPoint } from './model';
import { type Drawing, element, type Markup, rect, text } from './svg';

const HEIGHT = 190;
const TOP = 26;
const LINE = 18;
/** The room of the word `bundles`, which the label of the size must not cover. */
const AXIS_NAME_WIDTH = 56;

export function describePlot({ curves, bound, reach, present }: Plot): string {
  const describe = ({ size, bundles }: PlotPoint): string =>
    `${counted(size, 'template')}: ${counted(bundles, 'bundle')}`;
  return [
    'Bundles against the number of templates',
    ...curves.map(({ name, points }) => `${name}: ${points.map(describe).join('; ')}`),
    ...(present ? [`Now ${describe(present)}`] : []),
    `The limit is ${grouped(bound)}, for any number of templates ${reach}`,
  ].join('. ');
}

export function drawPlot({ curves: whole, size, bound, present }: Plot, width: number): Drawing {
  // Very small profiles take far more bundles. Showing those would flatten the part where the choice lies.
  const known = [
    ...whole.flatMap(({ points }) => points.filter((point) => point.size >= size)),
    ...(present ? [present] : []),
  ];
  const worst = Math.max(bound + 1, ...known.map(({ bundles }) => bundles));
  const rows = ticks(bound, worst + Math.ceil((worst - bound) / 2), 5);
  const curves = whole.map(({ name, points }) => ({
    name,
    points: points.filter(({ bundles }) => bundles <= rows[rows.length - 1]),
  }));
  const all = [...curves.flatMap(({ points }) => points), ...(present ? [present] : [])];
  const [low, high] = [rows[0], rows[rows.length - 1]];
  const [first, last] = [
    Math.min(...all.map((point) => point.size)),
    Math.max(size + 1, ...all.map((point) => point.size)),
  ];
  const left = 6.8 * grouped(high).length + 10;
  const x = (count: number): number => left + 8 + ((width - left - 20) * (count - first)) / (last - first);
  const y = (bundles: number): number => TOP + HEIGHT - (HEIGHT * (bundles - low)) / (high - low);
  const across = (level: number, className: string): Markup =>
    element('line', { x1: left, x2: width, y1: y(level), y2: y(level), class: className });
  const tip = (point: PlotPoint): Markup =>
    element('title', {}, `${counted(point.size, 'template')}: ${describeResult(point)}`);

  const keys = [
    ...curves.map(({ name }, index) => ({ name, mark: (cx: number, cy: number) => marker(index, cx, cy) })),
    ...(present ? [{ name: `the profile now: ${grouped(present.bundles)}`, mark: diamond }] : []),
    {
      name: `the limit for any number of templates: ${grouped(bound)}`,
      mark: (cx: number, cy: number) => element('line', { x1: cx - 10, x2: cx + 10, y1: cy, y2: cy, class: 'bound' }),
    },
  ];
  const bottom = TOP + HEIGHT;
  const asked = `at most ${grouped(size)}`;
  const markup = element(
    'g',
    {},
    text(0, 12, 'muted', 'bundles'),
    rows.flatMap((level) => [across(level, 'rule'), text(left - 6, y(level) + 4, 'muted end', grouped(level))]),
    ticks(first, last, Math.floor((width - left) / 44))
      .filter((count) => count >= first && count <= last)
      .map((count) => text(x(count), bottom + 18, 'muted middle', grouped(count))),
    text(width, bottom + 34, 'muted end', 'templates'),
    element('line', { x1: x(size), x2: x(size), y1: TOP - 6, y2: bottom, class: 'asked' }),
    text(Math.max(x(size), AXIS_NAME_WIDTH + 3.4 * asked.length), TOP - 10, 'muted middle', asked),
    across(bound, 'bound'),
    curves.flatMap(({ points }, index) => [
      element('polyline', {
        points: points.map((point) => `${x(point.size).toFixed(1)},${y(point.bundles).toFixed(1)}`).join(' '),
        class: index ? 'curve second' : 'curve',
      }),
      ...points.map((point) => element('g', {}, tip(point), marker(index, x(point.size), y(point.bundles)))),
    ]),
    present ? element('g', {}, tip(present), diamond(x(present.size), y(present.bundles))) : [],
    keys.flatMap(({ name, mark }, at) => [
      mark(10, bottom + 44 + LINE * at),
      text(28, bottom + 48 + LINE * at, '', name),
    ]),
  );
  return { markup, height: bottom + 38 + LINE * keys.length };
}

/** Each curve has its own shape as well as its own colour. */
function marker(curve: number, x: number, y: number): Markup {
  return curve ? rect(x - 3, y - 3, 6, 6, 'point second') : element('circle', { cx: x, cy: y, r: 3, class: 'point' });
}

function diamond(x: number, y: number): Markup {
  return element('path', { d: `M${x.toFixed(1)} ${(y - 6).toFixed(1)}l6 6l-6 6l-6 -6Z`, class: 'present' });
}

/** Round whole numbers that span a range in about `count` steps. */
function ticks(low: number, high: number, count: number): number[] {
  const rough = Math.max((high - low) / Math.max(count, 1), 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}
