/** The formatter writes files, so it must do no harm. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, chownSync, linkSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundling, bundlingAsUser, CLI, folderWith } from '../support/cli';
import { requires } from '../support/requires';

const [MESSY, TIDY] = ['x:m\n', 'x: M\n'];
const onLinux = requires(process.platform === 'linux', 'Linux');
const textOf = (cwd, name) => readFileSync(join(cwd, name), 'latin1');

test('a file with another suffix is written only if it reads as judge input', () => {
  const others = {
    'a.c': 'int a[] = {\n  010, 4,\n};\n',
    'b.json': '[\n  1,\n  2\n]',
    'c.s': 'add 1\nb 02\n',
    'd.txt': '00',
  };
  const cwd = folderWith({ ...others, 'input.txt': '1,1\naaa 0\na 0\nOutput:\n01,  0' });
  const { status, stdout, stderr } = bundling(['format', ...readdirSync(cwd)], { cwd });
  assert.deepEqual([status, stdout, stderr.match(/\S+(?= was left alone)/g)], [1, 'input.txt\n', Object.keys(others)]);
  for (const [name, text] of Object.entries(others)) assert.equal(textOf(cwd, name), text);
  assert.equal(textOf(cwd, 'input.txt'), '1 1\nAAA 0\nA 0\nOutput:\n01,  0\n');
});

test('a file keeps its owner, its permissions and its other links, whatever the length of its name', onLinux, () => {
  const long = `${'n'.repeat(246)}.binstr`;
  const cwd = folderWith({ 'a.binstr': MESSY, [long]: MESSY });
  linkSync(join(cwd, 'a.binstr'), join(cwd, 'other'));
  chmodSync(join(cwd, 'a.binstr'), 0o640);
  if (process.getuid() === 0) chownSync(join(cwd, 'a.binstr'), 1234, 5678);
  const facts = ({ uid, gid, mode, nlink } = statSync(join(cwd, 'a.binstr'))) => [
    uid,
    gid,
    mode,
    nlink,
    readdirSync(cwd),
  ];
  const before = facts();
  assert.equal(bundling(['format', '.'], { cwd }).status, 0);
  assert.deepEqual([facts(), textOf(cwd, 'other'), textOf(cwd, long)], [before, TIDY, TIDY]);
});

test('a writable file in a read-only folder is formatted, and a read-only file is named', onLinux, () => {
  const cwd = folderWith({ 'sub/a.binstr': MESSY, 'sub/b.binstr': MESSY });
  for (const [name, mode] of [
    ['sub/a.binstr', 0o666],
    ['sub/b.binstr', 0o444],
    ['sub', 0o555],
  ])
    chmodSync(join(cwd, name), mode);
  const { status, stderr } = bundlingAsUser(['format', 'sub'], cwd);
  chmodSync(join(cwd, 'sub'), 0o755);
  assert.deepEqual([status, textOf(cwd, 'sub/a.binstr'), textOf(cwd, 'sub/b.binstr')], [2, TIDY, MESSY]);
  assert.match(stderr, /b.binstr cannot be written \(permission denied\)/);
});

test('a write that fails halfway leaves the old text', onLinux, async () => {
  const text = `a_long_label: M\n${'M\n'.repeat(300)}`;
  const cwd = folderWith({ 'a.binstr': text });
  const child = spawn('sh', ['-c', 'ulimit -f 2; exec "$0" "$1" format a.binstr', process.execPath, CLI], { cwd });
  assert.deepEqual(
    [(await once(child, 'exit'))[0], textOf(cwd, 'a.binstr'), readdirSync(cwd)],
    [2, text, ['a.binstr']],
  );
});

test('comments keep their bytes', () => {
  const comments = ['\xd6\xd0\xc2\xa0', '\xe3\x80\x80', '\xef\xbb\xbf', '\xcf\xf0\xe8\xa0', '\x0c'];
  const cwd = folderWith({
    'a.binstr': Buffer.from(comments.map((bytes) => `m #${bytes} \n#${bytes}\n`).join(''), 'latin1'),
  });
  bundling(['format', '.'], { cwd });
  assert.equal(textOf(cwd, 'a.binstr'), comments.map((bytes) => `M       #${bytes}\n#${bytes}\n`).join(''));
});

test('a large file in a legacy code page needs no more memory than its text', () => {
  const comment = '\xcf\xf0\xe8\xe2\xe5\xf2'.repeat(6);
  const cwd = folderWith({ 'a.binstr': Buffer.from(`m #${comment}\n`.repeat(100_000), 'latin1') });
  assert.equal(bundling(['format', '.'], { cwd, env: { NODE_OPTIONS: '--max-old-space-size=100' } }).status, 0);
  assert.ok(textOf(cwd, 'a.binstr') === `M       #${comment}\n`.repeat(100_000));
});

test('every file is formatted, even if nobody reads their names', async () => {
  const cwd = folderWith(Object.fromEntries(Array.from({ length: 300 }, (_, index) => [`${index}.binstr`, MESSY])));
  const child = spawn(process.execPath, [CLI, 'format', '.'], { cwd });
  child.stdout.once('data', () => child.stdout.destroy());
  assert.deepEqual(await once(child, 'exit'), [0, null]);
  assert.deepEqual(new Set(readdirSync(cwd).map((name) => textOf(cwd, name))), new Set([TIDY]));
});

test('standard input goes to standard output, as the kind that is named', () => {
  for (const name of ['-', '/dev/stdin']) {
    assert.equal(bundling(['format', name], { input: '1,1\naaa 0\na 0' }).stdout, '1 1\nAAA 0\nA 0\n');
    assert.equal(bundling(['format', '--kind', 'instructions', name], { input: MESSY }).stdout, TIDY);
  }
});
