import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hover } from '../../server/src/features/annotations/hover';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { SAMPLE } from '../support/cli';
import { fixture, ITANIUM, judge, program, text } from '../support/fixture';

const markdownOf = ({ workspace, document, position }) => hover(workspace, document, position)?.markdown;
const shown = (file) => `${toPlainText(markdownOf(file)).replaceAll('\n\n', '\n')}\n`;

test('on an instruction', () => {
  const file = judge(SAMPLE.replace('B 4', 'B| 4'));
  assert.equal(
    shown(file),
    text`
      Instruction 5 · type B
      Bundle #3 of 4, template BAD 1
      slot 1 B 5 │ stop ;; │ slot 2 A empty │ slot 3 D 6
      - It depends on 4, served by the stop after 4, between #2 and #3.
      - The stop before it, between #2 and #3, is forced by 5, which depends on 4.
      - The stop after it, inside #3, only comes with the template.
    `,
  );
  assert.ok(markdownOf(file).includes('[BAD 1](file:///project/a.bundling#L4)'));
});

test('on an instruction with labels and several dependencies', () => {
  assert.match(
    shown(program('x: M\ny: M\nsum: |A x y\n')),
    /type A, integer ALU\n[^]*It depends on 2 \(y\), the latest of 2, served/,
  );
});

test('on a line that is not packed', () => {
  assert.match(shown(program('M\n|Q\n')), /Not packed: no template takes its type\.\nProvisional/);
});

test('on a header', () => {
  assert.equal(
    shown(judge(SAMPLE.replace('4 9', '4 |9'))),
    text`
      4 bundles, 3 stops
      9 instructions, 4 templates
      - Bundles: the floor of n/3 is 3, the profile adds 1, the dependencies add 0
      - Slots: 9 of 12 filled (75%); empty: 2 A, 1 B
      - Stops: 2 needed by a dependency, 1 only with a template
    `,
  );
});

test('on a template and on a type', () => {
  const file = fixture({ 'p.bprofile': ITANIUM.replace('MMI 1', 'MMI| 1'), 'a.binstr': 'M\nM 1\n' });
  file.advise();
  assert.equal(
    shown(file),
    text`
      Template MMI 1 · a stop after slot 1
      - Slot 1 takes M (memory) or A (integer ALU)
      - Slot 2 takes M (memory) or A (integer ALU)
      - Slot 3 takes I (shift, multimedia) or A (integer ALU)
      Used by 1 of the 1 bundle of 1 program.
      Without it: 2 bundles, 1 stop (+1 bundle).
    `,
  );
  assert.match(
    shown(fixture({ 'p.bprofile': ITANIUM.replace('type A', 'type |A') })),
    /fits slots of type A, I and M, found in 11 templates/,
  );
});

test("users' text stays text", () => {
  const description = '[x](command:a) <b>*y*</b> www.z.org `';
  const file = fixture({ 'a (1).binstr': '__x__: M\n|M __x__\n', 'p).bprofile': `type M "${description}"\nMMM 1\n` });
  assert.ok(shown(file).includes(description) && shown(file).includes('(__x__)'));
  const unescaped = markdownOf(file).replace(/\\./g, '');
  assert.doesNotMatch(unescaped, /<b>|__|command:|www\./);
  assert.match(unescaped, /\(file:\/\/\/project\/p%29\.bprofile#L2\)/);
});

test('nothing on a comment', () => assert.equal(markdownOf(program('# no|te\nM\n')), undefined));
