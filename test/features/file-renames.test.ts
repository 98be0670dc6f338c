import assert from 'node:assert/strict';
import { test } from 'node:test';
import { applyEdits } from '../../server/src/text/edits';
import { editsForRenames, fixture, FOLDER, uriOf } from '../support/fixture';

/** The files that change, as they are afterwards. */
function renamed(files, from, to) {
  const file = fixture({ 'open.bundling': '', ...files });
  const { disk } = file;
  const { changes } = editsForRenames(file, [{ oldUri: uriOf(from), newUri: uriOf(to) }]);
  return Object.fromEntries(
    Object.entries(changes).map(([uri, edits]) => [uri.slice(FOLDER.length + 1), applyEdits(disk.get(uri), edits)]),
  );
}

const FILES = {
  'isa/p.bprofile': 'AAA 0',
  'isa/q.bprofile': 'AAA 0',
  'isa/p.binstr': 'A',
  'a.binstr': 'profile "isa\\p.bprofile" # why\nA',
  'b.binstr': 'profile isa/q.bprofile\nA',
};

test('renaming a profile updates the lines that name it, and adds one where the name did the job', () => {
  assert.deepEqual(renamed(FILES, 'isa/p.bprofile', 'isa/new one.bprofile'), {
    'a.binstr': 'profile "isa/new one.bprofile" # why\nA',
    'isa/p.binstr': 'profile "new one.bprofile"\nA',
  });
  assert.deepEqual(renamed({ 'p.bprofile': 'AAA 0', 'a.binstr': 'A' }, 'p.bprofile', 'q.bprofile'), {});
});

test('renaming a folder, and moving a program', () => {
  assert.deepEqual(Object.keys(renamed(FILES, 'isa', 'x/y')), ['a.binstr', 'b.binstr']);
  assert.deepEqual(renamed(FILES, 'b.binstr', 'sub/b.binstr'), { 'b.binstr': 'profile ../isa/q.bprofile\nA' });
});
