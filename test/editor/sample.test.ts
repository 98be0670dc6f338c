/** Whatever a person saves from the walkthrough's sample lands in their workspace, on disk and in the web worker host. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli';
import { setUps, WITH_REPEATS } from '../support/repeats';
import { inEditor } from './in-editor';
import { until } from './until.mjs';

const KERNEL = readFileSync(join(ROOT, 'client', 'media', 'walkthrough', 'kernel.binstr'), 'utf8');

for (const isWeb of setUps([false, true]))
  inEditor(`the sample ${isWeb ? 'in the browser' : 'on disk'}`, { isWeb }, (test, code) => {
    /** The text of a file in the workspace, or null. With `text` it is written first, and with null deleted. */
    const inWorkspace = (name, text?) =>
      code.api(
        async ({ workspace: { fs, workspaceFolders }, Uri }, path, change) => {
          const uri = Uri.joinPath(workspaceFolders[0].uri, path);
          if (change.text === null) await fs.delete(uri);
          else if (change.text) await fs.writeFile(uri, new TextEncoder().encode(change.text));
          return fs.readFile(uri).then(
            (bytes) => new TextDecoder().decode(bytes),
            () => null,
          );
        },
        name,
        { text },
      );
    const holds = (name, pattern) => until(async () => assert.match(await inWorkspace(name), pattern));

    async function restore() {
      await code.run('bundling.restoreSample');
      await until(async () => assert.equal(await code.text(), KERNEL));
      await code.reads(code.status, /8 bundles, 5 stops/);
    }

    async function openSample() {
      await code.run('bundling.tourStep', 'sample');
      await code.inFront('kernel.binstr');
      await code.reads(code.status, /8 bundles, 5 stops/);
    }

    /** Takes the place that a command's dialog proposes. */
    async function accept(title, proposed) {
      const field = code.input.locator('input[type=text]');
      await code.command(title, () => until(async () => assert.match(await field.inputValue(), proposed)));
      await code.input.getByRole('button', { name: /OK|Write the Converted Files Here/ }).click();
    }

    test('Export and Convert propose the workspace, and the sample is not written for them', async () => {
      await openSample();
      await restore();
      await code.status.click();
      await code.reads(code.view.locator('#summary'), /8 bundles/);
      await accept('Export the View as SVG', /^(?!\/sample).*\/kernel.svg$/);
      await holds('kernel.svg', /^<svg/);
      await openSample();
      await accept('Convert to Judge Input', /^(?!\/sample).*\/$/);
      // The contest has no type M and no `fits`, so the three templates become fourteen, with C in the place of M.
      await holds('kernel.bundling', /^1\n14 11\nCII 0\n/);
      assert.equal(await inWorkspace('bundling-sample/kernel.binstr'), null);
    });

    test('Save and Save As write into a folder of the workspace, and say so', async () => {
      await openSample();
      await code.page.keyboard.type('# mine\n');
      await code.save();
      await code.toast('is now in the folder bundling-sample').waitFor();
      assert.equal(await inWorkspace('bundling-sample/kernel.binstr'), `# mine\n${KERNEL}`);
      const tabs = () =>
        code.api(({ window }) =>
          window.tabGroups.all.flatMap(({ tabs }) => tabs.flatMap(({ input }) => input?.uri?.path ?? [])),
        );
      const real = ['kernel.binstr', 'small.bprofile'];
      const hasRealTabs = () =>
        until(async () =>
          assert.deepEqual(
            (await tabs()).map((path) => path.split('/bundling-sample/')[1]),
            real,
          ),
        );
      await hasRealTabs();
      await openSample();
      await hasRealTabs();
      await code.run('workbench.action.focusThirdEditorGroup');
      await code.inFront('small.bprofile');
      await code.saveAs('other.bprofile');
      await holds('bundling-sample/other.bprofile', /^MFB 0/m);
    });

    test('a new program beside the sample packs with its profile', async () => {
      await openSample();
      await code.run('workbench.action.focusThirdEditorGroup');
      await code.inFront('small.bprofile');
      await code.command('Bundling: New Program', () => code.inFront('program.binstr'));
      assert.match(await code.text(), /^profile .*small.bprofile\n/);
      await code.reads(code.status, /\d bundles?, \d stops?$/);
    });

    test('it follows the saved files, and Restore gives a sample that works, whatever has become of them', async () => {
      await openSample();
      await inWorkspace('bundling-sample/third.bprofile', 'AAA 0\n');
      await inWorkspace('bundling-sample/kernel.binstr', 'M\n');
      await until(async () => assert.equal(await code.text(), 'M\n'));
      await inWorkspace('bundling-sample/small.bprofile', null);
      await restore();
      await holds('bundling-sample/kernel.binstr', /^order free/m);
      await code.press('Mod+Z');
      await until(async () => assert.equal(await code.text(), 'M\n'));
    });
  });

if (WITH_REPEATS)
  inEditor('the sample in a window without a workspace', {}, (test, code) => {
    test('a save asks for a folder, and takes along what an earlier release kept in its storage', async () => {
      await code.api(
        async ({ workspace: { fs }, Uri }, files) => {
          for (const [name, text] of Object.entries(files))
            await fs.writeFile(
              Uri.joinPath(globalThis.storage, 'bundling.bundling', 'sample', name),
              Buffer.from(text),
            );
        },
        { 'kernel.binstr': `# old\n${KERNEL}`, 'mine.binstr': 'M\n' },
      );
      await code.reload('Close Workspace');
      await code.run('bundling.tourStep', 'sample');
      await code.inFront('kernel.binstr');
      await code.reads(code.status, /8 bundles, 5 stops/);
      await code.page.keyboard.type('# new\n');
      await code.press('Mod+S');
      // The dialog lists a folder a moment after it names it, and then writes that folder's path over what was typed.
      const lists = (name) => code.input.locator('.monaco-list-row').getByText(name, { exact: true }).waitFor();
      code.write('inner/empty.txt', '');
      await lists('..');
      await code.input.locator('input[type=text]').fill(`${code.folder}/`);
      await lists('inner');
      await code.input.getByRole('button', { name: 'Save the Sample Here' }).click();
      await code.toast('is now in the folder').waitFor();
      const saved = (name) => readFileSync(join(code.folder, 'bundling-sample', name), 'utf8');
      await until(() => assert.equal(saved('kernel.binstr'), `# new\n# old\n${KERNEL}`));
      assert.equal(saved('mine.binstr'), 'M\n');
      assert.match(saved('small.bprofile'), /^MFB 0/m);
    });
  });
