import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Packing } from '../../server/src/core/packing';
import { columnsFor, describeInstruction } from '../../server/src/features/shared/bundle-text';
import { inlayHints } from '../../server/src/features/annotations/inlay-hints';
import { lines } from '../support/client';
import { SAMPLE } from '../support/cli';
import { EVERYWHERE, fixture, judge, program, SETTINGS, text } from '../support/fixture';
import { judgeInput } from '../support/generate';
import { arbitraryCase, bundlesOf, check, toProfile, toProgram } from '../support/model';

/** The text as the editor shows it. */
function screen({ workspace, document }, settings = {}) {
  const shown = document.source.text.split('\n');
  for (const { position, label } of inlayHints(workspace, document, EVERYWHERE, { ...SETTINGS.hints, ...settings })) {
    const line = shown[position.line];
    shown[position.line] = line.slice(0, position.character) + label + line.slice(position.character);
  }
  return shown.join('\n');
}

test('the sample', () => {
  const file = judge(SAMPLE);
  file.advise();
  assert.equal(
    screen(file),
    text`
      1
      4 9
      ABB 0  1 use · costs +1 stop
      BAD 1  1 use · needed
      AAB 0  1 use · costs +1 bundle
      ABB 2  1 use · costs +1 bundle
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
      x:   M      1 ┌ #1 MII  M  _;;             # load
      su          2   not packed
      sum: A x x  3 └               I
           M sum  4 [ #2 MMI  _;;M  _            # store
    `,
  );
});

test('where the lines differ too much to line up within the limit, the hints stand before them', () => {
  assert.equal(
    screen(program('a_label_of_a_great_length: M\nM a_label_of_a_great_length a_label_of_a_great_length\n')),
    text`
      1 ┌ #1 MMI  M;;       a_label_of_a_great_length: M
      2 └            M  _   M a_label_of_a_great_length a_label_of_a_great_length
    `,
  );
  assert.equal(screen(program('M\n'), { position: 'before' }), '1 [ #1 MII  M  _  _   M\n');
});

test('a profile counts the uses in programs that are not open', () => {
  const file = fixture({
    'p.bprofile': 'MMM 0\nIII 0\nFFF 0\n',
    'a.binstr': 'M\nI\n',
    'sub/b.binstr': 'profile ../p.bprofile\nM\n',
  });
  assert.equal(screen(file), 'MMM 0  2 uses\nIII 0   1 use\nFFF 0  unused\n');
  file.advise();
  assert.equal(screen(file), 'MMM 0  2 uses · needed\nIII 0   1 use · needed\nFFF 0  unused · free to remove\n');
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
