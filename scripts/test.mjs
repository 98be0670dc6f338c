/**
 * Builds, then runs the tests: all, or those of the files and the folders of test/ that are named.
 * `--node 26` runs them under that version of Node, and `--wine` under Windows' Node in Wine.
 */
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { build, bundleTests, packageExtension } from './lib/bundle.mjs';
import { installNode } from './lib/cache.mjs';
import { findChromium, findDesktopCode } from './lib/editors.mjs';
import { findProgram, main, ROOT, run, step } from './lib/run.mjs';
import { installServedCode } from './lib/served-code.mjs';
import { runInWine } from './lib/wine.mjs';

const TESTS = join(ROOT, 'test');

await main(async () => {
  const { values, positionals } = parseArgs({
    options: { node: { type: 'string' }, wine: { type: 'boolean' } },
    allowPositionals: true,
  });
  const files = (positionals.length ? positionals : ['.']).flatMap(testsIn);
  const has = (/** @type {string} */ folder) => files.some((file) => file.startsWith(join(TESTS, folder, sep)));
  await build();
  if (has('editor') || has('package')) packageExtension();
  if (has('editor') && findChromium()) installServedCode();
  const node = values.node ? installNode(Number(values.node)) : process.execPath;
  const bundles = await bundleTests(files);
  const flags = ['--enable-source-maps', '--test', '--test-reporter=spec'];
  // An editor keeps several cores busy by itself, and Node's default leaves one free.
  const cores = has('editor') ? Math.ceil(availableParallelism() / 4) : availableParallelism();
  const args = [...flags, `--test-concurrency=${cores}`, ...bundles];

  try {
    if (values.wine) return runInWine(args);
    step('Testing');
    run(node, args, { timeout: 0 });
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
