/** When a save may renumber, and how the warning outlasts saves, other names of the file, and later edits. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planRefactoring } from '../../server/src/features';
import { SAMPLE } from '../support/cli';
import { editing, span } from '../support/editor';
import { judge, keepNumbers, program, uriOf } from '../support/fixture';

test('a save never rewrites a line that was pasted or typed since the last', () => {
  const pasted = editing(judge(''));
  pasted.paste(0, SAMPLE.replace('B 1\n', ''));
  pasted.typeBelow(6, 'B 1');
  assert.deepEqual([pasted.save(), pasted.text()], [undefined, SAMPLE]);

  const typed = editing(program('A\nB\n'));
  typed.typeBelow(1, 'B 1');
  typed.paste(0, 'A\n');
  assert.equal(typed.saved(), 'A,A,B,B 1,warning');
});

test('a save renumbers nothing after a line was duplicated, or one with a number was pasted from elsewhere', () => {
  const pasted = editing(program('A\nB 1\nA\n'));
  pasted.paste(0, 'B\n');
  pasted.paste(4, 'B 1\n');
  assert.equal(pasted.saved(), 'B,A,B 1,A,B 1,warning');

  const duplicated = editing(program('M\nI\nF 2\n'));
  duplicated.copyDown(0);
  assert.equal(duplicated.saved(), 'M,M,I,F 2,warning');
});

test('after the numbers were kept as they stand, a save renumbers nothing until one has had no warning', () => {
  const kept = editing(program('M\nI\nA\nA\nF 3\n'));
  kept.cut(1);
  keepNumbers(kept.file.workspace, kept.file.document);
  kept.typeBelow(0, 'L');
  assert.equal(kept.saved(), 'M,L,A,A,F 3,warning');
  keepNumbers(kept.file.workspace, kept.file.document);
  kept.save();
  kept.paste(0, 'B\n');
  assert.equal(kept.saved(), 'B,M,L,A,A,F 4');
});

test('a key during a save leaves the warning, whichever of the two texts was written', () => {
  for (const isKeyWritten of [false, true]) {
    const editor = editing(program('M\nF 1\n'));
    const numbers = () => editor.file.workspace.numbersOf(editor.file.document);
    const write = () => editor.file.disk.set(editor.file.document.uri, editor.text());
    editor.paste(0, 'A\n');
    numbers().willSave();
    write();
    editor.file.edit(span(0, 1, 0, 1, ' '));
    if (isKeyWritten) write();
    numbers().saved();
    for (const change of [span(0, 1, 0, 2, ''), span(0, 1, 0, 1, ' ')]) {
      editor.file.edit(change);
      assert.equal(editor.warnings().length, 1);
    }
  }
});

test('the warning goes along to another name of the file, where no save acts on it', () => {
  for (const isRename of [false, true]) {
    const editor = editing(program('M\nF 1\n'));
    editor.paste(0, 'A\n');
    const [{ workspace, document }, uri] = [editor.file, uriOf('b.binstr')];
    if (isRename) workspace.close(document.uri);
    workspace.open(uri, 'instructions', 1, isRename ? editor.text() : '');
    if (!isRename) workspace.edit(uri, [span(0, 0, 0, 0, editor.text())], 2);
    const renamed = workspace.store.buffer(uri);
    assert.equal(planRefactoring(workspace, renamed, 0, 'renumber').title, 'Renumber 1 dependency');
    assert.ok(planRefactoring(workspace, renamed, 0, 'renumberOnSave').refusal);
  }
});

test('a cut line is known when it is pasted after other deletions, and then only a person renumbers', () => {
  for (const [meanwhile, right] of [
    [(editor) => editor.cut(0), 'I,A,F 2,B'],
    [
      (editor) =>
        [span(4, 0, 4, 0, 'x'), span(4, 0, 4, 1, ''), span(0, 0, 0, 0, 'L\n')].forEach((one) => editor.file.edit(one)),
      'L,M,I,A,F 4,B',
    ],
  ]) {
    const editor = editing(program('M\nI\nA\nF 3\nB\n'));
    editor.cut(3);
    meanwhile(editor);
    editor.paste(editor.lines().indexOf('A') + 1, 'F 3\n');
    assert.match(editor.saved(), /F 3,B,warning$/);
    editor.fix();
    assert.equal(editor.saved(), right);
  }
});

test('an unreadable line in one case of judge input does not keep the others from being followed', () => {
  const editor = editing(judge('2\n1 3\nAAA 0\nA 0\nwhat\nA 1\n1 2\nAAA 0\nA 0\nA 1\n'));
  for (const line of [8, 3]) editor.paste(line, 'B 0\n');
  assert.deepEqual(
    editor
      .warnings()
      .flatMap(({ relatedInformation }) => relatedInformation.map(({ location }) => location.range.start.line)),
    [11],
  );
});

test('a reload that is reported late leaves no history that a later save would go by', () => {
  const editor = editing(program('M\nI\nF 2\n'));
  const reloaded = 'A\nM\nI\nF 2\n';
  editor.replaceText(reloaded);
  editor.typeBelow(3, 'B');
  editor.file.disk.set(editor.file.document.uri, reloaded);
  editor.file.workspace.pathChanged(editor.file.document.path);
  editor.replaceText(reloaded);
  editor.paste(0, 'L\n');
  assert.equal(editor.saved(), 'L,A,M,I,F 3');
});

test('asking for code actions does not make a copied line look like one of ours', () => {
  const editor = editing(program('M\nF 1\n'));
  assert.ok(editor.actions(0, 'refactor').some(({ title, edit }) => /below/.test(title) && edit));
  editor.copyDown(0);
  assert.equal(editor.warnings().length, 1);
});

test('an edit of ours that was not applied is forgotten at the next edit', () => {
  const editor = editing(program('M\nM\nI\nF 2\n'));
  const offered = editor.file.edited(planRefactoring(editor.file.workspace, editor.file.document, 0, 'delete').edits());
  editor.retype(3, 0, 1);
  editor.cut(0);
  assert.deepEqual([editor.text(), editor.warnings().length], [offered, 1]);
});

test('a number that is replaced by the right one has kept its meaning, so the next save may renumber', () => {
  const editor = editing(program('M\nI\nF 2\n'));
  editor.paste(0, 'A\n');
  editor.file.edit(span(3, 2, 3, 3, '3'));
  editor.paste(0, 'B\n');
  assert.equal(editor.saved(), 'B,A,M,I,F 4');
});

test('the warning outlasts the editing of hundreds of other lines', () => {
  const editor = editing(program('M\nI\nF 2\n'));
  editor.paste(0, 'A\n');
  editor.paste(4, 'M 1\n'.repeat(300));
  assert.equal(editor.warnings().length, 1);
});
