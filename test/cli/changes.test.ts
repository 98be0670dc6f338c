/** A change is whole: `design --write`, `reorder --write` and `check --update`, and what they warn of. */
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { forShell } from '../../server/src/cli/shell-words';
import { bundling, bundlingAsUser, CLI, folderWith } from '../support/cli';
import { judgeInput } from '../support/generate';
import { requires, requiresLinks } from '../support/requires';

const FILES = {
  'p.bprofile': 'LLA 0\n',
  'free.binstr': 'order free\nexpect 2 0\nA\nL\nL\n',
  'kept.binstr': 'expect 2 1\nx: L\nA x\n',
};
const textOf = (cwd, name) => readFileSync(join(cwd, name), 'utf8');
const onPosix = requires(process.platform !== 'win32', 'signals and permissions');

test("design --write rewrites the 'expect' line of every program of the profile, named or not, and names the files", () => {
  const cwd = folderWith({ ...FILES, 'far/k.binstr': 'profile ../p.bprofile\nexpect 2 0\nA\nL\n' });
  const run = bundling(['design', 'p.bprofile', 'free.binstr', 'kept.binstr', '--write', '--reorder'], { cwd });
  assert.deepEqual(
    [run.status, run.stdout.split('\n').sort()],
    [0, ['', join('far', 'k.binstr'), 'free.binstr', 'kept.binstr', 'p.bprofile']],
  );
  assert.equal(bundling(['check', '--strict', '.'], { cwd }).status, 0);
  assert.equal(
    textOf(cwd, 'far/k.binstr').split('\n')[1],
    `expect ${bundling(['solve', 'far/k.binstr'], { cwd }).stdout.trim()}`,
  );
  for (const flag of ['--json', '--svg', '--pareto', '--output=x'])
    assert.equal(bundling(['design', 'p.bprofile', '--write', flag], { cwd }).status, 2);
});

test("reordering for another profile gives the 'expect' line the result under the program's own", () => {
  for (const [other, text, expected] of [
    ['LAL 0', 'expect 2 0\nA\nL\nL', 'expect 2 0'],
    ['LLA 2', 'expect 3 1\nx: L\nA x\nL', 'expect 2 1'],
  ]) {
    const cwd = folderWith({ 'p.bprofile': 'LLA 0\n', 'o/o.bprofile': other, 'k.binstr': `order free\n${text}\n` });
    assert.equal(
      bundling(['reorder', '--write', '--profile', 'o/o.bprofile', 'k.binstr'], { cwd }).stdout,
      'k.binstr\n',
    );
    assert.deepEqual(
      [textOf(cwd, 'k.binstr').split('\n')[1], bundling(['check', 'k.binstr'], { cwd }).status],
      [expected, 0],
    );
  }
});

test('a program with a second profile through a link gets a warning', requiresLinks(), () => {
  const cwd = folderWith({
    'a/p.bprofile': 'LLA 0\n',
    'b/p.bprofile': 'LAL 1\n',
    'a/k.binstr': 'order free\nx: L\nA x\nL\n',
  });
  symlinkSync('../a/k.binstr', join(cwd, 'b/k.binstr'));
  assert.match(
    bundling(['reorder', '--write', '.'], { cwd }).stderr,
    /warning: .*second profile: a.k.binstr = b.k.binstr/,
  );
});

test("design --output warns of programs that lose their profile, or whose 'expect' line it puts out of date", () => {
  const cwd = folderWith({ ...FILES, 'named.binstr': 'profile p.bprofile\nL\n' });
  const stderrOf = (...flags) => bundling(['design', 'p.bprofile', '-o', ...flags], { cwd }).stderr;
  assert.match(stderrOf('p.bprofile', '--force'), /warning: .*'expect' line says in .*\.binstr.*check --update/);
  assert.match(
    stderrOf('new.bprofile'),
    /warning: .* 2 programs there must say which to use: 'free.binstr' and 'kept.binstr'/,
  );
});

test(
  'a program that cannot be edited is named, and a profile or a folder that cannot fails before the search',
  onPosix,
  () => {
    const cwd = folderWith(FILES);
    const asUser = (...flags) => bundlingAsUser(['design', 'p.bprofile', '--reorder', ...flags], cwd);
    for (const run of [asUser('--write'), asUser('-o', 'new.bprofile')])
      assert.deepEqual([run.status, /^bundling: error: .*written.*\n$/.test(run.stderr)], [2, true], run.stderr);
    for (const name of ['p.bprofile', 'free.binstr']) chmodSync(join(cwd, name), 0o666);
    chmodSync(join(cwd, 'kept.binstr'), 0o444);
    const { status, stdout, stderr } = asUser('--write');
    assert.deepEqual(
      [status, stdout, textOf(cwd, 'kept.binstr')],
      [0, 'p.bprofile\nfree.binstr\n', FILES['kept.binstr']],
    );
    assert.match(stderr, /warning: kept.binstr cannot be edited/);
  },
);

