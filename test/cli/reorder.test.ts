/** `bundling reorder`. */

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { text as textOf } from 'node:stream/consumers';
import { test } from 'node:test';
import { until } from '../editor/until.mjs';
import { bundling, CLI, example, folderWith, SAMPLE } from '../support/cli';
import { ITANIUM } from '../support/fixture';
import { kernelFile } from '../support/kernels';
import { requires } from '../support/requires';

const FILES = { 'p.bprofile': ITANIUM, 'a.binstr': 'order free\nF\nM\nI\n', 'plain.binstr': 'F\nM\nI\n' };

test('it prints the file in a better order, or JSON', () => {
  const cwd = folderWith(FILES);
  const { status, stdout, stderr } = bundling(['reorder', 'a.binstr'], { cwd });
  assert.deepEqual([status, stdout], [0, 'order free\nM\nF\nI\n']);
  assert.match(stderr, /As written: 2 bundles, 0 stops\. In another order: 1 bundle, 0 stops \(proven best\)/);
  assert.deepEqual(JSON.parse(bundling(['reorder', '--json', 'a.binstr'], { cwd }).stdout), {
    bundles: 1,
    stops: 0,
    before: { bundles: 2, stops: 0 },
    bound: 1,
    optimal: true,
    order: [2, 1, 3],
  });
});

test("without 'order free' it says what that promises, and judge input is refused", () => {
  const cwd = folderWith({
    ...FILES,
    'routines.binstr': example('routines.binstr'),
    'itanium.bprofile': ITANIUM,
    'plain.bprofile': ITANIUM,
  });
  for (const [args, pattern] of [
    [['plain.binstr'], /promises that the file lists every constraint/],
    [['routines.binstr'], /was imported/],
    [['-'], /never reordered/],
  ]) {
    const { status, stdout, stderr } = bundling(['reorder', ...args], { cwd, input: SAMPLE });
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, pattern);
  }
});

test('it replaces its input only with --force, and never the profile', () => {
  const cwd = folderWith(FILES);
  const statusOf = (...args) => bundling(['reorder', 'a.binstr', '-o', ...args], { cwd }).status;
  assert.deepEqual(
    [statusOf('a.binstr'), statusOf('p.bprofile', '-f'), statusOf('a.binstr', '-f', '--json')],
    [2, 2, 2],
  );
  assert.equal(statusOf('a.binstr', '--force'), 0);
  assert.equal(readFileSync(join(cwd, 'a.binstr'), 'utf8'), 'order free\nM\nF\nI\n');
});

test('interrupted, it prints the best order so far', requires(process.platform === 'linux', 'Linux'), async () => {
  const cwd = folderWith({ ...FILES, 'a.binstr': kernelFile([60_000], 1) });
  const child = spawn(process.execPath, [CLI, 'reorder', '--json', 'a.binstr'], { cwd });
  const [output, exited] = [textOf(child.stdout), once(child, 'exit')];
  // The search has begun once the process catches SIGHUP, the lowest bit.
  await until(() =>
    assert.ok(parseInt(/SigCgt:\s+\w+(\w)/.exec(readFileSync(`/proc/${child.pid}/status`, 'utf8'))[1], 16) & 1),
  );
  child.kill('SIGINT');
  const found = JSON.parse(await output);
  assert.deepEqual([(await exited)[0], found.optimal, new Set(found.order).size], [130, false, 60_000]);
  assert.ok(found.bound <= found.bundles && found.bundles <= found.before.bundles);
});
