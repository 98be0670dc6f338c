/** A comment that goes on below its line stays with that line, through every edit that moves its `#`. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { format } from '../../server/src/features/editing/format';
import { planRefactoring } from '../../server/src/features/editing/refactorings';
import { rename } from '../../server/src/features/editing/rename';
import { program } from '../support/fixture';

const EIGHT = 'M\n'.repeat(8);

function refactored(text, name) {
  const { workspace, document, position, edited } = program(text);
  return edited(planRefactoring(workspace, document, position.line, name).edits());
}

test('when a number gets shorter or longer', () => {
  const [long, short] = ['F 10 # own\n     # goes on\nB\n', 'F 9 # own\n    # goes on\nB\n'];
  assert.equal(refactored(`${EIGHT}M\n|I\n${long}`, 'moveUp'), `${EIGHT}I\nM\n${short}`);
  assert.equal(refactored(`${EIGHT}|M\nI\n${long}`, 'delete'), `${EIGHT}I\n${short}`);
  assert.equal(refactored(`${EIGHT}|I\n${short}`, 'insertAbove'), `${EIGHT}I\nI\n${long}`);
});

test('when a label is renamed', () => {
  const { workspace, document, position, edited } = program('|x: M # a\n     # b\nF x x # c\n      # d\n# e\nB\n');
  assert.equal(
    edited(rename(workspace, document, position, 'sum')),
    'sum: M # a\n       # b\nF sum sum # c\n          # d\n# e\nB\n',
  );
});

test('when the file is formatted, or its numbers become labels', () => {
  const text = '|M\nF 1 # own\n    # goes on\n# next\nB\n';
  const { document, edited } = program(text);
  assert.equal(edited(format(document)), 'M\nF 1     # own\n        # goes on\n# next\nB\n');
  assert.equal(
    refactored(text, 'numbersToLabels'),
    'i1: M\n    F i1        # own\n                # goes on\n# next\n    B\n',
  );
});
