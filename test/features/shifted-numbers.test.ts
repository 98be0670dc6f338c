/** Numbered dependencies through ordinary edits, sent as VS Code sends them. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { diagnostics } from '../../server/src/features/annotations/diagnostics';
import { codeActions } from '../../server/src/features/editing/code-actions';
import { format } from '../../server/src/features/editing/format';
import { planRefactoring } from '../../server/src/features/editing/refactorings';
import { SAMPLE } from '../support/cli';
import { judge, program } from '../support/fixture';
import { check } from '../support/model';

const SUPPORT = { resolvesEdits: false, showsDisabled: false, createsFiles: false };
const span = (line, start, endLine, end, text) => ({
  range: { start: { line, character: start }, end: { line: endLine, character: end } },
  text,
});

function editing(file) {
  const textOf = (line) => file.document.source.lineText(line);
  const actions = (line, only?) =>
    codeActions(
      file.workspace,
      file.document,
      span(line, 0, line, 0, '').range,
      { only: only ?? ['quickfix'] },
      SUPPORT,
    );
  const warnings = () => diagnostics(file.workspace, file.document).filter(({ code }) => code === 'shifted-numbers');
  const apply = (edits) => file.edit(...edits.toReversed().map(({ range, newText }) => ({ range, text: newText })));
  return {
    file,
    actions,
    warnings,
    apply,
    lines: () => file.document.source.text.trimEnd().split('\n'),
    typeBelow(line, text) {
      file.edit(span(line, 99, line, 99, '\n'));
      for (const key of text) file.edit(span(line + 1, 99, line + 1, 99, key));
    },
    cut(line, count = 1) {
      const text = Array.from({ length: count }, (_, at) => `${textOf(line + at)}\n`).join('');
      file.edit(span(line, 0, line + count, 0, ''));
      return text;
    },
    paste: (line, text) => file.edit(span(line, 0, line, 0, text)),
    moveUp: (line) => file.edit(span(line, 99, line, 99, `\n${textOf(line - 1)}`), span(line - 1, 0, line, 0, '')),
    moveDown: (line) => file.edit(span(line, 99, line + 1, 99, ''), span(line, 0, line, 0, `${textOf(line + 1)}\n`)),
    fix() {
      const [action] = actions(0, ['source.fixAll']);
      if (action) apply(action.edit.changes[file.document.uri]);
      assert.deepEqual(warnings(), []);
      return action?.title;
    },
  };
}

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
  editor.fix();
  assert.deepEqual(
    [editor.lines()[1], ...editor.lines().slice(6)],
    ['4 10', 'B 0', 'B 1', 'A 0', 'A 1', 'A 1', 'B 5', 'D 0', 'A 0', 'B 4', 'B 0'],
  );
});

test('a dependency on what is gone or comes later is dropped, and its error has the same fix', () => {
  const gone = editing(program('M\nA\nI 1 2\nB 3\n'));
  gone.cut(0);
  assert.match(gone.warnings()[0].message, /3 numbers.* 1 of them meant an instruction that is gone/);
  assert.equal(
    gone.actions(2)[0].title,
    'Renumber 2 dependencies, and drop 1 dependency on what is gone or now comes later',
  );
  gone.fix();
  assert.deepEqual(gone.lines(), ['A', 'I 1', 'B 2']);

  const later = editing(program('M\nA 1\n'));
  later.moveUp(1);
  assert.match(later.warnings()[0].message, /now comes later/);
  assert.match(later.fix(), /^Drop 1 dependency/);
});

test('an instruction that is typed in front of another, and ended with Enter, is the new one', () => {
  const editor = editing(program('M 0\nA 1\nB 2\n'));
  [...'I 0\n'].forEach((key, at) => editor.file.edit(span(1, at, 1, at, key)));
  editor.fix();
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
  editor.fix();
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
  editor.file.workspace.numbers.keep(editor.file.document, 7);
  assert.deepEqual(
    editor.warnings().map(({ range }) => range.start.line),
    [22],
  );
});

test('after any inserting, deleting, moving, cutting and pasting, the fix gives each dependency its instruction back', () =>
  check(
    fc.property(
      fc.array(fc.nat(99), { minLength: 3, maxLength: 9 }),
      fc.array(fc.tuple(fc.nat(4), fc.nat(99), fc.nat(99)), { maxLength: 6 }),
      (picks, steps) => {
        // The comments name the instructions, and the model follows those names.
        const meant = new Map(picks.map((pick, at) => [`i${at + 1}`, `i${pick % (at + 1)}`]));
        const editor = editing(program(picks.map((pick, at) => `A ${pick % (at + 1)} # i${at + 1}\n`).join('')));
        const names = () => editor.lines().map((line) => line.split('# ')[1]);
        for (const [index, [kind, a, b]] of steps.entries()) {
          const { length } = editor.lines();
          if (kind === 0) {
            const named = b % ((a % length) + 2);
            meant.set(`n${index}`, names()[named - 1]);
            editor.typeBelow(a % length, `A ${named} # n${index}`);
          } else if (length < 3) continue;
          else if (kind === 1) editor.cut(a % length);
          else if (kind === 2) editor.moveUp(1 + (a % (length - 1)));
          else if (kind === 3) editor.moveDown(a % (length - 1));
          else editor.paste(b % (length - 1), editor.cut(a % (length - 1), 2));
        }
        const expected = names().map((name, at) => `A ${names().slice(0, at).indexOf(meant.get(name)) + 1} # ${name}`);
        assert.equal(editor.warnings().length, String(expected) === String(editor.lines()) ? 0 : 1);
        editor.fix();
        assert.deepEqual(editor.lines(), expected);
      },
    ),
    1000,
  ));
