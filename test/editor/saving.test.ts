/** Saving in the real editor, with `source.fixAll` among the actions on save. */
import assert from 'node:assert/strict';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, before, describe, test } from 'node:test';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { requires } from '../support/requires';
import { until } from './until.mjs';
import { openWorkbench } from './workbench.mjs';

describe('the fix on save', requires(findChromium(), 'a Chromium'), () => {
  let code;
  const warns = (count) =>
    code.reads(code.page.locator('[id="status.problems"]'), new RegExp(`^\\s*\\d+\\s+${count}\\s*$`));

  /** Returns what was written. */
  async function save(name) {
    const path = join(code.folder, name);
    const { mtimeMs } = statSync(path);
    await code.press('Mod+S');
    await until(() => assert.ok(statSync(path).mtimeMs > mtimeMs && statSync(path).size > 0));
    await code.page.locator('.tab.dirty').waitFor({ state: 'detached' });
    return readFileSync(path, 'utf8');
  }

  before(async () => {
    const prepare = (folder) => {
      writeFileSync(join(folder, 'reloaded.binstr'), 'M\nM\nF 1\n');
      writeFileSync(join(folder, 'commented.binstr'), 'M\nM\nF 2\n');
    };
    const settings = { 'editor.codeActionsOnSave': { 'source.fixAll': 'explicit' } };
    code = await openWorkbench({ file: 'reloaded.binstr', prepare, settings });
  });
  after(() => code?.close());

  test('changes no byte after a reload from disk', async () => {
    for (const text of ['# note\nM\nI\nF 1\n', '# note\nL\nM\nI\nF 1\n']) {
      await code.reads(code.status, /bundle/);
      writeFileSync(join(code.folder, 'reloaded.binstr'), text);
      await until(async () => assert.equal((await code.lines('reloaded.binstr')).length, text.split('\n').length));
      assert.equal(await save('reloaded.binstr'), text);
      await warns(0);
    }
  });

  test('keeps the dependency on a line that is commented out', async () => {
    await code.open('commented.binstr');
    await code.goToLine(2);
    await code.press('Mod+/');
    await warns(1);
    assert.equal(await save('commented.binstr'), 'M\n# M\nF 2\n');
    await code.press('Mod+/');
    await warns(0);
    assert.equal(await save('commented.binstr'), 'M\nM\nF 2\n');
  });

  test('follows Alt+Down among equal lines', async () => {
    await code.open('sample.bundling');
    await code.goToLine(10);
    for (let count = 0; count < 3; count++) await code.press('Alt+ArrowDown');
    await warns(1);
    assert.match(await save('sample.bundling'), /\nA 1\nB 3\nD 0\nA 1\nA 0\nB 6\nB 0\n$/);
    await warns(0);
  });
});
