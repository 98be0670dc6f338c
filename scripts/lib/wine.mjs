/** Windows' Node, in Wine. That shows faults with paths, but Wine is not Windows. */
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installNode } from './cache.mjs';
import { run, step } from './run.mjs';

/** The tests take about two minutes. If Wine's server crashes, its programs wait for it for ever. */
const TIME_LIMIT_MS = 12 * 60_000;

/**
 * Wine 8's server crashes now and then, which says nothing about the tests. Only such a run is repeated, and only once.
 *
 * @param {string[]} args For Node, with paths from the checkout.
 */
export function runInWine(args, mayRepeat = true) {
  const node = installNode(20, 'win32-x64');
  const home = mkdtempSync(join(tmpdir(), 'bundling-wine-'));
  const env = {
    ...process.env,
    WINEPREFIX: join(home, 'prefix'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
  };
  // Node in Wine can use files as its standard streams, but not this system's pipes.
  const log = openSync(join(home, 'log'), 'w+');
  try {
    step('Setting up Wine');
    run('winecfg', ['-v', 'win10'], { env, stdio: ['ignore', log, log] });
    step("Testing under Windows' Node");
    run('wine', [node, ...args], { env, stdio: [log, log, log], timeout: TIME_LIMIT_MS });
    return;
  } catch (error) {
    if (!mayRepeat || !readFileSync(join(home, 'log'), 'utf8').includes('wineserver crashed')) throw error;
  } finally {
    closeSync(log);
    process.stdout.write(readFileSync(join(home, 'log')));
    run('wineserver', ['--wait'], { env });
    rmSync(home, { recursive: true, force: true });
  }
  step("Wine's server crashed, so the tests are run once more");
  runInWine(args, false);
}
