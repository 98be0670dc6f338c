/** Where things stand in the plots and tables, and that long or odd names stay readable. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { view } from '../../server/src/features/views/bundle-view';
import { drawPlotSheet, drawSheet } from '../../server/src/picture/sheet';
import { describeSummary } from '../../server/src/picture/summary';
import { drawTable, widthOfText } from '../../server/src/picture/text-blocks';
import { bundling, folderWith, SAMPLE } from '../support/cli';
import { judge, program } from '../support/fixture';

const POINTS = [
  { size: 2, bundles: 30, stops: 5 },
  { size: 3, bundles: 26, stops: 6 },
  { size: 4, bundles: 25, stops: 9 },
];
const plotWith = (more) =>
  drawPlotSheet('', { curves: [{ name: 'a', points: POINTS }], size: 3, bound: 24, reach: '', notes: [], ...more });
const cornersOf = (svg) =>
  /<polyline points="([^"]*)"/
    .exec(svg)[1]
    .split(' ')
    .map((pair) => pair.split(',').map(Number));
const textsOf = (svg) => [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) => text);
const pictureOf = (file) => view(file.analysis(), { line: 1, first: 0, count: 50 }).picture;

test('in both plots, more bundles are higher up, and the other figure grows to the right', () => {
  for (const svg of [plotWith(), drawPlotSheet('', { points: POINTS, size: 3, notes: [] })]) {
    const [a, b, c] = cornersOf(svg);
    assert.ok(a[0] < b[0] && b[0] < c[0] && a[1] < b[1] && b[1] < c[1], svg);
  }
});

test('a present profile that is far worse than any design is inside the plot', () => {
  const svg = plotWith({ present: { size: 9, bundles: 300, stops: 0 } });
  const [x, y] = /d="M([\d.-]+) ([\d.-]+)l6 6/.exec(svg).slice(1).map(Number);
  const [[, top], [right]] = [cornersOf(svg)[0], cornersOf(svg).at(-1)];
  assert.ok(y >= 0 && y < top && x > right && x < Number(/width="(\d+)/.exec(svg)[1]));
});

test('a huge number of templates does not squeeze the plot', () => {
  assert.deepEqual(cornersOf(plotWith({ size: 999_999 })), cornersOf(plotWith({ size: 4 })));
  assert.ok(!textsOf(plotWith({ size: 999_999 })).some((text) => text.startsWith('at most')));
});

test('long names that differ only at their ends can be told apart, and fit', () => {
  const names = ['read', 'write'].map((end) => `${'_ZN4core3fmt9FORMATTER'.repeat(4)}_${end}`);
  const { markup } = drawTable([['Program', 'Bundles'], ...names.map((name) => [name, '7'])], 300);
  const shown = textsOf(Object.values(markup).join()).filter((text) => text.includes('…'));
  assert.deepEqual(
    shown.map((text) => /^_ZN4.*…\w*_(read|write)$/.exec(text)?.[1]),
    ['read', 'write'],
  );
  assert.ok(shown.every((text) => widthOfText(text) < 300));
});

test('capitals and emoji count as wider than small letters, and no emoji is cut in half', () => {
  assert.ok(widthOfText('mmmm') < widthOfText('MMMM') && widthOfText('MMMM') < widthOfText('😀😀😀😀'));
  assert.ok(drawSheet(pictureOf(program(`M # ${'😀'.repeat(20)}\nM\n`))).isWellFormed());
});

test("a picture's title for screen readers is a sentence", () => {
  const title = describeSummary(pictureOf(judge(SAMPLE)).summary);
  assert.match(title, /3 empty slots: \d [A-Z]/);
  assert.doesNotMatch(title, /:,/);
});

test('show --svg names --bundles for a picture that is too tall', () => {
  const cwd = folderWith({ 'p.bprofile': 'AAA 0\n', 'a.binstr': 'A\n'.repeat(2100) });
  assert.match(bundling(['show', 'a.binstr', '--svg'], { cwd }).stderr, /--bundles/);
  assert.equal(bundling(['show', 'a.binstr', '--svg', '--bundles', '1-20'], { cwd }).stderr, '');
});
