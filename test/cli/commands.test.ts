import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { version } from '../../package.json';
import { bundling, CLI, folderWith, ROOT, SAMPLE } from '../support/cli';
import { copyExamples } from '../support/examples.mjs';

const CASES = join(ROOT, 'test', 'cases');
const FILES = {
  'p.bprofile': 'AAB 0\nABB 1\nBBB 0\n',
  'a.binstr': 'expect 1 1\nx: A\n   B x\n',
  'sample.bundling': SAMPLE,
};

for (const name of ['edges', 'random']) {
  test(`solve gives the known results of ${name}, byte for byte`, () => {
    const expected = readFileSync(join(CASES, `${name}.out`), 'utf8');
    const file = join(CASES, `${name}.bundling`);
    for (const run of [bundling(['solve', file]), bundling(['solve'], { input: readFileSync(file) })]) {
      assert.deepEqual([run.status, run.stdout], [0, expected]);
    }
  });
}

test('solve takes several files, and a profile for standard input', () => {
  const cwd = folderWith({ ...FILES, 'sub/other.bprofile': 'AAA 0\nBBB 0\n' });
  assert.deepEqual(bundling(['solve', 'a.binstr', 'sample.bundling'], { cwd }), {
    status: 0,
    stdout: '1 1\n4 3\n',
    stderr: '',
  });
  assert.equal(bundling(['solve', '--profile', 'p.bprofile'], { cwd, input: 'A\nB 1\n' }).stdout, '1 1\n');
  const overridden = bundling(['solve', '--profile', 'sub/other.bprofile', 'a.binstr'], { cwd });
  assert.deepEqual(overridden, { status: 0, stdout: '2 1\n', stderr: '' });
});

test('solve --json', () => {
  const { cases } = JSON.parse(
    bundling(['solve', '--json'], { input: `2\n${SAMPLE.slice(2)}1 1\nAAA 0\nB 0\n` }).stdout,
  );
  assert.deepEqual(cases, [
    {
      bundles: 4,
      stops: 3,
      packing: [
        { template: 'ABB', stop: 2, slots: [null, 1, 2], stopAfter: false, why: 'types' },
        { template: 'AAB', stop: 0, slots: [3, 4, null], stopAfter: true, why: 'dependency' },
        { template: 'BAD', stop: 1, slots: [5, null, 6], stopAfter: false, why: 'types' },
        { template: 'ABB', stop: 0, slots: [7, 8, 9], stopAfter: false },
      ],
    },
    { bundles: null, stops: null, packing: [] },
  ]);
});

test('a case with an error gets a message with its place, and no number', () => {
  const { status, stdout, stderr } = bundling(['solve'], { input: `2\n1 1\nAAA 0\n A 1\n${SAMPLE.slice(2)}` });
  assert.deepEqual([status, stdout], [1, '4 3\n']);
  assert.match(stderr, /^<stdin>:4:4: error: Instruction 1 depends on itself\. .* \[self-dependency\]\n$/);
});

test('solve stays brief about a flood of errors, and check lists them all', () => {
  const cwd = folderWith({ ...FILES, 'bad.binstr': 'A 999\n'.repeat(100) });
  const [solved, checked] = ['solve', 'check'].map((command) => bundling([command, 'bad.binstr'], { cwd }));
  assert.deepEqual([solved.status, solved.stdout, solved.stderr.match(/: error: /g).length], [1, '', 20]);
  assert.match(solved.stderr, /80 more problems/);
  assert.deepEqual([checked.status, checked.stderr.match(/: error: /g).length], [1, 100]);
});

test("a broken profile's own errors are shown, once", () => {
  const cwd = folderWith({ 'p.bprofile': 'AAA 0\nAAA 7\n', 'a.binstr': 'A\n', 'b.binstr': 'A\n' });
  const { status, stdout, stderr } = bundling(['solve', 'a.binstr', 'b.binstr'], { cwd });
  assert.deepEqual([status, stdout], [1, '']);
  assert.deepEqual(stderr.match(/^\S+|\[.*\]$/gm), [
    'p.bprofile:2:5:',
    '[invalid-stop]',
    'a.binstr:1:1:',
    '[broken-profile]',
    'b.binstr:1:1:',
    '[broken-profile]',
  ]);
});

test('check walks folders, passes warnings and fails an expectation', () => {
  const cwd = folderWith({ ...FILES, 'sub/w.bprofile': 'AAA 0\nAAA 0\n' });
  const warned = bundling(['check', '.'], { cwd });
  assert.deepEqual([warned.status, warned.stdout], [0, '4 files checked: 0 errors, 1 warning\n']);
  assert.equal(bundling(['check', '.'], { cwd: folderWith({ ...FILES, 'a.binstr': 'expect 9 9\nA\n' }) }).status, 1);
});

test('the examples are sound, formatted and as they expect', () => {
  const cwd = copyExamples(ROOT, folderWith());
  assert.deepEqual(bundling(['check', '.'], { cwd }), {
    status: 0,
    stdout: '6 files checked: 0 errors, 0 warnings\n',
    stderr: '',
  });
  assert.equal(bundling(['format', '--check', '.'], { cwd }).status, 0);
});

