/** Draws bundles against another figure: the axes, some curves, some single marks, and a key. */
import { grouped } from '../text/wording';
import { type Drawing, element, type Markup, rect, text } from './svg';
import { CHARACTER } from './text-blocks';

export interface ChartPoint {
  readonly x: number;
  readonly bundles: number;
  /** Its tooltip. */
  readonly tip: string;
}

export interface Chart {
  /** What the horizontal axis counts. */
  readonly axis: string;
  /** At most two. */
  readonly curves: readonly { readonly name: string; readonly points: readonly ChartPoint[] }[];
  /** At most two: the present profile, and the same with its best orders. */
  readonly marks: readonly (ChartPoint & { readonly name: string })[];
  /** Points with more bundles than this may be left out. */
  readonly ceiling?: number;
  readonly floor?: { readonly name: string; readonly bundles: number };
  /** A vertical line, with its label. */
  readonly asked?: { readonly name: string; readonly x: number };
}

const HEIGHT = 190;
const TOP = 26;
const LINE = 18;

export function drawChart(
  { axis, curves: whole, marks, ceiling = Infinity, floor, asked }: Chart,
  width: number,
): Drawing {
  const levels = [...whole.flatMap(({ points }) => points), ...marks, ...(floor ? [floor] : [])].map(
    ({ bundles }) => bundles,
  );
  const least = Math.min(...levels);
  const rows = ticks(least, Math.max(Math.min(Math.max(...levels), ceiling), least + 1), 5);
  const [low, high] = [rows[0], rows[rows.length - 1]];
  const curves = whole.map(({ name, points }) => ({ name, points: points.filter(({ bundles }) => bundles <= high) }));
  const places = [...curves.flatMap(({ points }) => points), ...marks, ...(asked ? [asked] : [])].map(
    (point) => point.x,
  );
  const first = Math.min(...places);
  const last = Math.max(...places, first + 1);

  const widthOf = (label: string): number => CHARACTER * label.length;
  const left = widthOf(grouped(high)) + 10;
  const margin = widthOf(grouped(last)) / 2 + 8;
  const x = (count: number): number => left + 8 + ((width - left - 8 - margin) * (count - first)) / (last - first);
  const y = (bundles: number): number => TOP + HEIGHT - (HEIGHT * (bundles - low)) / (high - low);
  const across = (level: number, className: string): Markup =>
    element('line', { x1: left, x2: width, y1: y(level), y2: y(level), class: className });
  const withTip = (point: ChartPoint, draw: (x: number, y: number) => Markup): Markup =>
    element('g', {}, element('title', {}, point.tip), draw(x(point.x), y(point.bundles)));
  const dash = (cx: number, cy: number): Markup =>
    element('line', { x1: cx - 10, x2: cx + 10, y1: cy, y2: cy, class: 'bound' });
  const keys = [
    ...curves.map(({ name }, index) => ({ name, mark: CURVE_MARKS[index] })),
    ...marks.map(({ name }, index) => ({ name, mark: diamond(index) })),
    ...(floor ? [{ name: floor.name, mark: dash }] : []),
  ];
  const bottom = TOP + HEIGHT;
  /** It stays clear of the word `bundles`, and within the picture. */
  const labelAt = ({ name, x: place }: NonNullable<Chart['asked']>): number =>
    Math.min(Math.max(x(place), widthOf('bundles ') + widthOf(name) / 2), width - widthOf(name) / 2);
  const markup = element(
    'g',
    {},
    text(0, 12, 'muted', 'bundles'),
    rows.flatMap((level) => [across(level, 'rule'), text(left - 6, y(level) + 4, 'muted end', grouped(level))]),
    ticks(first, last, Math.floor((width - left) / Math.max(widthOf(grouped(last)) + 16, 44)))
      .filter((count) => count >= first && count <= last)
      .map((count) => text(x(count), bottom + 18, 'muted middle', grouped(count))),
    text(width, bottom + 34, 'muted end', axis),
    asked
      ? [
          element('line', { x1: x(asked.x), x2: x(asked.x), y1: TOP - 6, y2: bottom, class: 'asked' }),
          text(labelAt(asked), TOP - 10, 'muted middle', asked.name),
        ]
      : [],
    floor ? across(floor.bundles, 'bound') : [],
    curves.flatMap(({ points }, index) => [
      element('polyline', {
        points: points.map((point) => `${x(point.x).toFixed(1)},${y(point.bundles).toFixed(1)}`).join(' '),
        class: index ? 'curve second' : 'curve',
      }),
      ...points.map((point) => withTip(point, CURVE_MARKS[index])),
    ]),
    marks.map((point, index) => withTip(point, diamond(index))),
    keys.flatMap(({ name, mark }, at) => [
      mark(10, bottom + 44 + LINE * at),
      text(28, bottom + 48 + LINE * at, '', name),
    ]),
  );
  return { markup, height: bottom + 38 + LINE * keys.length };
}

/** Each curve has its own shape as well as its own colour. */
const CURVE_MARKS = [
  (x: number, y: number): Markup => element('circle', { cx: x, cy: y, r: 3, class: 'point' }),
  (x: number, y: number): Markup => rect(x - 3, y - 3, 6, 6, 'point second'),
];

/** The first is filled, and the second hollow. */
function diamond(index: number): (x: number, y: number) => Markup {
  return (x, y) =>
    element('path', {
      d: `M${x.toFixed(1)} ${(y - 6).toFixed(1)}l6 6l-6 6l-6 -6Z`,
      class: index ? 'present hollow' : 'present',
    });
}

/** Round whole numbers that span a range in about `count` steps. */
function ticks(low: number, high: number, count: number): number[] {
  const rough = Math.max((high - low) / Math.max(count, 1), 1);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.ceil(high / step) - first + 1 }, (_, at) => (first + at) * step);
}
