/** The package in the web worker host, on a workspace that is not on disk and is partly slow, failing or read-only. */

import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { ROOT, SAMPLE } from '../support/cli';
import { requires } from '../support/requires';
import { followWalkthrough } from './walkthrough.mjs';
import { openWorkbench } from './workbench.mjs';

describe('in the browser', requires(findChromium(), 'a Chromium'), () => {
  let code;

  before(async () => {
    const prepare = (folder) => {
      rmSync(join(folder, 'routines.binstr'));
      mkdirSync(join(folder, 'slow'));
      writeFileSync(join(folder, 'slow', 'late.binstr'), 'profile ../itanium.bprofile\nM\n');
      writeFileSync(join(folder, 'failing.binstr'), 'M\n');
      writeFileSync(join(folder, 'read-only.bundling'), SAMPLE);
      writeFileSync(join(folder, 'read-only.bprofile'), 'AAA 0\n');
      writeFileSync(join(folder, 'lacks.binstr'), 'profile read-only.bprofile\nB\n');
    };
    code = await openWorkbench({ file: 'daxpy.binstr', isWeb: true, prepare });
  });
  after(() => code?.close());

  test('an open file does not wait for a slow folder, a total says that it is counting, and what fails is named', async () => {
    await code.open('itanium.bprofile');
    await code.lens('Counting the programs').waitFor();
    await code.open('hash.binstr');
    await code.reads(code.status, /7 bundles, 7 stops/);
    await code.command('Release the Slow Folder');
    await code.open('itanium.bprofile');
    await code.lens('4 programs: 21 bundles').waitFor();
    await code.lens('Not counted: failing.binstr').waitFor();
  });

  test('only our own kinds of file have been read', async () => {
    await code.command('Show the Kinds of File Read');
    await code.toast(/^.*Read: binstr bprofile\./).waitFor();
  });

  test('a read-only file is left alone, with a word', async () => {
    await code.open('read-only.bundling');
    await code.clickLens('Add a template… best');
    await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'ABD 0' }).click();
    await code.toast('may be read-only').waitFor();
    await code.command('Notifications: Clear All');
    await code.open('lacks.binstr');
    await code.page.locator('.squiggly-error').waitFor();
    await code.press('ArrowDown');
    await code.press('Mod+.');
    await code.page.locator('.action-widget').getByText(/Add/).first().waitFor();
    await code.press('Enter');
    await code.toast('may be read-only').waitFor();
    await code.command('Notifications: Clear All');
    assert.equal(await code.page.locator('.tab.dirty').count(), 0);
    await code.command('View: Close All Editors');
  });

  test('the walkthrough works', async () => {
    await code.command('Bundling: Open the Walkthrough');
    await followWalkthrough(code);
  });

  test('the extension has fetched nothing but its own files, and has no way to', () => {
    const fetched = code.requests
      .filter((url) => url.includes('bundling.bundling'))
      .map((url) => decodeURIComponent(url));
    assert.ok(fetched.some((url) => url.includes('dist/browser.js')));
    assert.deepEqual(
      fetched.filter((url) => new URL(url).hostname !== '127.0.0.1'),
      [],
    );
    assert.doesNotMatch(
      readFileSync(join(ROOT, 'dist', 'browser.js'), 'utf8'),
      /(?<![.\w]|async |\})fetch\(|XMLHttpRequest|WebSocket|EventSource|sendBeacon|importScripts/,
    );
  });
});
