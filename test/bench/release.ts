/** This checkout against a released commit, in turns. AGAINST names another commit. */
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { CLI, folderWith, ROOT } from '../support/cli';
import { judgeInput } from '../support/generate';
import { programFolders } from './folder';
import { inTurns, median, ms, sample, table, timed } from './measure';
import { openSession } from './session';

export const RELEASE = process.env.AGAINST ?? 'd8f7def';
/** Room for noise alone. An allowance for a new feature would add up from release to release. */
const NO_SLOWER = { goal: 1.1, limit: 1.25 };

let built;

/** The command line of the release, built with this checkout's packages. */
export function releasedCli() {
  if (built) return built;
  const cwd = folderWith();
  execFileSync('tar', ['-x'], {
    cwd,
    input: execFileSync('git', ['archive', RELEASE], { cwd: ROOT, maxBuffer: 1 << 28 }),
  });
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  // Without a lock file that is newer than the packages, the build installs nothing.
  execFileSync('touch', ['-t', '200001010000', 'package-lock.json'], { cwd });
  execFileSync(process.execPath, ['scripts/build.mjs'], { cwd, stdio: 'ignore' });
  return (built = join(cwd, 'dist', 'cli.js'));
}

export async function benchRelease() {
  const { row, bounded } = table(`Against ${RELEASE}`, 'work', 'now', 'then', 'ratio');
  const clis = [CLI, releasedCli()];
  const input = join(folderWith({ input: judgeInput({ cases: 20, templates: 200, instructions: 100_000 }) }), 'input');
  const command = (cli, args, cwd?) => () => {
    const file = openSync(input, 'r');
    return timed(() =>
      execFileSync(process.execPath, [cli, ...args], { cwd, stdio: [file, 'pipe', 'ignore'] }),
    ).finally(() => closeSync(file));
  };
  const { named } = programFolders();
  for (const [work, args, cwd] of [
    ['solve, 20 cases of 100,000', ['solve']],
    ['check, 10,000 programs', ['check', '.'], named],
    ['advise, 10,000 programs', ['advise', 'p.bprofile'], named],
  ]) {
    const [now, then] = await inTurns(5, ...clis.map((cli) => command(cli, args, cwd)));
    row(work, ms(now), ms(then), bounded(now / then, NO_SLOWER));
  }
  for (const [instructions, rounds] of [
    [100_000, 150],
    [1_000_000, 25],
  ]) {
    for (const form of ['numbers', 'labels', 'judge']) {
      const sessions = [];
      for (const cli of clis) sessions.push(await openSession({ cli, templates: 200, instructions, form }));
      // Each server gets time to send its diagnostics, so that it does not slow down the other's next edit.
      const alone = (edit) => () => pause(instructions / 10_000).then(() => edit());
      const times = await sample(
        rounds,
        ...sessions.flatMap(({ changeLine, insertLine }) => [changeLine, insertLine].map(alone)),
      );
      const [now, then] = [0, 2].map((at) => median([...times[at], ...times[at + 1]]));
      row(
        `an edit at ${instructions.toLocaleString('en')}, ${form}`,
        ms(now),
        ms(then),
        bounded(now / then, NO_SLOWER),
      );
      await Promise.all(sessions.map(({ client }) => client.stop()));
    }
  }
}
