/** What `design` says about the trade between bundles and stops, about its claims, and about the rules that it keeps to. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { bundling, folderWith } from '../support/cli';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';

const CHAIN = { 'p.bprofile': 'AAA 0\n', 'a.binstr': 'A\nA 1\nA\nA\nA\nA\n' };
const kernels = (profile, seed) => ({
  'p.bprofile': profile,
  ...Object.fromEntries(dspWorkload(seed).map((text, at) => [`k${at}.binstr`, text])),
});
const design = (cwd, ...flags) => bundling(['design', 'p.bprofile', ...flags], { cwd });
const json = (cwd, ...flags) => JSON.parse(design(cwd, '--json', ...flags).stdout);
const namesOf = ({ templates }) => templates.map(({ template, stop }) => `${template} ${stop}`);

test('--pareto prints the front as a table, as CSV, as JSON and as a plot', () => {
  const cwd = folderWith(CHAIN);
  assert.equal(
    design(cwd, '--pareto').stdout,
    'bundles   stops   option          templates\n2         2       --max-stops 2   AAA 1\n3         1       --max-stops 1   AAA 0\n',
  );
  assert.equal(
    design(cwd, '--pareto', '--csv').stdout,
    'bundles,stops,max stops,templates\n2,2,2,AAA 1\n3,1,1,AAA 0\n',
  );
  const { front, bundles } = json(cwd, '--pareto');
  assert.deepEqual(
    [bundles, front.map((row) => [row.bundles, row.stops, ...namesOf(row)])],
    [
      2,
      [
        [2, 2, 'AAA 1'],
        [3, 1, 'AAA 0'],
      ],
    ],
  );
  assert.match(
    design(cwd, '--pareto', '--svg').stdout,
    /<title>Bundles against stops: 2 bundles, 2 stops; 3 bundles, 1 stop. Now 3 bundles[^]*>the profile now: 3</,
  );
  assert.equal(design(cwd, '--csv').status, 2);
});

test('a design mentions the next row, a claim names its limit, and a refusal says how near the search came', () => {
  const cwd = folderWith(CHAIN);
  assert.match(
    design(cwd).stderr,
    /proven the best profile of its size\..*\nWith --max-stops 1 it takes 3 bundles, 1 stop\./,
  );
  assert.equal(design(cwd, '--max-stops', '5').stderr, design(cwd).stderr);
  assert.match(
    design(cwd, '--max-stops', '1').stderr,
    /Nothing better than the present profile .* proven the best with at most 1 stop,/,
  );
  assert.match(design(cwd, '--max-stops', '0').stderr, /came down to 1 stop/);
  assert.doesNotMatch(design(cwd).stderr, /tried only|shorter/);
  assert.match(design(folderWith({ ...CHAIN, 'a.binstr': 'A\n'.repeat(1001) })).stderr, /so the search was shorter/);
});

test('with --reorder, the templates get no credit for what other orders alone would save', () => {
  const cwd = folderWith({ 'p.bprofile': 'ABB 0\n', 'a.binstr': 'order free\nB\nB\nB\nA\nA\nA\n' });
  const { before, beforeReordered, bundles } = json(cwd, '--reorder', '--templates', '2');
  assert.deepEqual([before.bundles, beforeReordered.bundles, bundles, json(cwd).beforeReordered], [5, 3, 2, undefined]);
  assert.match(
    design(cwd, '--reorder', '--templates', '2').stderr,
    /Before: +5 bundles, 0 stops as written, and 3 bundles, 0 stops in the best orders\n.*: −1 bundle \(−33.3%\) from the templates/,
  );
  assert.match(design(cwd, '--reorder', '--svg').stdout, />the profile now: 5<[^]*>the same in its best orders: 3</);
});

test("no proposal breaks an 'at', except a template that is kept", () => {
  const profile = DSP_PROFILE.replace('max 1 fixed', 'max 1 at 3 fixed').replace('"load" max 2', '"load" at 1 2');
  const cwd = folderWith(kernels(profile, 1));
  const advice = JSON.parse(bundling(['advise', 'p.bprofile', '--json'], { cwd }).stdout);
  const proposed = [
    ...json(cwd, '--pareto', '--templates', '5').front.flatMap(namesOf),
    ...namesOf({ templates: [...advice.additions, ...advice.sections.flatMap(({ addition }) => addition ?? [])] }),
  ];
  assert.ok(proposed.length > 15);
  assert.deepEqual(
    proposed.filter((name) => /^.?B|^..L/.test(name)),
    [],
  );
  const kept = design(cwd, '--templates', '3', '--keep', 'BAL0');
  assert.match(kept.stderr, /warning: BAL 0 has type B in slot 1/);
  assert.deepEqual(kept.stdout.match(/^(.?B..? \d|..L \d)$/gm), ['BAL 0']);
});

test('rules that leave a type without any template are named', () => {
  const cwd = folderWith({ 'p.bprofile': 'type A max 1\ntype B at 3\n', 'a.binstr': 'A\nB\n' });
  const { status, stderr } = design(cwd, '--templates', '2');
  assert.equal(status, 1);
  assert.match(stderr, /No template can take types A and B: the profile's 'max' and 'at' rule out every one/);
});

test('--add keeps all present templates, and adds at most so many', () => {
  const cwd = folderWith(kernels(`${DSP_PROFILE}LLA 0\n`, 2));
  const { dropped, added, bundles, before } = json(cwd, '--add', '2');
  assert.deepEqual([dropped, added.length, bundles < before.bundles], [[], 2, true]);
  const [best] = JSON.parse(bundling(['advise', 'p.bprofile', '--json'], { cwd }).stdout).additions;
  const one = json(cwd, '--add', '1');
  assert.deepEqual([one.bundles, one.stops], [best.bundles, best.stops]);
  assert.equal(design(cwd, '--add', '1', '--templates', '9').status, 2);
});
