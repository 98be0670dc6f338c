/** Why a slot is empty, what would fill it, which section wastes the most, and where an edit changed the packing. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import { codeLenses } from '../../server/src/features/annotations/code-lenses';
import { hover } from '../../server/src/features/annotations/hover';
import { sectionAt } from '../../server/src/features/annotations/hover-section';
import { codeActions } from '../../server/src/features/editing/code-actions';
import { outline } from '../../server/src/features/navigation/outline';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { changes } from '../../server/src/features/tuning/changes';
import { profilePage } from '../../server/src/features/views/profile-view';
import { applyEdits } from '../../server/src/text/edits';
import { bundling, example, folderWith } from '../support/cli';
import { lines } from '../support/client';
import { fixture, ITANIUM, program, SETTINGS, uriOf } from '../support/fixture';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const hoverOf = (file, line) => toPlainText(hover(file.workspace, file.document, { line, character: 0 }).markdown);
const fillActions = (file, line) =>
  codeActions(file.workspace, file.document, lines(line, line).range, { only: ['refactor.rewrite.fillSlot'] }, SUPPORT);

test('the reason stands on the instruction that could not join, with the limit that forbids a template', () => {
  const file = program('r0: F\nr1: F\nM\nI\nL\n');
  assert.match(hoverOf(file, 0), /A slot stays empty, since r1 starts the next bundle\.$/);
  assert.match(
    hoverOf(file, 1),
    /r1 cannot join bundle #1: no template takes F, then F\. .* than the profile allows\.$/,
  );
  assert.match(hoverOf(program('I\nI\nL\n'), 2), /no template takes I, then I, then L\. .* fills two slots\.$/);
  assert.match(
    hoverOf(program('M\nA 1\nA 2\n'), 2),
    /2 depends on 1, it depends on 2, and a template has only one stop\.$/m,
  );
});

test('the offered template gains what it says, by the hover and by the code action', () => {
  const file = program('A\nB 1\n');
  assert.match(
    hoverOf(file, 1),
    /it depends on 1, and no template takes A and B with a stop there\.\n\nAdd \w+ \d to let it in: −1 bundle in this program\.$/,
  );
  const [action, ...others] = fillActions(file, 1);
  assert.deepEqual(others, []);
  file.disk.set(uriOf('itanium.bprofile'), applyEdits(ITANIUM, action.edit.changes[uriOf('itanium.bprofile')]));
  assert.deepEqual(file.results(), ['1 1']);
});

test('a template that gains nothing is not offered', () => {
  const file = fixture({ 'a.binstr': 'A\nB\nB\nB\n', 'p.bprofile': 'AAA 0\nBBB 0\n' });
  assert.match(hoverOf(file, 1), /no template takes A, then B\.$/);
  assert.deepEqual(fillActions(file, 0), []);
});

test('in a long program the hover leaves the offer out until the templates have been weighed', () => {
  const file = program(Array.from({ length: 10_000 }, (_, at) => `A\nB ${2 * at + 1}\n---\n`).join(''));
  assert.doesNotMatch(hoverOf(file, 1), /to let it in/);
  file.advise();
  assert.match(hoverOf(file, 1), /to let it in: −10,000 bundles in this program/);
});

test('sections have their figures in the outline, the hover and the profile view', () => {
  const text = 'M\n--- small\nM\nM\nI\n--- wasteful\nF\n---\nF\nF\n';
  const file = program(text);
  assert.deepEqual(
    outline(file.analysis()).map(({ detail }) => detail),
    ['1 bundle, 0 of them wasted, 3 instructions', '3 bundles, 2 of them wasted, 3 instructions'],
  );
  finish(sectionAt(file.analysis(), 5).task.run());
  assert.equal(
    hoverOf(file, 5),
    'wasteful · 3 bundles, 2 of them wasted, 3 instructions\n\n- 1 would do if every slot were filled\n- 2 more because no template fits\n\nNo single new template would save a bundle here.',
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
  assert.deepEqual(titles(), ['2 bundles, 1 stop', '−1 bundle against the saved profile']);
  assert.deepEqual(changes(file.workspace, file.document), {
    changes: [{ line: 4, endLine: 5, bundles: -1, stops: 0 }],
  });
  assert.match(hoverOf(file, 4), /Against the saved profile: −1 bundle for instructions 4 to 5\.$/);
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
    /r0: F\n +r1 cannot join: no template takes F, then F\.\n/,
  );
  assert.deepEqual(JSON.parse(bundling(['advise', '--json', 'p.bprofile'], { cwd }).stdout).sections, [
    {
      file: 'a.binstr',
      line: 1,
      title: null,
      bundles: 2,
      floor: 1,
      withoutDependencies: 2,
      withoutStarts: 2,
      addition: null,
    },
    {
      file: 'a.binstr',
      line: 3,
      title: 'tail',
      bundles: 2,
      floor: 2,
      withoutDependencies: 2,
      withoutStarts: 2,
      addition: null,
    },
  ]);
  assert.match(bundling(['advise', 'p.bprofile'], { cwd }).stdout, /^ {2}2 {2}2 {2}a.binstr:3 {2}tail$/m);
});

test("a section's figures and its best template are those of the section as a program of its own", () => {
  const advise = (program) => {
    const cwd = folderWith({ 'itanium.bprofile': ITANIUM, 'a.binstr': program });
    return JSON.parse(bundling(['advise', '--json', 'itanium.bprofile'], { cwd }).stdout);
  };
  const whole = example('routines.binstr');
  const { sections } = advise(whole);
  assert.ok(sections.some(({ addition }) => addition) && sections.some((one) => one.withoutStarts < one.bundles));
  for (const { title, bundles, withoutDependencies, withoutStarts, addition } of sections) {
    const text = whole
      .split(/^--- (?=\S)/m)
      .find((part) => part.startsWith(`${title}\n`))
      .slice(title.length);
    const alone = advise(text.replace(/ (s\d+) /g, (use, label) => (text.includes(`${label}:`) ? use : ' ')));
    const [best] = alone.additions.filter((one) => one.bundles < bundles);
    assert.deepEqual(
      [bundles, withoutDependencies, withoutStarts, addition],
      [
        alone.bundles,
        alone.loss.withoutDependencies,
        alone.loss.withoutStarts ?? bundles,
        best ? { template: best.template, stop: best.stop, bundles: best.bundles } : null,
      ],
    );
  }
});

test('a piece that loses says that the program gains elsewhere', () => {
  const file = program(example('routines.binstr'));
  file.store.open(uriOf('itanium.bprofile'), 'profile', 1, `${ITANIUM}FIB 2\n`);
  const loss = changes(file.workspace, file.document).changes.find(({ bundles, stops }) => (bundles || stops) > 0);
  assert.match(hoverOf(file, loss.line), /saved profile: \+.* gains at least as much elsewhere/);
});

test('an empty slot before an instruction is explained as that slot', () => {
  const file = fixture({ 'a.bundling': example('sample.bundling') });
  const line = example('sample.bundling')
    .split('\n')
    .findIndex((text) => text.startsWith('D 0'));
  assert.match(hoverOf(file, line), /\[empty A\] \[▶ 6 in D\]\s+Slot 2 stays empty, since 6 comes next/);
});
