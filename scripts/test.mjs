/**
 * Builds, then runs the tests: all, or those of the files and the folders of test/ that are named.
 * `--quick` leaves out those that start an editor or install the package.
 * `--repeats` adds those that only repeat others in another set-up.
 * `--node 26` runs them under that version of Node, and `--wine` under Windows' Node in Wine.
 */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { build, bundleTests, packageExtension } from './lib/bundle.mjs';
import { installNode } from './lib/cache.mjs';
import { findChromium, findDesktopCode } from './lib/editors.mjs';
import { findProgram, main, ROOT, run, step } from './lib/run.mjs';
import { installServedCode } from './lib/served-code.mjs';
import { runInWine } from './lib/wine.mjs';

const TESTS = join(ROOT, 'test');
const FAILED = join('out', 'failed-tests.txt');
const isSlow = (/** @type {string} */ file) => /^(editor|package)\b/.test(relative(TESTS, file));
/** The files of test/editor that run first, and those that run last. Any other order only takes longer. */
const NEEDING_NEW_EDITOR = ['first-steps', 'other-files'];
const LEAVING_NO_EDITOR = ['commands', 'sample', 'web'];

await main(async () => {
  const { values, positionals } = parseArgs({
    options: {
      node: { type: 'string' },
      wine: { type: 'boolean' },
      quick: { type: 'boolean' },
      repeats: { type: 'boolean' },
    },
    allowPositionals: true,
  });
  const files = (positionals.length ? positionals : ['.'])
    .flatMap(testsIn)
    .filter((file) => !values.quick || !isSlow(file));
  const has = (/** @type {string} */ folder) => files.some((file) => file.startsWith(join(TESTS, folder, sep)));
  if (has('editor') || has('package')) packageExtension();
  else await build();
  if (has('editor') && findChromium()) installServedCode();
  const node = values.node ? installNode(Number(values.node)) : process.execPath;
  if (values.repeats) process.env.BUNDLING_REPEATS = 'true';
  // An editor keeps more than one core busy, and needs several hundred megabytes.
  const cores = Math.min(availableParallelism(), has('editor') ? 4 : Infinity);
  const inEditor = files.filter((file) => /^editor.(?!suite)/.test(relative(TESTS, file)));
  const others = files.filter((file) => !inEditor.includes(file));
  const bundles = await bundleTests({ ...sharingEditors(inEditor, cores), ...byFolder(others) });
  // An editor's tests often wait, for a hover's delay for example, and a further process uses that time.
  const processes = cores + Number(inEditor.length > 0);
  const reporters = [
    ['spec', 'stdout'],
    ['./scripts/lib/failed-tests.mjs', FAILED],
  ].flatMap(([name, to]) => [`--test-reporter=${name}`, `--test-reporter-destination=${to}`]);
  const args = ['--enable-source-maps', '--test', ...reporters, `--test-concurrency=${processes}`, ...bundles];
  writeFileSync(join(ROOT, FAILED), '');

  try {
    if (values.wine) return runInWine(args);
    step('Testing');
    run(node, args, { timeout: 0 });
  } catch (error) {
    const names = readFileSync(join(ROOT, FAILED), 'utf8').trim();
    throw names ? new Error(`These tests failed: "${names.replaceAll('\n', '", "')}"`) : error;
  } finally {
    if (has('editor') && !findChromium()) {
      warn(
        findDesktopCode()
          ? 'THE TESTS OF THE SCREEN WERE LEFT OUT: no Chromium was found.'
          : 'THE EDITOR TESTS WERE LEFT OUT: neither a desktop VS Code nor a Chromium was found.',
      );
    }
    if (has('itanium') && !findProgram('ia64-linux-gnu-as'))
      warn('THE TESTS WITH BINUTILS WERE LEFT OUT: ia64-linux-gnu-as was not found.');
    if (has('lsp') && !findProgram('nvim')) warn('THE NEOVIM TEST WAS LEFT OUT: nvim was not found.');
  }
});

/**
 * Deals the files out to processes, each of which starts as few editors as it can. Their names sort first, so Node starts
 * with them.
 * @param {string[]} files
 * @param {number} count
 */
function sharingEditors(files, count) {
  const rankOf = (/** @type {string} */ file) => {
    const name = basename(file, '.test.ts');
    return Number(LEAVING_NO_EDITOR.includes(name)) - Number(NEEDING_NEW_EDITOR.includes(name));
  };
  const sorted = files.toSorted((a, b) => rankOf(a) - rankOf(b));
  return grouped(sorted, (_, at) => `_editor-${1 + (at % count)}`);
}

/**
 * The files of a folder share a process, so that the code under test is loaded and compiled once for all of them.
 * @param {string[]} files
 */
function byFolder(files) {
  return grouped(files, (file) => basename(dirname(file)));
}

/**
 * @param {string[]} files
 * @param {(file: string, at: number) => string} nameOf
 */
function grouped(files, nameOf) {
  /** @type {Record<string, string[]>} */
  const groups = {};
  files.forEach((file, at) => (groups[nameOf(file, at)] ??= []).push(file));
  return groups;
}

/** @param {string} name Of a file or a folder, from test/ or from where npm was called. */
function testsIn(name) {
  const places = [resolve(TESTS, name), resolve(process.env.INIT_CWD ?? '.', name)];
  const found = readdirSync(TESTS, { recursive: true, encoding: 'utf8' })
    .map((path) => join(TESTS, path))
    .filter((path) => path.endsWith('.test.ts') && places.some((place) => !relative(place, path).startsWith('..')));
  if (found.length === 0) throw new Error(`There is no test in ${name}. Name a .test.ts file, or a folder of test/.`);
  return found.sort();
}

/** @param {string} message */
function warn(message) {
  const bar = '!'.repeat(message.length + 8);
  console.error(`\n${bar}\n!!! ${message} !!!\n${bar}`);
}
