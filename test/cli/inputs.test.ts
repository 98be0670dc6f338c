/** Files as people save them, and things that are no files. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { truncateSync } from 'node:fs';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { test } from 'node:test';
import { bundling, CLI, folderWith, SAMPLE } from '../support/cli';
import { judgeInput } from '../support/generate';

for (const [name, encode] of Object.entries({
  'UTF-8 with a mark': (content) => Buffer.from(`\ufeff${content}`),
  'UTF-16 LE': (content) => Buffer.from(`\ufeff${content}`, 'utf16le'),
  'UTF-16 BE': (content) => Buffer.from(`\ufeff${content}`, 'utf16le').swap16(),
  'a legacy code page with no-break spaces': (content) =>
    Buffer.from(`${content.replaceAll(' ', '\xa0')}\x1a`, 'latin1'),
})) {
  test(`${name}, from disk and from standard input`, () => {
    const [input, profile, program] = [SAMPLE, 'type A "é"\nAAA 1\n', 'A 0\nA 1\n'].map((content) =>
      encode(`${content}# Größe\n`),
    );
    const cwd = folderWith({ 's.bundling': input, 'p.bprofile': profile, 'a.binstr': program });
    assert.deepEqual(bundling(['solve', 's.bundling', 'a.binstr', '-'], { cwd, input }), {
      status: 0,
      stdout: '4 3\n1 1\n4 3\n',
      stderr: '',
    });
  });
}

test('what is no usable file gets a clear error and the right status', () => {
  const cwd = folderWith({
    'empty.bundling': '',
    'wide.bundling': Buffer.from(SAMPLE, 'utf16le'),
    'huge.bundling': '',
    'folder.bprofile/x': '',
    'folder.binstr': 'profile folder.bprofile\nA\n',
    'device.binstr': `profile ${devNull}\nA\n`,
    'legacy.binstr': Buffer.from('größe: A\n', 'latin1'),
  });
  truncateSync(join(cwd, 'huge.bundling'), 64 * 2 ** 20 + 1);
  for (const [args, expected, message] of [
    [['gone.bundling'], 2, /gone.bundling does not exist/],
    [['.'], 2, /is a folder/],
    [['empty.bundling'], 1, /1:1: error: .*\[empty-file\]/],
    [['wide.bundling'], 1, /1:2: error: .*byte-order mark.*\[binary-file\]/],
    [['huge.bundling'], 1, /limit of 64 MiB/],
    [['folder.binstr'], 1, /1:9: error: .*is a folder/],
    [['device.binstr'], 1, /1:9: error: .*\[missing-profile\]/],
    [['legacy.binstr'], 1, /1:1: error: .*not valid UTF-8/],
    [['--profile', 'folder.bprofile', 'legacy.binstr'], 2, /is a folder/],
  ]) {
    const { status, stdout, stderr } = bundling(['solve', ...args], { cwd });
    assert.deepEqual([status, stdout], [expected, ''], args.join(' '));
    assert.match(stderr, message);
  }
});

test('standard input past the limit is refused', () => {
  const { status, stderr } = bundling(['solve'], { input: Buffer.alloc(64 * 2 ** 20 + 1, '\n') });
  assert.deepEqual([status, stderr], [1, 'bundling: error: <stdin> is larger than the limit of 64 MiB.\n']);
});

test("a file's text cannot steer the terminal, and columns count characters", () => {
  const { stderr } = bundling(['solve', '--profile', 'p.bprofile'], {
    cwd: folderWith({ 'p.bprofile': 'AAA 0' }),
    input: '𝒳: A \x1b[2J\n',
  });
  assert.ok(stderr.startsWith('<stdin>:1:6: ') && !stderr.includes('\x1b'));
});

test('a closed output pipe ends the command quietly', async () => {
  const child = spawn(process.execPath, [CLI, 'show', '-']);
  child.stdin.end(judgeInput({ templates: 24, instructions: 50_000 }));
  child.stdout.once('data', () => child.stdout.destroy());
  const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
  assert.deepEqual([status, stderr], [0, '']);
});
