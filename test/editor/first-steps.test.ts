/** The first half hour: what `npm start` opens, the walkthrough in order, and a reload. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { until } from './until.mjs';
import { followWalkthrough, openWalkthrough, takeStep } from './walkthrough.mjs';
import { inEditor } from './in-editor';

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
