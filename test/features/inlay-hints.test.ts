import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Packing } from '../../server/src/core/packing/packing';
import { inlayHints } from '../../server/src/features/annotations/inlay-hints';
import { definition } from '../../server/src/features/navigation/definition';
import { columnsFor, describeInstruction } from '../../server/src/features/shared/bundle-text';
import { example, SAMPLE } from '../support/cli';
import { lines } from '../support/client';
import { EVERYWHERE, fixture, ITANIUM, judge, program, SETTINGS, text } from '../support/fixture';
import { judgeInput } from '../support/generate';
import { arbitraryCase, bundlesOf, check, toProfile, toProgram } from '../support/model';

/** The text as the editor shows it. */
function screen({ workspace, document }, settings = {}) {
  const shown = document.source.text.split('\n');
  for (const { position, label } of inlayHints(workspace, document, EVERYWHERE, {
    ...SETTINGS.hints,
    ...settings,
  }).reverse()) {
    const line = shown[position.line];
    shown[position.line] = line.slice(0, position.character) + label + line.slice(position.character);
  }
  return shown.map((line) => line.replaceAll('\u00a0', ' ').trimEnd()).join('\n');
}

test('the sample', () => {
  const file = judge(SAMPLE);
  file.advise();
  assert.equal(
    screen(file),
    text`
      1
      4 9
      ABB 0  1 use · without it: +1 stop
      BAD 1  1 use · needed
      AAB 0  1 use · without it: +1 bundle
      ABB 2  1 use · without it: +1 bundle
      B 0  1 ┌ #1 ABB  _  B;;
      B 1  2 └               B
      A 1  3 ┌ #2 AAB  A
      A 1  4 └            A  _ ══ stop
      B 4  5 ┌ #3 BAD  B;;_
      D 0  6 └               D
      A 0  7 ┌ #4 ABB  A
      B 3  8 │            B
      B 0  9 └               B
    `,
  );
  assert.equal(screen(file, { instructions: false, templates: false }), SAMPLE);
});

test('hints line up, comments stay aligned, and a half-typed line keeps its number', () => {
  assert.equal(
    screen(program('x:   M          # load\nsu\nsum: A x x\n     M sum      # store\n')),
    text`
      x:   M          1 ┌ #1 MII  M  _;;            # load
      su              2   not packed
      sum: A x x      3 └               I
           M sum      4 [ #2 MMI  _;;M  _           # store
    `,
  );
});

test('a line that is too long loses its own alignment, and no other', () => {
  const short = 'x: M\ny: M x\n';
  const [first, second] = screen(program(`${short}I\n`)).split('\n');
  for (let length = 1; length <= 40; length++) {
    const typed = 'accumulator_of_the_next_round: I x y y y'.slice(0, length);
    const shown = screen(program(`${short}${typed}\n`)).split('\n');
    assert.deepEqual(
      shown.slice(0, 2).map((line) => line.slice(0, 18)),
      [first.slice(0, 18), second.slice(0, 18)],
    );
    assert.ok(shown[2].startsWith(typed));
  }
});

test('a hint stands beyond every space that is typed, with and without a comment', () => {
  for (const comment of ['', ' # load', '          # load']) {
    for (let spaces = 0; spaces < 30; spaces++) {
      const typed = `y1: M${' '.repeat(spaces)}`;
      const { workspace, document } = program(`x: M\n${typed}${comment}\n`);
      assert.ok(inlayHints(workspace, document, EVERYWHERE, SETTINGS.hints)[1].position.character >= typed.length);
    }
  }
});

