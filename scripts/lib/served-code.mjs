/** A real VS Code from npm, served to a browser on this machine only. */
import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { cached, installInto, installNode } from './cache.mjs';
import { IS_WINDOWS, run, step } from './run.mjs';

/** `code-server` 4.x holds VS Code 1.x. Each runs only under some versions of Node, so it gets its own. */
const RELEASES = {
  current: { version: '4.139.1', node: 24, size: '600 MB' },
  old: { version: '4.100.3', node: 20, size: '270 MB' },
};

/** Go to File and search need it. Before 1.18 it downloads its binary, and from then on that is in npm. */
const RIPGREP = '@vscode/ripgrep@1.18';

/** For installing the extension, and for starting. Each takes a few seconds. */
const PATIENCE_MS = 120_000;

/**
 * Returns the command that runs VS Code's server. The package's own command would need a native module.
 * @param {keyof RELEASES} release
 */
export function installServedCode(release = 'current') {
  const { version, node, size } = RELEASES[release];
  const inside = join('node_modules', 'code-server', 'lib', 'vscode');
  const folder = cached(`code-server-${version}`, `VS Code from npm (${size}, once)`, (to) => {
    installInto(to, `code-server@${version}`);
    installInto(join(to, inside), RIPGREP);
  });
  return { node: installNode(node), script: join(folder, inside, 'out', 'server-main.js') };
}

/**
 * @typedef {object} Served
 * @property {string} host
 * @property {(folder: string, payload?: string[][]) => string} addressOf For a path or a URI. With the token, which gives access to all of the user's files.
 * @property {Promise<unknown>} ended
 * @property {() => void} stop Also runs when this process ends.
 */

/**
 * Starts VS Code with throw-away data folders.
 * @param {{ packages?: string[], settings?: object, release?: keyof RELEASES, runsTests?: boolean }} options
 * @returns {Promise<Served>}
 */
export async function serveCode({ packages = [], settings = {}, release, runsTests = false }) {
  const { node, script } = installServedCode(release);
  const home = mkdtempSync(join(tmpdir(), 'bundling-code-'));
  const token = randomBytes(24).toString('hex');
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const folders = [script, '--server-data-dir', home, '--extensions-dir', join(home, 'extensions')];
  /** @type {number | undefined} */
  let pid;
  const stop = () => {
    if (pid) killTree(pid);
    pid = undefined;
    rmSync(home, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', stop);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'])
    process.on(signal, () => process.exit(signal === 'SIGINT' ? 130 : 143));

  writeFileSync(join(home, 'token'), token, { mode: 0o600 });
  // The browser's default is to save by itself, which would hide what unsaved edits do and change the examples.
  const defaults = {
    'workbench.startupEditor': 'none',
    'files.autoSave': 'off',
    'editor.minimap.enabled': false,
    'telemetry.telemetryLevel': 'off',
    'chat.disableAIFeatures': true,
    'workbench.secondarySideBar.defaultVisibility': 'hidden',
    'git.openRepositoryInParentFolders': 'never',
  };
  // Some settings are read only from the one, and some only from the other.
  for (const scope of ['Machine', 'User']) {
    mkdirSync(join(home, 'data', scope), { recursive: true });
    writeFileSync(join(home, 'data', scope, 'settings.json'), JSON.stringify({ ...defaults, ...settings }));
  }
  if (packages.length) {
    step('Installing the extension into VS Code');
    const flags = packages.flatMap((vsix) => ['--install-extension', vsix]);
    run(node, [...folders, ...flags], { env, stdio: 'pipe', timeout: PATIENCE_MS });
  }

  step('Starting VS Code');
  const access = ['--host', '127.0.0.1', '--port', '0', '--connection-token-file', join(home, 'token')];
  const terms = ['--accept-server-license-terms', '--telemetry-level', 'off', '--disable-workspace-trust'];
  // Without this, VS Code ignores an extension in development, and so its tests. With it, it shows no notifications.
  const testing = runsTests ? ['--enable-smoke-test-driver'] : [];
  const server = spawn(node, [...folders, ...access, ...terms, ...testing], {
    env,
    detached: !IS_WINDOWS,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  pid = server.pid;
  const ended = new Promise((resolve) => server.once('exit', resolve));
  const host = `127.0.0.1:${await portOf(server)}`;
  return {
    host,
    ended,
    stop,
    addressOf(folder, payload = []) {
      const query = new URLSearchParams({
        tkn: token,
        folder: isAbsolute(folder) ? decodeURIComponent(pathToFileURL(folder).pathname) : folder,
      });
      if (payload.length) query.set('payload', JSON.stringify(payload));
      return `http://${host}/?${query.toString().replaceAll('%2F', '/')}`;
    },
  };
}

/**
 * How the served VS Code names a file. Without the host it would open the file a second time, as another.
 * @param {string} path
 * @param {string} host
 */
export function remoteUri(path, host) {
  return `vscode-remote://${host}${pathToFileURL(path).pathname}`;
}

/**
 * @param {import('node:child_process').ChildProcess} server
 * @returns {Promise<string>}
 */
function portOf(server) {
  let output = '';
  return new Promise((resolve, reject) => {
    for (const stream of [server.stdout, server.stderr]) {
      stream?.on('data', (chunk) => {
        output = (output + chunk).slice(-10_000);
        const port = /listening on (\d+)\s/.exec(output)?.[1];
        if (port) resolve(port);
      });
    }
    server.once('error', reject);
    server.once('exit', () => reject(new Error(`It ended at once:\n${output}`)));
    setTimeout(
      () => reject(new Error(`It was not ready after ${PATIENCE_MS / 1000} s:\n${output}`)),
      PATIENCE_MS,
    ).unref();
  });
}

/** @param {number} pid The leader of its own process group. */
function killTree(pid) {
  try {
    if (IS_WINDOWS) spawnSync('taskkill', ['/pid', String(pid), '/t', '/f']);
    else process.kill(-pid, 'SIGKILL');
  } catch {
    // It has ended already.
  }
}
