/** What a person sees of the installed package: hints, lenses, the status bar and the bundle view. */
import assert from 'node:assert/strict';
import { bundling } from '../support/cli';
import { judgeInput } from '../support/generate';
import { until } from './until.mjs';
import { inEditor } from './in-editor';

const BIG = judgeInput({ templates: 1500, instructions: 100_000 });

inEditor('on the screen', {}, (test, code) => {
  const showsLine = (name, pattern) => until(async () => assert.match((await code.lines(name)).join('\n'), pattern));

  async function openWithView(name, text?) {
    await code.open(name, text);
    await code.reads(code.status, /bundles/);
    await code.status.click();
    await code.reads(code.view.locator('#summary'), /bundles/);
  }

  test('the sample shows its result and hints, and a half-typed line marks them provisional', async () => {
    await code.open('sample.bundling');
    await code.reads(code.status, /4 bundles, 3 stops$/);
    await showsLine('sample.bundling', /^A 1 {2}4 └ +A {2}_ ══ stop$/m);
    await code.goToLine(17);
    await code.page.keyboard.type('B');
    await code.reads(code.status, /4 bundles, 3 stops \(provisional\)/);
  });

  test('the bundle view opens from the status bar, follows the cursor, and leads to lines', async () => {
    await openWithView('sample.bundling');
    await code.reads(
      code.view.locator('#summary'),
      /4 bundles, 3 stops.*3 bundles would do if every slot were filled/s,
    );
    await code.goToLine(12);
    await code.reads(code.view.locator('#footer'), /^Instruction 5\. Depends on: 4\./);
    assert.deepEqual(
      await Promise.all(
        ['[role=row]', '.empty', '.stop', '.arc'].map((part) => code.view.locator(`#rows ${part}`).count()),
      ),
      [4, 3, 3, 1],
    );

    const cursor = code.page.locator('[id="status.editor.selection"]');
    await code.view.locator('#slot-0-1').click();
    await code.reads(code.view.locator('#footer'), /^Instruction 1\./);
    await code.view.locator('#grid').press('ArrowDown');
    await code.reads(code.view.locator('#footer'), /^Instruction 4\./);
    await code.view.locator('#grid').press('Enter');
    await code.reads(cursor, /Ln 11,/);
  });

  test('the view of a file in a floating window opens beside it, in that window', async () => {
    await code.open('hash.binstr');
    await code.open('sample.bundling');
    const opening = code.page.context().waitForEvent('page');
    await code.run('workbench.action.moveEditorToNewWindow');
    const floating = await opening;
    await floating.locator('.monaco-editor.focused[data-uri$="sample.bundling"]').waitFor();
    // Playwright lets every page believe that it has the focus, and VS Code finds the window in front by that.
    await code.page.evaluate(() => void (document.hasFocus = () => false));
    await floating.getByRole('button', { name: 'Show Bundle View' }).click();
    const tabs = floating.locator('.tab.active .monaco-icon-label-container');
    await until(async () => assert.deepEqual(await tabs.allTextContents(), ['sample.bundling', 'Bundles']));
    await code.inSight(['hash.binstr']);
    await code.page.evaluate(() => void delete document.hasFocus);
    await Promise.all([floating.waitForEvent('close'), code.run('workbench.action.closeAllGroups')]);
  });

  test('the view runs nothing but its own script', async () => {
    await openWithView('sample.bundling');
    const ran = await code.view.locator('body').evaluate((body) => {
      const script = body.ownerDocument.createElement('script');
      script.textContent = 'document.body.dataset.ran = "yes"';
      body.append(script);
      return body.dataset.ran;
    });
    assert.equal(ran, undefined);
  });

  test('choosing a template from the lens gives the promised gain, in the view too', async () => {
    await openWithView('sample.bundling');
    await code.clickLens('Add a template… best: ABD 0 (−1 stop)');
    await code.page.locator('.quick-input-list .monaco-list-row', { hasText: 'ABD 0−1 stop' }).waitFor();
    // Enter comes at once, while the list is still being replaced.
    await code.page.keyboard.type('ABD 0');
    await code.press('Enter');
    await code.reads(code.status, /4 bundles, 2 stops$/);
    await code.reads(code.view.locator('#summary'), /4 bundles, 2 stops/);
  });

  test('the view takes its colours from each theme', async () => {
    const colours = new Set();
    await openWithView('sample.bundling');
    for (const [theme, kind] of [
      ['Dark Modern', 'dark'],
      ['Default High Contrast', 'high-contrast'],
      ['Default High Contrast Light', 'high-contrast-light'],
      ['Light Modern', 'light'],
    ]) {
      await code.configure({ 'workbench.colorTheme': theme });
      await code.view.locator(`body[data-vscode-theme-kind="vscode-${kind}"]`).waitFor();
      colours.add(
        await code.view
          .locator('.result')
          .evaluate((text) => text.ownerDocument.defaultView.getComputedStyle(text).fill),
      );
    }
    assert.equal(colours.size, 4);
  });

  test('a full-size case shows hints at its end, follows an edit, and draws only the visible rows', async () => {
    const resultOf = (input) =>
      bundling(['solve'], { input })
        .stdout.trim()
        .split(' ')
        .map((count) => Number(count).toLocaleString('en'));
    const pattern = (input) => new RegExp(`${resultOf(input).join(' bundles, ')} stops`);
    await openWithView('big.bundling', BIG);
    await code.reads(code.status, pattern(BIG));
    await code.goToLine(101_502);
    await showsLine('big.bundling', /100000 [└[]/);
    await code.press('Mod+K');
    await code.press('B');
    await showsLine('big.bundling', /100001 [└[]/);
    const edited = `${BIG.replace('100000', '100001')}${BIG.trimEnd().split('\n').at(-1)[0]} 0\n`;
    await code.reads(code.status, pattern(edited));
    await code.reads(code.view.locator('#footer'), /^Instruction 100001\./);
    assert.ok((await code.view.locator('[role=row]').count()) < 30);
    await code.view.locator('#grid').evaluate((grid) => grid.scrollTo(0, 48 * 20_000));
    await code.view.locator('#slot-20005-0').waitFor();
  });

  test("an unsaved edit to the profile changes a kernel's hints in the pane beside it", async () => {
    await openWithView('daxpy.binstr');
    await code.run('workbench.action.focusFirstEditorGroup');
    await code.run('workbench.action.splitEditorDown');
    await code.open('itanium.bprofile');
    await showsLine('daxpy.binstr', /#7 MIB/);
    // Near the lens, since VS Code updates only those in sight.
    await code.goToLine(12);
    await code.press('Mod+Enter');
    await code.page.keyboard.type('MBB 1');
    // Leaving the editor at once makes VS Code drop its own request for the lenses.
    await code.press('Mod+1');
    await showsLine('daxpy.binstr', /#6 MBB {2}M;;/);
    await code.lens('against the saved profile)').waitFor();
    await code.reads(code.view.locator('#summary'), /daxpy.binstr, packed with itanium.bprofile6 bundles/);
  });
});
