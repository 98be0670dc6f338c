import assert from 'node:assert/strict';
import { test } from 'node:test';
import { definition, typeDefinition } from '../../server/src/features/navigation/definition';
import { folding } from '../../server/src/features/navigation/folding';
import { outline } from '../../server/src/features/navigation/outline';
import { highlights, references } from '../../server/src/features/navigation/references';
import { rename } from '../../server/src/features/editing/rename';
import { SAMPLE } from '../support/cli';
import { fixture, judge, program } from '../support/fixture';

function check(feature, { workspace, document, position, describe }, ...expected) {
  assert.deepEqual(feature(workspace, document, position, true).map(describe), expected);
}

const PROFILE = 'type M "memory"\ntype A fits M\nMMI 1\nIII 0\n';

test('definitions', () => {
  check(definition, program('x: M\nM |x\n'), 'a.binstr:1:x');
  check(definition, program('# c\nM\nM 1|\n'), 'a.binstr:2:M');
  check(definition, program('M\nM |0\n'));
  check(definition, program('x: |M\nM x\n', { 'a.bprofile': PROFILE }), 'a.bprofile:3:MMI 1', 'a.bprofile:1:M');
  check(typeDefinition, program('x: |A\n', { 'a.bprofile': PROFILE }), 'a.bprofile:2:A');
  check(definition, program('profile ita|nium.bprofile\nM\n'), 'itanium.bprofile:1:');
  check(definition, fixture({ 'p.bprofile': PROFILE.replace('MMI', 'M|MI') }), 'p.bprofile:1:M');
  check(definition, fixture({ 'p.bprofile': PROFILE.replace('fits M', 'fits |M') }), 'p.bprofile:1:M');
  check(definition, judge(SAMPLE.replace('D 0', '|D 0')), 'a.bundling:4:BAD 1');
});

test('references', () => {
  check(
    references,
    program('|x: M\nM x 1\nM 2\nM 01\n'),
    'a.binstr:1:x',
    'a.binstr:2:x',
    'a.binstr:2:1',
    'a.binstr:4:01',
  );
  const users = { 'a.binstr': 'M\nA 1\n', 'b.binstr': 'profile p.bprofile\nI\nI\n' };
  const profile = (from, to) => fixture({ 'p.bprofile': PROFILE.replace(from, to), ...users });
  check(references, profile('III', 'III|'), 'p.bprofile:4:III 0', 'b.binstr:2:I', 'b.binstr:3:I');
  check(
    references,
    profile('type M', 'type |M'),
    'p.bprofile:1:M',
    'p.bprofile:2:M',
    'p.bprofile:3:M',
    'p.bprofile:3:M',
    'a.binstr:1:M',
  );
  check(references, profile(/$/, '|'), 'a.binstr:1:M', 'b.binstr:1:p.bprofile');
});

test('highlights stay within the case', () => {
  const twice = `2\n${SAMPLE.slice(2).replace('B 4', 'B |4')}${SAMPLE.slice(2)}`;
  check(highlights, judge(twice), 'a.bundling:10:A', 'a.bundling:11:4');
  check(
    highlights,
    judge(SAMPLE.replace('BAD', 'B|AD')),
    'a.bundling:4:BAD 1',
    'a.bundling:11:B 4',
    'a.bundling:12:D 0',
  );
});

test('renaming a label', () => {
  const renamed = (annotated, name) => {
    const { workspace, document, position, edited } = program(annotated);
    const edits = rename(workspace, document, position, name);
    return edits.refusal ?? edited(edits);
  };
  assert.equal(renamed('x: M # x\nM 1 |x\nX: M x\n', 'größe'), 'größe: M # x\nM 1 größe\nX: M größe\n');
  assert.equal(renamed('x: M\n|x: M\nM x\n', 'y'), 'x: M\ny: M\nM x\n');
  assert.match(renamed('|x: M\ny: M\n', 'y'), /in use/);
  assert.match(renamed('|x: M\nM y\n', 'y'), /in use/);
  assert.match(renamed('|x: M\n', '1a'), /not a label/);
  assert.match(renamed('M\nM |1\n', 'y'), /Only a label/);
});

test('the outline', () => {
  const names = (symbols) => symbols.flatMap(({ name, children }) => (children ? [name, names(children)] : name));
  assert.deepEqual(names(outline(judge(SAMPLE).analysis())), ['Case 1', ['4 templates', '9 instructions']]);
  assert.deepEqual(names(outline(program('profile itanium.bprofile\nz: M\nM\na: M\n').analysis())), [
    'profile itanium.bprofile',
    'z',
    'a',
  ]);
  assert.deepEqual(names(outline(fixture({ 'p.bprofile': PROFILE }).analysis())), [
    'type M',
    'type A',
    'MMI 1',
    'III 0',
  ]);
  const many = Array.from({ length: 2005 }, (_, index) => `v${index}: M\n`).join('');
  assert.equal(outline(program(many).analysis()).at(-1).name, '5 more labels');
});

test('folding', () => {
  const ranges = (file) => folding(file.analysis()).map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`);
  assert.deepEqual(ranges(judge(SAMPLE)), ['2-15', '3-6', '7-15']);
  assert.deepEqual(ranges(program('# one\nM\n# still\nM\n\nM\n\n# two\nM')), ['1-4', '8-9']);
});
