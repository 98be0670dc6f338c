import assert from 'node:assert/strict';
import { test } from 'node:test';
import { completion } from '../../server/src/features/completion/completion';
import { additions } from '../../server/src/features/tuning/additions';
import { SAMPLE } from '../support/cli';
import { AT_ONCE, fixture, ITANIUM, judge, program } from '../support/fixture';

const itemsOf = async ({ workspace, document, position }, options?) =>
  (await completion(workspace, document, position, AT_ONCE, options)).items;

async function check(file, expected) {
  const items = (await itemsOf(file)).sort((a, b) => a.sortText.localeCompare(b.sortText));
  assert.equal(items.map(({ label }) => label).join(' '), expected);
}

test('types with their descriptions, and keywords', async () => {
  await check(program('|'), 'A B F I L M profile expect order free weight ---');
  await check(program('profile itanium.bprofile\nx: |'), 'A B F I L M');
  assert.equal((await itemsOf(program('x: |')))[0].detail, 'integer ALU');
  await check(judge(`${SAMPLE}|`), 'A B D');
  await check(program('M # |'), '');
});

test('earlier labels and numbers, nearest first', async () => {
  await check(program('x: M\nM\ny: M\nA |\nlater: M\n'), 'y 2 x 0');
  await check(program('load1: M\nother: M\nload2: M\nA lo|\nload3: M'), 'load2 load1');
  await check(program(`${'v: M\n'.repeat(12)}A 1|`), '12 11 10 1');
  await check(judge('1 3\nAAA 0\nA 0\nA 0\nA |'), '2 1 0');
});

test('profile paths and the expectation', async () => {
  const file = program('profile it|\nM\n', { 'sub/my #2.bprofile': '' });
  await check(file, 'itanium.bprofile "sub/my #2.bprofile"');
  assert.equal(file.edited([(await itemsOf(file))[0].textEdit]), 'profile itanium.bprofile\nM\n');
  await check(program('expect |\nM\nM 1\n'), '1 1');
});

test('in a profile', async () => {
  await check(fixture({ 'p.bprofile': 'MIB 0\n|' }), 'type');
  await check(fixture({ 'p.bprofile': 'MIB 0\ntype A "a" |' }), 'fits with max at fixed');
  await check(fixture({ 'p.bprofile': 'MIB 0\ntype A fits M |' }), 'B I with max at fixed');
  await check(fixture({ 'p.bprofile': 'MIB 0\ntype A max |' }), '1 2');
  await check(program('--- a |'), '');
  await check(fixture({ 'p.bprofile': 'MIB |' }), '0 1 2');
});

test('a ranked template, once chosen, gives the promised result', async () => {
  const files = (typed) => [
    ['a.bundling', SAMPLE.replace('ABB 2\n', `ABB 2\n${typed}|\n`), {}],
    ['a.bundling', SAMPLE.replace('4 9\n', `4 9\n${typed}|\n`), {}],
    ['p.bprofile', `ABB 0\n${typed}|`, { 'a.binstr': 'A\nA 1\nB\nA\n' }],
  ];
  for (const [name, text, others] of ['', 'A', 'AB', 'ABD'].flatMap(files)) {
    const file = fixture({ [name]: text, ...others });
    const ranked = (await itemsOf(file)).filter(({ label }) => /^[A-Z]{3} \d$/.test(label));
    assert.ok(ranked.length > 1, text);
    for (const { textEdit, additionalTextEdits, detail } of ranked) {
      const after = fixture({ ...others, [name]: file.edited([textEdit, ...additionalTextEdits]) });
      assert.deepEqual(after.results(), [detail.split(': ')[1].match(/\d+/g).join(' ')]);
    }
  }
});

test('the pick list inserts a template with its count, and offers nothing on faulty text', async () => {
  const file = judge(SAMPLE);
  const [best] = (await additions(file.workspace, file.document, { line: 1 }, AT_ONCE)).additions;
  assert.deepEqual([best.name, best.gain], ['ABD 0', '−1 stop']);
  assert.deepEqual(judge(file.edited(best.edits)).results(), ['4 2']);
  const faulty = judge(`${SAMPLE}B`);
  assert.match(
    (await additions(faulty.workspace, faulty.document, { line: 1 }, AT_ONCE)).refusal,
    /while there are errors/,
  );
});

test('a typed space opens the list of paths, and no other', async () => {
  const counts = ['profile |\nM\n', 'x: M\nM |\n', 'x: |\n', 'profile a |\n'].map((text) =>
    itemsOf(program(text), { isAfterSpace: true }),
  );
  assert.deepEqual(
    (await Promise.all(counts)).map(({ length }) => length),
    [1, 0, 0, 0],
  );
});

test('snippets are offered only where they fit, and read without an error', async () => {
  for (const [name, text, expected] of [
    ['a.binstr', '# note\npr|', 'program labelled'],
    ['a.binstr', 'M\n|', 'labelled'],
    ['a.binstr', 'x: M\nM |', ''],
    ['a.binstr', 'profile |', ''],
    ['a.bundling', '|', 'judge'],
    ['a.bundling', '2\n1 1\nAAA 0\nA 0\n|', 'case'],
    ['a.bundling', '1 2\nAAA 0\nA 0\n|\nA 0', ''],
    ['a.bprofile', 'AAA 0\n|', 'type-described type-fits'],
  ]) {
    const others = { 'itanium.bprofile': ITANIUM };
    const file = fixture({ [name]: text, ...others });
    const snippets = (await itemsOf(file, { takesSnippets: true })).filter(
      ({ insertTextFormat }) => insertTextFormat === 2,
    );
    assert.equal(snippets.map(({ label }) => label).join(' '), expected, text);
    for (const { textEdit } of snippets) {
      const newText = textEdit.newText.replace('$2', 'x').replace(/\$\{\d:(.*?)\}/g, '$1');
      assert.deepEqual(fixture({ [name]: file.edited([{ ...textEdit, newText }]), ...others }).problems(), [], newText);
    }
  }
});
