/** Choosing a profile on the command line: `compare`, `design --reorder`, `reorder --write` and `check`. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { encode } from '../../server/src/text/encoding';
import { bundling, folderWith } from '../support/cli';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';

const FILES = {
  'a.bprofile': 'MMI 0\nMFI 0\n',
  'b.bprofile': 'MMI 0\nFFM 0\nQQQ 0\n',
  'x.binstr': 'profile a.bprofile\norder free\nF\nF\nM\nM\n',
  'y.binstr': 'profile b.bprofile\nQ\nM 1\n',
  'other/c.bprofile': 'MMM 0\n',
  'other/z.binstr': 'M\n',
};
const json = (args, cwd) => JSON.parse(bundling([...args, '--json'], { cwd }).stdout);

test('compare packs the programs of either profile under both, and names a type that has no slot', () => {
  const cwd = folderWith(FILES);
  assert.deepEqual(json(['compare', 'a.bprofile', 'b.bprofile'], cwd), {
    profiles: [
      { file: 'a.bprofile', templates: 2, bundles: null, stops: null },
      { file: 'b.bprofile', templates: 3, bundles: 4, stops: 1 },
    ],
    programs: [
      {
        file: 'x.binstr',
        results: [
          { bundles: 3, stops: 0 },
          { bundles: 2, stops: 0 },
        ],
      },
      {
        file: 'y.binstr',
        results: [
          { bundles: null, stops: null },
          { bundles: 2, stops: 1 },
        ],
      },
    ],
  });
  const { status, stdout, stderr } = bundling(['compare', 'a.bprofile', 'b.bprofile'], { cwd });
  assert.deepEqual([status, stderr], [0, '']);
  assert.match(stdout, /^y.binstr +no slot for type Q +2 bundles, 1 stop\nTotal +no packing +4 bundles, 1 stop$/m);
  assert.match(stdout, /^ {2}a.bprofile +MFI 0\n {2}b.bprofile +FFM 0, QQQ 0$/m);
});

test('compare takes named programs, in any place among the profiles, and with --reorder their best orders', () => {
  const cwd = folderWith(FILES);
  const args = ['compare', 'a.bprofile', 'x.binstr', 'b.bprofile', 'other/z.binstr'];
  assert.match(bundling(args, { cwd }).stdout, /^Difference +−1 bundle$/m);
  assert.deepEqual(
    json([...args, '--reorder'], cwd).profiles.map(({ bundles }) => bundles),
    [3, 3],
  );
});

test('compare refuses one profile, a missing file and faulty files, and then prints no figure', () => {
  const cwd = folderWith({
    ...FILES,
    'bad.bprofile': 'MM 0\n',
    'bad.binstr': 'M nowhere\n',
    'none/a.bprofile': 'MMM 0\n',
    'none/b.bprofile': 'MMM 1\n',
  });
  for (const [args, status, message] of [
    [['a.bprofile', 'x.binstr'], 2, /at least two/],
    [['a.bprofile', 'gone.bprofile'], 2, /gone.bprofile does not exist/],
    [['a.bprofile', 'bad.bprofile'], 1, /bad.bprofile:1:\d+: error/],
    [['a.bprofile', 'b.bprofile', 'bad.binstr'], 1, /bad.binstr:1:3: error/],
    [['none/a.bprofile', 'none/b.bprofile'], 2, /No instruction file there uses none.a.bprofile or none.b.bprofile/],
  ]) {
    const run = bundling(['compare', ...args], { cwd });
    assert.deepEqual([run.status, run.stdout], [status, '']);
    assert.match(run.stderr, message);
  }
});

test('design --reorder writes no program, and its figures are those after the command that it names', () => {
  const texts = dspWorkload(5)
    .slice(0, 3)
    .map((text, at) => (at ? text : text.replace('order free\n', '')));
  const files = Object.fromEntries(texts.map((text, at) => [`k${at}.binstr`, `profile p.bprofile\n${text}`]));
  const cwd = folderWith({ 'p.bprofile': DSP_PROFILE, ...files });
  const design = ['design', 'p.bprofile', '--reorder', '--templates', '4'];
  const promised = json(design, cwd);
  const { stderr } = bundling([...design, '-o', 'new.bprofile'], { cwd });
  for (const [name, text] of Object.entries(files)) assert.equal(readFileSync(join(cwd, name), 'utf8'), text);
  assert.deepEqual(
    promised.programs[0].order,
    [...promised.programs[0].order.keys()].map((at) => at + 1),
  );
  for (const { file, order } of promised.programs.slice(1))
    assert.deepEqual(json(['reorder', file, '--profile', 'new.bprofile'], cwd).order, order);

  assert.equal(bundling(/^ {2}bundling (.*)$/m.exec(stderr)[1].split(' '), { cwd }).status, 0);
  const { programs } = json(['compare', 'p.bprofile', 'new.bprofile'], cwd);
  assert.deepEqual(
    programs.map(({ results }) => results[1]),
    promised.programs.map(({ after }) => after),
  );
});

test('without --reorder, a claim is for the order written, and points to the flag only where it would help', () => {
  const cwd = folderWith(FILES);
  assert.match(bundling(['design', 'a.bprofile'], { cwd }).stderr, /for the order written[^]*--reorder/);
  assert.doesNotMatch(bundling(['design', 'b.bprofile'], { cwd }).stderr, /order/);
  assert.match(bundling(['design', 'b.bprofile', '--reorder'], { cwd }).stderr, /warning: --reorder changes nothing/);
});

test('reorder --write keeps encodings, names what it changed, and goes on after a file that it must refuse', () => {
  const wide = (text) => Buffer.from(encode(text.replaceAll('\n', '\r\n'), 'utf16le'));
  const cwd = folderWith({ ...FILES, 'x.binstr': wide(FILES['x.binstr']), 'w.binstr': FILES['x.binstr'] });
  const best = bundling(['reorder', 'w.binstr'], { cwd }).stdout;
  assert.notEqual(best, FILES['x.binstr']);
  const run = bundling(['reorder', '--write', 'y.binstr', 'x.binstr'], { cwd });
  assert.deepEqual([run.status, run.stdout], [1, 'x.binstr\n']);
  assert.match(run.stderr, /y.binstr: The file has no 'order free' line/);
  assert.deepEqual(readFileSync(join(cwd, 'x.binstr')), wide(best));
  const folder = bundling(['reorder', '--write', '.'], { cwd });
  assert.deepEqual([folder.status, folder.stdout], [0, 'w.binstr\n']);
  for (const args of [
    ['x.binstr', 'w.binstr'],
    ['--write', '--json', 'x.binstr'],
  ])
    assert.equal(bundling(['reorder', ...args], { cwd }).status, 2);
});

test("check's last line says why it failed, and --strict fails on any warning", () => {
  const cwd = folderWith({
    'p.bprofile': 'MMM 0\n',
    'a.binstr': 'expect 2 0\nM\n',
    'twice/q.bprofile': 'MMM 0\nMMM 0\n',
  });
  const outcome = (...args) => {
    const { status, stdout } = bundling(['check', ...args], { cwd });
    return [status, stdout.trimEnd().split('\n').at(-1)];
  };
  assert.deepEqual(outcome('a.binstr'), [1, "Failed: 1 program did not give the result in its 'expect' line."]);
  assert.deepEqual(outcome('twice'), [0, '1 file checked: 0 errors, 1 warning']);
  assert.deepEqual(outcome('twice', '--strict'), [1, 'Failed: --strict allows no warning.']);
  assert.deepEqual(outcome('p.bprofile', '--strict'), [0, '1 file checked: 0 errors, 0 warnings']);
});

test('a picture names its profile and its sections, and with --why gives the reasons', () => {
  const cwd = folderWith({ 'p.bprofile': 'MMI 0\n', 'a.binstr': '--- first <f>\nM\nM 1\n' });
  const words = (...flags) =>
    [...bundling(['show', 'a.binstr', '--svg', ...flags], { cwd }).stdout.matchAll(/<text[^>]*>([^<]*)/g)]
      .map(([, text]) => text)
      .join(' ');
  assert.match(words(), /a.binstr, packed with p.bprofile.*first &#60;f&#62;/);
  assert.doesNotMatch(words(), /depends on/);
  assert.match(
    words('--why'),
    /Instruction 2 cannot join: .* Instruction 2 depends on instruction 1, so it needs the stop/,
  );
});

test('compare chooses its programs as advise does, and takes those that could mean either profile', () => {
  const cwd = folderWith({
    'out/a.bprofile': 'MMM 0\n',
    'out/b.bprofile': 'MMM 1\nMMM 1\n',
    'train/own.bprofile': 'MMM 2\n',
    'train/k.binstr': 'M\nM 1\n',
    'k.txt': 'M\n',
    'two/a.bprofile': 'MMM 0\n',
    'two/b.bprofile': 'MMM 1\n',
    'two/k.binstr': 'M\n',
  });
  const filesOf = (...args) => json(['compare', ...args], cwd).programs.map(({ file }) => file.replace('\\', '/'));
  assert.deepEqual(filesOf('out/a.bprofile', 'out/b.bprofile', 'train'), ['train/k.binstr']);
  assert.deepEqual(filesOf('out/a.bprofile', 'out/b.bprofile', 'k.txt'), ['k.txt']);
  assert.deepEqual(filesOf('two/a.bprofile', 'two/b.bprofile'), ['two/k.binstr']);
  assert.equal(json(['advise', 'out/a.bprofile', 'train', 'k.txt'], cwd).bundles, 3);
  assert.equal(json(['compare', 'out/a.bprofile', 'out/b.bprofile', 'train'], cwd).profiles[1].templates, 1);
});

test('there is no row of differences if the first profile cannot pack', () => {
  assert.doesNotMatch(
    bundling(['compare', 'a.bprofile', 'b.bprofile'], { cwd: folderWith(FILES) }).stdout,
    /Difference/,
  );
});

test('in CSV, a name that starts like a formula stays text', () => {
  const cwd = folderWith({
    '=a.bprofile': 'MMM 0\n',
    'b,c.bprofile': 'QQQ 0\n',
    '@k.binstr': 'M\n',
    '+k.binstr': 'M\nM 1\n',
  });
  assert.equal(
    bundling(['compare', '=a.bprofile', 'b,c.bprofile', '--csv'], { cwd }).stdout,
    `program,'=a.bprofile bundles,'=a.bprofile stops,"b,c.bprofile bundles","b,c.bprofile stops"\n'+k.binstr,2,1,,\n'@k.binstr,1,0,,\nTotal,3,1,,\n`,
  );
});
