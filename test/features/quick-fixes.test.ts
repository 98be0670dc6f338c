import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeActions } from '../../server/src/features/editing/code-actions';
import { applyEdits } from '../../server/src/text/edits';
import { fixture, judge, program, uriOf } from '../support/fixture';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: true };

function fixesOf({ workspace, document, position }, support = SUPPORT) {
  return codeActions(workspace, document, { start: position, end: position }, { only: ['quickfix'] }, support);
}

/** Applies the first fix, to whichever file it changes. */
function check(file, title, expected) {
  const [fix] = fixesOf(file);
  const [[uri, edits]] = Object.entries(fix.edit.changes);
  assert.deepEqual(
    [fix.title, uri === file.document.uri ? file.edited(edits) : applyEdits(file.disk.get(uri), edits)],
    [title, expected],
  );
}

test('counts and headers', () => {
  check(judge('|1 5\nAAA 0\nA 0\n'), 'Change the count to 1', '1 1\nAAA 0\nA 0\n');
  check(judge('|7\n1 1\nAAA 0\nA 0\n'), 'Change the count to 1', '1\n1 1\nAAA 0\nA 0\n');
  check(
    judge('1 1\nAAA 0\nA 0\n|1 1\nAAA 0\nA 0'),
    'Put the number of cases first',
    '2\n1 1\nAAA 0\nA 0\n1 1\nAAA 0\nA 0',
  );
  check(judge('|AAA 0\nA 0\nA 1\n'), "Add the header '1 2'", '1 2\nAAA 0\nA 0\nA 1\n');
});

test('a lone number above templates gets its header back, and is never commented out', () => {
  check(judge('# note\n|1\nAAA 0\nA 0\nA 1\n'), "Add the header '1 2'", '# note\n1\n1 2\nAAA 0\nA 0\nA 1\n');
  check(judge('|2\nAAA 0\nAAB 0\nA 0\n'), "Change to the header '2 1'", '2 1\nAAA 0\nAAB 0\nA 0\n');
  check(judge('1\n|1 # note\nAAA 0\nA 0\nA 1\n'), "Change to the header '1 2'", '1\n1 2 # note\nAAA 0\nA 0\nA 1\n');
});

test('the nearest label', () => {
  check(program('total: M\nother: M\nM |totl\n'), "Change to 'total'", 'total: M\nother: M\nM total\n');
  assert.deepEqual(fixesOf(program('total: M\nM |elsewhere\n')), []);
});

test('the nearest profile, or a new one', () => {
  const file = program('profile |itanum.bprofile\nM\nB\n', { 'aaa.bprofile': '' });
  check(file, "Use the profile 'itanium.bprofile'", 'profile itanium.bprofile\nM\nB\n');
  check(program('|M\n', { 'b.bprofile': '' }), "Use the profile 'b.bprofile'", 'profile b.bprofile\nM\n');

  const [create, fill] = fixesOf(file).at(-1).edit.documentChanges;
  assert.deepEqual(create, { kind: 'create', uri: uriOf('itanum.bprofile') });
  file.disk.set(create.uri, applyEdits('', fill.edits));
  assert.deepEqual(file.results(), ['2 0']);
  assert.deepEqual(fixesOf(fixture({ 'a.binstr': '|M\n' }), { ...SUPPORT, createsFiles: false }), []);
});

test('a template for a type that has none', () => {
  check(
    fixture({ 'a.binstr': 'A\n|Q\n', 'p.bprofile': 'AAA 0 # a\n# end' }),
    "Add the template AAQ 0 to 'p.bprofile'",
    'AAA 0 # a\nAAQ 0\n# end',
  );
  check(judge('1 1\nAAA 0\n|B 0\n'), 'Add the template AAB 0', '2 1\nAAA 0\nAAB 0\nB 0\n');
  check(judge('1 2\nAAA 0\n|B 0\nA 9\n'), 'Add the template BBB 0', '2 2\nAAA 0\nBBB 0\nB 0\nA 9\n');
});

test('duplicates, and templates that are free to remove', () => {
  check(judge('2 1\nAAA 0\n|AAA 0\nA 0\n'), 'Remove the duplicate template', '1 1\nAAA 0\nA 0\n');
  check(fixture({ 'p.bprofile': 'AAA 0\n|AAA 0' }), 'Remove the duplicate template', 'AAA 0');
  check(program('x: M\n|x: M\n'), 'Remove the duplicate label', 'x: M\n   M\n');
  check(program('expect 1 0\n|expect 1 0\nM\n'), 'Remove the duplicate line', 'expect 1 0\nM\n');
  const file = judge('2 1\nAAA 0\n|BBB 0\nA 0\n');
  file.advise();
  check(file, 'Remove this one template', '1 1\nAAA 0\nA 0\n');
});

test('the expectation', () => check(program('|expect 9 9 # why\nM\n'), 'Expect 1 0', 'expect 1 0 # why\nM\n'));

test('titles become comments', () => {
  check(program('|My kernel\nM\n'), 'Turn this line into a comment', '# My kernel\nM\n');
  check(program('|A kernel\nM\n'), 'Turn this line into a comment', '# A kernel\nM\n');
  check(
    judge('1 1\nAAA 0\nA 0\n|Output:\n\n1 0\n'),
    'Turn these lines into comments',
    '1 1\nAAA 0\nA 0\n# Output:\n\n# 1 0\n',
  );
});

test('in judge input, a missing number or the letter O becomes 0', () => {
  for (const line of ['D|', 'D |O']) {
    const file = judge(`1 1\nDDD 0\n${line}\n`);
    const [{ edit }] = fixesOf(file);
    assert.equal(file.edited(Object.values(edit.changes)[0]), '1 1\nDDD 0\nD 0\n');
  }
});
