/** Every command of the manifest, run from the palette in the web worker host, on a workspace that is not on disk. */
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { ROOT, SAMPLE } from '../support/cli';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { openWorkbench } from './workbench.mjs';

const { commands } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).contributes;

describe('the commands in the browser', requires(findChromium(), 'a Chromium'), () => {
  let code;
  const notRun = new Set(commands.map(({ title }) => title));
  const inExplorer = (name) => code.page.locator('.explorer-folders-view').getByText(name, { exact: true }).waitFor();
  const confirm = () =>
    code.page
      .locator('.quick-input-widget')
      .getByRole('button', { name: /OK|Export/ })
      .click();

  async function run(title) {
    await code.command(`Bundling: ${title}`);
    notRun.delete(title);
  }
  async function clear() {
    await code.command('Notifications: Clear All');
    await code.saveAndCloseAll();
  }

  before(async () => {
    const prepare = (folder) => {
      rmSync(join(folder, 'routines.binstr'));
      writeFileSync(join(folder, 'edit.binstr'), 'M\nI\nF 2\n');
      writeFileSync(join(folder, 'input.txt'), SAMPLE);
    };
    const settings = { 'bundling.hints.instructions': false };
    code = await openWorkbench({ file: 'edit.binstr', isWeb: true, prepare, settings });
  });
  after(() => code?.close());

  test('edit instructions', async () => {
    await code.reads(code.status, /bundles/);
    await code.goToLine(1);
    for (const [title, expected] of [
      ['Insert Instruction Below', 'M,M,I,F 3'],
      ['Move Instruction Down', 'M,I,M,F 2'],
      ['Move Instruction Up', 'M,M,I,F 3'],
      ['Delete Instruction', 'M,I,F 2'],
      ['Insert Instruction Above', 'M,I,I,F 3'],
      ['Turn Numbers into Labels', 'M,I,i3: I,F i3'],
      ['Turn Labels into Numbers', 'M,I,I,F 3'],
    ]) {
      await run(title);
      await until(async () =>
        assert.equal((await code.lines('edit.binstr')).flatMap((line) => line.trim() || []).join(), expected, title),
      );
    }
    await clear();
  });

  test('make new files, which are saved in the workspace', async () => {
    for (const [title, name, lens] of [
      ['New Program', 'program.binstr', '2 bundles, 2 stops'],
      ['New Judge Input', 'input.bundling', '1 bundle, 1 stop'],
      ['Open the Sample', 'sample-2.bundling', '4 bundles, 3 stops'],
    ]) {
      await run(title);
      await code.lens(lens).waitFor();
      await inExplorer(name);
    }
    await clear();
  });

  test('import, show and export', async () => {
    await code.open('routines.lst');
    await run('Import an Itanium Listing…');
    await confirm();
    await code.reads(code.status, /65 bundles, 52 stops/);
    await code.command('Notifications: Clear All');
    await run('Show Bundle View');
    await code.reads(code.view.locator('#summary'), /65 bundles/);
    await run('Export the View as SVG…');
    await confirm();
    await inExplorer('routines.svg');
    await clear();
  });

  test('reorder, add a template and go through its changes', async () => {
    const cursor = code.page.locator('[id="status.editor.selection"]');
    await code.open('daxpy.binstr');
    await run('Add a Template…');
    await code.pick('MBB 1', 'MBB 1');
    await code.open('daxpy.binstr');
    await code.reads(code.status, /6 bundles/);
    await run('Go to the Next Change of the Packing');
    await code.reads(cursor, /Ln 16,/);
    await code.goToLine(1);
    await run('Go to the Previous Change of the Packing');
    await code.reads(cursor, /Ln 16,/);
    await run('Find a Better Order');
    await code.page.locator('.monaco-diff-editor').waitFor();
    await run('Apply the Order');
    await code.lens('This order is the best').waitFor();
    await clear();
  });

  test('design', async () => {
    await code.open('itanium.bprofile');
    await run('Show Profile View');
    await code.reads(code.view.locator('#summary'), /over 6 programs/);
    await run('Design a Profile…');
    await code.page.locator('.quick-input-widget', { hasText: 'How many templates' }).waitFor();
    await code.press('Enter');
    await code.view.locator('.answer button').first().click();
    await code.page.locator('.monaco-diff-editor').waitFor();
    await run('Apply the Design');
    await code.lens('since saved)').waitFor();
    await clear();
  });

  test('convert', async () => {
    await code.open('input.txt');
    await run('Open as Judge Input');
    await code.reads(code.status, /4 bundles, 3 stops/);
    await code.open('sample.bundling');
    await run('Convert to Profile and Instruction Files');
    await code.inSight(['sample.binstr']);
    await code.reads(code.status, /4 bundles, 3 stops/);
    await code.open('program.binstr');
    await code.page.keyboard.press('ControlOrMeta+A');
    await code.page.keyboard.insertText('profile sample.bprofile\nA\n');
    await code.reads(code.status, /1 bundle, 0 stops/);
    await run('Convert to Judge Input');
    await inExplorer('program.bundling');
    await clear();
  });

  test('start a profile, the server and the walkthrough', async () => {
    await run('New Profile');
    await inExplorer('machine.bprofile');
    await run('Restart Language Server');
    await code.open('sample.bundling');
    await code.reads(code.status, /4 bundles, 3 stops/);
    await run('Show Language Server Log');
    await code.page.getByRole('tab', { name: /^Output/, selected: true }).waitFor();
    await run('Open the Walkthrough');
    await code.page.getByText('Bundles and stops').waitFor();
  });

  test('none is left out', () => assert.deepEqual([...notRun], []));
});
