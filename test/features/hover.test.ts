import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { hover } from '../../server/src/features/annotations/hover';
import { toPlainText } from '../../server/src/features/shared/markdown';
import { example, ROOT, SAMPLE } from '../support/cli';
import { fixture, ITANIUM, judge, program, text } from '../support/fixture';

const markdownOf = ({ workspace, document, position }) => hover(workspace, document, position)?.markdown;
const shown = (file) => `${toPlainText(markdownOf(file)).replaceAll('\n\n', '\n')}\n`;

test('an instruction gets its bundle, the reason that matters for it, and the template that would help', () => {
  assert.equal(
    shown(judge(SAMPLE.replace('\nA 0', '\n|A 0'))),
    text`
      Bundle #4 of 4 · template ABB 0
      [▶ 7 in A] [8 in B] [9 in B]
      7 cannot join bundle #3: no template takes B, then D, then A.
      Add BDA 0 to let it in: −1 stop in this program.
    `,
  );
  const file = judge(SAMPLE.replace('B 4', 'B| 4'));
  assert.match(shown(file), /^\[▶ 5 in B\] stop \[empty A\] \[6 in D\]$/m);
  assert.ok(markdownOf(file).includes('[BAD 1](file:///project/a.bundling#L4)'));
});

test('it names the stop that an instruction needs', () => {
  assert.match(
    shown(program('x: M\ny: M\nI\nsum: |A x y\n')),
    /A \(integer ALU\)\n.*^sum depends on x and y, so it needs the stop inside bundle #2/ms,
  );
  assert.match(
    shown(program('x: M\nI\nI\nM x\n|I x\nI\n')),
    /5 depends on x\. The stop after bundle #1 serves that too/,
  );
});

test('on a hint it names the dependency that needs each stop, or says that none does', () => {
  const kernel = readFileSync(join(ROOT, 'client/media/walkthrough/kernel.binstr'), 'utf8');
  const profile = readFileSync(join(ROOT, 'client/media/walkthrough/small.bprofile'), 'utf8');
  assert.equal(
    shown(fixture({ 'k.binstr': kernel.replace('b:   M', '$&|'), 'small.bprofile': profile })),
    text`
      Bundle #2 of 8 · template MII 0 · b has type M (memory)
      [▶ b in M] [empty I] [empty I] stop
      ab depends on b, so it needs the stop after bundle #2.
      A slot stays empty, since c starts the next bundle.
    `,
  );
  assert.match(
    shown(judge(SAMPLE.replace('\nB 0', '$&|'))),
    /^2 depends on 1, so it needs the stop inside bundle #1\.$/m,
  );
  assert.match(
    shown(judge(SAMPLE.replace('B 4', '$&|'))),
    /^No dependency needs the stop inside bundle #3\. It comes with the template\.$/m,
  );
});

test('in a listing, whose hints have no numbers, an instruction is named by its line', () => {
  const listing = example('routines.binstr').replace(/^ +(?=B +# \(p06\) br.cond)/m, '$&|');
  const file = program(listing);
  assert.match(shown(file), new RegExp(`^line ${file.position.line + 1} cannot join`, 'm'));
});

test('that a template can be removed is said by its diagnostic alone', () => {
  const file = fixture({ 'p.bprofile': 'AAA 0\n|BBB 0\n', 'a.binstr': 'A\n' });
  file.advise();
  assert.match(shown(file), /Used for 0 of 1 bundle in 1 program\.\n$/);
});

test('no hover of a small kernel has more than 60 words, and no reason stands on two neighbours', () => {
  for (const name of ['daxpy', 'hash', 'search']) {
    const { workspace, document } = program(example(`${name}.binstr`));
    const hovers = Array.from({ length: document.source.lineCount }, (_, line) =>
      hover(workspace, document, { line, character: 0 }),
    )
      .filter(Boolean)
      .map(({ markdown }) => toPlainText(markdown));
    assert.ok(hovers.length > 10);
    const onHints = Array.from({ length: document.source.lineCount }, (_, line) =>
      hover(workspace, document, { line, character: Infinity }),
    );
    for (const one of [...hovers, ...onHints.flatMap((found) => (found ? toPlainText(found.markdown) : []))])
      assert.ok(one.match(/\S*[\p{L}\d]\S*/gu).length <= 60, one);
    const reasons = hovers.flatMap((one) => (one.startsWith('Bundle #') ? (one.split('\n\n')[2] ?? []) : []));
    assert.equal(new Set(reasons).size, reasons.length);
  }
});

test("a client that declares it gets the view's tints, and links that work under any scheme", () => {
  const { workspace, document } = program('x: M\nI x\n');
  const { markdown } = hover(workspace, document, { line: 1, character: 0 }, { styledHovers: true });
  assert.deepEqual(
    [markdown.match(/<span style=/g).length, markdown.match(/\(command:bundling.openLine\?/g).length],
    [3, 2],
  );
});

test('plain punctuation gets no backslash', () => assert.match(markdownOf(program('|I\n')), /I \(shift, multimedia\)/));

test('on a line that is not packed', () => {
  assert.match(shown(program('M\n|Q\n')), /is not packed: no template takes its type\.\nProvisional/);
});

test('on a header', () => {
  assert.equal(
    shown(judge(SAMPLE.replace('4 9', '4 |9'))),
    text`
      4 bundles, 3 stops
      9 instructions, 4 templates
      - Bundles: 3 would do if every slot were filled, 1 more because no template fits
      - Slots: 9 of 12 filled (75%); empty: 2 A, 1 B
      - 2 stops placed for dependencies in this packing, and 1 stop that no dependency needs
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
  assert.ok(shown(file).includes(description) && shown(file).includes('on __x__,'));
  const unescaped = markdownOf(file).replace(/\\.|`\[[^`]*\]`/g, '');
  assert.doesNotMatch(unescaped, /<b>|__|command:|www\./);
  assert.match(unescaped, /\(file:\/\/\/project\/p%29\.bprofile#L2\)/);
});

test('nothing on a comment', () => assert.equal(markdownOf(program('# no|te\nM\n')), undefined));
