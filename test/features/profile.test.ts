/** Working on a profile: missing types, typed templates, its page, and design. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sheetFor } from '../../client/src/view/profile-sheet';
import { finish } from '../../server/src/base/sliced';
import { nameOf } from '../../server/src/core/model/model';
import {
  additions,
  codeLenses,
  designEdits,
  designProfile,
  diagnostics,
  planChange,
  profilePage,
  proposals,
} from '../../server/src/features';
import { example, SAMPLE } from '../support/cli';
import { edit } from '../support/client';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';
import { applyEdits } from '../../server/src/text/edits';
import { AT_ONCE, fixture, ITANIUM, judge, SETTINGS, uriOf } from '../support/fixture';

const offersOf = ({ workspace, document }, template?) => additions(workspace, document, { line: 1, template }, AT_ONCE);
const totalsOf = ({ workspace, document }) => workspace.totalsAt(document, 1);
const pageOf = ({ workspace, document }, order = { by: 'name', descending: false }, first = 0) =>
  finish(profilePage(workspace, document, { line: 1, first, count: 3, order })).page;
function editsOf(file, answer) {
  const { workspace } = file;
  const plan = function* (change) {
    return planChange(workspace.resolver, yield* workspace.resolver.indexer.index('/project'), change, String);
  };
  return finish(designEdits(workspace, totalsOf(file), typeof answer === 'number' ? { answer } : answer, plan));
}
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
  assert.match(await describe('AB 7'), /is not a template/);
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
    [12, ['Against the saved profile: −10 bundles.'], undefined],
  );
  file.advise();
  assert.deepEqual(pageOf(file).templates[1], { name: 'AAB 0', line: 1, uses: 10, worth: { bundles: 10, stops: 0 } });
});

test("a file's name stays text on the page", () => {
  const file = fixture({ '<b>&.bprofile': 'ABB 0', '<b>.binstr': 'A\n', ...PROGRAMS });
  finish(designProfile(totalsOf(file), { templates: 2 }, () => undefined));
  assert.match(sheetFor(pageOf(file)).svg, /^(?![^]*<b>)[^]*&#60;b&#62;&#38;/);
});

test('a design offers two answers, and applying one gives what it promised', () => {
  for (const answer of [0, 1]) {
    const file = fixture({ 'p.bprofile': '# mine\nABB 0 # old\nBBB 0', ...PROGRAMS });
    finish(designProfile(totalsOf(file), { templates: 2 }, () => undefined));
    const { answers, plot } = pageOf(file).design;
    assert.deepEqual(
      [answers.map(({ outcome }) => outcome), plot.curves.length],
      [['3 bundles, 3 stops', '4 bundles, 2 stops'], 2],
    );
    file.edit({ text: file.edited(editsOf(file, answer).edits) });
    assert.match(file.document.source.text, /^# mine\n.*# old\n/);
    assert.equal(
      codeLenses(file.workspace, file.document, SETTINGS)[0].command.title,
      `2 programs: ${answers[answer].outcome}`,
    );
    assert.equal(pageOf(file).design.answers[answer].state, 'present');
  }
  const file = judge(SAMPLE);
  finish(designProfile(totalsOf(file), { templates: 3 }, () => undefined));
  const { edits, outcome } = editsOf(file, 0);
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
    const work = designProfile(totalsOf(file), { templates: 2 }, () => undefined);
    work.next();
    change(file);
    totalsOf(file);
    assert.deepEqual(finish(work), { found: true });
    for (const { refusal } of [editsOf(file, 0), pageOf(file).design]) assert.match(refusal, /have changed/);
  }
});

test('opening a program, or a comment in it, leaves a design as it is', () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', ...PROGRAMS });
  finish(designProfile(totalsOf(file), { templates: 2 }, () => undefined));
  file.workspace.store.open(uriOf('a.binstr'), 'instructions', 1, `# note\n${PROGRAMS['a.binstr']}`);
  assert.equal(editsOf(file, 0).outcome, '3 bundles, 3 stops');
});

test("an applied design's figures go when a clause changes", () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', ...PROGRAMS });
  finish(designProfile(totalsOf(file), { templates: 2 }, () => undefined));
  file.edit({ text: file.edited(editsOf(file, 0).edits) });
  assert.equal(pageOf(file).design.answers[0].state, 'present');
  file.edit(edit(0, 0, 0, 'type A fits B\n'));
  assert.match(pageOf(file).design.refusal, /have changed/);
});

test('a row that a later design does not have is out of date, and the files are not said to have changed', () => {
  const file = fixture({ 'itanium.bprofile': ITANIUM, 'a.binstr': example('routines.binstr') });
  const limitsFor = (templates) => {
    finish(designProfile(totalsOf(file), { templates }, () => undefined));
    return pageOf(file).design.front.map(({ maxStops }) => maxStops);
  };
  const [earlier, later] = [limitsFor(6), limitsFor(3)];
  const maxStops = earlier.find((one) => !later.includes(one));
  assert.ok(maxStops > 0);
  assert.match(editsOf(file, { maxStops }).refusal, /^That design is out of date/);
});

const kernels = (seed) => Object.fromEntries(dspWorkload(seed).map((text, at) => [`k${at}.binstr`, text]));

test('the design comes before its plot, and there the densest is never above the curve with a limit on stops', () => {
  const file = fixture({ 'p.bprofile': DSP_PROFILE, ...kernels(1) });
  finish(designProfile(totalsOf(file), { templates: 4 }, () => undefined));
  assert.equal(pageOf(file).design.plot.isPending, true);
  finish(proposals.get(file.document.address).plotting.run());
  const { curves, isPending } = pageOf(file).design.plot;
  assert.ok(!isPending && curves[1].points.length > 3);
  for (const { size, bundles } of curves[1].points)
    assert.ok(curves[0].points.find((point) => point.size === size).bundles <= bundles);
});

test('two answers with the same result are one design, before and after it is applied', () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\n', 'a.binstr': 'A\nA\nB\n' });
  finish(designProfile(totalsOf(file), { templates: 1 }, () => undefined));
  const states = () => pageOf(file).design.answers.map(({ state, isRepeat }) => [state, isRepeat]);
  assert.deepEqual(states(), [
    ['open', undefined],
    ['open', true],
  ]);
  assert.equal(pageOf(file).comparison.profiles.length, 2);
  file.edit({ text: file.edited(editsOf(file, 0).edits) });
  assert.deepEqual(states(), [
    ['present', undefined],
    ['present', true],
  ]);
});

test('a design with other orders edits the programs too, and holds only while their constraints do', () => {
  const programs = kernels(2);
  const file = fixture({ 'p.bprofile': DSP_PROFILE, ...programs });
  finish(designProfile(totalsOf(file), { templates: 5, reorder: true }, () => undefined));
  const [{ outcome }] = pageOf(file).design.answers;
  const { bundles, stops } = pageOf(file).comparison.profiles[1].total;
  assert.equal(`${bundles} bundles, ${stops} stops`, outcome);
  // Neither change alters the packing of the order written.
  for (const text of [
    programs['k0.binstr'].replace('L\nL\n', 'L\nL (1)\n'),
    programs['k0.binstr'].replace('order free', ''),
  ]) {
    file.disk.set(uriOf('k0.binstr'), text);
    assert.match(editsOf(file, 0).refusal, /have changed/);
  }
  file.disk.set(uriOf('k0.binstr'), `# A note.\n${programs['k0.binstr']}`);
  const found = editsOf(file, 0);
  file.edit({ text: file.edited(found.edits) });
  assert.match(pageOf(file).design.refusal, /have changed/);
  for (const { uri, edits } of found.programs) file.disk.set(uri, applyEdits(file.disk.get(uri), edits));
  assert.equal(codeLenses(file.workspace, file.document, SETTINGS)[0].command.title, `4 programs: ${outcome}`);
  assert.equal(pageOf(file).design.answers[0].state, 'present');
});

test('a comparison has the programs of both profiles, lists those that differ the most, and waits for errors to be fixed', () => {
  const many = Array.from({ length: 120 }, (_, at) => [
    `k${at}.binstr`,
    `profile q.bprofile\n${at < 119 ? 'A' : 'A\nA\nA'}\n`,
  ]);
  const file = fixture({
    'p.bprofile': 'AAA 0\n',
    'q.bprofile': 'ABB 0\n',
    'own.binstr': 'profile p.bprofile\nA\n',
    ...Object.fromEntries(many),
  });
  const other = file.store.open(uriOf('q.bprofile'), 'profile', 1, 'ABB 0\n');
  const params = { line: 0, first: 0, count: 0, order: { by: 'name' }, compare: { uri: other.uri } };
  const compared = () => finish(profilePage(file.workspace, file.document, params, [other])).page.comparison;
  const { profiles, programs, omitted } = compared();
  assert.deepEqual(
    [profiles.map(({ total }) => total.bundles), programs[0].name, omitted],
    [[121, 123], 'k119.binstr', 21],
  );
  file.store.open(uriOf('k3.binstr'), 'instructions', 1, 'profile q.bprofile\nA 7\n');
  assert.match(compared().refusal, /'k3.binstr' has errors/);
});

test('the page of judge input names its case', () => {
  const { workspace, document } = judge(`2\n${SAMPLE.slice(2).repeat(2)}`);
  const { page } = finish(profilePage(workspace, document, { line: 20, first: 0, count: 1, order: { by: 'name' } }));
  assert.equal(page.summary.title, 'a.bundling, case 2 of 2');
});

test('any row of the front can be picked, compared and applied', () => {
  const file = fixture({ 'p.bprofile': DSP_PROFILE, ...kernels(3) });
  finish(designProfile(totalsOf(file), { templates: 4 }, () => undefined));
  const { front, answers } = pageOf(file).design;
  assert.ok(front.length > 2 && answers.every(({ outcome }) => front.some((row) => row.outcome === outcome)));
  const { maxStops, outcome, added } = front[1];
  const params = { line: 1, first: 0, count: 0, order: { by: 'name' }, design: { maxStops } };
  const { profiles } = finish(profilePage(file.workspace, file.document, params)).page.comparison;
  assert.deepEqual(
    [profiles.length, `${profiles[1].total.bundles} bundles, ${profiles[1].total.stops} stops`],
    [2, outcome],
  );
  file.edit({ text: file.edited(editsOf(file, { maxStops }).edits) });
  assert.ok(added.every((name) => file.document.source.text.includes(name)));
  assert.deepEqual(
    pageOf(file).design.front.map(({ state }) => state),
    front.map((_, at) => (at === 1 ? 'present' : 'passed')),
  );
});

test('a design holds only while the weights do', () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\nBBB 0\n', ...PROGRAMS });
  finish(designProfile(totalsOf(file), { templates: 2 }, () => undefined));
  file.disk.set(uriOf('b.binstr'), `weight 2\n${PROGRAMS['b.binstr']}`);
  assert.match(editsOf(file, 0).refusal, /have changed/);
});

test('a comparison keeps the results of the orders written and of the best ones apart', () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\n', 'q.bprofile': 'BBA 0\n', 'p.binstr': 'order free\nB\nB\nA\n' });
  const other = file.store.open(uriOf('q.bprofile'), 'profile', 1, 'BBA 0\n');
  const bundlesWith = (reorder) => {
    const params = { line: 0, first: 0, count: 0, order: { by: 'name' }, compare: { uri: other.uri, reorder } };
    const { profiles } = finish(profilePage(file.workspace, file.document, params, [other])).page.comparison;
    return profiles.map(({ total }) => total.bundles);
  };
  assert.deepEqual([false, true, false].map(bundlesWith), [
    [2, 1],
    [1, 1],
    [2, 1],
  ]);
});

test('the page says why the selected section wastes space', () => {
  const { workspace, document } = fixture({ 'p.bprofile': 'ABB 0\n', 'a.binstr': '--- f\nA\nA\nA\n--- g\nA\nB\nB\n' });
  const whyAt = (sectionLine) => {
    const params = {
      line: 0,
      first: 0,
      count: 0,
      order: { by: 'name' },
      selected: { uri: uriOf('a.binstr'), sectionLine },
    };
    return finish(profilePage(workspace, document, params)).page.why;
  };
  assert.match(
    whyAt(0),
    /^f takes 3 bundles: 1 would do if every slot .*2 more .*AAA 0 would save the most here: 2 bundles\.$/,
  );
  assert.equal(whyAt(4), undefined);
});
