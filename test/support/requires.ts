import { lstatSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from './cli';

/**
 * Options for a test that needs something of this machine. Without it the test is skipped with a loud warning, and in CI
 * the whole file fails. CI runs every test on Linux, so its further run under Windows' Node may leave some out.
 */
export function requires(found, what) {
  if (found) return {};
  const message = `LEFT OUT: this needs ${what}, which this machine does not have.`;
  if (process.env.CI && process.platform !== 'win32') throw new Error(message);
  console.error(`\n!!! ${message}\n`);
  return { skip: message };
}

/** A Windows account may not make them unless it is given the right, and Wine only pretends to. */
export function requiresLinks() {
  const link = join(folderWith(), 'link');
  let isMade = false;
  try {
    symlinkSync('nowhere', link);
    isMade = lstatSync(link).isSymbolicLink();
  } catch {
    // Said below.
  }
  return requires(isMade, 'symbolic links');
}
