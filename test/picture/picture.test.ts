import assert from 'node:assert/strict';
import { test } from 'node:test';
import { view } from '../../server/src/features/views/bundle-view';
import { drawRows } from '../../server/src/picture/rows';
import { drawSheet } from '../../server/src/picture/sheet';
import { SAMPLE } from '../support/cli';
import { fixture, judge, program } from '../support/fixture';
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
  assert.match(svg, />3 bundles would do if every slot were filled<.*>1 more because no template fits</s);
  assert.doesNotMatch(svg, />0 /);
});

test('only the window is described, and only the most used templates', () => {
  const file = judge(judgeInput({ templates: 200, instructions: 30_000 }));
  const { rows, summary } = pictureOf(file, { first: 10 ** 9 });
  assert.deepEqual([rows.length, rows.at(-1).bundle], [50, summary.bundles - 1]);
  const counts = [...file.analysis().cases.at(0).packing.slotCounts().uses].sort((a, b) => b - a);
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

test('at any width, all lies within the picture, and no arc touches a slot or a stop bar', () => {
  for (const width of [200, 300, 520, 900]) {
    for (let line = 6; line < 15; line++) {
      const { rows, selection } = pictureOf(judge(SAMPLE), { line });
      const { xml } = drawRows(rows, selection, { width, bundles: 4, top: 0 });
      const boxes = Array.from(xml.matchAll(/<rect x="(\S+)" y="(\S+)" width="(\S+)" height="(\S+)"/g), (match) =>
        match.slice(1).map(Number),
      );
      assert.ok(boxes.length >= 15 && boxes.every(([x, , length]) => x + length <= width));
      for (const [, path] of xml.matchAll(/d="M([^"]*)" class="arc/g)) {
        const [startX, startY, ...steps] = path.split(' ');
        let [x, y] = [Number(startX), Number(startY)];
        for (const step of steps) {
          const value = Number(step.slice(1));
          const [toX, toY] = step[0] === 'H' ? [value, y] : [x, step[0] === 'v' ? y + value : value];
          const crosses = ([left, top, length, height]) =>
            Math.max(x, toX) > left &&
            Math.min(x, toX) < left + length &&
            Math.max(y, toY) > top &&
            Math.min(y, toY) < top + height;
          assert.ok(toX <= width && !boxes.some(crosses), path);
          [x, y] = [toX, toY];
        }
      }
    }
  }
});

test('a slot shows its comment where there is room, as text', () => {
  const { rows } = pictureOf(program('x: M # load <b>\n'));
  const shown = (width) =>
    drawRows(rows, undefined, { width, bundles: 1, top: 0 }).xml.match(/<tspan[^>]*>(.*?)<\/tspan>/)?.[1];
  assert.deepEqual([shown(600), shown(240)], [' # load &#60;b&#62;', undefined]);
});
