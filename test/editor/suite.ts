/** Runs inside VS Code, on a copy of the examples, with the real `vscode` API. */
import assert from 'node:assert/strict';
import {
  commands,
  extensions,
  languages,
  Position,
  Range,
  Selection,
  Uri,
  window,
  workspace,
  WorkspaceEdit,
} from 'vscode';
import { until } from './until.mjs';

const uriOf = (name) => Uri.joinPath(workspace.workspaceFolders[0].uri, name);
const ask = (provider, ...args) => commands.executeCommand(`vscode.execute${provider}`, ...args);
const codesOf = ({ uri }) => languages.getDiagnostics(uri).map(({ code }) => code);

const write = (name, text) => workspace.fs.writeFile(uriOf(name), new TextEncoder().encode(text));

async function open(name, text?) {
  if (text !== undefined) await write(name, text);
  return (await window.showTextDocument(uriOf(name), { preview: false })).document;
}

async function hintsOf({ uri, lineCount }) {
  return (await ask('InlayHintProvider', uri, new Range(0, 0, lineCount - 1, 0))).map(({ label }) =>
    (label.trim ? label : label.map(({ value }) => value).join('')).trim(),
  );
}

function showsResult({ uri }, expected) {
  return until(async () => assert.equal((await ask('CodeLensProvider', uri))[0].command.title, expected));
}

function showsLens({ uri }, start) {
  return until(async () =>
    assert.ok(
      (await ask('CodeLensProvider', uri)).some(({ command }) => command.title.startsWith(start)),
      `There is no lens ${start}.`,
    ),
  );
}

async function replace({ uri }, range, text) {
  const edit = new WorkspaceEdit();
  edit.replace(uri, range, text);
  assert.ok(await workspace.applyEdit(edit));
}

async function applyAction({ uri }, line, title, lastLine = line) {
  const action = await until(async () => {
    const found = (await ask('CodeActionProvider', uri, new Range(line, 0, lastLine, 0), undefined, 20)).find((one) =>
      title.test(one.title),
    );
    assert.ok(found?.edit, `There is no action ${title}.`);
    return found;
  });
  assert.ok(await workspace.applyEdit(action.edit));
}

