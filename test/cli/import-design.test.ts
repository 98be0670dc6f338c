import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findProgram } from '../../scripts/lib/run.mjs';
import { bundling, CLI, example, folderWith, SAMPLE } from '../support/cli';
import { judgeInput } from '../support/generate';
import { requires } from '../support/requires';

const FILES = {
  'p.bprofile': '# mine\r\ntype B "b"\r\nABB 0\r\nBBB 0 # old\r\n',
  'a.binstr': 'A\nA\nA\nB 3\n',
  'b.binstr': 'A\nA 1\nA\n',
};
const designed = (cwd, ...args) => JSON.parse(bundling(['design', ...args, '--json'], { cwd }).stdout);
const namesOf = ({ templates }) => templates.map(({ template, stop }) => `${template} ${stop}`);

test("import and convert say so when their profile takes a folder's only one from its programs", () => {
  const isTold = (files, ...args) => {
    const cwd = folderWith({ 'r.lst': example('routines.lst'), 's.bundling': SAMPLE, ...files });
    const { status, stderr } = bundling(args, { cwd });
    assert.equal(status, 0);
    return stderr.includes("add 'profile p.bprofile'");
  };
  for (const args of [
    ['import', 'r.lst', '--output', 'r.binstr'],
    ['convert', 's.bundling'],
  ])
    assert.deepEqual(
      [FILES, { 'p.bprofile': '', 'p.binstr': '' }, { ...FILES, 'q.bprofile': '' }].map((files) =>
        isTold(files, ...args),
      ),
      [true, false, false],
    );
});

test('import writes the program and its profile, and overwrites nothing unasked', () => {
  const cwd = folderWith({ 'routines.lst': example('routines.lst') });
  const run = (...flags) => bundling(['import', 'routines.lst', '--output', 'out/r.binstr', ...flags], { cwd });
  const textOf = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  assert.match(
    run().stderr,
    /130 instructions.*\nAs listed: 65 bundles, \d+ stops, 32.3% nops.\nBest packing.*65 bundles/,
  );
  assert.deepEqual(
    [textOf('r.binstr'), textOf('itanium.bprofile')],
    [example('routines.binstr'), example('itanium.bprofile')],
  );
  for (const name of readdirSync(join(cwd, 'out'))) writeFileSync(join(cwd, 'out', name), 'mine');
  assert.deepEqual([run().status, textOf('r.binstr')], [2, 'mine']);
  assert.deepEqual(
    [run('--force').status, textOf('r.binstr'), textOf('itanium.bprofile')],
    [0, example('routines.binstr'), 'mine'],
  );
  assert.equal(
    bundling(['import', '-'], { input: example('routines.lst') }).stdout,
    example('routines.binstr').replace('routines.lst', 'standard input'),
  );
  assert.deepEqual(
    ['gone', '.', process.execPath].map((name) => bundling(['import', name], { cwd }).status),
    [2, 2, 1],
  );
});

test("import takes '-' for standard output, and refuses a name that would be read as another kind", () => {
  const cwd = folderWith({ 'routines.lst': example('routines.lst') });
  const run = (output) => bundling(['import', 'routines.lst', '--output', output], { cwd });
  assert.equal(run('-').stdout, example('routines.binstr'));
  assert.match(run('r.bundling').stderr, /would be read as judge input/);
  assert.match(run('r.bprofile').stderr, /would be read as a profile/);
  assert.deepEqual(readdirSync(cwd), ['routines.lst']);
});

test('design prints a profile that keeps the comments and gives the promised result, and changes no file', () => {
  const cwd = folderWith(FILES);
  const { status, stdout, stderr } = bundling(['design', 'p.bprofile'], { cwd });
  assert.deepEqual([status, stdout], [0, '# mine\r\ntype B "b"\r\nABB 0\r\n# BBB 0 # old\r\nAAA 1\r\n']);
  assert.match(
    stderr,
    /^a.binstr {2}4 bundles, 1 stop +→ 2 bundles, 2 stops\n[^]*Dropped: BBB 0\nAdded: +AAA 1\n[^]*proven the best/,
  );
  assert.equal(readFileSync(join(cwd, 'p.bprofile'), 'utf8'), FILES['p.bprofile']);
  const { bundles, stops, bound, optimal } = designed(cwd, 'p.bprofile');
  assert.deepEqual([bundles, stops, bound, optimal], [3, 3, 3, true]);
  assert.equal(
    bundling(['solve', 'a.binstr', 'b.binstr'], { cwd: folderWith({ ...FILES, 'p.bprofile': stdout }) }).stdout,
    '2 2\n1 1\n',
  );
});

