import assert from 'node:assert/strict';
import { test } from 'node:test';
import { planRefactoring } from '../../server/src/features/editing/refactorings';
import { span } from '../support/editor';
import { judge, program } from '../support/fixture';

function refactored({ workspace, document, position, edited }, name) {
  const plan = planRefactoring(workspace, document, position.line, name);
  return plan.refusal ?? edited(plan.edits());
}

test('inserting', () => {
  assert.equal(refactored(judge('1 3\nAAB 0\nA 0\n|B 1\nA 2\n'), 'insertAbove'), '1 4\nAAB 0\nA 0\nB 0\nB 1\nA 3\n');
  assert.equal(
    refactored(program('x: |M\r\n   I 1\r\n   I 2 x 1'), 'insertBelow'),
    'x: M\r\n   M\r\n   I 1\r\n   I 3 x 1',
  );
});

test('deleting is refused while something depends on the instruction, unless the title says so', () => {
  assert.equal(refactored(judge('1 3\nAAB 0\n|A 0\nB 0\nA 2'), 'delete'), '1 2\nAAB 0\nB 0\nA 1');
  const file = program('M\n|x: M\nM x\nM 2\nM 1 2 3\n');
  assert.equal(refactored(file, 'delete'), 'Instructions 3, 4 and 5 depend on instruction x.');
  assert.equal(refactored(file, 'deleteAndDropDependencies'), 'M\nM\nM 0\nM 1 2\n');
  const { title } = planRefactoring(file.workspace, file.document, 1, 'deleteAndDropDependencies');
  assert.equal(title, 'Delete instruction x and drop the dependency of 3, 4 and 5 on it');
});

test('a selection means the lines that a line command would take, and several instructions are refused', () => {
  const file = program('M\n# note\nI\nF\n');
  const deleting = (...ranges) => {
    const selections = ranges.map((range) => span(...range).range);
    const plan = planRefactoring(file.workspace, file.document, selections, 'delete');
    return plan.refusal ?? plan.title;
  };
  assert.equal(deleting([2, 0, 3, 0]), 'Delete instruction 2 and renumber');
  assert.equal(deleting([1, 0, 2, 1]), 'Delete instruction 2 and renumber');
  assert.equal(deleting([3, 0, 3, 0], [3, 1, 3, 1]), 'Delete instruction 3 and renumber');
  assert.equal(deleting([1, 0, 2, 0]), 'Put the cursor on an instruction.');
  for (const ranges of [
    [[2, 0, 3, 1]],
    [[0, 0, 4, 0]],
    [
      [0, 0, 0, 0],
      [3, 0, 3, 0],
    ],
  ])
    assert.match(deleting(...ranges), /^Several instructions are selected/);
});

test('moving', () => {
  assert.equal(refactored(program('M # m\n# note\n|I\nF 1\nB 2\n'), 'moveUp'), '# note\nI\nM # m\nF 2\nB 1\n');
  assert.equal(
    refactored(program('I\n# the load\n|M\n# the product\nF'), 'moveDown'),
    'I\n# the product\nF\n# the load\nM',
  );
  assert.equal(refactored(program('# Licence\n|M # a\n  # b\nF\n'), 'moveDown'), '# Licence\nF\nM # a\n  # b\n');
  assert.match(refactored(program('|x: M\nI x\n'), 'moveDown'), /cannot change places/);
  assert.match(refactored(program('|M\nI\n'), 'moveUp'), /first instruction/);
});

test('numbers to labels and back', () => {
  assert.equal(
    refactored(program('M\ni1: M\nA 1 2\nM 3\n'), 'numbersToLabels'),
    'i1_: M\ni1:  M\ni3:  A i1_ i1\n     M i3\n',
  );
  assert.equal(refactored(program('x:   M\nsum: A x\n     M sum # s\n'), 'labelsToNumbers'), 'M\nA 1\nM 2     # s\n');
});

test('nothing is renumbered while a line cannot be read', () => {
  assert.match(refactored(program('|M\n?\nM 2\n'), 'insertBelow'), /Fix them first/);
});

test('a long file is renumbered in a bounded number of edits', () => {
  const chain = (count, from) => Array.from({ length: count }, (_, index) => `M ${from + index}\n`).join('');
  const file = program(`|M\n${chain(3000, 1)}`);
  assert.equal(planRefactoring(file.workspace, file.document, 0, 'insertAbove').edits().length, 201);
  assert.equal(refactored(file, 'insertAbove'), `M\nM\n${chain(3000, 2)}`);
});
