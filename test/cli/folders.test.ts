/** Real folders: links, patterns, and what cannot be read. */
import assert from 'node:assert/strict';
import { chmodSync, linkSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundling, bundlingAsUser, folderWith } from '../support/cli';
import { requires, requiresLinks } from '../support/requires';

const [ONE, THREE, AAA] = ['AAA 0\n', 'ABB 0\n', 'A\nA\nA\n'];
const withLinks = requiresLinks();
const onLinux = requires(process.platform === 'linux', 'Linux');

test('a program under several names counts once', withLinks, () => {
  const cwd = folderWith({ 'p.bprofile': THREE, 'a.binstr': AAA });
  symlinkSync('a.binstr', join(cwd, 'latest.binstr'));
  linkSync(join(cwd, 'a.binstr'), join(cwd, 'hard.binstr'));
  symlinkSync('p.bprofile', join(cwd, 'current.bprofile'));
  for (const programs of [[], ['a.binstr', 'latest.binstr', './hard.binstr'], ['.', 'latest.binstr']])
    assert.match(
      bundling(['advise', 'current.bprofile', ...programs], { cwd }).stdout,
      /^3 bundles, 0 stops over 1 program\n/,
    );
  assert.equal(bundling(['check', '.'], { cwd }).stdout, '2 files checked: 0 errors, 0 warnings\n');
});

test('after a link, .. leads where the system says', withLinks, () => {
  const cwd = folderWith({
    'p.bprofile': ONE,
    'real/p.bprofile': THREE,
    'real/k/a.binstr': `profile ../p.bprofile\n${AAA}`,
    'real/b.binstr': AAA,
  });
  symlinkSync('real/k', join(cwd, 'link'));
  assert.deepEqual(bundling(['solve', 'link/a.binstr', 'link/../b.binstr'], { cwd }), {
    status: 0,
    stdout: '3 0\n3 0\n',
    stderr: '',
  });
});

test('a link to a program takes the profile where it stands, or else where it leads', withLinks, () => {
  const cwd = folderWith({ 'v1/p.bprofile': THREE, 'v1/a.binstr': AAA, 'v2/p.bprofile': ONE });
  symlinkSync('../v1/a.binstr', join(cwd, 'v2/a.binstr'));
  symlinkSync('v1/a.binstr', join(cwd, 'latest.binstr'));
  assert.equal(bundling(['solve', 'v1/a.binstr', 'v2/a.binstr', 'latest.binstr'], { cwd }).stdout, '3 0\n1 0\n3 0\n');
});

test('a pattern that the shell passed on stands for its files', () => {
  const cwd = folderWith({ 'p.bprofile': THREE, 'a.binstr': AAA, 'b (1).binstr': 'A\n', 'sub/c.binstr': 'A\n' });
  assert.equal(bundling(['check', '*.binstr'], { cwd }).stdout, '2 files checked: 0 errors, 0 warnings\n');
  assert.equal(bundling(['solve', '?.binstr', join(cwd, 'b (*).binstr')], { cwd }).stdout, '3 0\n1 0\n');
  assert.match(bundling(['advise', 'p.bprofile', '*.binstr'], { cwd }).stdout, /over 2 programs/);
  assert.match(bundling(['check', '*.none'], { cwd }).stderr, /\*\.none does not exist/);
});

test('what cannot be read is named, with status 2, and no total leaves it out', onLinux, () => {
  const spoilers = {
    'locked cannot be read \\(permission denied\\)': (cwd) => mkdirSync(join(cwd, 'locked'), { mode: 0 }),
    'b.binstr cannot be read \\(permission denied\\)': (cwd) => writeFileSync(join(cwd, 'b.binstr'), AAA, { mode: 0 }),
    'gr.e cannot be read \\(its name is not valid UTF-8\\)': (cwd) =>
      mkdirSync(Buffer.from(join(cwd, 'gr\xf6e'), 'latin1')),
    'gone.binstr does not exist': (cwd) => symlinkSync('nowhere', join(cwd, 'gone.binstr')),
  };
  for (const [message, spoil] of Object.entries(spoilers)) {
    const cwd = folderWith({ 'p.bprofile': THREE, 'a.binstr': AAA });
    spoil(cwd);
    const [checked, advised] = [bundlingAsUser(['check', '.'], cwd), bundlingAsUser(['advise', 'p.bprofile'], cwd)];
    assert.deepEqual([checked.status, advised.status, advised.stdout], [2, 2, ''], message);
    for (const { stderr } of [checked, advised]) assert.match(stderr, new RegExp(message));
  }
});

test('converting into a locked folder gets a message', onLinux, () => {
  const cwd = folderWith({ 's.bundling': '1 1\nAAA 0\nA 0\n', 'locked/x': '' });
  for (const mode of [0o555, 0]) {
    chmodSync(join(cwd, 'locked'), mode);
    const { status, stderr } = bundlingAsUser(['convert', 's.bundling', '-o', 'locked'], cwd);
    assert.deepEqual([status, /^bundling: error: .*permission denied\)\.\n$/.test(stderr)], [2, true], stderr);
  }
  chmodSync(join(cwd, 'locked'), 0o755);
});