const TESTS = {
  async 'the sample has its result, hints and hovers'() {
    const document = await open('sample.bundling');
    await showsResult(document, '4 bundles, 3 stops');
    assert.ok((await hintsOf(document)).includes('4 └            A  _ ══ stop'));
    assert.match(
      (await ask('HoverProvider', document.uri, new Position(11, 0)))[0].contents[0].value,
      /Bundle #3\*\* of 4/,
    );
  },

  async 'every command of the manifest exists'() {
    const known = await commands.getCommands();
    const declared = extensions.getExtension('bundling.bundling').packageJSON.contributes.commands;
    assert.deepEqual(
      declared.filter(({ command }) => !known.includes(command)),
      [],
    );
  },

  async "an unsaved edit to the profile changes a kernel's result"() {
    const [kernel, profile] = [await open('daxpy.binstr'), await open('itanium.bprofile')];
    await showsResult(kernel, '7 bundles, 3 stops');
    await replace(profile, new Range(profile.lineCount, 0, profile.lineCount, 0), 'MBB 1\n');
    await showsResult(kernel, '6 bundles, 3 stops');
    await showsLens(kernel, '−1 bundle against the saved profile');
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await showsResult(kernel, '7 bundles, 3 stops');
  },

  async "a profile's total counts the programs that are not open"() {
    await showsResult(await open('itanium.bprofile'), '4 programs: 85 bundles, 69 stops');
    await showsLens(window.activeTextEditor.document, 'Add a template… best: MMB 1');
  },

  async 'numbers are followed through inserting, deleting, moving, cutting, pasting and undoing'() {
    const text = 'profile itanium.bprofile\nM\nF\nI\nA 2\nB 3\n';
    const document = await open('numbers.binstr', text);
    const at = (line, command, ...args) => {
      window.activeTextEditor.selection = new Selection(line, 0, line, 0);
      return commands.executeCommand(command, ...args);
    };
    const warns = (isShifted) => until(() => assert.equal(codesOf(document).includes('shifted-numbers'), isShifted));
    async function renumbersTo(lines, title = /^Renumber/) {
      await warns(true);
      await applyAction(document, 0, title, 9);
      assert.equal(document.getText().split('\n').slice(1, -1).join(), lines);
      await warns(false);
      await commands.executeCommand('undo');
      await warns(true);
      while (document.getText() !== text) await commands.executeCommand('undo');
      await warns(false);
    }
    await showsResult(document, '2 bundles, 1 stop');
    await at(2, 'type', { text: 'L\n' });
    await renumbersTo('M,L,F,I,A 3,B 4');
    await at(2, 'editor.action.deleteLines');
    await renumbersTo('M,I,A 0,B 2', /^Remove the dependency '2' from instruction 3/);
    await at(2, 'editor.action.moveLinesUpAction');
    await renumbersTo('F,M,I,A 1,B 3');
    await at(3, 'cut');
    await at(1, 'paste', { text: 'I\n' });
    await renumbersTo('I,M,F,A 3,B 1');

    await at(2, 'editor.action.moveLinesDownAction');
    await warns(true);
    const actions = await ask('CodeActionProvider', document.uri, new Range(0, 0, 5, 0));
    const { command } = actions.find(({ title }) => title.startsWith('Keep the numbers'));
    await commands.executeCommand(command.command, ...command.arguments);
    await warns(false);
  },

  async 'a better order is applied after its diff, as one edit, and is withdrawn by an edit'() {
    const document = await open('daxpy.binstr');
    const text = document.getText();
    const hasDiff = () => window.tabGroups.activeTabGroup.tabs.some(({ label }) => label.endsWith('↔ reordered'));
    await showsLens(document, 'In another order: 5 bundles, 3 stops (proven best)');
    await commands.executeCommand('bundling.reorder');
    await until(() => assert.ok(hasDiff()));
    await commands.executeCommand('bundling.applyOrder');
    await showsResult(document, '5 bundles, 3 stops');
    await showsLens(document, 'This order is the best');
    await commands.executeCommand('undo');
    await until(() => assert.equal(document.getText(), text));

    await commands.executeCommand('bundling.reorder');
    await until(() => assert.ok(hasDiff()));
    await replace(document, new Range(0, 1, 0, 1), '#');
    await until(() => assert.ok(!hasDiff()));
    await commands.executeCommand('bundling.applyOrder');
    assert.equal(document.getText(), `#${text}`);
  },

  async 'a change on disk reaches an open program'() {
    await write('disk.bprofile', 'AAA 0\n');
    const document = await open('disk.binstr', 'A\nB\n');
    await until(() => assert.deepEqual(codesOf(document), ['no-template']));
    await write('disk.bprofile', 'AAB 0\n');
    await until(() => assert.deepEqual(codesOf(document), []));
  },

  async 'definition, references, rename, outline and completion'() {
    const { uri } = await open('hash.binstr');
    const use = new Position(8, 9);
    assert.equal((await until(async () => (await ask('DefinitionProvider', uri, use))[0].range)).start.line, 6);
    assert.equal((await ask('ReferenceProvider', uri, use)).length, 3);
    assert.equal((await ask('DocumentRenameProvider', uri, use, 'octet')).get(uri).length > 1, true);
    assert.equal((await ask('DocumentSymbolProvider', uri))[1].name, 'key');
    assert.ok(
      (await ask('CompletionItemProvider', uri, new Position(8, 8))).items.some(({ label }) => label.label === 'next'),
    );
  },

  async 'the commands insert, move and delete an instruction, and keep the numbers right'() {
    const document = await open('edit.bundling', '1 3\nAAB 0\nA 0\nB 0\nA 2\n');
    window.activeTextEditor.selection = new Selection(2, 0, 2, 0);
    for (const [command, expected] of [
      ['insertInstructionBelow', '1 4\nAAB 0\nA 0\nA 0\nB 0\nA 3\n'],
      ['moveInstructionDown', '1 4\nAAB 0\nA 0\nB 0\nA 0\nA 2\n'],
      ['deleteInstruction', '1 3\nAAB 0\nA 0\nB 0\nA 2\n'],
    ]) {
      await commands.executeCommand(`bundling.${command}`);
      assert.equal(document.getText(), expected);
    }
  },

  async 'a quick fix creates the missing profile, and a refactoring labels the file'() {
    const document = await open('fresh.binstr', 'profile fresh.bprofile\nQ\nQ 1\n');
    await applyAction(document, 0, /^Create/);
    await showsResult(document, '2 bundles, 1 stop');
    await applyAction(document, 1, /numbers into labels/);
    assert.equal(document.getText(), 'profile fresh.bprofile\ni1: Q\n    Q i1\n');
  },

  async 'formatting and comment toggling'() {
    const document = await open('messy.binstr', 'profile itanium.bprofile\nx:m\n');
    await showsResult(document, '1 bundle, 0 stops');
    await commands.executeCommand('editor.action.formatDocument');
    await commands.executeCommand('editor.action.commentLine');
    await until(() => assert.equal(document.getText(), '# profile itanium.bprofile\nx: M\n'));
  },

  async 'converting writes two files with the same result'() {
    await open('sample.bundling');
    await commands.executeCommand('bundling.convertToFiles');
    await showsResult(await open('sample.binstr'), '4 bundles, 3 stops');
  },

  async 'renaming a profile updates the lines that name it'() {
    const edit = new WorkspaceEdit();
    edit.renameFile(uriOf('itanium.bprofile'), uriOf('ia 64.bprofile'));
    assert.ok(await workspace.applyEdit(edit));
    const document = await open('search.binstr');
    await until(() => assert.equal(document.lineAt(1).text, 'profile "ia 64.bprofile"'));
    await showsResult(document, '6 bundles, 7 stops');
  },

  async 'a setting turns the hints off'() {
    const document = await open('search.binstr');
    await until(async () => assert.ok((await hintsOf(document)).length > 10));
    await workspace.getConfiguration('bundling').update('hints.instructions', false);
    await until(async () => assert.deepEqual(await hintsOf(document), []));
  },

  async 'after a restart the server knows the unsaved text'() {
    await commands.executeCommand('bundling.openSample');
    const { document } = window.activeTextEditor;
    await replace(document, new Range(11, 2, 11, 3), '0');
    await commands.executeCommand('bundling.restartServer');
    await showsResult(document, '4 bundles, 2 stops');
  },
};

/** The report tells the runner which copy of the extension ran, and that every test did. */
export async function run() {
  const failures = [];
  for (const [name, test] of Object.entries(TESTS))
    await test().catch((error) => {
      console.error(`FAILED ${name}`);
      failures.push(`${name}: ${error.stack}`);
    });
  const { extensionPath } = extensions.getExtension('bundling.bundling');
  const { scheme } = uriOf('.');
  const report = JSON.stringify({
    extensionPath,
    scheme,
    hasNode: typeof process !== 'undefined',
    count: Object.keys(TESTS).length,
    failures,
  });
  if (scheme === 'file') await write('report.json', report);
  else console.error(`REPORT ${report}`);
  assert.deepEqual(failures, []);
}
