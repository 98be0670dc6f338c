/** Working on a profile: missing types, typed templates, its page, and design. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import { nameOf } from '../../server/src/core/model/model';
import { additions, codeLenses, designEdits, designProfile, diagnostics, profilePage } from '../../server/src/features';
import { drawProfileSheet } from '../../server/src/picture/sheet';
import { SAMPLE } from '../support/cli';
import { edit } from '../support/client';
import { AT_ONCE, fixture, judge, SETTINGS, uriOf } from '../support/fixture';

const offersOf = ({ workspace, document }, template?) => additions(workspace, document, { line: 1, template }, AT_ONCE);
const totalsOf = ({ workspace, document }) => workspace.totalsAt(document, 1);
const pageOf = ({ workspace, document }, order = { by: 'name', descending: false }, first = 0) =>
  finish(profilePage(workspace, document, { line: 1, first, count: 3, order })).page;
const PROGRAMS = { 'a.binstr': 'A\nA\nA\nB 3\n', 'b.binstr': 'A\nA 1\nA\n' };

test('a type that no template takes is named in the profile, and gets the best templates', async () => {
  const file = fixture({ 'p.bprofile': 'type Q "odd"\nAAA 0\n', 'a.binstr': 'A\nQ 1\nA\n' });
  assert.match(
    diagnostics(file.workspace, file.document)[0].message,
    /No template takes type Q, which 'a.binstr' uses/,
  );
  assert.equal(codeLenses(file.workspace, file.document, SETTINGS)[1].command.title, 'Add a template for type Q…');
  const [best] = (await offersOf(file)).additions;
  assert.deepEqual([best.name, best.gain, best.outcome], ['AQA 1', 'takes type Q', '1 bundle, 1 stop']);
  assert.deepEqual(fixture({ 'a.binstr': 'A\nQ 1\nA\n', 'p.bprofile': file.edited(best.edits) }).results(), ['1 1']);
  const empty = fixture({ 'p.bprofile': '', 'a.binstr': 'A\nB\nC\nD\n' });
  assert.equal((await offersOf(empty)).additions[0].outcome, '1 bundle, 0 stops, still without type D');
});

test('a typed template gets its exact gain, or the reason why not', async () => {
  const file = judge(SAMPLE);
  const describe = async (typed) =>
    (await offersOf(file, typed)).refusal ??
    (await offersOf(file, typed)).additions.map(({ name, gain }) => `${name}: ${gain}`).join();
  assert.deepEqual(await Promise.all(['abd0', 'Z;;ZZ', 'ABB 2'].map(describe)), [
    'ABD 0: −1 stop',
    'ZZZ 1: no change',
    'ABB 2 is in the profile already.',
  ]);
  assert.match(await describe('AB 7'), /is no template/);
});

test('the page has the total, a sorted window of the programs with their change, and the worth of the templates', () => {
  const programs = Object.fromEntries([1, 2, 10, 4, 5].map((count) => [`k${count}.binstr`, 'A\n'.repeat(count)]));
  const file = fixture({ 'p.bprofile': 'ABB 0\nAAB 0\n', ...programs });
  file.disk.set(uriOf('p.bprofile'), 'ABB 0\n');
  const rowsOf = (...args) =>
    pageOf(file, ...args).programs.rows.map(({ name, bundles, change }) => `${name} ${bundles} ${change.bundles}`);
  assert.deepEqual(rowsOf(undefined, 9), ['k4.binstr 2 -2', 'k5.binstr 3 -2', 'k10.binstr 5 -5']);
  assert.deepEqual(rowsOf({ by: 'bundles', descending: true }), [
    'k10.binstr 5 -5',
    'k5.binstr 3 -2',
    'k4.binstr 2 -2',
  ]);
  assert.equal(rowsOf({ by: 'change', descending: false })[0], 'k10.binstr 5 -5');
  assert.deepEqual(
    [pageOf(file).summary.bundles, pageOf(file).notes, pageOf(file).templates[1].worth],
    [12, ['Since the profile was saved: −10 bundles.'], undefined],
  );
  file.advise();
  assert.deepEqual(pageOf(file).templates[1], { name: 'AAB 0', line: 1, uses: 10, worth: { bundles: 10, stops: 0 } });
});

test("a file's name stays text on the page", () => {
  const { summary, templates } = pageOf(fixture({ '<b>&.bprofile': 'ABB 0', ...PROGRAMS }));
  assert.match(drawProfileSheet(summary, templates), /^(?![^]*<b>)[^]*&#60;b&#62;&#38;/);
});

test('a design offers two answers, and applying one gives what it promised', () => {
  for (const answer of [0, 1]) {
    const file = fixture({ 'p.bprofile': '# mine\nABB 0 # old\nBBB 0', ...PROGRAMS });
    finish(designProfile(totalsOf(file), 2, () => undefined));
    const { answers, plot } = pageOf(file).design;
    assert.deepEqual(
      [answers.map(({ outcome }) => outcome), plot.curves.length],
      [['3 bundles, 3 stops', '4 bundles, 2 stops'], 2],
    );
    file.edit({ text: file.edited(designEdits(totalsOf(file), answer).edits) });
    assert.match(file.document.source.text, /^# mine\n.*# old\n/);
    assert.equal(
      codeLenses(file.workspace, file.document, SETTINGS)[0].command.title,
      `2 programs: ${answers[answer].outcome}`,
    );
    assert.equal(pageOf(file).design.answers[answer].state, 'present');
  }
  const file = judge(SAMPLE);
  finish(designProfile(totalsOf(file), 3, () => undefined));
  const { edits, outcome } = designEdits(totalsOf(file), 0);
  assert.deepEqual(judge(file.edited(edits)).results(), [outcome.match(/\d+/g).join(' ')]);
});

test('the page counts all templates, and says if it draws only some', () => {
  const templates = Array.from({ length: 2001 }, (_, template) => nameOf(template));
  const page = pageOf(fixture({ 'p.bprofile': templates.join('\n'), 'a.binstr': 'A\n' }));
  assert.deepEqual(
    [page.templateCount, page.templates.length, page.notes],
    [2001, 2000, ['Only the first 2,000 templates are drawn.']],
  );
});

test('a design promises nothing once the files have changed, even while it ran', () => {
  for (const change of [
    (file) => file.edit(edit(0, 0, 0, 'BAB 1\n')),
    (file) => file.disk.set(uriOf('b.binstr'), 'A\nA\nA\n'),
    (file) => file.disk.set(uriOf('c.binstr'), 'A\n'),
    (file) => file.workspace.store.edit(uriOf('a.binstr'), [edit(0, 0, 1, 'B')], 2),
  ]) {
    const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', ...PROGRAMS });
    file.workspace.store.open(uriOf('a.binstr'), 'instructions', 1, PROGRAMS['a.binstr']);
    const work = designProfile(totalsOf(file), 2, () => undefined);
    work.next();
    change(file);
    totalsOf(file);
    assert.deepEqual(finish(work), { found: true });
    for (const { refusal } of [designEdits(totalsOf(file), 0), pageOf(file).design])
      assert.match(refusal, /have changed/);
  }
});

test('opening a program, or a comment in it, leaves a design as it is', () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', ...PROGRAMS });
  finish(designProfile(totalsOf(file), 2, () => undefined));
  file.workspace.store.open(uriOf('a.binstr'), 'instructions', 1, `# note\n${PROGRAMS['a.binstr']}`);
  assert.equal(designEdits(totalsOf(file), 0).outcome, '3 bundles, 3 stops');
});

test("an applied design's figures go when a clause changes", () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', ...PROGRAMS });
  finish(designProfile(totalsOf(file), 2, () => undefined));
  file.edit({ text: file.edited(designEdits(totalsOf(file), 0).edits) });
  assert.equal(pageOf(file).design.answers[0].state, 'present');
  file.edit(edit(0, 0, 0, 'type A fits B\n'));
  assert.match(pageOf(file).design.refusal, /have changed/);
});
