/** Finding and running programs, the same way on every system. */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = resolve(fileURLToPath(import.meta.url), '../../..');
export const IS_WINDOWS = process.platform === 'win32';

/** Not even a slow download takes this long. */
const PATIENCE_MS = 20 * 60_000;

let currentStep = '';

/**
 * Says what comes next. If that fails, `main` names it.
 * @param {string} message
 */
export function step(message) {
  console.error(`• ${(currentStep = message)}`);
}

/**
 * Runs a program to its end, and throws if it fails or hangs.
 * @param {string} program
 * @param {string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string} Its output, if the options capture it.
 */
export function run(program, args, options = {}) {
  const { name, rest, shell } = invocationOf(program, args);
  const { timeout = PATIENCE_MS } = options;
  const defaults = { cwd: ROOT, stdio: /** @type {const} */ ('inherit'), shell, timeout, killSignal: 9 };
  const { status, error, stdout, stderr } = spawnSync(name, rest, { ...defaults, ...options });
  const command = `'${[program, ...args].join(' ').slice(0, 100)}'`;
  if (error && 'code' in error && error.code === 'ETIMEDOUT')
    throw new Error(`${command} did not end within ${timeout / 1000} s.`);
  if (status !== 0) throw new Error(`${command} failed. ${error?.message ?? stderr ?? ''}`);
  return String(stdout ?? '');
}

/**
 * Windows runs a .cmd file only through its shell. That takes one line, and Node warns if it is given arguments too.
 * @param {string} program
 * @param {string[]} args
 */
export function invocationOf(program, args) {
  if (!/\.(cmd|bat)$/i.test(program)) return { name: program, rest: args, shell: false };
  return { name: [program, ...args].map((word) => `"${word}"`).join(' '), rest: [], shell: true };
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

/** Installs the project's dependencies, unless each is there in the version that the lock file names. */
export function installDependencies() {
  /** @type {(...path: string[]) => Record<string, { version?: string, optional?: boolean }>} */
  const packagesIn = (...path) =>
    existsSync(join(ROOT, ...path)) ? JSON.parse(readFileSync(join(ROOT, ...path), 'utf8')).packages : {};
  const installed = packagesIn('node_modules', '.package-lock.json');
  const isThere = Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) =>
      path === '' || (installed[path] ? installed[path].version === version : optional),
  );
  if (isThere) return;
  step('Installing dependencies');
  // A global install of a git URL runs this too, and would pass its own place on.
  npm(['ci', '--global=false', '--prefix', ROOT, '--ignore-scripts', '--include=dev', '--no-audit', '--no-fund']);
}

/**
 * Runs a script's work, and turns a failure into a message and a status.
 * @param {() => Promise<void> | void} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    if (currentStep) console.error(`This step failed: ${currentStep}.`);
    console.error(error instanceof Error ? error.message : error);
    // A server that was started would keep the process alive.
    process.exit(1);
  }
}
