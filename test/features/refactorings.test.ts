import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { planRefactoring } from '../../server/src/features/editing/refactorings';
import { dependenciesOf } from '../../server/src/features/shared/dependencies';
import { REFACTORINGS } from '../../server/src/protocol';
import { lineOf } from '../../server/src/syntax/parser/parsed-program';
import { PROFILE, soundJudge, soundProgram } from '../support/arbitrary-text';
import { fixture, judge, program } from '../support/fixture';
import { check } from '../support/model';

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
  assert.equal(refactored(file, 'delete'), 'Instructions 3, 4 and 5 depend on instruction 2.');
  assert.equal(refactored(file, 'deleteAndDropDependencies'), 'M\nM\nM 0\nM 1 2\n');
  const { title } = planRefactoring(file.workspace, file.document, 1, 'deleteAndDropDependencies');
  assert.equal(title, 'Delete instruction 2 and drop the dependency of 3, 4 and 5 on it');
});

test('moving', () => {
  assert.equal(refactored(program('M # m\n# note\n|I\nF 1\nB 2\n'), 'moveUp'), 'I\n# note\nM # m\nF 2\nB 1\n');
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

test('nothing is renumbered while the numbers are in doubt', () => {
  assert.match(refactored(program('|M\n?\nM 2\n'), 'insertBelow'), /Fix them first/);
});

test('a long file is renumbered in a bounded number of edits', () => {
  const chain = (count, from) => Array.from({ length: count }, (_, index) => `M ${from + index}\n`).join('');
  const file = program(`|M\n${chain(3000, 1)}`);
  assert.equal(planRefactoring(file.workspace, file.document, 0, 'insertAbove').edits().length, 201);
  assert.equal(refactored(file, 'insertAbove'), `M\nM\n${chain(3000, 2)}`);
});

test('every refactoring keeps what each instruction depends on, and leaves no error', () => {
  const meaningOf = ({ document: { source }, analysis }) => {
    const [{ program: text, provisional }] = analysis().cases;
    const idOf = (number) => source.line(lineOf(text, number)).comment;
    const numbers = Array.from({ length: text.model.length }, (_, index) => index + 1).filter(idOf);
    assert.ok(!provisional || text.model.length === 0);
    return new Map(numbers.map((number) => [idOf(number), dependenciesOf(source, text, number).map(idOf).sort()]));
  };
  const files = fc.oneof(
    soundProgram.map((text) => ['a.binstr', text]),
    soundJudge(1).map((text) => ['a.bundling', text]),
  );
  let done = 0;
  check(
    fc.property(files, fc.nat(), fc.constantFrom(...REFACTORINGS), ([name, text], pick, refactoring) => {
      const open = (content) => fixture({ [name]: content, 'p.bprofile': PROFILE });
      const file = open(text);
      const [{ program: instructions }] = file.analysis().cases;
      const line = lineOf(instructions, (pick % instructions.model.length) + 1);
      const plan = planRefactoring(file.workspace, file.document, line, refactoring);
      if (plan.refusal) return;
      done++;
      const expected = meaningOf(file);
      const gone = refactoring.startsWith('delete') ? file.document.source.line(line).comment : undefined;
      expected.delete(gone);
      if (refactoring !== 'delete')
        for (const [id, ids] of expected)
          expected.set(
            id,
            ids.filter((other) => other !== gone),
          );
      assert.deepEqual(meaningOf(open(file.edited(plan.edits()))), expected);
    }),
    1500,
  );
  assert.ok(done > 700);
});
