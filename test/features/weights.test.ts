/** `weight` and `at`: how they are read, and where they show. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import {
  codeActions,
  codeLenses,
  completion,
  convert,
  format,
  hover,
  inlayHints,
  profilePage,
} from '../../server/src/features';
import { bundling, folderWith } from '../support/cli';
import { edit } from '../support/client';
import { AT_ONCE, EVERYWHERE, fixture, program, SETTINGS, uriOf } from '../support/fixture';
import { randomFrom } from '../support/generate';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const weightIn = (line) => program(`${line}\nM\n`).document.parsed.program.model.weight;
const lensesOf = (file) => codeLenses(file.workspace, file.document, SETTINGS).map(({ command }) => command.title);
const hoverIn = (file) => hover(file.workspace, file.document, file.position).markdown;
const choicesIn = async (file) =>
  (await completion(file.workspace, file.document, file.position, AT_ONCE)).items.map(({ label }) => label);

function fixesIn(file) {
  const range = { start: file.position, end: file.position };
  const actions = codeActions(file.workspace, file.document, range, { only: ['quickfix'] }, SUPPORT);
  return actions.map((action) => file.edited(action.edit.changes[file.document.uri]));
}

test('the new words read alike in every spelling', () => {
  const lines = ['weight 20', 'WEIGHT\t020 # hot', '"weight","20"', 'Weight,20,,', '\ufeff weight;20'];
  assert.deepEqual(lines.map(weightIn), [20, 20, 20, 20, 20]);
  assert.deepEqual(['weight 0', 'weight 1000000000', 'weight: M', ''].map(weightIn), [0, 1e9, undefined, undefined]);
  const slotsIn = (line) => fixture({ 'p.bprofile': `${line}\nAAA 0\n` }).document.parsed.profile.model.at[0];
  const types = ['type A at 1 3', 'TYPE a AT 03 1 max 3', '"type","A","at","1","3"', 'type,A,"x",fits,B,at,1,3,'];
  assert.deepEqual(types.map(slotsIn), [5, 5, 5, 5]);
  // In a spreadsheet's row, this is a description.
  assert.deepEqual(
    [slotsIn('"type","A","at"'), fixture({ 'p.bprofile': '"type","A","at"\nAAA 0\n' }).problems()],
    [7, []],
  );
});

test('a weight is never misread, and its error says what to write', () => {
  for (const [written, message, fixed] of [
    ['1,000', /as '1000'/, '1000'],
    ['1 000 000', /as '1000000'/, '1000000'],
    ['1e6', /as '1000000'/, '1000000'],
    ['2.0', /as '2'/, '2'],
    ['1.000', /whole number/],
    ['0.5', /multiply all weights/],
    ['0,500', /multiply all weights/],
    ['-1', /whole number from 0/],
    ['1000000001', /at most 1,000,000,000/],
    ['', /number is missing/],
  ]) {
    const file = program(`weight ${written.slice(0, 1)}|${written.slice(1)}\nM\n`);
    const [problem, ...others] = file.problems();
    assert.deepEqual([problem.code, others, file.results()], ['malformed-line', [], ['1 0?']], written);
    assert.match(problem.message, message);
    if (fixed) assert.deepEqual(fixesIn(file), [`weight ${fixed}\nM\n`]);
    assert.equal(file.edited(format(file.document)).split('\n')[0], `weight ${written}`.trim());
  }
  assert.equal(program('weight 2\nweight 3\nM\n').problems()[0].code, 'duplicate-directive');
});

test("a template that breaks an 'at' gets a warning with a fix, and packs as before", () => {
  const file = fixture({ 'p.bprofile': 'type B at 3\nA|BB 0\n', 'a.binstr': 'B\nB\n' });
  assert.deepEqual(
    file.problems().map(({ code, span }) => [code, span.start]),
    [['misplaced-slot', 1]],
  );
  assert.deepEqual([fixesIn(file), lensesOf(file)[0]], [['type B at 3 2\nABB 0\n'], '1 program: 1 bundle, 0 stops']);
  for (const clause of ['at', 'at 0', 'at 4', 'at 12', 'at 1-2', 'at B'])
    assert.equal(fixture({ 'p.bprofile': `type B ${clause}\nBBB 0\n` }).problems()[0].code, 'malformed-line', clause);
});

test('both have completion, a hover and a format, and convert says that it drops them', async () => {
  assert.ok((await choicesIn(program('|\nM\n'))).includes('weight'));
  assert.ok(!(await choicesIn(program('weight 2\n|\nM\n'))).includes('weight'));
  assert.deepEqual(await choicesIn(fixture({ 'p.bprofile': 'type B at |\nABB 0\n' })), ['1', '2', '3']);
  assert.deepEqual((await choicesIn(fixture({ 'p.bprofile': 'type B max 1 at 2 |\nABB 0\n' }))).slice(0, 3), [
    '1',
    '3',
    'fits',
  ]);
  assert.match(hoverIn(program('we|ight 2\nM\n')), /how often this program runs/);
  assert.match(hoverIn(fixture({ 'p.bprofile': 'type |B at 2 3\nABB 0\n' })), /only in slots 2 and 3/);
  const [profile, kernel] = [
    fixture({ 'p.bprofile': 'TYPE b FIXED AT 03 MAX 2\nAAB 0\n' }),
    program('WEIGHT,007\nM\n'),
  ];
  assert.deepEqual(
    [profile, kernel].map((file) => file.edited(format(file.document))),
    ['type B max 2 at 3 fixed\nAAB 0\n', 'weight 7\nM\n'],
  );
  const { notes } = convert(fixture({ 'a.binstr': 'weight 2\nB\n', 'p.bprofile': 'type B at 3\nAAB 0\n' }).analysis());
  assert.match(notes.join(' '), /no weights, so that of 'a.binstr' is dropped.*'at' is dropped/);
});

test("an edit to either shows at once in the profile's lens and advice, and never in the program's own result", () => {
  const file = fixture({ 'p.bprofile': 'ABB 0\n', 'a.binstr': 'A\nA\nA\n', 'b.binstr': 'B\nB\nA\n' });
  const lenses = () => (file.advise(), lensesOf(file));
  assert.deepEqual(lenses(), ['2 programs: 5 bundles, 0 stops', 'Add a template… best: AAA 0 (−2 bundles)']);
  const hot = file.store.open(uriOf('b.binstr'), 'instructions', 1, 'weight 1\nexpect 2 0\nB\nB\nA\n');
  lenses();
  file.workspace.edit(hot.uri, [edit(0, 8, 8, '0')], 2);
  assert.deepEqual(lenses(), [
    '2 programs: 23 bundles, 0 stops (weighted)',
    'Add a template… best: BBA 0 (−10 bundles)',
  ]);
  assert.equal(codeLenses(file.workspace, file.store.buffer(hot.uri), SETTINGS)[0].command.title, '2 bundles, 0 stops');
  file.edit(edit(0, 0, 0, 'type B at 2 3\n'));
  assert.equal(lenses()[1], 'Add a template… best: AAA 0 (−2 bundles)');
});

test('a program of weight N gives the hints, the page and the JSON of N copies', () => {
  for (let seed = 1; seed <= 4; seed++) {
    const random = randomFrom(seed * 7919);
    const programs = dspWorkload(seed).map((text, at) => ({ text, weight: at ? random(4) : 2 + random(3) }));
    const [weighted, copies] = [
      programs.map(({ text, weight }) => `weight ${weight}\n${text}`),
      programs.flatMap(({ text, weight }) => new Array(weight).fill(text)),
    ].map((texts) => ({
      'p.bprofile': DSP_PROFILE,
      ...Object.fromEntries(texts.map((text, at) => [`k${at}.binstr`, `profile p.bprofile\n${text}`])),
      'q.bprofile': `${DSP_PROFILE}LLM 2\n`,
    }));
    const [ours, theirs] = [weighted, copies].map((files) => {
      const file = fixture(files);
      file.advise();
      const { page } = finish(
        profilePage(file.workspace, file.document, { line: 0, first: 0, count: 0, order: { by: 'name' } }),
      );
      const json = (...args) =>
        JSON.parse(bundling([...args, '--json'], { cwd: folderWith(files) }).stdout, (key, value) =>
          ['unweighted', 'programs', 'sections'].includes(key) ? undefined : value,
        );
      return [
        inlayHints(file.workspace, file.document, EVERYWHERE, SETTINGS.hints),
        { ...page.summary, title: '' },
        page.templates,
        json('advise', 'p.bprofile'),
        json('compare', 'p.bprofile', 'q.bprofile', '--reorder'),
      ];
    });
    assert.deepEqual(ours, theirs);
  }
});

test('a total that could not be exact is refused', () => {
  const files = { 'p.bprofile': 'AAA 0\n', 'a.binstr': `weight 1000000000\n${'A\n'.repeat(3_100_000)}` };
  assert.match(lensesOf(fixture(files))[0], /too large for an exact total/);
  const { status, stdout, stderr } = bundling(['advise', 'p.bprofile'], { cwd: folderWith(files) });
  assert.deepEqual([status, stdout, /too large for an exact total/.test(stderr)], [1, '', true]);
});
