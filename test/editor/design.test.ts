/** From a listing to a designed profile in the real editor, and the profile view over many programs. */
import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { example } from '../support/cli';
import { until } from './until.mjs';
import { inEditor } from './in-editor';

const prepare = (folder) => {
  mkdirSync(join(folder, 'import'));
  renameSync(join(folder, 'routines.lst'), join(folder, 'import', 'routines.lst'));
  writeFileSync(join(folder, 'import', 'itanium.bprofile'), example('itanium.bprofile'));
  mkdirSync(join(folder, 'few'));
  for (const name of ['itanium.bprofile', 'routines.binstr', 'daxpy.binstr'])
    writeFileSync(join(folder, 'few', name), example(name));
  mkdirSync(join(folder, 'many'));
  for (let count = 1; count <= 600; count++)
    writeFileSync(
      join(folder, 'many', `k${count}.binstr`),
      `profile ../itanium.bprofile\n${'M\n'.repeat(1 + (count % 7))}`,
    );
  writeFileSync(join(folder, 'many', '<i>&amp;.binstr'), 'profile ../itanium.bprofile\nB\n');
};

inEditor('designing', { prepare }, (test, code) => {
  const firstRow = () => code.view.locator('#program-0');

  async function design() {
    await code.view.locator('#design-button').click();
    await code.page.locator('.quick-input-widget', { hasText: 'It has 12 now' }).waitFor();
    await code.press('Enter');
    await code.view.locator('#front input').nth(1).check();
    await code.reads(code.view.locator('.answer h3'), /at most|no more stops/i);
    await code.view.getByRole('button', { name: 'Show the Diff…' }).click();
    await code.inFront('bundling-design:');
    return code.view.locator('.outcome').textContent();
  }

  async function openView(profile = 'itanium.bprofile', count = 605) {
    await code.open(profile);
    await code.clickLens(`${count} programs`);
    await code.reads(code.view.locator('#summary'), new RegExp(`over ${count} programs`));
  }

  test('a listing is imported from its context menu, and a second import asks first', async () => {
    const { page } = code;
    async function importIt() {
      await page.locator('.explorer-folders-view').getByText('routines.lst').click({ button: 'right' });
      await page.getByText('Import an Itanium Listing…').click({ delay: 300 });
      const dialog = page.locator('.quick-input-widget', { hasText: 'Where should the program go?' });
      await until(async () =>
        assert.equal(
          await dialog.locator('input[type=text]').inputValue(),
          join(code.folder, 'import', 'routines.binstr'),
        ),
      );
      await dialog.getByRole('button', { name: 'OK' }).click();
    }
    await page.locator('.explorer-folders-view').getByText('import').click();
    await importIt();
    await code.reads(code.status, /65 bundles, 52 stops/);
    assert.equal(readFileSync(join(code.folder, 'import', 'routines.binstr'), 'utf8'), example('routines.binstr'));
    await code.toast('Wrote import/routines.binstr. It uses import/itanium.bprofile').waitFor();
    await importIt();
    await page.locator('.quick-input-widget', { hasText: 'already exists' }).waitFor();
  });

  test('an import over a file with unsaved edits shows the new text, and a second profile gets a warning', async () => {
    code.write('again/mine.bprofile', 'MII 0\n');
    code.write('again/kernel.binstr', 'M\n');
    await code.open('again/routines.binstr', 'M\n');
    await code.page.keyboard.type('# mine\n');
    await code.open('again/routines.lst', example('routines.lst'));
    await code.command('Import an Itanium Listing…', code.input.getByText('Where should the program go?'));
    await until(async () =>
      assert.match(await code.input.locator('input[type=text]').inputValue(), /routines.binstr$/),
    );
    await code.input.getByRole('button', { name: 'OK' }).click();
    await code.input.getByText('already exists').waitFor();
    await code.input.getByRole('button', { name: 'OK' }).click();
    await code.toast("add 'profile mine.bprofile'").waitFor();
    await code.inFront('routines.binstr');
    assert.equal(await code.text(), example('routines.binstr'));
    assert.equal(readFileSync(join(code.folder, 'again', 'routines.binstr'), 'utf8'), example('routines.binstr'));
    await code.press('Mod+Z');
    await until(async () => assert.equal(await code.text(), '# mine\nM\n'));
  });

  test('the lens opens the profile view, whose table sorts, scrolls and opens programs', async () => {
    await openView();
    await code.reads(code.view.locator('#templates'), /Without it.*MLX 0\d+needed/);
    await code.view.getByRole('button', { name: 'Bundles', exact: true }).click();
    await code.reads(firstRow(), /^[▸▾]routines.binstr/);
    assert.ok((await code.view.locator('#programs .row').count()) <= 200);
    await code.view.locator('#table').press('Alt+End');
    assert.equal(await firstRow().getAttribute('aria-selected'), 'true');
    await code.view.locator('#table').press('End');
    await code.reads(code.view.locator('#program-604'), /^many\/k\d+.binstr/);
    await code.view.locator('#table').press('Home');
    await code.view.getByRole('button', { name: 'Program' }).click();
    await code.view.getByText('many/<i>&amp;.binstr').waitFor();
    await firstRow().click();
    await code.page.locator('.monaco-editor[data-uri$="daxpy.binstr"]').waitFor();
  });

  test('a design is applied after its diff, gives the promised total, and is one undo', async () => {
    await openView();
    const promised = await design();
    await code.clickInToast(promised, 'link', 'Apply');
    await code.lens(`605 programs: ${promised} (−`).waitFor();
    await code.reads(code.view.locator('#summary'), new RegExp(promised));
    await code.reads(code.view.locator('#program-0'), /^▾routines.binstr.*−\d+ bundles/);
    await code.press('Mod+Z');
    await until(async () => assert.equal(await code.page.locator('.tab.dirty').count(), 0));
  });

  test('if a program changes before the design is applied, nothing is applied or promised', async () => {
    await openView('few/itanium.bprofile', 2);
    const promised = await design();
    writeFileSync(join(code.folder, 'few', 'daxpy.binstr'), `${example('daxpy.binstr')}F\n`);
    await code.clickInToast(promised, 'link', 'Apply');
    await code.toast('have changed').waitFor();
    await code.reads(code.view.locator('#answers'), /^The profile or its programs have changed/);
    assert.equal(await code.page.locator('.tab.dirty').count(), 0);
  });

  test('a diff that was seen before another design applies nothing', async () => {
    await openView('few/itanium.bprofile', 2);
    const promised = await design();
    await code.view.locator('#design-button').click();
    await code.page.locator('.quick-input-widget', { hasText: 'It has 12 now' }).locator('input[type=text]').fill('9');
    await code.press('Enter');
    await until(async () => assert.notEqual(await code.view.locator('.outcome').textContent(), promised));
    await code.page.locator('.tab', { hasText: '↔ designed' }).click();
    await code.page.getByRole('button', { name: 'Apply the Design' }).click();
    await code.toast('out of date').waitFor();
    assert.equal(await code.page.locator('.tab.dirty').count(), 0);
  });
});
