/** From the function that wastes the most to a template for it, and through what that changed, in the real editor. */

import assert from 'node:assert/strict';
import { bundling, example } from '../support/cli';
import { until } from './until.mjs';
import { inEditor } from './in-editor';

inEditor('explaining', { viewport: { width: 1280, height: 720 } }, (test, code) => {
  const cursor = () => code.page.locator('[id="status.editor.selection"]');
  /** Their text is drawn by a style, so it is not in the page. */
  const marks = () =>
    code.page
      .locator('.view-line span span')
      .evaluateAll((spans) =>
        spans
          .map((span) => span.ownerDocument.defaultView.getComputedStyle(span, '::after').content)
          .filter((text) => /^"[−+]/.test(text)),
      );

  test('the most wasteful sections come first, lead to their lines, and outlast another tab', async () => {
    const worst = JSON.parse(
      bundling(['advise', '--json', 'itanium.bprofile'], { cwd: code.folder }).stdout,
    ).sections.find(({ title }) => title);
    await code.open('routines.binstr');
    await code.clickLens(`${worst.title} wastes the most: ${worst.bundles - worst.floor} bundles`);
    await code.reads(cursor(), new RegExp(`Ln ${worst.line},`));
    await code.goToLine(1);
    await code.open('itanium.bprofile');
    await code.clickLens('4 programs');
    await code.reads(code.view.locator('#program-0'), /^▾routines.binstr/);
    await code.reads(code.view.locator('#program-1'), new RegExp(`^${worst.title}`));
    assert.ok((await code.view.locator('#program-1').boundingBox()).y < 650, 'It is in sight without scrolling.');
    await code.view.locator('#program-1').click();
    await code.inSight(['routines.binstr', 'Profile']);
    await code.reads(
      code.page.locator('.monaco-editor[data-uri$="routines.binstr"] .active-line-number'),
      new RegExp(`^${worst.line}$`),
    );

    await code.run('workbench.action.focusSecondEditorGroup');
    await code.open('routines.s');
    await code.page.locator('.tab', { hasText: /^Profile$/ }).click();
    await code.reads(code.view.locator('#program-1'), new RegExp(`^${worst.title}`));
  });

  test("a hover's link adds the template that it names, and the change is marked and can be gone to", async () => {
    code.write('own/itanium.bprofile', example('itanium.bprofile'));
    await code.open('own/daxpy.binstr', example('daxpy.binstr'));
    await code.lens('7 bundles').waitFor();
    await code.page.locator('.view-line', { hasText: 'more' }).last().getByText('B', { exact: true }).first().hover();
    await code.reads(code.hover, /^Bundle #7.*cannot join bundle #6.*−1 bundle in this program/s);
    await code.hover.getByText(/^Add \w+ \d$/).click();
    await code.hover.waitFor({ state: 'hidden' });
    await code.lens('−1 bundle against the saved profile').waitFor();
    await until(async () => assert.deepEqual(await marks(), ['"−1 bundle"']));
    await code.page.locator('.tab.dirty', { hasText: 'itanium.bprofile' }).waitFor();
    await code.page.locator('.view-line', { hasText: 'unrolled' }).click();
    await code.press('Mod+K');
    await code.press('PageDown');
    await code.reads(cursor(), /Ln 16,/);
    await code.run('workbench.action.files.saveAll');
    await until(async () => assert.deepEqual(await marks(), []));
  });

  test("both sides of an order's diff have hints, and closing it withdraws the offer", async () => {
    await code.open('daxpy.binstr');
    await code.clickLens('In another order');
    for (const [side, last] of [
      ['original', /#7\s/],
      ['modified', /#5\s/],
    ])
      await code.reads(code.page.locator(`.monaco-diff-editor .editor.${side}`), last);
    await code.toast('In another order').waitFor();
    await code.run('workbench.action.closeActiveEditor');
    await code.page.locator('.monaco-diff-editor').waitFor({ state: 'hidden' });
    await code.toast('In another order').waitFor({ state: 'hidden' });
    await code.run('bundling.applyOrder');
    assert.equal(await code.page.locator('.tab.dirty').count(), 0);
  });

  test("the lens shows a better order's diff, and Undo takes it back", async () => {
    await code.open('daxpy.binstr');
    await code.clickLens('In another order');
    await code.page.locator('.monaco-diff-editor').waitFor();
    await code.clickInToast('In another order', 'link', 'Apply');
    await code.lens('This order is the best').waitFor();
    await code.press('Mod+Z');
    await code.lens('In another order').waitFor();
    assert.equal(await code.page.locator('.tab.dirty').count(), 0);
  });

  test("Find a Better Order warns before it adds 'order free' to an imported program", async () => {
    await code.open('routines.binstr');
    const dialog = code.page.locator('.monaco-dialog-box', { hasText: /was imported.*promises that/s });
    await code.command('Bundling: Find a Better Order', dialog);
    await dialog.getByRole('button', { name: 'Anyway' }).click();
    await code.page.locator('.monaco-diff-editor').waitFor();
  });
});
