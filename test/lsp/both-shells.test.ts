/** The server and the command line answer alike, and a change through either leaves every right `expect` line right. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { applyEdits } from '../../server/src/text/edits';
import { bundling, folderWith } from '../support/cli';
import { randomFrom } from '../support/generate';
import { serve } from '../support/serve';

const PROFILES = ['p.bprofile', 'q.bprofile', 'r.bprofile'];
const PAGE = { line: 0, first: 0, count: 9, order: { by: 'name', descending: false } };
const nameOf = ({ template, stop }) => `${template} ${stop}`;
const pair = ({ bundles, stops }) => [bundles, stops];
const figuresIn = (outcome) => outcome.match(/\d[\d,]*(?= )/g).map((figure) => Number(figure.replaceAll(',', '')));

/** Three profiles, and four programs of which the last uses the second profile. */
function randomFiles(random) {
  const template = () => `${['AAB', 'ABB', 'BAB', 'ABA', 'BBA'][random(5)]} ${random(3)}`;
  const line = (_, at) => {
    const link = at && random(3) ? 1 + random(at) : 0;
    return `${'AB'[random(2)]} ${link && !random(4) ? `(${link})` : link || ''}`;
  };
  const program = (at) =>
    [
      `profile ${at ? '' : '../'}${PROFILES[at === 3 ? 1 : 0]}`,
      random(4) ? 'order free' : [],
      random(3) ? [] : `weight ${2 + random(40)}`,
      Array.from({ length: 4 + random(5) }, line),
      '',
    ].flat();
  return Object.fromEntries([
    ...PROFILES.map((name) => [name, `${template()}\n${template()}\n`]),
    ...['sub/k0.binstr', 'k1.binstr', 'k2.binstr', 'k3.binstr'].map((name, at) => [name, program(at).join('\n')]),
  ]);
}

test('the same questions get the same answers', async (t) => {
  for (let seed = 1; seed <= 5; seed++) {
    const random = randomFrom(seed * 7919);
    const files = randomFiles(random);
    const { client, uri, path } = await serve(t, files);
    const json = (...args) => JSON.parse(bundling([...args, '--json'], { cwd: path('.') }).stdout);
    const profile = uri('p.bprofile');
    await client.open(profile, files['p.bprofile']);
    const reorder = seed % 2 === 0;
    const [options, flags] = [
      [{ templates: 2 }, ['--templates', '2']],
      [{ add: 1 }, ['--add', '1']],
      [{ templates: 3, keep: ['BBB 1'] }, ['--templates', '3', '--keep', 'BBB1']],
    ][seed % 3];
    const orderFlag = reorder ? ['--reorder'] : [];

    const advice = json('advise', 'p.bprofile');
    const { additions } = await client.ask('bundling/additions', profile, { line: 0 });
    assert.deepEqual(
      additions.map(({ name, outcome }) => [name, ...figuresIn(outcome)]),
      advice.additions.map((one) => [nameOf(one), ...pair(one)]),
    );

    const compare = { uri: uri('q.bprofile'), more: [uri('r.bprofile')], reorder };
    const { comparison } = (await client.ask('bundling/profile', profile, { ...PAGE, compare })).page;
    const compared = json('compare', ...PROFILES, ...orderFlag);
    assert.deepEqual(
      [comparison.profiles.map(({ total }) => pair(total)), comparison.programs.map(({ results }) => results)],
      [compared.profiles.map(pair), compared.programs.map(({ results }) => results)],
    );

    assert.deepEqual(await client.ask('bundling/design', profile, { line: 0, reorder, ...options }), { found: true });
    const { answers, front } = (await client.ask('bundling/profile', profile, PAGE)).page.design;
    const densest = json('design', 'p.bprofile', '--pareto', ...flags, ...orderFlag);
    const limited = bundling(['design', 'p.bprofile', '--json', '--max-stops', 'current', ...flags, ...orderFlag], {
      cwd: path('.'),
    });
    assert.deepEqual(
      answers.map(({ outcome, added, dropped }) => [figuresIn(outcome), added, dropped]),
      [densest, ...(limited.stdout ? [JSON.parse(limited.stdout)] : [])].map((one) => [
        pair(one),
        one.added.map(nameOf),
        one.dropped.map(nameOf),
      ]),
    );
    assert.deepEqual(
      front.map(({ outcome }) => figuresIn(outcome)),
      densest.front.map(pair),
    );

    const free = Object.keys(files).find((name) => files[name].includes('order free'));
    const { order, edits } = await client.ask('bundling/reorder', uri(free));
    assert.deepEqual(order, json('reorder', free).order);
    assert.equal(applyEdits(files[free], edits), bundling(['reorder', free], { cwd: path('.') }).stdout);
  }
});

