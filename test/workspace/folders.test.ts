/** Disks that spell names their own way or keep their stamps, and folders of many programs. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeLenses, diagnostics, inlayHints, willRenameFiles } from '../../server/src/features';
import { Patrol } from '../../server/src/workspace/patrol';
import { usageAt } from '../../server/src/workspace/tally';
import { edit } from '../support/client';
import { EVERYWHERE, fixture, judge, SETTINGS, uriOf } from '../support/fixture';

const [ONE, THREE, AAA] = ['AAA 0\n', 'ABB 0\n', 'A\nA\nA\n'];
const lensOf = ({ workspace, document }) => codeLenses(workspace, document, SETTINGS)[0].command.title;
const many = (count) => Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.binstr`, AAA]));

test('a profile that the disk lists decomposed and the editor sends composed is one', () => {
  const file = fixture({ 'a.binstr': AAA, ['größe.bprofile'.normalize('NFD')]: ONE }, { foldsNames: true });
  const profile = file.workspace.open(uriOf('größe.bprofile'), 'profile', 1, THREE);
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
  const profile = file.workspace.open(uriOf('isa/Itanium.bprofile'), 'profile', 1, THREE);
  assert.deepEqual(
    [file.results(), lensOf({ ...file, document: profile })],
    [['3 0'], '2 programs: 6 bundles, 0 stops (+4 bundles since saved)'],
  );
  const { changes } = willRenameFiles(file.workspace, [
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

test("where a folder's stamp stands still, a new profile is seen after its event, or by the patrol", () => {
  for (const notice of [
    (workspace) => workspace.touch(uriOf('p.bprofile')),
    (workspace) => new Patrol(workspace).tick(),
  ]) {
    const { workspace, disk, results } = fixture({ 'a.binstr': AAA, 'x.txt': '' }, { hasStillFolders: true });
    assert.deepEqual(results(), ['null null?']);
    disk.set(uriOf('p.bprofile'), ONE);
    for (let tick = 0; tick < 20 && results()[0] !== '1 0'; tick++) notice(workspace);
    assert.deepEqual(results(), ['1 0']);
  }
});

test('while many programs are counted no total is shown, and afterwards an edit solves only its own program', () => {
  const file = fixture({ 'p.bprofile': THREE, ...many(300) });
  const { workspace } = file;
  file.disk.set(uriOf('p.bprofile'), THREE);
  const counted = () => usageAt(workspace, file.document, 0, Infinity);
  assert.equal(lensOf(file), 'Counting the programs…');
  const before = counted();
  assert.equal(lensOf(file), '300 programs: 900 bundles, 0 stops');

  workspace.open(uriOf('7.binstr'), 'instructions', 1, AAA);
  workspace.edit(uriOf('7.binstr'), [edit(0, 0, 0, 'A\n')], 2);
  assert.equal(lensOf(file), '300 programs: 901 bundles, 0 stops');
  assert.equal(counted().packings.filter((packing) => !before.packings.includes(packing)).length, 1);

  workspace.close(uriOf('7.binstr'));
  file.disk.set(uriOf('8.binstr'), 'A\n');
  workspace.touch(uriOf('8.binstr'));
  assert.equal(lensOf(file), '300 programs: 898 bundles, 0 stops');
  file.edit({ text: ONE });
  assert.equal(usageAt(workspace, file.document, 0, 50).packings.length, 0);
  assert.deepEqual([counted().total.bundles, counted().savedTotal.bundles], [300, 898]);
});

test('an analysis that is held past an edit keeps its text and result, and never gives the numbers of another', () => {
  const file = judge(`1 5000\nAAB 0\n${'A 0\n'.repeat(5000)}`);
  const held = file.analysis();
  const [{ packing }] = held.cases;
  assert.deepEqual(packing.bundle(0).slots, [1, 2, 0]);
  for (const line of [2, 3, 4]) {
    file.edit(edit(line, 0, 1, 'B'));
    inlayHints(file.workspace, file.document, EVERYWHERE, SETTINGS.hints);
  }
  assert.deepEqual([packing.result.bundles, held.document.source.lineText(2)], [2500, 'A 0']);
  assert.throws(() => packing.bundle(0), /read after an edit/);
  assert.throws(() => packing.program.types, /read after an edit/);
});

test('a packing that another profile has replaced still gives its own bundles', () => {
  const file = fixture({ 'a.binstr': 'A\n'.repeat(5000), 'p.bprofile': 'AAB 0\n' });
  const [{ packing }] = file.analysis().cases;
  packing.bundle(0);
  file.disk.set(uriOf('p.bprofile'), ONE);
  assert.deepEqual([file.results(), packing.bundle(2499).slots], [['1667 0'], [4999, 5000, 0]]);
});
