/** What the editing commands act on, in the real editor: a caret, selections, several carets, and files that are locked. */
import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { example } from '../support/cli';
import { setUps } from '../support/repeats';
import { inEditor } from './in-editor';
import { until } from './until.mjs';

const TEXT = 'M\nI\nF\nA 1\nB 4\n';
/** Each command's key, and what it makes of the text when it is about the third line. */
const COMMANDS = {
  insertInstructionAbove: [['Mod+K', 'A'], 'M,I,F,F,A 1,B 5'],
  insertInstructionBelow: [['Mod+K', 'B'], 'M,I,F,F,A 1,B 5'],
  deleteInstruction: [['Mod+K', 'X'], 'M,I,A 1,B 3'],
  moveInstructionUp: [['Shift+Alt+PageUp'], 'M,F,I,A 1,B 4'],
  moveInstructionDown: [['Shift+Alt+PageDown'], 'M,I,A 1,F,B 3'],
};

inEditor('the editing commands', { settings: { 'files.readonlyInclude': { 'locked/**': true } } }, (test, code) => {
  const holds = (lines) => until(async () => assert.equal((await code.text()).trim().replaceAll('\n', ','), lines));
  const pressAll = async (keys) => {
    for (const key of keys) await code.press(key);
  };
  async function refuses(command, reason, text = TEXT) {
    await code.run(`bundling.${command}`);
    // Of notifications in quick succession, VS Code shows only three as toasts.
    await code.run('notifications.showList');
    await code.page.locator('.notifications-center .notification-list-item', { hasText: reason }).waitFor();
    assert.equal(await code.text(), text, command);
    await code.run('notifications.clearAll');
  }

  for (const [how, select] of setUps([
    ['Ctrl+L', () => code.press('Mod+L')],
    ['a caret', () => undefined],
    ["a click on the line's number", () => code.page.locator('.line-numbers', { hasText: /^3$/ }).click()],
  ]))
    test(`take the line of ${how}`, async () => {
      await code.open('edit.binstr', TEXT);
      await code.reads(code.status, /bundles/);
      for (const [keys, expected] of Object.values(COMMANDS)) {
        await code.goToLine(3);
        await select();
        await pressAll(keys);
        await holds(expected);
        await code.run('undo');
        await holds('M,I,F,A 1,B 4');
      }
    });

  for (const [how, keys] of [
    ['two selected lines', ['Mod+L', 'Mod+L']],
    ['two carets', []],
  ])
    test(`refuse ${how}`, async () => {
      await code.open('edit.binstr', TEXT);
      await code.goToLine(2);
      await (keys.length ? pressAll(keys) : code.run('editor.action.insertCursorBelow'));
      for (const command of Object.keys(COMMANDS)) await refuses(command, 'Several instructions are selected');
    });

  for (const [how, name] of setUps([
    ['files.readonlyInclude', 'locked/edit.binstr'],
    ['the palette', 'session.binstr'],
  ]))
    test(`leave a file alone that ${how} has made read-only, and the palette does not offer them`, async () => {
      const text = `${TEXT}x: M\nM x\nprofile ${name.includes('/') ? '../' : ''}itanium.bprofile\n`;
      await code.open(name, text);
      if (how === 'the palette') await code.run('workbench.action.files.setActiveEditorReadonlyInSession');
      await code.goToLine(3);
      for (const command of [...Object.keys(COMMANDS), 'numbersToLabels', 'labelsToNumbers'])
        await refuses(command, 'read-only', text);
      await code.press('F1');
      await code.input.locator('.quick-input-box input').fill('>Bundling: Delete Instruction');
      await code.input.getByText(/No matching commands|similar commands/).waitFor();
      assert.doesNotMatch(await code.input.locator('.quick-input-list').textContent(), /Delete Instruction/);
    });

  test('work in a locked file that the palette has made writeable', async () => {
    await code.open('locked/opened.binstr', `${TEXT}profile ../itanium.bprofile\n`);
    await code.run('workbench.action.files.setActiveEditorWriteableInSession');
    await code.goToLine(3);
    await code.run('bundling.insertInstructionBelow');
    await holds('M,I,F,F,A 1,B 5,profile ../itanium.bprofile');
  });

  for (const [how, folder, mode] of setUps([
    ['a setting', 'locked', 0o644],
    ['its permissions', 'protected', 0o444],
  ]))
    test(`add no template to a profile that is not open, and read-only by ${how}`, async () => {
      await code.configure({ 'files.readonlyFromPermissions': true });
      code.write(`${folder}/p.bprofile`, example('itanium.bprofile'));
      chmodSync(join(code.folder, folder, 'p.bprofile'), mode);
      await code.open(`uses-${folder}.binstr`, `profile ${folder}/p.bprofile\nA\nB 1\n`);
      const best = code.input.locator('.monaco-list-row', { hasText: '−1 bundle' }).first();
      await code.command('Bundling: Add a Template…', best);
      await best.click();
      await code.toast('read-only').waitFor();
      assert.equal(await code.page.locator('.tab.dirty').count(), 0);
    });

  test('select all of a new line of judge input, to be typed over', async () => {
    await code.open('edit.bundling', '1 2\nABD 0\nA 0\nB 0\n');
    await code.goToLine(4);
    await code.run('bundling.insertInstructionBelow');
    await code.reads(code.page.locator('[id="status.editor.selection"]'), /3 selected/);
    await code.page.keyboard.type('D 2');
    await holds('1 3,ABD 0,A 0,B 0,D 2');
  });

  test('New Program names the profile that is in front', async () => {
    await code.open('machines/machine.bprofile', 'MII 0\nMMI 1\n');
    await code.command('Bundling: New Program', () => code.inFront('program.binstr'));
    assert.match(await code.text(), /^profile machines\/machine.bprofile\n/);
  });

  test('New Program names a profile that is not saved yet, and says so when it takes one that is not in sight', async () => {
    await code.command('Bundling: New Program', code.toast('uses the profile itanium.bprofile. To use another'));
    await code.command('Bundling: New Profile', () => code.inFront('machine.bprofile'));
    await code.command('Bundling: New Program', () => code.inFront('program-2.binstr'));
    assert.match(await code.text(), /^profile machine.bprofile\n/);
    await code.reads(code.status, /2 bundles, 3 stops$/);
  });
});
