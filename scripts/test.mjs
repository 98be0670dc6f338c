/** Builds, then runs the tests in the folders of test/ named on the command line, or all. */
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { build, packageExtension } from './lib/bundle.mjs';
import { findChromium, findDesktopCode } from './lib/editors.mjs';
import { findProgram, main, ROOT, run, step } from './lib/run.mjs';
import { installServedCode } from './lib/served-code.mjs';

await main(async () => {
  const all = readdirSync(join(ROOT, 'test'));
  const folders = process.argv.length > 2 ? process.argv.slice(2) : all;
  const files = folders.flatMap((folder) => {
    if (!all.includes(folder)) throw new Error(`There is no test/${folder}. Choose from: ${all.join(', ')}.`);
    return readdirSync(join(ROOT, 'test', folder)).flatMap((name) =>
      name.endsWith('.test.ts') ? join('test', folder, name) : [],
    );
  });
  const withEditor = folders.includes('editor');
  await build();
  if (withEditor || folders.includes('package')) packageExtension();
  if (withEditor && findChromium()) installServedCode();

  step('Testing');
  try {
    run(process.execPath, ['--import', 'tsx', '--test', '--test-reporter=spec', ...files]);
  } finally {
    if (withEditor && !findChromium()) {
      warn(
        findDesktopCode()
          ? 'THE TESTS OF THE SCREEN WERE LEFT OUT: no Chromium was found.'
          : 'THE EDITOR TESTS WERE LEFT OUT: neither a desktop VS Code nor a Chromium was found.',
      );
    }
    if (folders.includes('itanium') && !findProgram('ia64-linux-gnu-as'))
      warn('THE TESTS WITH BINUTILS WERE LEFT OUT: ia64-linux-gnu-as was not found.');
    if (folders.includes('lsp') && !findProgram('nvim')) warn('THE NEOVIM TEST WAS LEFT OUT: nvim was not found.');
  }
});

/** @param {string} message */
function warn(message) {
  const bar = '!'.repeat(message.length + 8);
  console.error(`\n${bar}\n!!! ${message} !!!\n${bar}`);
}
