/** Every command of the manifest, run from the palette: on disk, and in the web worker host on a workspace that is not on disk. */
import assert from 'node:assert/strict';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, SAMPLE } from '../support/cli';
import { setUps } from '../support/repeats';
import { until } from './until.mjs';
import { inEditor } from './in-editor';

const { commands } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).contributes;

/** Each program names its profile, since the tests add others. Those that are counted have a folder of their own. */
function prepare(folder) {
  for (const name of ['daxpy.binstr', 'hash.binstr', 'itanium.bprofile'])
    cpSync(join(folder, name), join(folder, 'tuning', name));
  rmSync(join(folder, 'routines.binstr'));
  writeFileSync(join(folder, 'edit.binstr'), 'M\nI\nF 2\nprofile itanium.bprofile\n');
  writeFileSync(join(folder, 'input.txt'), SAMPLE);
  writeFileSync(join(folder, 'small.binstr'), 'profile sample.bprofile\nA\n');
}

for (const isWeb of setUps([false, true]))
  inEditor(
    `the commands ${isWeb ? 'in the browser' : 'on disk'}`,
    { isWeb, prepare, settings: { 'bundling.hints.instructions': false } },
    (test, code) => {
      const notRun = new Set(commands.map(({ title }) => title));
      const inExplorer = (name) =>
        code.page.locator('.explorer-folders-view').getByText(name, { exact: true }).waitFor();
      const confirm = () => code.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();

      const reads = (pattern) => () => code.reads(code.status, pattern);
      const lineIs = (line) => () =>
        code.reads(code.page.locator('[id="status.editor.selection"]'), new RegExp(`Ln ${line},`));
      const dialog = (text) => code.input.filter({ hasText: text });

      async function run(title, effect) {
        await code.command(`Bundling: ${title}`, effect);
        notRun.delete(title);
      }

      test('edit instructions', async () => {
        await code.open('edit.binstr');
        await code.reads(code.status, /bundles/);
        for (const [title, expected, line] of [
          ['Insert Instruction Below', 'M,M,I,F 3', 2],
          ['Move Instruction Down', 'M,I,M,F 2', 3],
          ['Move Instruction Up', 'M,M,I,F 3', 2],
          ['Delete Instruction', 'M,I,F 2', 2],
          ['Insert Instruction Above', 'M,I,I,F 3', 2],
          ['Turn Numbers into Labels', 'M,I,i3: I,F i3', 2],
          ['Turn Labels into Numbers', 'M,I,I,F 3', 2],
        ]) {
          const shown = async () =>
            (await code.lines('edit.binstr')).flatMap((text) => text.replace(/profile.*/, '').trim() || []).join();
          await run(title, () => until(async () => assert.equal(await shown(), expected, title)));
          await lineIs(line)();
        }
      });

      test('make new files, which are saved in the workspace', async () => {
        await code.open('itanium.bprofile');
        for (const [title, name, lens] of [
          ['New Program', 'program.binstr', '2 bundles, 2 stops'],
          ['New Judge Input', 'input.bundling', '1 bundle, 1 stop'],
          ["Open the Contest's Sample", 'sample-2.bundling', '4 bundles, 3 stops'],
          ['New Profile', 'machine.bprofile', 'No program'],
        ]) {
          await run(title, () => code.inFront(name));
          await code.lens(lens).waitFor();
          if (!isWeb) await code.save();
          await inExplorer(name);
        }
      });

      test('import, show and export', async () => {
        await code.open('routines.lst');
        await run('Import an Itanium Listing…', dialog('Where should the program go?'));
        await confirm();
        await code.inFront('routines.binstr');
        await code.reads(code.status, /65 bundles, 52 stops/);
        await run('Show Bundle View', () => code.reads(code.view.locator('#summary'), /65 bundles/));
        await run('Export the View as SVG…', code.input.getByRole('button', { name: 'OK' }));
        await confirm();
        await inExplorer('routines.svg');
      });

      test('reorder, add a template and go through its changes', async () => {
        await code.open('tuning/daxpy.binstr');
        await run('Add a Template…', dialog('Add a template'));
        await code.pick('MBB 1', 'MBB 1');
        await code.page.locator('.tab.dirty', { hasText: 'itanium.bprofile' }).waitFor();
        await code.open('tuning/daxpy.binstr');
        await code.reads(code.status, /6 bundles/);
        await run('Go to the Next Change of the Packing', lineIs(16));
        await code.goToLine(1);
        await lineIs(1)();
        await run('Go to the Previous Change of the Packing', lineIs(16));
        await run('Find a Better Order', () => code.inFront('bundling-order:'));
        await run('Apply the Order', code.lens('This order is the best'));
      });

      test('design', async () => {
        await code.open('tuning/itanium.bprofile');
        await run('Show Profile View', () => code.reads(code.view.locator('#summary'), /over 2 programs/));
        await run('Design a Profile…', dialog('How many templates'));
        await code.press('Enter');
        await code.view.locator('.answer button').first().click();
        await code.inFront('bundling-design:');
        await run('Apply the Design', code.lens('against the saved profile)'));
        await run('Compare with Other Profiles…', dialog('Compare with which profiles?'));
        await code.page.keyboard.type('machine');
        await code.press('Enter');
        await code.reads(code.view.locator('#compared'), /machine.bprofile/);
      });

      test('convert', async () => {
        await code.open('input.txt');
        await run('Open as Judge Input', reads(/4 bundles, 3 stops/));
        await code.open('sample.bundling');
        await run('Convert to Profile and Instruction Files', () => code.inFront('sample.binstr'));
        await code.inSight(['sample.binstr']);
        await code.reads(code.status, /4 bundles, 3 stops/);
        await code.open('small.binstr');
        await code.reads(code.status, /1 bundle, 0 stops/);
        await run('Convert to Judge Input', () => code.inFront('small.bundling'));
        await inExplorer('small.bundling');
      });

      test('start the server and the walkthrough', async () => {
        await code.open('sample.bundling');
        await code.reads(code.status, /4 bundles, 3 stops/);
        await run('Restart Language Server', () => code.open('hash.binstr'));
        await code.reads(code.status, /7 bundles, 7 stops/);
        await run('Show Language Server Log', code.page.getByRole('tab', { name: /^Output/, selected: true }));
        await run("Restore the Walkthrough's Sample", () => code.inFront('kernel.binstr'));
        await code.reads(code.status, /8 bundles, 5 stops/);
        await run('Open the Walkthrough', code.page.getByText('Bundles and stops'));
      });

      test('none is left out', () => assert.deepEqual([...notRun], []));
    },
  );
