import assert from 'node:assert/strict';
import { test } from 'node:test';
import { view } from '../../server/src/features/views/bundle-view';
import { drawSheet } from '../../server/src/picture/sheet';
import { SAMPLE } from '../support/cli';
import { fixture, judge } from '../support/fixture';
import { judgeInput } from '../support/generate';

const pictureOf = (file, params = {}) =>
  view(file.analysis(), { line: file.position.line, first: 0, count: 50, ...params }).picture;

test('the sample is drawn with its slots, stops and arcs', () => {
  const picture = pictureOf(judge(SAMPLE.replace('A 1\nB', '|A 1\nB')));
  const svg = drawSheet(picture);
  const rows = svg.slice(svg.indexOf('role="row"'));
  const count = (className) => rows.split(`class="${className}"`).length - 1;
  assert.deepEqual(
    ['slot type-B', 'empty', 'stop', 'stop spare', 'arc', 'arc dependent'].map(count),
    [5, 3, 2, 1, 1, 1],
  );
  assert.deepEqual(
    [picture.selection.dependencies, picture.selection.dependents],
    [[{ bundle: 0, slot: 1 }], [{ bundle: 2, slot: 0 }]],
  );
  assert.match(svg, />3 floor \(n\/3\)<.*>\+1 profile<.*>\+0 dependencies</s);
});

test('only the window is described, and only the most used templates', () => {
  const file = judge(judgeInput({ templates: 200, instructions: 30_000 }));
  const { rows, summary } = pictureOf(file, { first: 10 ** 9 });
  assert.deepEqual([rows.length, rows.at(-1).bundle], [50, summary.bundles - 1]);
  const counts = [...file.analysis().cases.at(0).packing.census().uses].sort((a, b) => b - a);
  assert.deepEqual(
    summary.uses.map(({ count }) => count),
    counts.slice(0, 12),
  );
});

test('selecting an empty slot takes the nearest instruction', () => {
  assert.equal(pictureOf(judge(SAMPLE), { select: { bundle: -5, slot: 0 } }).selection.line, 6);
});

test("a file's name stays text", () => {
  const svg = drawSheet(pictureOf(fixture({ '<script>&"\x07.bundling': SAMPLE })));
  assert.ok(svg.includes('&#60;script&#62;&#38;&#34;\ufffd') && !svg.includes('<script'));
});
