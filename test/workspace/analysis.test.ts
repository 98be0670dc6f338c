import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { diagnostics } from '../../server/src/features';
import { SAMPLE } from '../support/cli';
import { edit } from '../support/client';
import { fixture, judge, uriOf } from '../support/fixture';
import { check } from '../support/model';

const [ONE, THREE] = ['AAA 0\n', 'ABB 0\n'];
const resultsOf = (files) => fixture(files).results();
const AAA = 'A\nA\nA\n';

test('a program takes the named profile, else its namesake, else the only one', () => {
  assert.deepEqual(resultsOf({ 'a.binstr': `profile b.bprofile\n${AAA}`, 'a.bprofile': ONE, 'b.bprofile': THREE }), [
    '3 0',
  ]);
  assert.deepEqual(resultsOf({ 'a.binstr': AAA, 'a.bprofile': ONE, 'b.bprofile': THREE }), ['1 0']);
  assert.deepEqual(resultsOf({ 'a.binstr': AAA, 'b.bprofile': THREE, 'sub/c.bprofile': ONE }), ['3 0']);
  assert.deepEqual(resultsOf({ 'a.binstr': AAA, 'b.bprofile': THREE, 'c.bprofile': ONE }), ['null null?']);
});

test('a path may have quotes, spaces and either slash', () => {
  for (const path of ['../my #1/p q.bprofile', '..\\my #1\\p q.bprofile', './../sub/../my #1/p q.bprofile']) {
    assert.deepEqual(resultsOf({ 'sub/a.binstr': `profile "${path}" # why\n${AAA}`, 'my #1/p q.bprofile': ONE }), [
      '1 0',
    ]);
  }
  assert.deepEqual(
    resultsOf({ 'a.binstr': `profile p q,r.bprofile # why\n${AAA}`, 'p q,r.bprofile': ONE, 'a.bprofile': THREE }),
    ['1 0'],
  );
});

test('no path makes the analysis throw, or leads to another host', () => {
  const piece = fc.constantFrom('/', '\\', '..', '.', 'c:', 'host', '%', '?', ' ', '\udce9', '😀', 'a.binstr');
  check(
    fc.property(fc.array(piece, { minLength: 1 }), (pieces) => {
      const { link, cases } = fixture({ 'a.binstr': `profile "${pieces.join('')}"\nA\n` }).analysis();
      assert.ok(cases.at(0).provisional && /^\/(?!\/)/.test(link.missing ?? '/'));
    }),
  );
});

test('a buffer wins over the disk, and the disk is looked at on every use', () => {
  const { store, disk, results } = fixture({ 'a.binstr': AAA, 'a.bprofile': ONE });
  disk.set(uriOf('a.bprofile'), THREE);
  assert.deepEqual(results(), ['3 0']);
  store.open(uriOf('a.bprofile'), 'profile', 1, 'AAB 0\n');
  assert.deepEqual(results(), ['2 0']);
  store.close(uriOf('a.bprofile'));
  assert.deepEqual(results(), ['3 0']);
});

test('an edit in one case leaves the packings of the others as they are', () => {
  const { edit: change, analysis, results } = judge(`3\n${SAMPLE.slice(2).repeat(3)}`);
  const before = analysis().cases.kept.map(({ packing }) => packing);
  change(edit(20, 0, 0, 'D 0\n'), edit(15, 2, 3, '10'));
  assert.deepEqual(
    analysis().cases.kept.map(({ packing }, index) => packing === before[index]),
    [true, false, true],
  );
  assert.deepEqual(results().toSpliced(1, 1), ['4 3', '4 3']);
  assert.equal(analysis().cases.at(2).start, 30);
});

test('a new version does not keep the one before it alive', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  for (const file of [
    judge(`2\n${SAMPLE.slice(2).repeat(2)}?\n`),
    fixture({ 'a.binstr': 'A 7\nA x\n?\n', 'p.bprofile': ONE }),
  ]) {
    const weakly = () => new WeakRef(file.analysis().cases.at(0).program);
    const first = weakly();
    for (let count = 0; count < 3; count++) {
      file.edit(edit(2, 0, 0, '\n'));
      diagnostics(file.workspace, file.document);
    }
    await nextTurn();
    collect();
    assert.equal(first.deref(), undefined);
  }
});

test('a provisional packing keeps the dependencies on what can be packed', () => {
  for (const line of ['y: Q', 'y: ?'])
    assert.deepEqual(fixture({ 'a.binstr': `x: A\n${line}\nA x y`, 'p.bprofile': 'AAA 0' }).results(), ['2 1?']);
});
