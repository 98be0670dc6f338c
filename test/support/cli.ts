import { spawnSync } from 'node:child_process';
import { chmodSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

export const ROOT = join(__dirname, '..', '..');
export const CLI = join(ROOT, 'dist', 'cli.js');

export function example(name) {
  return readFileSync(join(ROOT, 'examples', name), 'utf8');
}

/** The contest's sample, without the comment that the example has. */
export const SAMPLE = example('sample.bundling').replace(/^#.*\n/, '');

/** Runs the built command. It needs no certificates, and loading them would double the time of its start. */
export function bundling(args, options = {}, cli = CLI) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [cli, ...args], {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
    ...options,
    env: { ...(options.env ?? process.env), NODE_EXTRA_CA_CERTS: undefined },
  });
  return { status, stdout, stderr };
}

const folders = [];
process.on('exit', () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files, removed when the process ends. */
export function folderWith(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'bundling-test-')));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the built command as a user without special rights, whom permissions bind. The folder is opened to that user. */
export function bundlingAsUser(args, cwd) {
  const home = folderWith({
    'cli.js': readFileSync(CLI),
    'drop.cjs': 'if (process.getuid() === 0) { process.setgroups([]); process.setgid(65534); process.setuid(65534); }',
  });
  for (const folder of [home, cwd]) chmodSync(folder, 0o755);
  return bundling(
    args,
    { cwd, env: { ...process.env, NODE_OPTIONS: `-r ${join(home, 'drop.cjs')}` } },
    join(home, 'cli.js'),
  );
}