test('show lists the packing, or draws some bundles', () => {
  const { stdout } = bundling(['show', '-'], { input: SAMPLE });
  assert.match(stdout, /^4 bundles, 3 stops\n\n1 ┌ #1 ABB {2}_ {2}B;; +B 0\n/);
  const svg = bundling(['show', '-', '--svg', '--bundles', '2-3'], { input: SAMPLE }).stdout;
  assert.match(svg, /^<svg xmlns=.*<\/svg>\n$/s);
  assert.deepEqual(svg.match(/>#\d</g), ['>#2<', '>#3<']);
  assert.equal(bundling(['show', '--svg', join(CASES, 'edges.bundling')]).status, 2);
});

test('format changes files in place, in their own encoding', () => {
  const encoded = (text) => ({
    'legacy.binstr': Buffer.from(text, 'latin1'),
    'wide.binstr': Buffer.from(`\ufeff${text}`, 'utf16le'),
  });
  const cwd = folderWith(encoded('x:a # café\r\nb,x'));
  assert.deepEqual(bundling(['format', '--check', '.'], { cwd }), {
    status: 1,
    stdout: 'legacy.binstr\nwide.binstr\n',
    stderr: '',
  });
  assert.equal(bundling(['format', '.'], { cwd }).status, 0);
  for (const [name, bytes] of Object.entries(encoded('x: A    # café\r\n   B x\r\n')))
    assert.deepEqual(readFileSync(join(cwd, name)), bytes);
  assert.equal(bundling(['format', '--check', '.'], { cwd }).status, 0);
});

test('convert goes there and back, and overwrites nothing unasked', () => {
  const cwd = folderWith({ 's.bundling': SAMPLE, 's.binstr': 'mine' });
  assert.equal(bundling(['convert', 's.bundling'], { cwd }).status, 2);
  assert.deepEqual(
    [readdirSync(cwd).sort(), readFileSync(join(cwd, 's.binstr'), 'utf8')],
    [['s.binstr', 's.bundling'], 'mine'],
  );
  assert.equal(bundling(['convert', 's.bundling', '--force'], { cwd }).stdout, 's.bprofile\ns.binstr\n');
  assert.equal(bundling(['convert', 's.binstr'], { cwd }).stdout, SAMPLE);
  assert.equal(bundling(['convert', 's.binstr', '-o', 's.bundling'], { cwd }).status, 2);
});

test('advise totals over the named programs, or over those that it finds', () => {
  const cwd = folderWith({ ...FILES, 'sub/b.binstr': 'profile ../p.bprofile\nA\nA\nA\n' });
  const advice = JSON.parse(bundling(['advise', 'p.bprofile', '--json'], { cwd }).stdout);
  assert.deepEqual(
    JSON.parse(bundling(['advise', 'p.bprofile', 'a.binstr', join('sub', 'b.binstr'), '--json'], { cwd }).stdout),
    advice,
  );
  assert.deepEqual(
    [advice.bundles, advice.stops, advice.additions[0]],
    [3, 1, { template: 'AAA', stop: 0, bundles: 2, stops: 1 }],
  );
  assert.deepEqual(advice.templates, [
    { template: 'AAB', stop: 0, uses: 2, without: { bundles: 4, stops: 4 } },
    { template: 'ABB', stop: 1, uses: 1, without: { bundles: 4, stops: 1 } },
    { template: 'BBB', stop: 0, uses: 0, without: { bundles: 3, stops: 1 } },
  ]);
  assert.match(
    bundling(['advise', 'sample.bundling'], { cwd }).stdout,
    /BAD 1 {2}1 use {2}needed\n[^]*ABD 0 {2}−1 stop → 4 bundles, 2 stops/,
  );
  const faulty = bundling(['advise', 'p.bprofile', '-'], { cwd, input: 'A 1\n' });
  assert.deepEqual([faulty.status, faulty.stdout], [1, '']);
});

test('help, version and wrong usage', () => {
  assert.deepEqual(bundling(['--version']), { status: 0, stdout: `${version}\n`, stderr: '' });
  assert.match(
    bundling(['--help']).stdout,
    /solve[^]*show[^]*check[^]*format[^]*convert[^]*advise[^]*design[^]*import[^]*lsp/,
  );
  for (const args of [[], ['pack'], ['solve', '--fast'], ['show'], ['lsp'], ['show', '-', '--case', 'x']]) {
    const { status, stdout, stderr } = bundling(args);
    assert.deepEqual([status, stdout, stderr !== ''], [2, '', true], args.join(' '));
  }
});

test('solve runs without the language server', () => {
  const cwd = folderWith({ 'cli.js': readFileSync(CLI) });
  assert.doesNotMatch(readFileSync(CLI, 'utf8'), /Content-Length/);
  assert.equal(bundling(['solve'], { cwd, input: SAMPLE }, join(cwd, 'cli.js')).stdout, '4 3\n');
});