test('--templates, --keep and --max-stops', () => {
  const cwd = folderWith(FILES);
  assert.equal(designed(cwd, 'p.bprofile', '--templates', '3').stops, 2);
  assert.ok(
    namesOf(designed(cwd, 'p.bprofile', '--keep', 'abb 0', '--keep', 'B;;BA', '--templates', '3'))
      .join()
      .startsWith('ABB 0,'),
  );
  assert.equal(designed(cwd, 'p.bprofile', '--max-stops', 'current').stops, 2);
  for (const [args, status, message] of [
    [['--max-stops', '1'], 1, /No profile of 2 templates was found .* at most 1 stop. The search came down to 2 stops/],
    [['--keep', 'AAA0', '--keep', 'BBB0', '--templates', '1'], 2, /keeps 2 templates/],
    [['--keep', 'AA'], 2, /is not a template/],
    [['--json', '--svg'], 2, /cannot be used with/],
  ]) {
    const run = bundling(['design', 'p.bprofile', ...args], { cwd });
    assert.deepEqual([run.status, run.stdout, message.test(run.stderr)], [status, '', true], run.stderr);
  }
});

test('a profile is designed from nothing, within its type lines, and not for a program with errors', () => {
  const files = { 'p.bprofile': 'type M max 1\ntype L with X\n', 'a.binstr': 'M\nM\nL\nM 3\n' };
  const cwd = folderWith(files);
  assert.match(bundling(['design', 'p.bprofile'], { cwd }).stderr, /Say how many .* --templates/);
  const { status, stdout } = bundling(['design', 'p.bprofile', '--templates', '1'], { cwd });
  assert.deepEqual([status, stdout], [0, `${files['p.bprofile']}MLX 0\n`]);
  const faulty = bundling(['design', 'p.bprofile', '--templates', '1'], {
    cwd: folderWith({ ...files, 'b.binstr': 'X\n' }),
  });
  assert.deepEqual([faulty.status, faulty.stdout], [1, '']);
  assert.notEqual(faulty.stderr, '');
});

test('judge input, with its 3,000 candidates', () => {
  assert.match(bundling(['design', '-'], { input: SAMPLE }).stdout, /^([ABD]{3} \d\n){1,4}$/);
  const input = judgeInput({ templates: 40, instructions: 600 });
  const found = designed(folderWith({ 'j.bundling': input }), 'j.bundling');
  const lines = input.split('\n');
  const redone = [`${found.templates.length} 600`, ...namesOf(found), ...lines.slice(42)].join('\n');
  assert.equal(bundling(['solve'], { input: redone }).stdout, `${found.bundles} ${found.stops}\n`);
  assert.ok(found.bundles < found.before.bundles && found.bundles >= found.bound);
});

test('--svg plots the bundles with the bound and the present profile', () => {
  const { stdout } = bundling(['design', 'p.bprofile', '--svg'], { cwd: folderWith(FILES) });
  assert.match(
    stdout,
    /^<svg [^]*2 templates: 3 bundles[^]*>the profile now: 7<[^]*>the limit for any number of templates: 3<[^]*<\/svg>\n$/,
  );
});

test(
  'on a terminal it shows progress, and Ctrl-C prints the best so far',
  requires(process.platform === 'linux' && findProgram('script'), "util-linux's script"),
  async () => {
    const cwd = folderWith({ 'j.bundling': judgeInput({ templates: 200, instructions: 200_000 }) });
    const terminal = spawn('script', ['-qec', 'exec "$NODE" "$CLI" design j.bundling > out', '/dev/null'], {
      cwd,
      env: { ...process.env, SHELL: '/bin/sh', NODE: process.execPath, CLI },
    });
    let screen = '';
    terminal.stdout.on('data', (data) => {
      if (!screen.includes('best so far') && (screen + data).includes('best so far')) terminal.stdin.write('\x03');
      screen += data;
    });
    assert.deepEqual(await once(terminal, 'close'), [130, null]);
    assert.match(screen, /Designing: \d+%[^]*Interrupted[^]*not proven the best/);
    assert.match(readFileSync(join(cwd, 'out'), 'utf8'), /^# Interrupted.*\n([A-J]{3} \d\n)+$/);
  },
);
