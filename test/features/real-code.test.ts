/** `---`, `with` and `max`, through the features. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  additions,
  convert,
  folding,
  format,
  hover,
  inlayHints,
  outline,
  planRefactoring,
  toPlainText,
  view,
} from '../../server/src/features';
import { AT_ONCE, EVERYWHERE, fixture, judge, program, SETTINGS } from '../support/fixture';

const codesOf = (file) => file.problems().map(({ code, line, span }) => `${line + 1}:${span.start + 1} ${code}`);
const hoverOf = ({ workspace, document, position }) => toPlainText(hover(workspace, document, position).markdown);

test('a --- line starts a bundle, takes no number, is no stop, and lets dependencies cross', () => {
  assert.deepEqual(
    ['M\nI\n', 'M\n---\nI\n', '--- a\nx: M\n-----\n--- b # c\nI 1 x\n---'].map((text) => program(text).results()[0]),
    ['1 0', '2 0', '2 1'],
  );
  assert.deepEqual(program('M\n---\nQ\nI\n').results(), ['2 0?']);
  assert.deepEqual(
    [codesOf(fixture({ 'p.bprofile': 'MII 0\n---\n' })), codesOf(judge('1 2\nAAA 0\nA 0\n---\nA 0\n'))],
    [['2:1 misplaced-line'], ['4:1 misplaced-line']],
  );
});

test('where the space goes shows what the --- lines cost, and counts both slots of a long instruction', () => {
  assert.match(
    hoverOf(program('|expect 2 0\nM\n---\nI\n')),
    /Bundles: 1 would do if every slot were filled, 1 more because each --- line starts a bundle\n/,
  );
  assert.match(
    hoverOf(program('|expect 2 0\nL\nL\n')),
    /2 would do if every slot were filled[^]*4 of 6 filled \(66%\); empty: 2 M\n/,
  );
  assert.match(hoverOf(program('M\n|---\nI\n')), /Bundle start/);
  assert.match(hoverOf(program('M\n---\n|I\n')), /2 cannot join.*: it follows a --- line/);
});

test('the second slot is not empty in the hints, the hover or the view', () => {
  const file = program('--- f\nM\n|L # movl\n');
  assert.match(inlayHints(file.workspace, file.document, EVERYWHERE, SETTINGS.hints)[1].label, /└ +L {2}X/);
  assert.match(hoverOf(file), /\[▶ 2 in L\] \[▶ 2 in X\]/);
  const [{ slots, start }] = view(file.analysis(), { line: 0, first: 0, count: 9 }).picture.rows;
  assert.deepEqual([start, slots[1].instruction.comment, slots[2]], ['f', 'movl', { type: 'X', isSecond: true }]);
});

test('what breaks a pair is an error, and too many slots a warning', () => {
  const profile = (text) => codesOf(fixture({ 'p.bprofile': `type L max 1 "long" with X\ntype M max 2\n${text}` }));
  assert.deepEqual(profile('MLX 0\nLXM 2\nMLX 1\nMLX 2\nLXM 1\nMLI 0\nMML 0\nXMM 0\nMMM 0'), [
    '6:2 split-pair',
    '7:1 split-pair',
    '8:2 split-pair',
    '9:3 split-pair',
    '10:1 split-pair',
    '11:3 too-many-slots',
  ]);
  assert.deepEqual(profile('type A fits X\ntype Q with L\ntype K with X fits L M\nMLX 0'), [
    '3:13 invalid-pair',
    '4:13 invalid-pair',
    '5:22 invalid-pair',
  ]);
  assert.deepEqual(profile('type A with\ntype B max x\ntype C max 1 max 2\nMLX 0'), [
    '3:8 malformed-line',
    '4:12 malformed-line',
    '5:14 malformed-line',
  ]);
  assert.deepEqual(codesOf(program('with: L\nmax: X with\nM max\n')), ['2:6 second-slot-type']);
});

test('advice proposes only templates that obey with and max', async () => {
  const file = fixture({
    'p.bprofile': 'type M max 1\ntype L with X\nMII 0\nILX 0\n',
    'a.binstr': 'M\nM\nM\nL\nM\nI\nM\n',
  });
  const offers = (await additions(file.workspace, file.document, { line: 0 }, AT_ONCE)).additions.map(
    ({ name }) => name,
  );
  assert.ok(
    offers.includes('MLX 0') && offers.every((name) => /^(?!.*M.*M)([MI]{3} .|[MI]LX [01]|LX[MI] [02])$/.test(name)),
    offers.join(),
  );
});

test('the formatter orders the clauses and leaves a title as it is', () => {
  const formatted = (file) => file.edited(format(file.document));
  assert.equal(
    formatted(fixture({ 'p.bprofile': 'type l MAX 01 WITH x "l"\nMLX 0' })),
    'type L "l" with X max 1\nMLX 0\n',
  );
  assert.equal(formatted(program('  --- a,  b;; "c"  \nx:m')), '--- a,  b;; "c"\nx: M\n');
});

test('titles make the outline and the folds', () => {
  const file = program('a: M\n--- first ---\nb: M\n---\nM\n\n--- second # note\nM\nM\n');
  const symbols = outline(file.analysis()).map(({ name, detail, children }) => [
    name,
    detail,
    children?.map((one) => one.name),
  ]);
  assert.deepEqual(symbols, [
    ['a', 'instruction 1', undefined],
    ['first', '2 bundles, 1 of them wasted, 2 instructions', ['b']],
    ['second', '1 bundle, 0 of them wasted, 2 instructions', []],
  ]);
  assert.deepEqual(folding(file.analysis()), [
    { startLine: 1, endLine: 4 },
    { startLine: 6, endLine: 8 },
  ]);
});

test('an instruction moves across a --- line alone', () => {
  const moved = ({ workspace, document, position, edited }, name) =>
    edited(planRefactoring(workspace, document, position.line, name).edits());
  assert.equal(moved(program('M\n--- f\n|I 1\nF 2'), 'moveUp'), 'M\nI 1\n--- f\nF 2');
  assert.equal(moved(program('|M\n--- f\nI 1\n'), 'moveDown'), '--- f\nM\nI 1\n');
});

test('a program with --- lines cannot become judge input, and one with a long instruction can', () => {
  assert.match(convert(program('M\n---\nI\n').analysis()).refusal, /has '---' lines/);
  const file = program('M\nL\nL 2\n');
  assert.deepEqual(judge(convert(file.analysis()).files[0].text).results(), file.results());
});
