/** The first half hour: what `npm start` opens, the walkthrough in order, new files, and pasted judge input. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { example, SAMPLE } from '../support/cli';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { followWalkthrough, takeStep } from './walkthrough.mjs';
import { openWorkbench } from './workbench.mjs';

const withBrowser = requires(findChromium(), 'a Chromium');

/** How many language servers run in a workspace's folder. */
function serversIn(folder) {
  return readdirSync('/proc').filter((id) => {
    try {
      return (
        readlinkSync(`/proc/${id}/cwd`) === folder && readFileSync(`/proc/${id}/cmdline`, 'utf8').includes('server.js')
      );
    } catch {
      return false;
    }
  }).length;
}

describe('the start', withBrowser, () => {
  let code;
  before(async () => (code = await openWorkbench({ viewport: { width: 1280, height: 720 } })));
  after(() => code?.close());

  test("shows the walkthrough's first step and all of the sample's hints, in a small window", async () => {
    const isInside = async (inner, outer) => {
      const [part, whole] = [await inner.boundingBox(), await outer.boundingBox()];
      assert.ok(part.x + part.width <= whole.x + whole.width && part.y + part.height <= whole.y + whole.height);
    };
    await code.inSight(['Welcome', 'kernel.binstr', 'small.bprofile']);
    await code.reads(code.status, /8 bundles, 5 stops/);
    const groups = code.page.locator('.editor-group-container');
    await isInside(code.page.getByRole('button', { name: 'Open the sample' }).last(), groups.first());
    await until(() => isInside(code.page.locator('.view-line span span', { hasText: '# loop' }), groups.nth(1)));
    await until(() => isInside(code.page.locator('.view-line span span', { hasText: /_\s+_\s+B/ }), groups.nth(1)));
  });

  test('its steps each show a gain, and its new profile is saved in the workspace', async () => {
    await followWalkthrough(code);
    await code.press('Mod+S');
    await until(() => assert.ok(existsSync(join(code.folder, 'machine.bprofile'))));
  });

  test('in the opposite order they leave no group empty', async () => {
    await code.saveAndCloseAll();
    await code.command('Bundling: Open the Walkthrough');
    for (const [title, button, tabs] of [
      ['Write your own', 'Start a profile', ['Welcome', 'kernel.binstr', 'machine-2.bprofile']],
      ['Open the bundle view', 'Show the bundle view', ['Welcome', 'kernel.binstr', 'machine-2.bprofile', 'Bundles']],
      ['Bundles and stops', 'Open the sample', ['Welcome', 'kernel.binstr', 'machine-2.bprofile', 'Bundles']],
    ]) {
      await takeStep(code, title, button);
      await code.inSight(tabs);
      assert.equal(await code.page.locator('.editor-group-container.empty').count(), 0);
    }
    await code.page.getByRole('tab', { name: 'machine-2.bprofile' }).click();
    await code.press('Mod+S');
    await code.saveAndCloseAll();
  });

  test("Go to File works, and a reload keeps the person's tabs and the view", async () => {
    const showsHash = () =>
      until(async () =>
        assert.match(await (await code.frameWith('#grid')).locator('body').textContent(), /hash.binstr7 bundles/),
      );
    await code.press('Mod+P');
    await code.pick('hash', 'hash.binstr');
    await code.reads(code.status, /7 bundles, 7 stops/);
    await code.status.click();
    await showsHash();
    await code.reload();
    await code.reads(code.status, /7 bundles, 7 stops/);
    await showsHash();
    await code.inSight(['hash.binstr', 'Bundles']);
  });

  test('the view exports its picture', async () => {
    await code.page.getByRole('tab', { name: 'Bundles' }).click();
    await code.page.getByRole('button', { name: 'Export the View as SVG…' }).click();
    await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await until(() =>
      assert.match(readFileSync(join(code.folder, 'hash.svg'), 'utf8'), /^<svg[^]*load the next byte[^]*<\/svg>\n$/),
    );
  });
});

describe('without any of our files open', withBrowser, () => {
  let code;
  const offer = () => code.page.locator('[id="bundling.bundling.bundling.offer"]');
  before(async () => {
    const prepare = (folder) => {
      writeFileSync(join(folder, 'input.txt'), SAMPLE);
      writeFileSync(join(folder, 'notes.txt'), '3\n4 9\nabc 0\n');
    };
    code = await openWorkbench({ file: 'notes.txt', prepare });
  });
  after(() => code?.close());

  test(
    'judge input is offered for what it is, starts no server before that, and is remembered',
    requires(process.platform === 'linux', 'Linux'),
    async () => {
      await code.open('input.txt');
      await code.toast('This looks like input').waitFor();
      await code.command('Notifications: Clear All');
      await code.open('notes.txt');
      await offer().waitFor({ state: 'hidden' });
      assert.equal(serversIn(code.folder), 0);
      await code.open('input.txt');
      await offer().click();
      await code.reads(code.status, /4 bundles, 3 stops/);
      assert.equal(serversIn(code.folder), 1);
      await code.reload();
      await code.open('input.txt');
      await code.reads(code.status, /4 bundles, 3 stops/);
      assert.ok(!existsSync(join(code.folder, '.vscode')));
      await code.command('View: Close All Editors');
    },
  );

  test('judge input with a comment is offered when it is pasted into a new editor', async () => {
    await code.command('File: New Untitled Text File');
    await code.page.locator('.monaco-editor[data-uri^="untitled:"].focused').waitFor();
    await code.page.keyboard.insertText(example('sample.bundling'));
    await offer().click();
    await code.reads(code.status, /4 bundles, 3 stops/);
  });

  test('New File… offers a profile, a program and judge input, each ready to use', async () => {
    for (const [entry, lens] of [
      ['Bundling Profile', 'No program'],
      ['Bundling Program', '2 bundles, 2 stops'],
      ['Bundling Judge Input', '1 bundle, 1 stop'],
    ]) {
      // An editor that is still opening takes the focus, which closes the list.
      await until(async () => {
        await code.command('Create: New File...');
        await code.page.locator('.quick-input-list .monaco-list-row', { hasText: entry }).click({ timeout: 3000 });
      });
      await code.lens(lens).waitFor();
    }
  });
});
