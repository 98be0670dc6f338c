/** Runs inside VS Code, on a copy of the examples, with the real `vscode` API. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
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

async function open(name, text?) {
  if (text !== undefined) await workspace.fs.writeFile(uriOf(name), Buffer.from(text));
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

async function replace({ uri }, range, text) {
  const edit = new WorkspaceEdit();
  edit.replace(uri, range, text);
  assert.ok(await workspace.applyEdit(edit));
}

async function applyAction({ uri }, line, title) {
  const action = await until(async () => {
    const found = (await ask('CodeActionProvider', uri, new Range(line, 0, line, 0), undefined, 20)).find((one) =>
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
    await until(() => assert.deepEqual(codesOf(kernel), ['expect-failed']));
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await until(() => assert.deepEqual(codesOf(kernel), []));
  },

  async 'a change on disk reaches an open program'() {
    writeFileSync(uriOf('disk.bprofile').fsPath, 'AAA 0\n');
    const document = await open('disk.binstr', 'A\nB\n');
    await until(() => assert.deepEqual(codesOf(document), ['no-template']));
    writeFileSync(uriOf('disk.bprofile').fsPath, 'AAB 0\n');
    await until(() => assert.deepEqual(codesOf(document), []));
  },

  async 'definition, references, rename, outline and completion'() {
    const { uri } = await open('hash.binstr');
    const use = new Position(7, 9);
    assert.equal((await until(async () => (await ask('DefinitionProvider', uri, use))[0].range)).start.line, 5);
    assert.equal((await ask('ReferenceProvider', uri, use)).length, 2);
    assert.equal((await ask('DocumentRenameProvider', uri, use, 'octet')).get(uri).length > 1, true);
    assert.equal((await ask('DocumentSymbolProvider', uri))[1].name, 'key');
    assert.ok(
      (await ask('CompletionItemProvider', uri, new Position(7, 8))).items.some(({ label }) => label.label === 'next'),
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
    await test().catch((error) => failures.push(`${name}: ${error.stack}`));
  const { extensionPath } = extensions.getExtension('bundling.bundling');
  writeFileSync(
    uriOf('report.json').fsPath,
    JSON.stringify({ extensionPath, count: Object.keys(TESTS).length, failures }),
  );
  assert.deepEqual(failures, []);
}
