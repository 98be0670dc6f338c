/** Numbered dependencies through ordinary edits, sent as VS Code sends them. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeLenses, format, planRefactoring } from '../../server/src/features';
import { example, SAMPLE } from '../support/cli';
import { AUTOMATIC, editing, INVOKED, span } from '../support/editor';
import { judge, keepNumbers, program, SETTINGS } from '../support/fixture';

test('an inserted line warns once, at the edit, and one edit renumbers and counts', () => {
  const editor = editing(judge(SAMPLE));
  editor.typeBelow(7, 'A 0');
  const [warning, ...others] = editor.warnings();
  assert.deepEqual([warning.range.start.line, others], [8, []]);
  assert.match(warning.message, /2 numbers/);
  assert.deepEqual(
    editor.actions(8).map(({ title, isPreferred }) => [title, isPreferred]),
    [
      ['Renumber 2 dependencies', true],
      ['Keep the numbers as they stand', false],
    ],
  );
  const [count, plain] = editor.actions(1);
  assert.deepEqual(
    [count.title, plain.title],
    ['Change the count to 10 and renumber 2 dependencies', 'Change the count to 10'],
  );
  assert.deepEqual(count.edit, editor.actions(8)[0].edit);
  editor.save();
  assert.deepEqual(
    [editor.lines()[1], ...editor.lines().slice(6)],
    ['4 10', 'B 0', 'B 1', 'A 0', 'A 1', 'A 1', 'B 5', 'D 0', 'A 0', 'B 4', 'B 0'],
  );
});

test('only a person removes a dependency on what is gone or comes later, with a fix that names it', () => {
  const gone = editing(program('M\nA\nI 1 2\nB 3\n'));
  gone.cut(0);
  const [{ message, relatedInformation }] = gone.warnings();
  assert.match(message, /3 numbers.* 1 of them meant an instruction that is gone/);
  assert.deepEqual(
    relatedInformation.map(({ location, message }) => `${gone.file.describe(location)} ${message}`),
    ['a.binstr:2:1 1 meant an instruction that is gone.', 'a.binstr:2:2 2 should be 1.', 'a.binstr:3:3 3 should be 2.'],
  );
  assert.equal(gone.saved(), 'A,I 1 2,B 3,warning');
  const [fix] = gone.actions(2);
  assert.deepEqual(
    [fix.title, fix.isPreferred],
    ["Remove the dependency '1' from instruction 2, and renumber 2 dependencies", false],
  );
  gone.apply(fix.edit.changes[gone.file.document.uri]);
  assert.equal(gone.saved(), 'A,I 1,B 2');

  const later = editing(judge('1 3\nAAA 0\nA 0\nA 0\nA 2\n'));
  later.moveUp(4);
  later.paste(5, 'A 1\n');
  assert.match(later.warnings()[0].message, /now comes later/);
  assert.deepEqual(
    [0, 3].flatMap((line) => later.actions(line)).filter(({ isPreferred }) => isPreferred),
    [],
  );
  assert.equal(later.save(), undefined);
});

test('the warning leads to the first twenty numbers', () => {
  const editor = editing(program(`M\n${'A 1\n'.repeat(30)}`));
  editor.paste(0, 'I\n');
  assert.equal(editor.warnings()[0].relatedInformation.length, 20);
});

test('after a reload every number means what it says', () => {
  for (const fresh of ['# note\nM\nI\nF 1\n', 'I\nM\nM\nF 1\n', 'M\nF 1\n']) {
    const editor = editing(program('M\nM\nF 1\n'));
    editor.reload(fresh);
    assert.deepEqual([editor.warnings(), editor.save(), editor.text()], [[], undefined, fresh]);
  }
  const editor = editing(program('M\nM\nF 1\n'));
  editor.reload('I\nM\nM\nF 1\n');
  editor.paste(0, 'A\n');
  assert.equal(editor.saved(), 'A,I,M,M,F 2');
});

test('a text that the editor saved is no reload', () => {
  const editor = editing(program('M\nM\nF 2\n'));
  editor.toggleComment(1);
  editor.save();
  editor.paste(0, '# note\n');
  editor.cut(0);
  assert.equal(editor.saved(), 'M,# M,F 2,warning');
});

test('reverting the file changes nothing on the next save, among equal lines too', () => {
  for (const isSaved of [false, true]) {
    const editor = editing(program('M\nM\nF 1\n'));
    if (isSaved) editor.save();
    editor.cut(0);
    editor.replaceText('M\nM\nF 1\n');
    assert.equal(editor.save(), undefined);
  }
});

test('a change of comments or line ends changes no meaning, however large its range', () => {
  const filtered = editing(program('M # a\nM # b\nF 2\n'));
  filtered.replaceText('# note\nM # x\nM # y\nF 2\n');
  assert.deepEqual(filtered.warnings(), []);
  filtered.paste(0, 'A\n');
  filtered.replaceText('A # new\nm\n\nm\nF  02\n');
  assert.equal(filtered.saved(), 'A # new,m,,m,F  3');

  const switched = editing(program('M\nM\nF 2\n'));
  switched.typeBelow(0, 'A');
  switched.setLineEnds('\r\n');
  assert.equal(switched.saved(), 'M,A,M,F 3');
});

test('a replacement of several lines is not guessed at, and the numbers that pass it by are followed', () => {
  const editor = editing(program('M\nM\nI\nF 2 3\n'));
  editor.replaceText('A\nA\nA 1\nI\nF 2 3\n');
  editor.fix();
  assert.equal(editor.saved(), 'A,A,A 1,I,F 2 4');
});

test('one line that is pasted over one other is the same instruction, so the warning about it stays', () => {
  const editor = editing(program('M\nI 1\n'));
  editor.paste(0, 'F\n');
  editor.file.edit(span(1, 0, 2, 0, 'A\n'));
  editor.fix();
  assert.deepEqual(editor.lines(), ['F', 'A', 'I 2']);
});

test('a key that happens to spell a line that was cut does not bring that instruction back', () => {
  const editor = editing(program('M\nA\nI 1\n'));
  editor.cut(0);
  editor.typeBelow(0, 'M');
  assert.match(editor.warnings()[0].message, /is gone/);
  assert.equal(editor.saved(), 'A,M,I 1,warning');
});

test('numbers mean what they say until conflict markers are gone', () => {
  const editor = editing(program('M # a\nM # b\nF 2\n'));
  editor.reload('M # a\n<<<<<<< HEAD\nM # b\n=======\nI # b\n>>>>>>> other\nF 2\n');
  editor.cut(1, 3);
  editor.cut(2);
  assert.equal(editor.saved(), 'M # a,I # b,F 2');
});

test('a line that is commented out or cut during a save is the same instruction when it comes back', () => {
  for (const dependency of ['2', '(2)']) {
    const editor = editing(program(`M\nM\nF ${dependency}\n`));
    editor.toggleComment(1);
    editor.save();
    editor.toggleComment(1);
    assert.equal(editor.saved(), `M,M,F ${dependency}`);
    const cut = editor.cut(1);
    editor.save();
    editor.paste(1, cut);
    assert.equal(editor.saved(), `M,M,F ${dependency}`);
  }
  const block = editing(program('M\nI\nA\nF 2 3\n'));
  block.replaceText('# M\n# I\nA\nF 2 3\n');
  assert.equal(block.saved(), '# M,# I,A,F 2 3,warning');
});

test('a dependent line that is commented out during a renumbering or a move comes back with the warning', () => {
  const editor = editing(program('M\nI\nF 2\nB 2\n'));
  editor.toggleComment(2);
  editor.paste(0, 'A\n');
  assert.equal(editor.saved(), 'A,M,I,# F 2,B 3');
  editor.apply(planRefactoring(editor.file.workspace, editor.file.document, 1, 'moveUp').edits());
  editor.apply(planRefactoring(editor.file.workspace, editor.file.document, 0, 'insertAbove').edits());
  editor.toggleComment(4);
  assert.equal(editor.saved(), 'M,M,A,I,F 2,B 4,warning');
  editor.fix();
  assert.equal(editor.saved(), 'M,M,A,I,F 4,B 4');
});

test('a line that is cut and pasted past an equal one is followed, but a move that leaves the text as it is changes nothing', () => {
  const [moved, pasted] = [0, 1].map(() => editing(judge(example('sample.bundling'))));
  pasted.paste(12, pasted.cut(9));
  assert.match(pasted.saved(), /,B 0,B 1,A 1,B 3,D 0,A 1,A 0,B 6,B 0$/);
  moved.moveDown(9);
  assert.deepEqual(moved.warnings(), []);
  for (const line of [10, 11]) moved.moveDown(line);
  assert.match(moved.saved(), /,B 0,B 1,A 1,B 4,D 0,A 1,A 0,B 3,B 0,warning$/);
});

test('a line that is copied down leaves open which of the two a number means', () => {
  const editor = editing(program('M\nI\nF 1 2\n'));
  editor.copyDown(0);
  assert.equal(editor.saved(), 'M,M,I,F 1 2,warning');
  editor.apply(editor.actions(0)[0].edit.changes[editor.file.document.uri]);
  assert.equal(editor.saved(), 'M,M,I,F 1 3');
});

test('two lines that are joined and split again are as they were', () => {
  const editor = editing(program('M\nI\nF 1\nB 2\n'));
  editor.file.edit(span(0, 1, 1, 0, ''));
  assert.equal(editor.save(), undefined);
  editor.file.edit(span(0, 1, 0, 1, '\n'));
  assert.equal(editor.saved(), 'M,I,F 1,B 2');
});

test('while the warning stands, the editing commands refuse and the lens offers no order', () => {
  const editor = editing(program('order free\nF # a\nF # b\nM\nM 2\n'));
  editor.paste(1, 'I\n');
  editor.file.advise();
  const { workspace, document } = editor.file;
  for (const name of ['insertBelow', 'delete', 'moveUp', 'numbersToLabels'])
    assert.match(planRefactoring(workspace, document, 4, name).refusal, /quick fix at the warning/);
  assert.equal(codeLenses(workspace, document, SETTINGS).length, 1);
});

test('an instruction that is typed in front of another, and ended with Enter, is the new one', () => {
  const editor = editing(program('M 0\nA 1\nB 2\n'));
  [...'I 0\n'].forEach((key, at) => editor.file.edit(span(1, at, 1, at, key)));
  editor.save();
  assert.deepEqual(editor.lines(), ['M 0', 'I 0', 'A 1', 'B 3']);
});

test('deleting the first instruction is noticed, whatever stands before the second', () => {
  for (const [file, line] of [
    [program('M\n\n---\nA\nI\nB 2\n'), 0],
    [judge('1 4\nAAA 0\nA 0\n\n\nA 0\nA 0\nA 2\n'), 2],
  ]) {
    const editor = editing(file);
    editor.cut(line);
    assert.deepEqual(
      editor.warnings().map(({ range }) => range.start.line),
      [line + 2],
    );
  }
});

test('a retyped number means what it says, and keeps that meaning', () => {
  const editor = editing(program('M\nA\nI 2\n'));
  editor.paste(0, 'F\n');
  editor.file.edit(span(3, 2, 3, 3, '1'));
  assert.deepEqual(editor.warnings(), []);
  editor.paste(0, 'B\n');
  editor.fix();
  assert.equal(editor.lines()[4], 'I 2');
});

test('a line stays the same instruction when it is emptied and retyped, made a comment for a while, or cut without its line end', () => {
  const editor = editing(program('M\nA\n\nI 1\n'));
  for (const text of ['', 'F', '# F']) editor.file.edit(span(0, 0, 0, 99, text));
  assert.match(editor.warnings()[0].message, /gone/);
  editor.file.edit(span(0, 0, 0, 99, 'F 0'));
  assert.deepEqual(editor.warnings(), []);
  editor.file.edit(span(1, 0, 1, 99, 'M'));
  editor.file.edit(span(0, 0, 0, 99, ''));
  editor.file.edit(span(2, 0, 2, 0, 'F 0'));
  editor.fix();
  assert.deepEqual(editor.lines(), ['', 'M', 'F 0', 'I 2']);
});

test('undo brings back the warning or its absence, and replacing the whole text leaves none', () => {
  const editor = editing(judge(SAMPLE));
  editor.paste(7, 'A 0\n');
  const shifted = editor.file.document.source.text;
  editor.save();
  editor.file.edit({ text: shifted });
  assert.equal(editor.warnings().length, 1);
  editor.cut(7);
  assert.deepEqual(editor.warnings(), []);
  editor.file.edit(span(0, 0, 99, 0, SAMPLE.replace('B 0', 'D 0\nB 0')));
  assert.deepEqual(editor.warnings(), []);
});

test('refactorings and formatting leave no warning, and each case has its own', () => {
  const editor = editing(judge(`2\n${SAMPLE.slice(2).toLowerCase().repeat(2)}`));
  for (const name of ['insertAbove', 'moveDown', 'delete'])
    editor.apply(planRefactoring(editor.file.workspace, editor.file.document, 7, name).edits());
  editor.apply(format(editor.file.document));
  assert.deepEqual(editor.warnings(), []);
  editor.paste(21, 'A 0\n');
  editor.paste(6, 'A 0\n');
  assert.equal(editor.warnings().length, 2);
  const { workspace, document } = editor.file;
  workspace.numbersOf(document).keepNumbers(workspace.shiftsIn(document)[0]);
  assert.deepEqual(
    editor.warnings().map(({ relatedInformation }) => relatedInformation[0].location.range.start.line),
    [26],
  );
});

test('no fix renumbers while a line cannot be read, nor a save because one that came unreadable is fixed', () => {
  const typed = editing(program('M\nI\nF 2\n'));
  typed.typeBelow(0, 'what');
  assert.equal(typed.saved(), 'M,what,I,F 2,warning');
  assert.deepEqual(
    typed.actions(1).map(({ title }) => title),
    ['Turn this line into a comment', 'Keep the numbers as they stand'],
  );

  const opened = editing(program('order: free\nM\nI\nF 2\n'));
  opened.file.edit(span(0, 5, 0, 6, ''));
  assert.equal(opened.saved(), 'order free,M,I,F 2');
});

test('a template that is half typed shifts no number, and its first fix completes it', () => {
  const editor = editing(judge(example('sample.bundling')));
  editor.typeBelow(6, 'ABD');
  editor.apply(editor.actions(7)[0].edit.changes[editor.file.document.uri]);
  assert.deepEqual(
    [editor.text(), editor.warnings()],
    [example('sample.bundling').replace('ABB 2\n', '$&ABD 0\n'), []],
  );
});

test('the columns of a change say which number was typed, and not the values', () => {
  const editor = editing(program('A\nB\nC 1 2\n'));
  editor.paste(0, 'M\n');
  editor.retype(3, 0, 2);
  editor.retype(3, 1, 3);
  assert.deepEqual([editor.warnings(), editor.saved()], [[], 'M,A,B,C 2 3']);
});

test('a number that is typed back after a save stays, with the warning that its text had', () => {
  const expected = 'M,A,B 1,warning';
  for (const type of [(editor) => editor.retype(2, 0, 1), (editor) => editor.file.edit(span(2, 2, 2, 3, '1'))]) {
    const editor = editing(program('A\nB 1\n'));
    editor.paste(0, 'M\n');
    assert.equal(editor.saved(), 'M,A,B 2');
    type(editor);
    assert.deepEqual([editor.saved(), editor.saved()], [expected, expected]);
  }
});

test('a copy makes twins, up or down, and no save chooses between them', () => {
  for (const copy of ['copyUp', 'copyDown']) {
    const editor = editing(program('A\nB\nC 1\nC 2\n'));
    editor[copy](0);
    editor.file.edit(span(0, 0, 0, 1, 'M'));
    assert.equal(editor.saved(), 'M,A,B,C 1,C 2,warning');
  }
  const editor = editing(program('A\nB 1\n'));
  editor.copyDown(0);
  editor.file.edit(span(1, 0, 1, 1, 'M'));
  assert.deepEqual(
    editor.actions(editor.warnings()[0].range.start.line).map(({ title }) => title),
    ['Keep the numbers as they stand'],
  );
});

test('a number that is typed after a copy is in no doubt, and one that was cut before it is', () => {
  const typed = editing(program('M\nI\n'));
  typed.copyDown(0);
  typed.typeBelow(2, 'F 1 2');
  assert.deepEqual(typed.warnings(), []);

  for (const asks of [false, true]) {
    const editor = editing(program('M\nM\nI\nA 2\nI\n'));
    const cut = editor.cut(3);
    editor.copyDown(1);
    if (asks) editor.warnings();
    editor.paste(4, cut);
    assert.equal(editor.saved(), 'M,M,M,I,A 2,I,warning');
  }
});

test('a save leaves a case alone if more than its lines has changed, until a save without a warning', () => {
  const missing = editing(judge('1 4\nAAA 0\nA 0\nA 0\nA 2\n'));
  missing.typeBelow(2, 'A 0');
  assert.equal(missing.saved(), '1 4,AAA 0,A 0,A 0,A 0,A 2,warning');

  const uncommented = editing(program('A\n# B\nC\nA\nB 2 3\n'));
  uncommented.toggleComment(1);
  assert.equal(uncommented.saved(), 'A,B,C,A,B 2 3,warning');

  const two = editing(judge(`2\n${'1 3\nAAA 0\nA 0\nA 0\nA 2\n'.repeat(2)}`));
  two.retype(5, 0, 1);
  for (const line of [8, 3]) two.paste(line, 'B 0\n');
  assert.equal(two.saved(), '2,1 3,AAA 0,B 0,A 0,A 0,A 1,1 4,AAA 0,B 0,A 0,A 0,A 3,warning');
  two.fix();
  two.save();
  two.paste(3, 'D 0\n');
  assert.match(two.saved(), /^2,1 5,AAA 0,D 0,B 0,A 0,A 0,A 3,.*A 3$/);
});

test('comments, formatting, labels and our own edits do not keep a save from renumbering', () => {
  const editor = editing(program('x:m\nI\nF 2\n'));
  editor.file.edit(span(1, 1, 1, 1, ' # shift 2'));
  editor.file.edit(span(0, 0, 0, 1, 'y'));
  editor.apply(format(editor.file.document));
  editor.paste(0, 'A\n');
  editor.fix();
  editor.apply(planRefactoring(editor.file.workspace, editor.file.document, 1, 'insertBelow').edits());
  editor.file.edit(span(2, 99, 2, 99, ' y'));
  editor.paste(0, 'B\n');
  assert.equal(editor.saved().replace(/ +/g, ' '), 'B,A,y: M, M y, I # shift 2, F 5');
});

test('a save that asks for plain source.fixAll gets nothing, and Fix All renumbers what a save would not', () => {
  const editor = editing(program('M\nI 1\nF 2\n'));
  const counts = () =>
    [AUTOMATIC, INVOKED].flatMap((trigger) =>
      ['', '.bundling'].map((name) => editor.actions(0, `source.fixAll${name}`, trigger).length),
    );
  editor.paste(0, 'A\n');
  assert.deepEqual(counts(), [0, 1, 1, 1]);
  editor.retype(2, 0, 2);
  assert.deepEqual(counts(), [0, 0, 1, 0]);
});

test('Revert File goes back to the numbering of the save, though it does not know equal lines apart', () => {
  const editor = editing(program('M\nM\nF 1\n'));
  editor.cut(0);
  editor.replaceText('M\nM\nF 1\n');
  editor.paste(0, 'A\n');
  assert.equal(editor.saved(), 'A,M,M,F 2');
});

test('a save does not go by a numbering from before the last save, which only looks like an undo', () => {
  const editor = editing(program('# M\nM\nM\nF 1\n'));
  editor.toggleComment(0);
  keepNumbers(editor.file.workspace, editor.file.document);
  editor.save();
  editor.toggleComment(0);
  editor.paste(1, 'A\n');
  assert.equal(editor.saved(), '# M,A,M,M,F 1,warning');
});