test('the hints follow comments and labels that stand further right', () => {
  const shown = screen(program('a_long_label: M         # one\nb:            M         # two\n              I\n'));
  assert.deepEqual(
    shown
      .trimEnd()
      .split('\n')
      .map((line) => line.search(/[┌│└[]/)),
    [26, 26, 26],
  );
});

test('in front of the code, the margin never changes its width, and a stop stands on the side where it lies', () => {
  assert.equal(
    screen(program('a: M\nb: M a\nc: F b\n'), { position: 'before' }),
    [
      '   1 ┌ #1    MMI M      a: M  ;;',
      '   2 └              M  _b: M a  ══ stop',
      '   3 [ #2    MFI _  F  _c: F b',
      '',
    ].join('\n'),
  );
  assert.equal(
    screen(judge('1 1\nABB 1\nB 0\n'), { position: 'before' }).split('\n')[2],
    '   1 [ #1    ABB _;;B  _B 0',
  );
  for (const count of [9, 10, 1000, 100_000]) {
    const { workspace, document } = program(`${'M\n'.repeat(count)}?\n`);
    const hints = inlayHints(workspace, document, lines(count - 3, count).range, {
      ...SETTINGS.hints,
      position: 'before',
    });
    assert.deepEqual([...new Set(hints.map(({ label }) => label.length))], [24]);
  }
});

test("a template's name leads to its line", () => {
  const { workspace, document, describe } = program('M\nM 1\n');
  const [first, second] = inlayHints(workspace, document, EVERYWHERE, { ...SETTINGS.hints, withLinks: true });
  assert.deepEqual([first.label[1].value, typeof second.label], ['MMI', 'string']);
  const { uri, range } = first.label[1].location;
  const profile = workspace.store.open(uri, 'profile', 1, ITANIUM);
  assert.deepEqual(definition(workspace, profile, range.start).map(describe), ['itanium.bprofile:15:MMI 1']);
});

test('a profile counts the uses in programs that are not open', () => {
  const file = fixture({
    'p.bprofile': 'MMM 0\nIII 0\nFFF 0\n',
    'a.binstr': 'M\nI\n',
    'sub/b.binstr': 'profile ../p.bprofile\nM\n',
  });
  assert.equal(screen(file), 'MMM 0  2 uses\nIII 0   1 use\nFFF 0  unused\n');
  file.advise();
  assert.equal(screen(file), 'MMM 0  2 uses · needed\nIII 0   1 use · needed\nFFF 0  unused · can be removed\n');
});

test('read row by row, the lanes spell each bundle, with every stop on the row above its gap', () => {
  check(
    fc.property(arbitraryCase({ types: 4 }), (model) => {
      for (const bundle of bundlesOf(new Packing(toProfile(model), toProgram(model)))) {
        const { slots, stop } = model.templates[bundle.templateIndex];
        const numbers = bundle.slots.filter(Boolean);
        const rows = numbers.map((number) =>
          describeInstruction(number, bundle, columnsFor(9, 9)).slice(12, 19).padEnd(7),
        );
        const columns = Array.from({ length: 7 }, (_, at) => rows.map((row) => row[at].trim()).join('') || ' ');
        const cells = slots.map(
          (type, slot) => (bundle.slots[slot] ? 'ABCD'[type] : '_') + (stop === slot + 1 ? ';;' : '  '),
        );
        assert.equal(columns.join(''), cells.join('').trimEnd());
        if (stop) assert.ok(rows[Math.max(bundle.slots.slice(0, stop).filter(Boolean).length - 1, 0)].includes(';;'));
      }
    }),
  );
});

test('deep in a full-size case, a range gets its own lines, in one column and within the limit', () => {
  const { workspace, document } = judge(judgeInput({ templates: 1500, instructions: 100_000 }));
  const hints = inlayHints(workspace, document, lines(101_400, 101_600).range, SETTINGS.hints);
  assert.equal(hints.length, 102);
  assert.equal(new Set(hints.map(({ position, label }) => position.character + label.search(/[┌│└[]/))).size, 1);
  assert.ok(hints.every(({ label }) => label.length <= 43));
  assert.match(hints.at(-1).label, /100000 [└[]/);
});

test('hints have one width and one spelling of a stop, and those of an imported program stand before its comments', () => {
  for (const name of ['daxpy', 'search', 'routines']) {
    const { workspace, document } = program(example(`${name}.binstr`));
    const hints = inlayHints(workspace, document, EVERYWHERE, SETTINGS.hints);
    assert.equal(new Set(hints.map(({ label }) => label.replace(/^ +/, '').length)).size, 1);
    assert.ok(hints.every(({ label, position }) => !/══(?! stop)/.test(label) && position.character < 26));
    const ends = new Set(hints.map(({ label, position }) => position.character + label.length));
    assert.equal(ends.size, 1);
  }
});
