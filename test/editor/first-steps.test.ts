/** The first half hour: what `npm start` opens, the walkthrough in order, new files, and pasted judge input. */
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, readlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example, SAMPLE } from '../support/cli';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { followWalkthrough, openWalkthrough, takeStep } from './walkthrough.mjs';
import { inEditor } from './in-editor';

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

inEditor('the start', { isWelcome: true, viewport: { width: 1280, height: 720 } }, (test, code) => {
  test("shows the walkthrough's first step and all of the sample in a small window, and each step shows a gain", async () => {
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
    for (const [name, group, last] of [
      ['kernel.binstr', 1, /^\s+B\sgo/],
      ['small.bprofile', 2, /^MFB/],
    ]) {
      const lines = code.page.locator(`[data-uri$="${name}"] .view-line > span`);
      await lines.filter({ hasText: last }).waitFor();
      for (const line of await lines.all()) await until(() => isInside(line, groups.nth(group)));
    }

    await followWalkthrough(code);
    await code.inFront('machine.bprofile');
    await code.press('Mod+S');
    await until(() => assert.ok(existsSync(join(code.folder, 'machine.bprofile'))));
    await code.page.locator('.tab.dirty', { hasText: 'machine' }).waitFor({ state: 'detached' });
  });

  test('in the opposite order they leave no group empty', async () => {
    code.write('machine.bprofile', 'MII 0\n');
    await openWalkthrough(code);
    for (const [title, button, tabs] of [
      ['Write your own', 'Start a profile', ['Welcome', 'kernel.binstr', 'machine-2.bprofile']],
      ['Open the bundle view', 'Show the bundle view', ['Welcome', 'kernel.binstr', 'machine-2.bprofile', 'Bundles']],
      ['Bundles and stops', 'Open the sample', ['Welcome', 'kernel.binstr', 'machine-2.bprofile', 'Bundles']],
    ]) {
      await takeStep(code, title, button);
      await code.inSight(tabs);
      assert.equal(await code.page.locator('.editor-group-container.empty').count(), 0);
    }
    // The last step changes no tab, and ends by turning to the program.
    await code.inFront('kernel.binstr');
  });

  test("Go to File works, and a reload keeps the person's tabs, the view and what was saved in the sample", async () => {
    const showsHash = () =>
      until(async () =>
        assert.match(
          await (await code.frameWith('#grid')).locator('body').textContent(),
          /hash.binstr, packed with itanium.bprofile7 bundles/,
        ),
      );
    await code.run('bundling.tourStep', 'sample');
    await code.inFront('kernel.binstr');
    const original = await code.text();
    await code.page.keyboard.type('# mine\n');
    await code.save();
    await code.page.locator('.monaco-editor[data-uri$="bundling-sample/small.bprofile"]').waitFor();
    // It ends only when the sample's tabs have given way to those of the real files.
    await code.run('bundling.tourStep', 'sample');
    await code.reset();
    await code.press('Mod+P');
    await code.pick('hash', 'hash.binstr');
    await code.reads(code.status, /7 bundles, 7 stops/);
    await code.status.click();
    await showsHash();
    await code.reload();
    await code.reads(code.status, /7 bundles, 7 stops/);
    await showsHash();
    await code.inSight(['hash.binstr', 'Bundles']);

    await code.run('bundling.tourStep', 'sample');
    await code.inFront('kernel.binstr');
    assert.equal(await code.text(), `# mine\n${original}`);
    await code.command("Bundling: Restore the Walkthrough's Sample", () =>
      until(async () => assert.equal(await code.text(), original)),
    );
    await code.page.locator('.tab.dirty').waitFor({ state: 'detached' });
  });

  test('the view exports its picture', async () => {
    await code.open('hash.binstr');
    await code.run('bundling.showView');
    await code.reads(code.view.locator('#summary'), /7 bundles/);

    await code.page.getByRole('tab', { name: 'Bundles' }).click();
    await code.page.getByRole('button', { name: 'Export the View as SVG…' }).click();
    await code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
    await until(() =>
      assert.match(readFileSync(join(code.folder, 'hash.svg'), 'utf8'), /^<svg[^]*load the next byte[^]*<\/svg>\n$/),
    );
  });
});

const prepare = (folder) => {
  writeFileSync(join(folder, 'input.txt'), SAMPLE);
  writeFileSync(join(folder, 'notes.txt'), '3\n4 9\nabc 0\n');
};

inEditor('without any of our files open', { prepare, isNew: true }, (test, code) => {
  const offer = () => code.page.locator('[id="bundling.bundling.bundling.offer"]');

  test(
    'judge input is offered for what it is, starts no server before that, and is remembered',
    async () => {
      await code.open('input.txt');
      await code.toast('This looks like input').waitFor();
      await code.run('notifications.clearAll');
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
    },
    requires(process.platform === 'linux', 'Linux'),
  );

  test('judge input with a comment is offered when it is pasted into a new editor', async () => {
    await code.command('File: New Untitled Text File', () => code.inFront('untitled:'));
    await code.page.keyboard.insertText(example('sample.bundling'));
    await offer().click();
    await code.reads(code.status, /4 bundles, 3 stops/);
  });

  test('New File… offers a profile, a program and judge input, each ready to use', async () => {
    for (const [entry, name, lens] of [
      ['Bundling Profile', 'machine.bprofile', 'No program'],
      ['Bundling Program', 'program.binstr', '2 bundles, 3 stops'],
      ['Bundling Judge Input', 'input.bundling', '1 bundle, 1 stop'],
    ]) {
      const row = code.input.locator('.monaco-list-row', { hasText: entry });
      await code.command('Create: New File...', row);
      await row.click();
      await code.inFront(name);
      await code.lens(lens).waitFor();
      // The program names the new profile, which counts once it is saved.
      if (name === 'machine.bprofile') await code.save();
      if (name === 'program.binstr') assert.match(await code.text(), /^profile machine.bprofile\n/);
    }
  });
});