test('a new file that cannot be written whole does not stay', onPosix, () => {
  const cwd = folderWith({ ...FILES, 'p.bprofile': `${'# A long comment.\n'.repeat(500)}LLA 0\n` });
  const script = `trap '' XFSZ; ulimit -f 1; exec "$0" "$1" design p.bprofile -o new.bprofile`;
  const { status } = spawnSync('sh', ['-c', script, process.execPath, CLI], { cwd });
  assert.deepEqual([status, readdirSync(cwd).sort()], [2, Object.keys(FILES).sort()]);
});

test('design --write writes nothing if it is interrupted during the search', onPosix, async () => {
  const files = {
    'big.bundling': judgeInput({ templates: 200, instructions: 100_000 }),
    'tty.cjs': 'process.stderr.isTTY = true;',
  };
  const cwd = folderWith(files);
  const child = spawn(process.execPath, ['-r', './tty.cjs', CLI, 'design', 'big.bundling', '--write'], { cwd });
  await new Promise((resolve) => child.stderr.on('data', (chunk) => chunk.includes('best so far') && resolve()));
  child.kill('SIGINT');
  assert.deepEqual([(await once(child, 'close'))[0], textOf(cwd, 'big.bundling')], [130, files['big.bundling']]);
});

test('a signal ends reorder --write after the present file', onPosix, async () => {
  for (const [signal, status] of Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 })) {
    const programs = Array.from({ length: 600 }, (_, at) => [`k${at}.binstr`, FILES['free.binstr']]);
    const cwd = folderWith({ 'p.bprofile': 'LLA 0\n', ...Object.fromEntries(programs) });
    const child = spawn(process.execPath, [CLI, 'reorder', '--write', '.'], {
      cwd,
      stdio: ['ignore', 'pipe', 'ignore'],
    });
    await once(child.stdout, 'data');
    child.kill(signal);
    assert.equal((await once(child, 'close'))[0], status);
    const texts = programs.map(([name]) => textOf(cwd, name));
    assert.deepEqual(new Set(texts), new Set([FILES['free.binstr'], 'order free\nexpect 1 0\nL\nL\nA\n']));
  }
});

test("check --update rewrites each 'expect' line that fails, leaves a faulty program alone, and has the status of a check", () => {
  const cwd = folderWith({ ...FILES, 'wrong.binstr': 'L\r\nEXPECT 10,3 # mine\r\n', 'sub/q.bprofile': 'AAL 0\n' });
  const update = (...args) => bundling(['check', '--update', ...args], { cwd });
  assert.match(update('--profile', 'sub/q.bprofile', 'wrong.binstr').stderr, /left as it is: .* its own profile/);
  const { status, stdout } = update('.');
  assert.deepEqual(
    [status, stdout],
    [0, 'wrong.binstr: 10 bundles, 3 stops → 1 bundle, 0 stops\n5 files checked: 0 errors, 0 warnings\n'],
  );
  assert.equal(textOf(cwd, 'wrong.binstr'), 'L\r\nEXPECT 1,0 # mine\r\n');
  const faulty = folderWith({ ...FILES, 'bad.binstr': 'expect 9 9\nL nowhere\n' });
  assert.deepEqual(
    [bundling(['check', '--update', '.'], { cwd: faulty }).status, textOf(faulty, 'bad.binstr')],
    [1, 'expect 9 9\nL nowhere\n'],
  );
  assert.equal(update('-').status, 2);
});

test('** reaches every depth, and the summary names an error beside --strict', () => {
  const program = (depth, line) => `profile ${'../'.repeat(depth)}p.bprofile\n${line}\nL\n`;
  const cwd = folderWith({
    'p.bprofile': 'LLA 0\n',
    'k/one.binstr': program(1, ''),
    'k/a/two.binstr': program(2, ''),
    'k/a/b/three.binstr': program(3, 'expect 9 9'),
    'bad/q.bprofile': 'LLA 0\nLLA 0\nLL\n',
  });
  const deep = bundling(['check', '--strict', 'k/**/*.binstr'], { cwd });
  assert.deepEqual([deep.status, deep.stdout.split(':')[0]], [1, '3 files checked']);
  assert.match(
    bundling(['check', '--strict', 'bad'], { cwd }).stdout,
    /Failed: there is 1 error, and --strict allows no warning/,
  );
});

test('a path in a command that we suggest works in the shells of Windows too', () => {
  assert.deepEqual(
    ['k\\a.binstr', 'C:\\my k\\a.binstr', 'k\\$a.binstr', '-a.binstr'].map((path) => forShell(path, 'win32')),
    ['k/a.binstr', '"C:/my k/a.binstr"', "'k/$a.binstr'", './-a.binstr'],
  );
  assert.equal(forShell("it's $a", 'linux'), "'it'\\''s $a'");
});
