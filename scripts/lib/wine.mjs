/** Windows' Node, in Wine. That shows faults with paths, but Wine is not Windows. */
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installNode } from './cache.mjs';
import { run, step } from './run.mjs';

/** @param {string[]} args For Node, with paths from the checkout. */
export function runInWine(args) {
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
    run('wine', [node, ...args], { env, stdio: [log, log, log] });
  } finally {
    closeSync(log);
    process.stdout.write(readFileSync(join(home, 'log')));
    run('wineserver', ['--wait'], { env });
    rmSync(home, { recursive: true, force: true });
  }
}