test("random changes through both make the same files, keep each right 'expect' line right, and leave a wrong one alone", async (t) => {
  let rewritten = 0;
  for (let seed = 1; seed <= 4; seed++) {
    const random = randomFrom(seed * 104729);
    const files = randomFiles(random);
    const programs = Object.keys(files).filter((name) => name.endsWith('.binstr'));
    const results = bundling(['solve', ...programs], { cwd: folderWith(files) }).stdout.split('\n');
    programs.forEach((name, at) => (files[name] += `expect ${at === 2 ? '99 99' : results[at]}\n`));
    const [cwd, { client, uri, path }] = [folderWith(files), await serve(t, files)];
    const textsIn = (folder) => Object.keys(files).map((name) => readFileSync(join(folder, name), 'utf8'));
    const expectLines = () => textsIn(cwd).map((text) => text.match(/expect.*/)?.[0]);
    const apply = (file, edits) => writeFileSync(file, applyEdits(readFileSync(file, 'utf8'), edits));

    for (let step = 0; step < 3; step++) {
      const before = expectLines();
      const free = programs.filter((name) => files[name].includes('order free'));
      if (step === seed % 3) {
        const name = free[random(free.length)];
        assert.equal(bundling(['reorder', '--write', name], { cwd }).status, 0);
        apply(path(name), (await client.ask('bundling/reorder', uri(name))).edits);
      } else {
        const [name, templates, reorder] = [PROFILES[random(4) ? 0 : 1], 1 + random(3), random(2) === 0];
        const flags = ['--write', '--templates', String(templates), ...(reorder ? ['--reorder'] : [])];
        assert.equal(bundling(['design', name, ...flags], { cwd }).status, 0);
        await client.ask('bundling/design', uri(name), { line: 0, templates, reorder, deferPlot: true });
        const change = await client.ask('bundling/designEdits', uri(name), { line: 0, answer: 0 });
        apply(path(name), change.edits);
        for (const program of change.programs) apply(fileURLToPath(program.uri), program.edits);
      }
      assert.deepEqual(textsIn(path('.')), textsIn(cwd));
      const failures = bundling(['check', '.'], { cwd }).stderr.match(/^\S+(?=:\d+:\d+: .*expect-failed)/gm);
      assert.deepEqual([failures, expectLines().filter((line) => line === 'expect 99 99').length], [['k2.binstr'], 1]);
      rewritten += expectLines().filter((line, at) => line !== before[at]).length;
    }
  }
  assert.ok(rewritten >= 10, `Only ${rewritten} lines were rewritten.`);
});

test('of two requests for a design, the last wins', async (t) => {
  const program = Array.from({ length: 3000 }, (_, at) => `${'ABCD'[((at * at) % 7) % 4]} ${at % 3 ? at : 0}`).join(
    '\n',
  );
  const { client, uri } = await serve(t, { 'p.bprofile': 'ABC 0\nDDD 0\n', 'a.binstr': program });
  const ask = (templates) =>
    client.ask('bundling/design', uri('p.bprofile'), { line: 0, templates, deferPlot: true, workDoneToken: templates });
  await client.open(uri('p.bprofile'), 'ABC 0\nDDD 0\n');
  const first = ask(7).catch(({ code }) => code);
  await client.next('$/progress', ({ token }) => token === 7);
  assert.deepEqual([await ask(3), await first], [{ found: true }, -32800]);
  assert.equal((await client.ask('bundling/profile', uri('p.bprofile'), PAGE)).page.design.plot.size, 3);
});
