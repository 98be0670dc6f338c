/** 10,000 programs of 12 lines beside their profile. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { randomFrom } from '../../server/src/base/random';
import { CLI, example, folderWith } from '../support/cli';
import { edit, lines, startClient } from '../support/client';
import { instructionLines } from '../support/generate';
import { HERE, inTurns, IS_FULL, median, ms, quantile, ratio, sample, table, timed } from './measure';

const PROGRAMS = 10_000;
/** Without `fixed`, so that earlier releases can read it too. */
const PROFILE = example('itanium.bprofile').replace(' fixed', '');
/** Long enough to include the collection that V8 runs once a process has gone quiet. */
const IDLE_MS = IS_FULL ? 60_000 : 20_000;

let made;

export const programFolders = () => (made ??= folders());

function folders() {
  const random = randomFrom(11);
  const programs = Array.from({ length: PROGRAMS }, () => instructionLines(12, random, { types: 'MMMAAAAIIFFBL' }));
  const beside = (head) =>
    folderWith({
      'p.bprofile': PROFILE,
      ...Object.fromEntries(programs.map((one, at) => [`${at}.binstr`, `${head}${one.join('\n')}\n`])),
    });
  const renumbered = programs.flatMap((one, at) =>
    one.map((line) => line.replace(/ ([1-9]\d*)/, (_, number) => ` ${12 * at + Number(number)}`)),
  );
  return {
    named: beside('profile p.bprofile\n'),
    unnamed: beside(''),
    single: folderWith({ 'p.bprofile': PROFILE, 'all.binstr': renumbered.join('\n') }),
  };
}

async function serverOn(folder) {
  const root = pathToFileURL(folder).href;
  const client = await startClient({
    args: ['-r', join(HERE, 'memory-probe.cjs'), CLI, 'lsp', '--stdio'],
    spawnOptions: { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] },
    initialize: { rootUri: root },
  });
  const [profile, program] = [`${root}/p.bprofile`, `${root}/mine.binstr`];
  await client.open(program, 'M\nA 1\nM 2\n');
  let isM = true;
  const editProgram = () =>
    timed(async () => {
      isM = !isM;
      const change = edit(0, 0, 1, isM ? 'M' : 'I');
      const answers = await Promise.all([
        client.change(program, change),
        client.results(program),
        client.ask('textDocument/inlayHint', program, lines(0, 9)),
      ]);
      assert.equal(answers[2].length, 3);
    });
  await editProgram();
  return {
    client,
    editProgram,
    showPage: () =>
      timed(() => client.ask('bundling/profile', profile, { line: 0, first: 0, count: 200, order: { by: 'name' } })),

    /** Returns how long that took, and the longest that a request waited meanwhile. */
    async openProfile() {
      const waits = [];
      const time = await timed(async () => {
        await client.open(profile, PROFILE);
        for (let title = ''; !title.startsWith('10,001 programs'); await pause(10)) {
          waits.push(await timed(() => client.results(program)));
          title = (await client.ask('textDocument/codeLens', profile))[0].command.title;
        }
      });
      assert.ok(client.received.some(({ method }) => method === '$/progress'));
      return [time, Math.max(...waits)];
    },

    async idleShare() {
      const used = async () => {
        client.server.send('memory');
        const [{ cpu }] = await once(client.server, 'message');
        return (cpu.user + cpu.system) / 1000;
      };
      await pause(5000);
      const before = await used();
      await pause(IDLE_MS);
      return ((await used()) - before) / IDLE_MS;
    },
  };
}

export async function benchFolder() {
  const { named, unnamed, single } = programFolders();
  const command =
    (cwd, ...args) =>
    () =>
      timed(() => execFileSync(process.execPath, [CLI, ...args], { cwd }));
  const [checkNamed, checkUnnamed, adviseNamed, adviseUnnamed, adviseSingle] = await inTurns(
    IS_FULL ? 5 : 3,
    ...[named, unnamed].map((cwd) => command(cwd, 'check', '.')),
    ...[named, unnamed, single].map((cwd) => command(cwd, 'advise', 'p.bprofile')),
  );
  const { row, bounded } = table(
    '10,000 programs beside their profile',
    'work',
    '`profile` lines',
    'measured',
    'yardstick',
    'ratio',
  );
  const compare = (work, form, time, yardstick, bound) =>
    row(work, form, ms(time), ms(yardstick), bounded(time / yardstick, { goal: bound, limit: 1.5 * bound }));
  compare('check, against the same with the lines', 'no', checkUnnamed, checkNamed, 1.5);

  for (const [form, folder, check, advise] of [
    ['yes', named, checkNamed, adviseNamed],
    ['no', unnamed, checkUnnamed, adviseUnnamed],
  ].slice(0, IS_FULL ? 2 : 1)) {
    compare('advise, against one file', form, advise, adviseSingle, 4);
    const [open, closed] = [await serverOn(folder), await serverOn(folder)];
    const [opening, longestWait] = await open.openProfile();
    compare('opening the profile, against check', form, opening, check, 2);
    row('the longest wait of a request meanwhile', form, ms(longestWait), '', '');
    // At the pace of typing, so that the totals follow in between.
    const typed = (server) => () => pause(15).then(server.editProgram);
    const [withProfile, without] = await sample(200, typed(open), typed(closed));
    compare('an edit, against the profile closed', form, median(withProfile), median(without), 2);
    row(
      'the same, 95th percentile',
      form,
      bounded(quantile(withProfile, 0.95), { goal: 16, limit: 30 }, ms),
      ms(quantile(without, 0.95)),
      ratio(quantile(withProfile, 0.95) / quantile(without, 0.95)),
    );
    const [first, again] = [
      await open.showPage(),
      median((await sample(20, () => open.editProgram().then(open.showPage)))[0]),
    ];
    row("the profile's page after an edit, against its first time", form, ms(again), ms(first), ratio(again / first));
    await closed.client.stop();
    row(
      'idle, share of a core',
      form,
      bounded(await open.idleShare(), { goal: 0.02, limit: 0.04 }, (share) => `${(100 * share).toFixed(1)}%`),
      '',
      '',
    );
    await open.client.stop();
  }
}
