/** Why a slot is empty, what would fill it, which section wastes the most, and where an edit changed the packing. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import { codeLenses } from '../../server/src/features/annotations/code-lenses';
import { hover } from '../../server/src/features/annotations/hover';
import { codeActions } from '../../server/src/features/editing/code-actions';
import { outline } from '../../server/src/features/navigation/outline';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { changes } from '../../server/src/features/tuning/changes';
import { profilePage } from '../../server/src/features/views/profile-view';
import { applyEdits } from '../../server/src/text/edits';
import { bundling, folderWith } from '../support/cli';
import { lines } from '../support/client';
import { fixture, ITANIUM, program, SETTINGS, uriOf } from '../support/fixture';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const hoverOf = (file, line) => toPlainText(hover(file.workspace, file.document, { line, character: 0 }).markdown);
const fillActions = (file, line) =>
  codeActions(file.workspace, file.document, lines(line, line).range, { only: ['refactor.rewrite.fillSlot'] }, SUPPORT);

test('the reason stands on the bundle and on the instruction that could not join, with the clause that forbids a template', () => {
  const file = program('r0: F\nr1: F\nM\nI\nL\n');
  assert.match(
    hoverOf(file, 0),
    /Why bundle #1 has an empty slot: 2 \(r1\) cannot join: no template has slots for F and F\. Every .* max allows\.$/m,
  );
  assert.match(hoverOf(file, 1), /Why it is not in bundle #1: 2 \(r1\) cannot join/);
  assert.match(hoverOf(program('I\nI\nL\n'), 2), /no template has slots for I, I and L\. No template .* with needs/);
  assert.match(
    hoverOf(program('M\nA 1\nA 2\n'), 2),
    /2 depends on 1, it depends on 2, and a template has only one stop\.$/m,
  );
});

test('the offered template gains what it says, by the hover and by the code action', () => {
  const file = program('A\nB 1\n');
  assert.match(
    hoverOf(file, 0),
    /it depends on 1, and no template for A and B has a stop between them\. The template (\w+ \d) would let it in: −1 bundle in this program\.$/m,
  );
  const [action, ...others] = fillActions(file, 1);
  assert.deepEqual(others, []);
  file.disk.set(uriOf('itanium.bprofile'), applyEdits(ITANIUM, action.edit.changes[uriOf('itanium.bprofile')]));
  assert.deepEqual(file.results(), ['1 1']);
});

test('a template that gains nothing is named as such, and not offered', () => {
  const file = fixture({ 'a.binstr': 'A\nB\nB\nB\n', 'p.bprofile': 'AAA 0\nBBB 0\n' });
  assert.match(hoverOf(file, 0), /would let it in, but this program would gain nothing\.$/m);
  assert.deepEqual(fillActions(file, 0), []);
});

test('in a long program the hover leaves the offer out until the templates have been weighed', () => {
  const file = program(Array.from({ length: 10_000 }, (_, at) => `A\nB ${2 * at + 1}\n---\n`).join(''));
  assert.doesNotMatch(hoverOf(file, 0), /would let it in/);
  file.advise();
  assert.match(hoverOf(file, 0), /would let it in: −10,000 bundles in this program/);
});

test('sections have their figures in the outline, the hover and the profile view', () => {
  const text = 'M\n--- small\nM\nM\nI\n--- wasteful\nF\n---\nF\nF\n';
  const file = program(text);
  assert.deepEqual(
    outline(file.analysis()).map(({ detail }) => detail),
    ['1 bundle, 0% of slots empty, 3 instructions', '3 bundles, 67% of slots empty, 3 instructions'],
  );
  assert.match(
    hoverOf(file, 5),
    /^Section wasteful · 3 bundles, 67% .*\n\nWith no slot empty it would take 1 bundle\./,
  );

  const profile = fixture({ 'itanium.bprofile': `${ITANIUM}FFI 0\n`, 'a.binstr': text });
  profile.disk.set(uriOf('itanium.bprofile'), ITANIUM);
  const rowsBy = (by, descending) =>
    finish(
      profilePage(profile.workspace, profile.document, {
        line: 0,
        first: 0,
        count: 9,
        order: { by, descending },
        opened: [uriOf('a.binstr')],
      }),
    ).page.programs.rows;
  assert.deepEqual(
    rowsBy('waste', true).map(({ name, sectionLine, waste, change }) => [name, sectionLine, waste, change.bundles]),
    [
      ['a.binstr', undefined, 1, -1],
      ['wasteful', 5, 1, -1],
      ['(before the first title)', 0, 0, 0],
      ['small', 1, 0, 0],
    ],
  );
  assert.equal(rowsBy('change', true).at(-1).name, 'wasteful');
});

test('an unsaved edit to the profile shows in the lens, the changes and the hover, until it is saved', () => {
  const file = program('M\nM\nI\n---\nA\nB 4\n');
  const titles = () => codeLenses(file.workspace, file.document, SETTINGS).map(({ command }) => command.title);
  file.store.open(uriOf('itanium.bprofile'), 'profile', 1, `${ITANIUM}MBB 1\n`);
  assert.deepEqual(titles(), ['2 bundles, 1 stop', '−1 bundle since the profile was saved']);
  assert.deepEqual(changes(file.workspace, file.document), {
    changes: [{ line: 4, endLine: 5, bundles: -1, stops: 0 }],
  });
  assert.match(
    hoverOf(file, 5),
    /−1 bundle for instructions 4 to 5\n\n\| before \| now \|\n\| MII 4 _ _ ══ \| MBB 4 ;; 5 _ \|\n\| MIB _ _ 5 \|/,
  );
  assert.doesNotMatch(hoverOf(file, 0), /saved/);
  file.disk.set(uriOf('itanium.bprofile'), `${ITANIUM}MBB 1\n`);
  assert.deepEqual([titles(), changes(file.workspace, file.document).changes], [['2 bundles, 1 stop'], []]);
});

test('the command line gives the reasons and the sections', () => {
  const cwd = folderWith({ 'p.bprofile': ITANIUM, 'a.binstr': 'r0: F\nr1: F\n--- tail\nM\nM\nI\nB\n' });
  const { packing } = JSON.parse(bundling(['solve', '--json', 'a.binstr'], { cwd }).stdout).cases[0];
  assert.deepEqual(
    packing.map(({ why }) => why),
    ['types', 'start', undefined, 'end'],
  );
  assert.match(
    bundling(['show', '--why', 'a.binstr'], { cwd }).stdout,
    /r0: F\n +r1 cannot join: no template has slots for F and F\.\n/,
  );
  assert.deepEqual(JSON.parse(bundling(['advise', '--json', 'p.bprofile'], { cwd }).stdout).sections, [
    { file: 'a.binstr', line: 1, title: null, bundles: 2, floor: 1 },
    { file: 'a.binstr', line: 3, title: 'tail', bundles: 2, floor: 2 },
  ]);
  assert.match(bundling(['advise', 'p.bprofile'], { cwd }).stdout, /^ {2}2 {2}2 {2}a.binstr:3 {2}tail$/m);
});
