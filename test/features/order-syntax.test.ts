/** `order free`, dependencies in brackets and `fixed`, in every feature that knows dependencies or clauses. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hover } from '../../server/src/features/annotations/hover';
import { completion } from '../../server/src/features/completion/completion';
import { convert } from '../../server/src/features/conversion/convert';
import { format } from '../../server/src/features/editing/format';
import { planRefactoring } from '../../server/src/features/editing/refactorings';
import { rename } from '../../server/src/features/editing/rename';
import { references } from '../../server/src/features/navigation/references';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { view } from '../../server/src/features/views/bundle-view';
import { edit } from '../support/client';
import { AT_ONCE, fixture, judge, program } from '../support/fixture';

const refactored = (text, line, name) => {
  const file = program(text);
  const plan = planRefactoring(file.workspace, file.document, line, name);
  return plan.refusal ?? file.edited(plan.edits());
};
const labelsAt = async (file) =>
  (await completion(file.workspace, file.document, file.position, AT_ONCE)).items.map(({ label }) => label);

test('packing ignores a dependency in brackets, convert drops it, and the new words stay usable as labels', () => {
  const file = program('order free\norder: M\nfree: M (order)\nfixed: I (1) (free)\n');
  assert.deepEqual([file.problems(), file.results()], [[], ['1 0']]);
  assert.match(convert(file.analysis()).files[0].text, /\n(\w 0\n){3}$/);
});

test('misuse is explained', () => {
  for (const [file, code, pattern] of [
    [program('x: M\nA (x y)\n'), 'malformed-line', /Brackets hold one label or number each/],
    [program('x: M\nA (x\n'), 'malformed-line', /Brackets hold one/],
    [program('M\nA (y)\n'), 'unknown-label', /'y'/],
    [program('M (2)\nA\n'), 'forward-dependency', /comes later/],
    [program('order fixed\nM\n'), 'malformed-line', /write 'order free'/],
    [program('order free\norder free\nM\n'), 'duplicate-directive', /'order' line/],
    [judge('1 2\nAAA 0\nA 0\nA (1)\n'), 'malformed-line', /needs an instruction file/],
    [fixture({ 'p.bprofile': 'order free\nAAA 0\n' }), 'misplaced-line', /belongs in an instruction file/],
    [fixture({ 'p.bprofile': 'type A fixed fixed\nAAA 0\n' }), 'malformed-line', /'fixed' already/],
  ]) {
    const [problem] = file.problems();
    assert.equal(problem.code, code);
    assert.match(problem.message, pattern);
  }
});

test('hover, references, rename and the view know brackets', () => {
  const file = program('x: M\ny: M\nA (|x) y\n');
  const { workspace, document, position } = file;
  const bracketed = program('x: M\nM (x)\nI\n');
  assert.match(
    toPlainText(hover(bracketed.workspace, bracketed.document, { line: 1, character: 0 }).markdown),
    /2 stays after x in any order/,
  );
  assert.deepEqual(references(workspace, document, position, false).map(file.describe), ['a.binstr:3:x']);
  assert.equal(file.edited(rename(workspace, document, position, 'z')), 'z: M\ny: M\nA (z) y\n');
  assert.match(
    view(file.analysis(), { line: 2, first: 0, count: 9 }).picture.selection.description,
    /Depends on: 2\. Stays after: 1\./,
  );
});

test('formatting and completion', async () => {
  const [file, profile] = [
    program('ORDER  Free\nx: m\na (x),(01)\n'),
    fixture({ 'p.bprofile': 'type b FIXED max 2\n' }),
  ];
  assert.equal(file.edited(format(file.document)), 'order free\nx: M\n   A (x) (1)\n');
  assert.equal(profile.edited(format(profile.document)), 'type B max 2 fixed\n');
  assert.deepEqual(await labelsAt(program('order |\nM\n')), ['free']);
  assert.ok((await labelsAt(program('M\n|\n'))).includes('order free'));
  for (const typed of ['(|)', '(lo|', '(lo|)'])
    assert.equal((await labelsAt(program(`load: M\nA ${typed}\n`)))[0], 'load');
  assert.deepEqual(await labelsAt(fixture({ 'p.bprofile': 'type B max 2 fixed |\n' })), ['fits', 'with', 'at']);
});

test('refactorings renumber in brackets, and Move Instruction passes neither those nor a fixed type', () => {
  assert.equal(refactored('M\nM\nA (2) (1)\n', 0, 'deleteAndDropDependencies'), 'M\nA (1)\n');
  assert.equal(refactored('M\nA (1)\n', 0, 'numbersToLabels'), 'i1: M\n    A (i1)\n');
  assert.match(refactored('M\nA (1)\n', 1, 'moveUp'), /must stay after/);
  assert.match(refactored('M\nB\n', 0, 'moveDown'), /'fixed'/);
});

test('a number in brackets shifts like any other', () => {
  const file = program('M\nA (1)\n');
  file.edit(edit(0, 0, 0, 'F\n'));
  assert.equal(file.edited(planRefactoring(file.workspace, file.document, 0, 'renumber').edits()), 'F\nM\nA (2)\n');
});
