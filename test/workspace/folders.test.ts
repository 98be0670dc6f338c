/** Disks that spell names their own way or keep their stamps, and folders of many programs. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish, runSome } from '../../server/src/base/sliced';
import { applyEdits, codeLenses, diagnostics, inlayHints } from '../../server/src/features';
import { countPrograms } from '../../server/src/loader/counting';
import { Trust } from '../../server/src/loader/loader';
import { Poller } from '../../server/src/loader/poller';
import { edit } from '../support/client';
import { editsForRenames, EVERYWHERE, fixture, judge, SETTINGS, uriOf } from '../support/fixture';

const [ONE, THREE, AAA] = ['AAA 0\n', 'ABB 0\n', 'A\nA\nA\n'];
const lensOf = ({ workspace, document }) => codeLenses(workspace, document, SETTINGS)[0].command.title;
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.binstr`, AAA]));

test('a profile that the disk lists decomposed and the editor sends composed is one', () => {
  const file = fixture({ 'a.binstr': AAA, ['größe.bprofile'.normalize('NFD')]: ONE }, { foldsNames: true });
  const profile = file.workspace.store.open(uriOf('größe.bprofile'), 'profile', 1, THREE);
  assert.deepEqual([file.results(), diagnostics(file.workspace, file.document)], [['3 0'], []]);
  assert.match(lensOf({ ...file, document: profile }), /^1 program: 3 bundles/);
});

test('on a disk that ignores case, a profile under another case is the same, and renaming it edits the line', () => {
  const files = {
    'a.binstr': `profile ISA/Itanium.bprofile\n${AAA}`,
    'isa/itanium.bprofile': ONE,
    'isa/b.binstr': AAA,
  };
  const file = fixture(files, { foldsNames: true });
  const profile = file.workspace.store.open(uriOf('isa/Itanium.bprofile'), 'profile', 1, THREE);
  assert.deepEqual(
    [file.results(), lensOf({ ...file, document: profile })],
    [['3 0'], '2 programs: 6 bundles, 0 stops (+4 bundles against the saved profile)'],
  );
  const { changes } = editsForRenames(file, [
    { oldUri: uriOf('isa/itanium.bprofile'), newUri: uriOf('isa/new.bprofile') },
  ]);
  assert.deepEqual(Object.keys(changes), [file.document.uri]);
  assert.equal(file.edited(changes[file.document.uri]), `profile isa/new.bprofile\n${AAA}`);
});

test('on a disk that tells case apart, two names are two files', () => {
  assert.deepEqual(
    fixture({ 'a.binstr': `profile P.bprofile\n${AAA}`, 'p.bprofile': ONE, 'P.bprofile': THREE }).results(),
    ['3 0'],
  );
});

test("where a folder's stamp stands still, a new profile is seen after its event, or by the poller", () => {
  for (const notice of [
    (loader) => loader.markDirty(['/project/p.bprofile']),
    (loader) => finish(new Poller(loader.cache).pollLocal()),
  ]) {
    const { loader, disk, results } = fixture({ 'a.binstr': AAA, 'x.txt': '' }, { hasStillFolders: true });
    assert.deepEqual(results(), ['null null?']);
    disk.set(uriOf('p.bprofile'), ONE);
    notice(loader);
    assert.deepEqual(results(), ['1 0']);
  }
});

test('while many programs are counted no total is shown, and afterwards an edit solves only its own program', () => {
  const file = fixture({ 'p.bprofile': THREE, ...many(300) });
  const { store, loader, unrefreshed } = file;
  file.disk.set(uriOf('p.bprofile'), THREE);
  const counted = () => file.workspace.totalsAt(file.document);
  assert.equal(lensOf({ workspace: unrefreshed, document: file.document }), 'Counting the programs…');
  const before = counted();
  assert.equal(lensOf(file), '300 programs: 900 bundles, 0 stops');

  store.open(uriOf('7.binstr'), 'instructions', 1, AAA);
  store.edit(uriOf('7.binstr'), [edit(0, 0, 0, 'A\n')], 2);
  assert.equal(lensOf(file), '300 programs: 901 bundles, 0 stops');
  assert.equal(counted().packings.filter((packing) => !before.packings.includes(packing)).length, 1);

  store.close(uriOf('7.binstr'));
  file.disk.set(uriOf('8.binstr'), 'A\n');
  loader.markDirty(['/project/8.binstr']);
  assert.equal(lensOf(file), '300 programs: 898 bundles, 0 stops');
  file.edit({ text: ONE });
  runSome(countPrograms(unrefreshed, loader, file.document, Trust.Events), 50);
  assert.equal(unrefreshed.totalsAt(file.document).packings.length, 0);
  assert.deepEqual([counted().total.bundles, counted().savedTotal.bundles], [300, 898]);
});

test('an analysis that is held past an edit keeps its text, its result and its bundles', () => {
  const file = judge(`1 5000\nAAB 0\n${'A 0\n'.repeat(5000)}`);
  const held = file.analysis();
  const [{ packing }] = held.cases;
  assert.deepEqual(packing.bundle(0).slots, [1, 2, 0]);
  for (const line of [2, 3, 4]) {
    file.edit(edit(line, 0, 1, 'B'));
    inlayHints(file.workspace, file.document, EVERYWHERE, SETTINGS.hints);
  }
  assert.deepEqual([packing.result.bundles, held.document.source.lineText(2)], [2500, 'A 0']);
  assert.deepEqual(
    [packing.bundle(0).slots, packing.bundle(2499).slots],
    [
      [1, 2, 0],
      [4999, 5000, 0],
    ],
  );
});

test('a rename edits the text that is on disk now, though no event has reported it', () => {
  const file = fixture({ 'p.bprofile': ONE, ...many(100), 'k.binstr': `profile p.bprofile\n${AAA}` });
  file.disk.set(uriOf('p.bprofile'), ONE);
  assert.match(lensOf(file), /^101 programs/);
  const text = `# my kernel, version two\nprofile p.bprofile\n${AAA}`;
  file.disk.set(uriOf('k.binstr'), text);
  const { changes } = editsForRenames(file, [{ oldUri: uriOf('p.bprofile'), newUri: uriOf('q.bprofile') }]);
  assert.equal(applyEdits(text, changes[uriOf('k.binstr')]), text.replace('p.bprofile', 'q.bprofile'));
});

test('an event has a file read again, though its stamp is the same', () => {
  const { disk, loader, results } = fixture({ 'a.binstr': 'A\nA\n', 'p.bprofile': THREE }, { hasStillFiles: true });
  assert.deepEqual(results(), ['2 0']);
  disk.set(uriOf('p.bprofile'), 'AAB 0\n');
  loader.markDirty(['/project/p.bprofile']);
  assert.deepEqual(results(), ['1 0']);
});

test('a profile outside the workspace changes no other total, open or closed', () => {
  const outside = { '../out/o.bprofile': ONE, '../out/b.binstr': `profile ../project/p.bprofile\n${AAA}` };
  const file = fixture({ 'p.bprofile': ONE, 'a.binstr': AAA, ...outside });
  file.store.open('file:///out/o.bprofile', 'profile', 1, ONE);
  assert.match(lensOf(file), /^1 program/);
  file.store.close('file:///out/o.bprofile');
  assert.match(lensOf(file), /^1 program/);
});

test('a program that could mean either of two profiles is named in the lens', () => {
  const { workspace, document } = fixture({ 'p.bprofile': ONE, 'q.bprofile': ONE, 'p.binstr': AAA, 'k.binstr': AAA });
  const [total, note] = codeLenses(workspace, document, SETTINGS).map(({ command }) => command);
  assert.deepEqual([total.title, note.title], ['1 program: 1 bundle, 0 stops', 'Not counted: k.binstr']);
  assert.match(note.tooltip, /has no 'profile' line/);
});

test('a read that failed is tried again, though the file looks the same', () => {
  const state = { isFailing: true };
  const file = fixture({ 'a.binstr': 'A\n', 'p.bprofile': 'AAA 0\n' }, { failsToRead: () => state.isFailing });
  assert.deepEqual(file.results(), ['null null?']);
  state.isFailing = false;
  assert.deepEqual(file.results(), ['1 0']);
});
