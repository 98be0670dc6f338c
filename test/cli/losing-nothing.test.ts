/** Commands keep people's files and their own work, and claim no more than they know. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findProgram } from '../../scripts/lib/run.mjs';
import { additions } from '../../server/src/features';
import { bundling, CLI, example, folderWith } from '../support/cli';
import { AT_ONCE, fixture } from '../support/fixture';
import { judgeInput } from '../support/generate';
import { requires, requiresLinks } from '../support/requires';

const FILES = { 'p.bprofile': 'type M max 1\ntype A fits M\nMBB 0\n', 'd.binstr': 'A\nA\nA\n' };
const textOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8');
const withTerminal = requires(process.platform === 'linux' && findProgram('script'), "util-linux's script");

test('an input is never the output, under any of its names, and --force is not advised', requiresLinks(), () => {
  const cwd = folderWith({ ...FILES, 'x.lst': example('routines.lst') });
  symlinkSync('d.binstr', join(cwd, 'soft'));
  linkSync(join(cwd, 'x.lst'), join(cwd, 'hard'));
  const commands = [
    'convert d.binstr -o d.binstr',
    'convert d.binstr -o soft',
    'convert d.binstr -o p.bprofile',
    'import x.lst -o x.lst',
    'import x.lst -o hard',
    'design p.bprofile -o soft',
    'design p.bprofile --json -o p.bprofile',
  ];
  for (const command of commands.flatMap((one) => [one, `${one} --force`])) {
    const { status, stderr } = bundling(command.split(' '), { cwd });
    assert.deepEqual([status, /is an input/.test(stderr), stderr.includes('--force')], [2, true, false], command);
  }
  assert.deepEqual(
    ['p.bprofile', 'd.binstr', 'x.lst'].map((name) => textOf(cwd, name)),
    [...Object.values(FILES), example('routines.lst')],
  );
});

test('design replaces its own profile with --output and --force, and not without', () => {
  const cwd = folderWith({ ...FILES, 'p.bprofile': 'ABB 0\n' });
  assert.match(bundling(['design', 'p.bprofile', '-o', 'p.bprofile'], { cwd }).stderr, /Use --force/);
  const { status, stdout } = bundling(['design', 'p.bprofile', '-o', 'p.bprofile', '--force'], { cwd });
  assert.deepEqual([status, stdout, textOf(cwd, 'p.bprofile')], [0, '', 'AAB 0\n']);
});

test('a design names the slot types that it tried only where another type of slot could do better', () => {
  for (const [rules, isNamed] of [
    ['type M max 2\ntype I max 2', false],
    ['type M max 1\ntype I max 1', true],
    ['type M max 2\ntype I at 3', true],
  ]) {
    const cwd = folderWith({ 'p.bprofile': `type A fits M I\n${rules}\ntype B\nMBI 0\n`, 'a.binstr': 'A\nA\nA\n' });
    const { status, stderr } = bundling(['design', 'p.bprofile'], { cwd });
    assert.deepEqual([status, stderr.includes('The search tried only')], [0, isNamed], rules);
  }
});

test("design's claim and its plot name the slot types that they hold for", () => {
  const cwd = folderWith(FILES);
  assert.match(
    bundling(['design', 'p.bprofile'], { cwd }).stderr,
    /proven the best profile of its size\..*\nThe search tried only templates with slots of types B and M, and none that the profile's 'max' rules out/,
  );
  const texts = bundling(['design', 'p.bprofile', '--svg'], { cwd }).stdout.matchAll(/<text[^>]*>([^<]*)/g);
  assert.match(
    [...texts].map(([, text]) => text).join(' '),
    /only templates with slots of types B and M, and none that the profile&#39;s &#39;max&#39; rules out/,
  );
});

test("a template past 'max', an ignored --case and a program without a profile get a warning", async () => {
  const cwd = folderWith({ ...FILES, 'p.binstr': 'A\n', 'q.bprofile': 'AAA 0\n' });
  assert.match(
    bundling(['design', 'p.bprofile', '--keep', 'MMM 0'], { cwd }).stderr,
    /warning: MMM 0 has 3 slots of type M/,
  );
  assert.match(bundling(['design', 'p.bprofile', '--case', '2'], { cwd }).stderr, /warning: --case is ignored/);
  for (const command of ['advise', 'design'])
    assert.match(
      bundling([command, 'p.bprofile'], { cwd }).stderr,
      /warning: d.binstr is left out: it has no 'profile' line/,
    );
  const { workspace, document } = fixture(FILES);
  assert.match(
    (await additions(workspace, document, { line: 0, template: 'MMM 0' }, AT_ONCE)).additions[0].warning,
    /at most 1/,
  );
});

const LONG = { 'big.bundling': judgeInput({ templates: 200, instructions: 100_000 }) };

for (const [signals, status] of [
  [['SIGINT', 'SIGINT'], 130],
  [['SIGTERM'], 143],
  [['SIGHUP'], 129],
]) {
  test(
    `after ${signals.join(' and ')}, design writes the best profile so far`,
    requires(process.platform !== 'win32', 'signals'),
    async () => {
      const cwd = folderWith({ ...LONG, 'tty.cjs': 'process.stderr.isTTY = true;' });
      const child = spawn(process.execPath, ['-r', './tty.cjs', CLI, 'design', 'big.bundling', '-o', 'best.bprofile'], {
        cwd,
      });
      await new Promise((resolve) => child.stderr.on('data', (chunk) => chunk.includes('best so far') && resolve()));
      for (const signal of signals) child.kill(signal);
      assert.equal((await once(child, 'close'))[0], status);
      assert.match(textOf(cwd, 'best.bprofile'), /^# Interrupted.*\n([A-J]{3} [012]\n){100}/);
    },
  );
}

test('the progress line fits a narrow terminal', withTerminal, () => {
  const cwd = folderWith({ 'big.bundling': judgeInput({ templates: 24, instructions: 20_000 }) });
  const command = `stty cols 30; "${process.execPath}" "${CLI}" design big.bundling -o best.bprofile`;
  const shown = spawnSync('script', ['-qec', command, '/dev/null'], { cwd, encoding: 'utf8' }).stdout.match(
    /Designing[^\p{Cc}]*/gu,
  );
  assert.ok(shown.length > 0 && shown.every((line) => line.length < 30));
});
