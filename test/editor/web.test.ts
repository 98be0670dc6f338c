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
  });

  test('a listing is imported, and its bundle view exported', async () => {
    const { page } = code;
    await code.open('routines.lst');
    await code.command('Import an Itanium Listing');
    await page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await code.reads(code.status, /65 bundles, 52 stops/);
    await code.command('Notifications: Clear All');
    await code.status.click();
    await code.reads(code.view.locator('#summary'), /65 bundles/);
    await code.command('Export the View as SVG');
    await page
      .locator('.quick-input-widget')
      .getByRole('button', { name: /OK|Export/ })
      .click();
    await page.locator('.explorer-folders-view').getByText('routines.svg').waitFor();
    await code.command('Notifications: Clear All');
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
