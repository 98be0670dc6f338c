/** Finding and running programs, the same way on every system. */
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');
export const IS_WINDOWS = process.platform === 'win32';

/** @param {string} message */
export function step(message) {
  console.error(`• ${message}`);
}

/**
 * Runs a program to its end, and throws if it fails.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string} Its output, if the options capture it.
 */
export function run(program, args, options = {}) {
  // Windows runs a .cmd file only through its shell.
  const shell = /\.(cmd|bat)$/i.test(program);
  const [name, ...rest] = [program, ...args].map((word) => (shell ? `"${word}"` : word));
  const { status, error, stdout, stderr } = spawnSync(name, rest, { cwd: ROOT, stdio: 'inherit', shell, ...options });
  if (status !== 0)
    throw new Error(`'${[program, ...args].join(' ').slice(0, 100)}' failed. ${error?.message ?? stderr ?? ''}`);
  return String(stdout ?? '');
}

/**
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  return run(findProgram('npm') ?? 'npm', args, options);
}

/**
 * The first of some programs that is on the PATH, or that exists under its full path.
 * @param {string[]} names
 */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  const suffixes = IS_WINDOWS ? ['.exe', '.cmd'] : [''];
  return names
    .flatMap((name) =>
      /[\\/]/.test(name) ? name : folders.flatMap((folder) => suffixes.map((suffix) => join(folder, name + suffix))),
    )
    .find((path) => existsSync(path) && statSync(path).isFile());
}

/** Installs the project's dependencies, unless they are newer than the lock file. */
export function installDependencies() {
  const installed = statSync(join(ROOT, 'node_modules', '.package-lock.json'), { throwIfNoEntry: false });
  if (installed && installed.mtimeMs >= statSync(join(ROOT, 'package-lock.json')).mtimeMs) return;
  step('Installing dependencies');
  npm(['ci', '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund']);
}

/**
 * Runs a script's work, and turns a failure into a message and a status.
 * @param {() => Promise<void> | void} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
