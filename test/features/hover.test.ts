import assert from 'node:assert/strict';
import { test } from 'node:test';
import { hintTooltip, hover } from '../../server/src/features/annotations/hover';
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
      Why it is not in bundle #2: 5 cannot join: it depends on 4, and no template for A, A and B has a stop between them. The template AAB 2 would let it in, but this program would gain nothing.
      Why bundle #3 has an empty slot: 7 cannot join: no template has slots for B, D and A. The template BDA 0 would let it in: −1 stop in this program.
      Depends on 4, so it comes after the stop between bundles #2 and #3.
      Bundle #3 of 4 · template BAD 1
      | slot | holds |
      | B | 5 |
      | ;; | stop, only because the template has it |
      | A | empty |
      | D | 6 |
    `,
  );
  assert.ok(markdownOf(file).includes('[BAD 1](file:///project/a.bundling#L4)'));
});

test('on an instruction with labels and several dependencies', () => {
  assert.match(
    shown(program('x: M\ny: M\nsum: |A x y\n')),
    /type A \(integer ALU\)\n.*^Depends on 1 \(x\) and 2 \(y\)/ms,
  );
});

test('on a hint', () => {
  const { workspace, document } = judge(SAMPLE);
  assert.equal(
    `${toPlainText(hintTooltip(workspace, document, 9)).replaceAll('\n\n', '\n')}\n`,
    text`
      Why bundle #2 has an empty slot: 5 cannot join: it depends on 4, and no template for A, A and B has a stop between them. The template AAB 2 would let it in, but this program would gain nothing.
      Bundle #2 of 4 · template AAB 0
      | slot | holds |
      | A | 3 |
      | A | 4 |
      | B | empty |
      | ══ | stop, because 5 depends on 4 |
      This is instruction 4, └ ends the bundle, A is the slot that it takes, _ is an empty slot.
    `,
  );
  assert.match(hintTooltip(workspace, document, 2), /Template ABB 0/);
});

test('plain punctuation gets no backslash', () => assert.match(markdownOf(program('|I\n')), /I \(shift, multimedia\)/));

test('on a line that is not packed', () => {
  assert.match(shown(program('M\n|Q\n')), /Not packed: no template takes its type\.\nProvisional/);
});

test('on a header', () => {
  assert.equal(
    shown(judge(SAMPLE.replace('4 9', '4 |9'))),
    text`
      4 bundles, 3 stops
      9 instructions, 4 templates
      - Bundles: at least 3 with any profile, 1 more for these templates, 0 more for the dependencies
      - Slots: 9 of 12 filled (75%); empty: 2 A, 1 B
      - Stops: 2 needed by a dependency, 1 only because a template has one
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
      Used for 1 of 1 bundle in 1 program.
      Without it: 2 bundles, 1 stop (+1 bundle).
    `,
  );
  assert.match(
    shown(fixture({ 'p.bprofile': ITANIUM.replace('type A', 'type |A') })),
    /goes into A, I and M slots\. 11 templates have one/,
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
