/** Draws what stands above the bundles: the result, where the space goes, and the use of the templates. */
import { describeResult } from '../text/results';
import { causesOfWaste, IF_FULL, kindsOfStops } from '../text/space';
import { counted, grouped } from '../text/wording';
import type { Summary } from './model';
import { stopClass } from './rows';
import { type Drawing, element, type Markup, rect, text } from './svg';
import { CHARACTER, drawParagraph, widthOfText } from './text-blocks';

const LINE = 19;

/** A caption with a swatch before it, if it has a class. */
interface Key {
  readonly caption: string;
  readonly swatch?: string;
}

export function drawSummary(summary: Summary, width: number): Drawing {
  const parts: Markup[] = [];
  let y = 0;
  const add = ({ markup, height }: Drawing): void => {
    parts.push(element('g', { transform: `translate(0 ${y})` }, markup));
    y += height;
  };
  const stops = summary.neededStops + summary.spareStops;
  const note = summary.provisional ? 'Provisional: the file or its profile has errors' : summary.title;
  add(drawParagraph(note, width, summary.provisional ? 'warning' : 'muted'));
  parts.push(text(0, (y += 21), 'result', describeResult({ bundles: summary.bundles, stops })));
  y += 10;

  const shares = sharesOf(summary);
  add(drawShares(shares, summary.bundles, width));
  add(drawKeys(shares, width));
  add(drawKeys(stopKeys(summary), width));
  add(drawKeys(emptyKeys(summary), width));
  y += 6;
  if (summary.uses.length) add(drawUses(summary, width));
  return { markup: element('g', {}, parts), height: y + 6 };
}

/** The same figures for a screen reader. */
export function describeSummary(summary: Summary): string {
  const stops = summary.neededStops + summary.spareStops;
  return [
    `${summary.title}: ${describeResult({ bundles: summary.bundles, stops })}${summary.provisional ? ', provisional' : ''}`,
    ...[sharesOf(summary), stopKeys(summary), emptyKeys(summary)]
      .map((keys) =>
        keys
          .map((key) => key.caption)
          .join(', ')
          .replace(':,', ':'),
      )
      .filter(Boolean),
    ...summary.uses.map(({ name, count }) => `${name} is used for ${counted(count, 'bundle')}`),
  ].join('. ');
}

function sharesOf(summary: Summary): (Required<Key> & { count: number })[] {
  return [
    { count: summary.floor, swatch: 'floor', caption: `${counted(summary.floor, 'bundle')} ${IF_FULL}` },
    ...causesOfWaste(summary).map(({ cause, count, caption }) => ({ count, caption, swatch: `by-${cause}` })),
  ];
}

function stopKeys(summary: Summary): Key[] {
  return kindsOfStops(summary).map(({ isNeeded, caption }) => ({ swatch: stopClass(isNeeded), caption }));
}

function emptyKeys({ emptySlots }: Summary): Key[] {
  const total = emptySlots.reduce((sum, { count }) => sum + count, 0);
  const each = emptySlots.map(({ name, count }) => ({ caption: `${grouped(count)} ${name}` }));
  return total ? [{ caption: `${counted(total, 'empty slot')}:` }, ...each] : [];
}

function drawShares(shares: ReturnType<typeof sharesOf>, total: number, width: number): Drawing {
  let x = 0.5;
  const bars = shares.map(({ count, swatch }) => {
    const length = ((width - 3) * count) / Math.max(total, 1);
    return rect((x += length) - length, 0.5, length, 12, swatch);
  });
  return { markup: element('g', {}, bars), height: 18 };
}

/** Flows from left to right, on as many lines as it takes. */
function drawKeys(keys: readonly Key[], width: number): Drawing {
  let [x, y] = [0, 0];
  const parts = keys.flatMap(({ caption, swatch }) => {
    const indent = swatch ? 16 : 0;
    const length = indent + widthOfText(caption);
    if (x > 0 && x + length > width) [x, y] = [0, y + LINE];
    const lines = drawParagraph(caption, width - indent, '', LINE);
    const label = element('g', { transform: `translate(${Math.round(x + indent)} ${y})` }, lines.markup);
    const mark = swatch?.startsWith('stop')
      ? rect(x + 3.5, y + 2.5, 4, 12, swatch)
      : rect(x + 0.5, y + 3.5, 10, 10, swatch ?? '');
    x += length + 10;
    y += lines.height - LINE;
    return swatch ? [mark, label] : [label];
  });
  return { markup: element('g', {}, parts), height: keys.length && y + LINE };
}

/** A bar chart in two columns, if there is room. */
function drawUses({ uses, usedTemplates }: Summary, width: number): Drawing {
  const title = `Bundles per template${usedTemplates > uses.length ? ` (the top ${uses.length} of ${grouped(usedTemplates)} used)` : ''}`;
  const columns = width >= 280 ? 2 : 1;
  const perColumn = Math.ceil(uses.length / columns);
  const most = Math.max(...uses.map(({ count }) => count), 1);
  const room = width / columns - 58 - grouped(most).length * CHARACTER - 16;
  const parts = uses.flatMap(({ name, count }, index) => {
    const [x, y] = [(Math.floor(index / perColumn) * width) / columns, LINE + (index % perColumn) * 17];
    const length = Math.max((room * count) / most, 1);
    return [
      text(x, y + 12, 'code', name),
      rect(x + 52, y + 3, length, 10, 'bar'),
      text(x + 58 + length, y + 12, '', grouped(count)),
    ];
  });
  return {
    markup: element('g', {}, text(0, 13, 'muted', title), parts),
    height: LINE + perColumn * 17,
  };
}
