import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeLenses } from '../../server/src/features/annotations/code-lenses';
import { edit } from '../support/client';
import { SAMPLE } from '../support/cli';
import { fixture, judge, program, SETTINGS, uriOf } from '../support/fixture';

const titles = ({ workspace, document }) =>
  codeLenses(workspace, document, SETTINGS).map(({ range, command }) => `${range.start.line + 1}: ${command.title}`);

test('each case has its result, marked if provisional', () => {
  assert.deepEqual(titles(judge(`2\n${SAMPLE.slice(2)}1 2\nAAA 0\nA 0\n`)), [
    '2: 4 bundles, 3 stops',
    '2: Add a template…',
    '16: 1 bundle, 0 stops (provisional)',
  ]);
  assert.deepEqual(titles(program('Q\n')), ['1: no packing']);
});

test('a profile shows its programs, the best addition, and the change since it was saved', () => {
  const file = fixture({ 'p.bprofile': '\nABB 0\n', 'a.binstr': 'A\nA\nA\n', '$(zap).binstr': 'B\n' });
  file.disk.set(uriOf('p.bprofile'), '\nABB 0\n');
  file.advise();
  assert.deepEqual(titles(file), ['2: 2 programs: 4 bundles, 0 stops', '2: Add a template… best: AAA 0 (−2 bundles)']);
  file.edit(edit(2, 0, 0, 'AAA 1\n'));
  assert.deepEqual(titles(file).slice(0, 2), [
    '2: 2 programs: 2 bundles, 1 stop (−2 bundles, +1 stop against the saved profile)',
    '2: Add a template…',
  ]);
});

test('a profile says why it has no advice', () => {
  assert.deepEqual(titles(fixture({ 'p.bprofile': 'ABB 0\n' })), [
    '1: No program uses this profile',
    '1: Compare with other profiles…',
  ]);
  assert.equal(
    titles(fixture({ 'p.bprofile': 'ABB 0\n', '$(zap).binstr': 'A 5\n' }))[1],
    '1: No advice while \\$(zap).binstr has errors',
  );
});

test("a kernel without 'order free' points to reordering, if it has room to gain and was not imported", () => {
  const offers = (text) => {
    const { workspace, document } = program(text);
    return codeLenses(workspace, document, SETTINGS).some(({ command }) => command.command === 'bundling.reorder');
  };
  assert.deepEqual(['F\nM\nI\n', 'M\nF\nI\n', '# Imported from a.lst\nF\nM\nI\n'].map(offers), [true, false, false]);
  for (const above of ['# mine\n', '\n', 'B\n']) assert.ok(!offers(`${above}# Imported from a.lst\nF\nM\nI\n`), above);
});

test('a profile that is being edited keeps its best template', () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', 'a.binstr': 'A\nA\nA\n' });
  file.disk.set(file.document.uri, 'ABB 0\n');
  file.advise();
  const [total, best] = codeLenses(file.workspace, file.document, SETTINGS).map(({ command }) => command.title);
  assert.deepEqual([/against the saved/.test(total), best], [true, 'Add a template… best: AAA 0 (−2 bundles)']);
});

test('a program of several sections leads to the one that wastes the most', () => {
  const file = fixture({ 'a.binstr': '--- small\nA\n--- large\nA\nA\nA\n', 'p.bprofile': 'ABB 0\n' });
  const { command } = codeLenses(file.workspace, file.document, SETTINGS)[1];
  assert.deepEqual(
    [command.title, command.command, command.arguments[1]],
    ['large wastes the most: 2 bundles', 'bundling.openLine', 2],
  );
});

test('the shifted numbers are looked up once for all cases, since each look goes through every case', (t) => {
  const file = judge(`50\n${'1 1\nAAA 0\nA 0\n'.repeat(50)}`);
  const { mock } = t.mock.method(file.workspace, 'shiftsIn');
  assert.equal(titles(file).length, 100);
  assert.equal(mock.callCount(), 1);
});

test('the lens about the most wasteful section is left out while the result is provisional', () => {
  const text = '--- one\nF\nF\nF\n--- two\nM\n';
  const hasLens = (source) => titles(program(source)).some((title) => title.includes('one wastes the most'));
  assert.deepEqual([text, `${text}M nowhere\n`].map(hasLens), [true, false]);
});
