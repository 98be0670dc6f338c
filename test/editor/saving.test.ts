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

  test('follows Alt+Up', async () => {
    await code.open('sample.bundling');
    await code.reads(code.status, /bundle/);
    await code.goToLine(10);
    await code.press('Alt+ArrowUp');
    await warns(1);
    assert.match(await save('sample.bundling'), /\nB 0\nA 1\nB 1\nA 1\nB 4\nD 0\nA 0\nB 2\nB 0\n$/);
    await code.toast('Saving has renumbered 1 dependency.').waitFor();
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

  /** Opens a file, and types a first line that shifts its number. */
  async function shifted(name) {
    await code.open(name, 'M # x\nM # y\nI\nF 2\n');
    await code.reads(code.status, /bundle/);
    await code.page.keyboard.type('A\n');
    await warns(1);
  }
  const undoTo = async (text) => {
    await code.press('Mod+Z');
    await until(async () => assert.equal(await code.text(), text));
  };
  const SHIFTED = 'A\nM # x\nM # y\nI\nF 2\n';

  test('a text has its warning again after Undo, and when it is typed in front of', async () => {
    await shifted('undone.binstr');
    await code.goToLine(5);
    for (const key of ['End', 'Backspace']) await code.press(key);
    await warns(0);
    await undoTo(SHIFTED);
    await warns(1);
    await code.goToLine(5);
    await code.page.keyboard.type('I # z\n');
    assert.equal(await code.text(), SHIFTED.replace('F', 'I # z\nF'));
    await warns(1);
  });

  test("a text has its warning again after its tab was closed, with Undo and with Don't Save", async () => {
    await shifted('closed.binstr');
    assert.equal(await save('closed.binstr'), SHIFTED.replace('2', '3'));
    const closeAndOpen = async (command) => {
      await code.run(command);
      await until(async () =>
        assert.ok(
          await code.api(({ workspace }) =>
            workspace.textDocuments.every(({ uri }) => !uri.path.endsWith('closed.binstr')),
          ),
        ),
      );
      await code.open('closed.binstr');
    };
    await closeAndOpen('workbench.action.closeActiveEditor');
    await undoTo(SHIFTED);
    await warns(1);
    assert.equal(await save('closed.binstr'), SHIFTED);
    await code.goToLine(2);
    await code.press('End');
    await code.page.keyboard.type('z');
    await closeAndOpen('workbench.action.revertAndCloseActiveEditor');
    await warns(1);
  });

  test('numbers that are kept after Save As stay kept, and another file with that text has no warning', async () => {
    await shifted('first.binstr');
    await code.saveAs('second.binstr');
    await warns(1);
    await code.goToLine(1);
    await code.run('editor.action.quickFix');
    await code.page.locator('.action-widget').getByText('Keep the numbers as they stand').waitFor();
    for (const key of ['ArrowDown', 'Enter']) await code.press(key);
    await warns(0);
    await code.press('End');
    await code.page.keyboard.type(' ');
    await code.press('Backspace');
    assert.equal(await code.text(), SHIFTED);
    await code.open('same.binstr', SHIFTED);
    const fixes = await code.api(({ commands, workspace, Range }) =>
      Promise.all(
        workspace.textDocuments
          .filter(({ uri }) => /(second|same)\.binstr$/.test(uri.path))
          .map(({ uri }) =>
            commands.executeCommand('vscode.executeCodeActionProvider', uri, new Range(0, 0, 5, 0), 'quickfix'),
          ),
      ),
    );
    assert.deepEqual(fixes, [[], []]);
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
