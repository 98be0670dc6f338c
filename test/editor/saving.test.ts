/** Saving in the real editor, with `source.fixAll.bundling` among the actions on save. */
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inEditor } from './in-editor';
import { until } from './until.mjs';

const onSave = (...kinds) => ({
  'editor.codeActionsOnSave': Object.fromEntries(kinds.map((kind) => [kind, 'explicit'])),
});

inEditor('the fix on save', { settings: onSave('source.fixAll.bundling') }, (test, code) => {
  const warns = (count) =>
    code.reads(code.page.locator('[id="status.problems"]'), new RegExp(`^\\s*\\d+\\s+${count}\\s*$`));

  /** Returns what was written. */
  async function save(name) {
    await code.save();
    return readFileSync(join(code.folder, name), 'utf8');
  }

  test('changes no byte after a reload from disk', async () => {
    await code.open('reloaded.binstr', 'M\nM\nF 1\n');
    await code.reads(code.status, /bundle/);
    for (const text of ['# note\nM\nI\nF 1\n', '# note\nL\nM\nI\nF 1\n']) {
      writeFileSync(join(code.folder, 'reloaded.binstr'), text);
      await until(async () => assert.equal(await code.text(), text));
      assert.equal(await save('reloaded.binstr'), text);
      await warns(0);
    }
  });

  test('keeps the dependency on a line that is commented out', async () => {
    await code.open('commented.binstr', 'M\nM\nF 2\n');
    await code.reads(code.status, /bundle/);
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
    await code.reads(code.status, /bundle/);
    await code.goToLine(10);
    for (let count = 0; count < 3; count++) await code.press('Alt+ArrowDown');
    await warns(1);
    assert.match(await save('sample.bundling'), /\nA 1\nB 3\nD 0\nA 1\nA 0\nB 6\nB 0\n$/);
    await code.toast('Saving has renumbered 2 dependencies.').waitFor();
    await warns(0);
  });

  test('leaves the numbers that a person has repaired with Backspace', async () => {
    await code.open('repaired.binstr', 'A\nB\nI 1 2\n');
    await code.reads(code.status, /bundle/);
    await code.page.keyboard.type('M\n');
    await code.goToLine(4);
    for (const key of ['End', 'ArrowLeft', 'ArrowLeft', 'Backspace', '2', 'End', 'Backspace', '3'])
      await code.press(key);
    assert.equal(await save('repaired.binstr'), 'M\nA\nB\nI 2 3\n');
    await warns(0);
  });

  test('keeps the warning through the first save of a new program, Save As and a rename', async () => {
    const isWarnedIn = (name) =>
      until(async () => {
        const codes = await code.api(({ languages, window: { activeTextEditor: editor } }) => [
          editor.document.uri.scheme,
          editor.document.uri.path.split('/').at(-1),
          ...languages.getDiagnostics(editor.document.uri).map((one) => one.code),
        ]);
        assert.deepEqual(codes, ['file', name, 'shifted-numbers']);
      });
    await code.run('bundling.newProgram');
    await code.inFront('program.binstr');
    await code.press('Mod+A');
    await code.page.keyboard.insertText('M\nF 1\n');
    await code.press('Mod+Home');
    await code.page.keyboard.type('I\n');
    await warns(1);
    assert.equal(await save('program.binstr'), 'I\nM\nF 1\n');
    await isWarnedIn('program.binstr');

    await code.saveAs('other.binstr');
    await isWarnedIn('other.binstr');
    await code.api(({ window, workspace, Uri, WorkspaceEdit }) => {
      const [{ uri }, edit] = [window.activeTextEditor.document, new WorkspaceEdit()];
      edit.renameFile(uri, Uri.joinPath(uri, '..', 'third.binstr'));
      return workspace.applyEdit(edit);
    });
    await isWarnedIn('third.binstr');
  });

  test('does nothing for plain source.fixAll, unless ours is named beside it, and Fix All still renumbers', async () => {
    await code.open('plain.binstr', 'M\nF 1\n');
    await code.reads(code.status, /bundle/);
    await code.configure({
      'editor.codeActionsOnSave': { 'source.fixAll': 'explicit', 'source.fixAll.bundling': 'never' },
    });
    await code.page.keyboard.type('I\n');
    await warns(1);
    assert.equal(await save('plain.binstr'), 'I\nM\nF 1\n');
    await code.command('Fix All', () => until(async () => assert.equal(await code.text(), 'I\nM\nF 2\n')));
    await code.configure(onSave('source.fixAll', 'source.fixAll.bundling'));
    await code.page.keyboard.type('I\n');
    assert.equal(await save('plain.binstr'), 'I\nI\nM\nF 3\n');
  });
});
