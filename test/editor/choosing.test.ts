/** Choosing a profile in the real editor: designing with other orders, comparing, and exporting. */
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';
import { inEditor } from './in-editor';
import { until } from './until.mjs';

const KERNELS = dspWorkload(2).map((text) => `profile dsp.bprofile\n${text}`);
const prepare = (folder) => {
  mkdirSync(join(folder, 'dsp'));
  writeFileSync(join(folder, 'dsp', 'dsp.bprofile'), DSP_PROFILE);
  writeFileSync(join(folder, 'dsp', 'wide.bprofile'), `${DSP_PROFILE}LLM 2\n`);
  KERNELS.forEach((text, at) => writeFileSync(join(folder, 'dsp', `k${at}.binstr`), text));
};

inEditor('choosing a profile', { prepare, viewport: { width: 1280, height: 720 } }, (test, code) => {
  const cellsOf = (name) =>
    code.view.locator('#compared tr', { hasText: name }).first().locator('td').allTextContents();
  const dirtyFiles = () => code.api(({ workspace }) => workspace.textDocuments.filter(({ isDirty }) => isDirty).length);

  async function openView() {
    await code.open('dsp/dsp.bprofile');
    await code.clickLens('4 programs');
    await code.reads(code.view.locator('#summary'), /over 4 programs/);
  }

  async function design(size, way) {
    await code.view.locator('#design-button').click();
    await code.input.getByText('It has 6 now').waitFor();
    await code.pick(String(size), way);
    await code.view.locator('.answer button').first().waitFor();
  }

  /** `name` is the one that it proposes. Returns the file's words. */
  async function exported(name) {
    const [field, path] = [code.input.locator('input[type=text]'), join(code.folder, 'dsp', name)];
    rmSync(path, { force: true });
    await code.command('Export the View as SVG', () => until(async () => assert.equal(await field.inputValue(), path)));
    await code.input.getByRole('button', { name: 'OK' }).click();
    await code.toast(`Wrote dsp/${name}`).waitFor();
    const texts = readFileSync(path, 'utf8').matchAll(/<text[^>]*>([^<]*)/g);
    return [...texts].map(([, text]) => text).join(' ');
  }

  test('a design with other orders shows every file in its diff, gives its total, and is one undo', async () => {
    await openView();
    await design(5, 'Choose the orders too');
    const promised = await code.view.locator('.outcome').first().textContent();
    assert.equal((await cellsOf('Total'))[1], promised.replace(/ bundles, /, ' / ').replace(/ stops?/, ''));
    await code.view.locator('.answer button').first().click();
    await code.page.locator('.multiDiffEditor').getByText('dsp.bprofile').first().waitFor();
    const moved = Number(/other orders in (\d) programs/.exec(await code.toast(promised).textContent())[1]);
    await code.page.locator('.tab', { hasText: `↔ designed (${moved + 1} files)` }).waitFor();

    await code.page.getByRole('button', { name: 'Apply the Design' }).click();
    await code.lens(`4 programs: ${promised}`).waitFor();
    await code.view.getByText('This is the profile now').waitFor();
    await code.toast(promised).waitFor({ state: 'hidden' });
    assert.equal(await dirtyFiles(), moved + 1);
    await code.inFront('dsp.bprofile');
    await code.press('Mod+Z');
    await until(async () => assert.equal(await dirtyFiles(), 0));
    await code.view.locator('.answer button').first().waitFor();
  });

  test('the plot follows the design, and the export holds all that the view shows', async () => {
    await openView();
    await design(6, 'Keep the orders as written');
    await code.reads(code.view.locator('#answers'), /for the order written.*choose the orders too/);
    await code.view.locator('#plot .curve').first().waitFor();
    const outcome = await code.view.locator('.outcome').first().textContent();
    const words = await exported('dsp.svg');
    for (const part of [outcome, 'k3.binstr', 'Wasted bundles', 'Difference', 'the profile now', 'Bundles that use it'])
      assert.ok(words.includes(part), part);
  });

  test('a profile that no program uses offers a comparison, which follows edits to either', async () => {
    await code.open('dsp/wide.bprofile');
    await code.clickLens('Compare with other profiles…');
    await code.input.getByText('Compare with which profiles?').waitFor();
    await code.pick('dsp/dsp', 'dsp.bprofile');
    await code.input.getByRole('button', { name: 'OK' }).click();
    const lists = () => cellsOf('Templates that not all have');
    await until(async () => assert.deepEqual(await lists(), ['none', 'LLM\u00a02']));
    const written = await cellsOf('Total');
    await code.view.getByLabel('In the best order for each').check();
    await until(async () => assert.ok(parseInt((await cellsOf('Total'))[0]) < parseInt(written[0])));

    await code.run('workbench.action.focusFirstEditorGroup');
    for (const [name, template, expected] of [
      ['wide', 'AAB 2', ['none', 'AAB\u00a02 and LLM\u00a02']],
      ['dsp', 'LLM 2', ['none', 'AAB\u00a02']],
    ]) {
      await code.open(`dsp/${name}.bprofile`);
      await code.press('Mod+End');
      await code.page.keyboard.type(template);
      await until(async () => assert.deepEqual(await lists(), expected));
    }
    await code.view.getByRole('button', { name: 'End the Comparison' }).click();
    await code.view.locator('#compared').waitFor({ state: 'hidden' });
  });

  test('after Add a Template, from the view or from a program, Undo takes the template back', async () => {
    await openView();
    for (const start of [
      () => code.view.locator('#add-button').click(),
      () => code.open('dsp/k0.binstr').then(() => code.command('Add a Template…', code.input.getByText('→').first())),
    ]) {
      await code.run('workbench.action.focusFirstEditorGroup');
      await start();
      await code.input.getByText('→').first().click();
      await code.inFront('dsp.bprofile');
      await until(async () => assert.equal(await dirtyFiles(), 1));
      await code.press('Mod+Z');
      await until(async () => assert.equal(await code.text(), DSP_PROFILE));
    }
  });

  test('Export takes the view that is in sight, and a picture of bundles names its profile and reasons', async () => {
    await code.open('dsp/k0.binstr');
    await code.status.click();
    await code.reads(code.view.locator('#summary'), /k0.binstr/);
    assert.match(await exported('k0.svg'), /packed with dsp.bprofile.*cannot join/);
    await code.run('bundling.showProfileView');
    await code.inSight(['k0.binstr', 'Profile']);
    assert.match(await exported('dsp.svg'), /over 4 programs/);
  });
});
