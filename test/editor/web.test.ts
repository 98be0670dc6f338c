/** The package in the web worker host, on a workspace that is not on disk and is partly slow, failing or read-only. */

import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, SAMPLE } from '../support/cli';
import { WITH_REPEATS } from '../support/repeats';
import { followWalkthrough, openWalkthrough } from './walkthrough.mjs';
import { inEditor } from './in-editor';

const prepare = (folder) => {
  rmSync(join(folder, 'routines.binstr'));
  mkdirSync(join(folder, 'slow'));
  writeFileSync(join(folder, 'slow', 'late.binstr'), 'profile ../itanium.bprofile\nM\n');
  writeFileSync(join(folder, 'failing.binstr'), 'M\n');
  writeFileSync(join(folder, 'read-only.bundling'), SAMPLE);
  writeFileSync(join(folder, 'read-only.bprofile'), 'AAA 0\n');
  writeFileSync(join(folder, 'lacks.binstr'), 'profile read-only.bprofile\nB\n');
};

inEditor('in the browser', { isWeb: true, prepare }, (test, code) => {
  test('an open file does not wait for a slow folder, a total says that it is counting, what fails is named, and only our kinds of file are read', async () => {
    await code.open('itanium.bprofile');
    await code.lens('Counting the programs').waitFor();
    await code.open('hash.binstr');
    await code.reads(code.status, /7 bundles, 7 stops/);
    await code.run('test.release');
    await code.open('itanium.bprofile');
    await code.lens('4 programs: 21 bundles').waitFor();
    await code.lens('Not counted: failing.binstr').waitFor();
    assert.deepEqual(await code.api(({ commands }) => commands.executeCommand('test.reads')), ['binstr', 'bprofile']);
  });

  test('a read-only file is left alone, with a word', async () => {
    await code.open('read-only.bundling');
    await code.clickLens('Add a template… best');
    await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'ABD 0' }).click();
    await code.toast('may be read-only').waitFor();
    await code.run('notifications.clearAll');
    await code.toast('may be read-only').waitFor({ state: 'detached' });
    await code.open('lacks.binstr');
    await code.page.locator('.squiggly-error').waitFor();
    await code.press('ArrowDown');
    await code.press('Mod+.');
    await code.page.locator('.action-widget').getByText(/Add/).first().waitFor();
    await code.press('Enter');
    await code.toast('may be read-only').waitFor();
    assert.equal(await code.page.locator('.tab.dirty').count(), 0);
  });

  if (WITH_REPEATS)
    test('the walkthrough works', async () => {
      await code.run('test.release');
      await openWalkthrough(code);
      await followWalkthrough(code);
    });

  test('the extension has fetched nothing but its own files, and has no way to', async () => {
    await code.open('hash.binstr');
    await code.reads(code.status, /bundles/);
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
