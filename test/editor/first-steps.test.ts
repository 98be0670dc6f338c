/** The first half hour: what `npm start` opens, the walkthrough in order, new files, and pasted judge input. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { SAMPLE } from '../support/cli';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { openWorkbench } from './workbench.mjs';

const withBrowser = requires(findChromium(), 'a Chromium');
const inSight = (code, names) =>
  until(async () => assert.deepEqual(await code.page.locator('.tab.active .label-name').allTextContents(), names));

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
  before(async () => (code = await openWorkbench({})));
  after(() => code?.close());

  test('shows the explanation, the profile and a program', async () => {
    await inSight(code, ['start-with-bundling.md', 'itanium.bprofile', 'daxpy.binstr']);
    await code.reads((await code.frameWith('.markdown-body p')).locator('body'), /The grey text is the best packing/);
    await code.reads(code.status, /7 bundles, 3 stops/);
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
    await inSight(code, ['start-with-bundling.md', 'itanium.bprofile', 'hash.binstr', 'Bundles']);
  });

  test('the view exports its picture', async () => {
    await code.page.locator('.tab', { hasText: 'Bundles' }).click();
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

  test('the walkthrough works in order, and ticks a step only when it is done', async () => {
    const { page } = code;
    const ticked = (count) =>
      until(async () => assert.equal(await page.locator('.getting-started-step .codicon.complete').count(), count));
    async function step(title, button) {
      const row = page.locator('.getting-started-step', { hasText: title });
      if (!/expanded/.test(await row.getAttribute('class'))) {
        // A quarter of a second after a step opens, VS Code focuses it, which closes a pick list that is open by then.
        // A mouse would focus it at once, and leave nothing to wait for.
        await row.dispatchEvent('click');
        await row.and(page.locator(':focus')).waitFor();
      }
      await page.locator('.getting-started-step .monaco-button', { hasText: button }).click();
    }
    await code.command('Welcome: Open Walkthrough');
    await page.locator('.quick-input-box input[placeholder*="walkthrough"]').waitFor();
    await code.pick('Bundling', 'Get started with Bundling');
    await step('See a packing', 'Open the sample');
    await ticked(1);
    await step('Open the bundle view', 'Show the bundle view');
    await inSight(code, ['Walkthrough: Bundling', '# The sample of "Bundling", ACM Central ', 'Bundles']);
    await ticked(2);

    await step('Improve the profile', 'Add a template');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'ABD 0' }).waitFor();
    await code.press('Escape');
    await page.locator('.quick-input-widget').waitFor({ state: 'hidden' });
    await pause(500);
    await ticked(2);
    await step('Improve the profile', 'Add a template');
    await page.locator('.quick-input-list .monaco-list-row', { hasText: 'ABD 0' }).waitFor();
    await code.pick('d;;ab', 'DAB 1');
    await ticked(3);
    await until(async () => assert.match((await code.lines('Untitled-1')).join('\n'), /^5 9$[^]*^DAB 1/m));

    await step('Write your own', 'Open a profile and a program');
    await until(async () => assert.match((await code.lines('sum.binstr')).join('\n'), /^sum: A x y +3 ┌/m));
    await ticked(4);
    await step('design itself', 'Design a profile');
    await page.locator('.quick-input-widget', { hasText: 'How many templates' }).waitFor();
    await code.press('Enter');
    await code.reads((await code.frameWith('.answer')).locator('#answers'), /2 bundles, 2 stops/);
    await ticked(5);
  });

  test('New File… offers a profile, a program and judge input, each ready to use', async () => {
    for (const [entry, lens] of [
      ['Bundling Profile', 'No program'],
      ['Bundling Program', '2 bundles, 2 stops'],
      ['Bundling Judge Input', '1 bundle, 1 stop'],
    ]) {
      await code.command('Create: New File...');
      await code.page.locator('.quick-input-list .monaco-list-row', { hasText: entry }).click();
      await code.lens(lens).waitFor();
    }
  });
});
