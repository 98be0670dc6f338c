import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { digest } from '../../server/src/syntax/digest';
import { Source } from '../../server/src/syntax/source';
import { Symbols } from '../../server/src/syntax/symbols';
import { batches, noise } from '../support/arbitrary-text';
import { edit } from '../support/client';
import { program } from '../support/fixture';
import { check } from '../support/model';

const LINE_END = /\r\n?|\n/;

function applyPlainly(text, { range, text: inserted }) {
  const lines = text.split(/(?<=\n|\r(?!\n))/).concat(/[\r\n]$/.test(text) ? '' : []);
  const offsetOf = ({ line, character }) =>
    line >= lines.length
      ? text.length
      : lines.slice(0, line).join('').length + Math.min(character, lines[line].split(LINE_END)[0].length);
  const [start, end] = [range.start, range.end].map(offsetOf).sort((a, b) => a - b);
  return text.slice(0, start) + inserted + text.slice(end);
}

test('edits across tiny blocks give the text, the lines and the shapes of one string', () => {
  check(
    fc.property(noise(80), batches, fc.integer({ min: 1, max: 12 }), (text, edits, blockLength) => {
      let source = new Source(text, blockLength);
      for (const changes of edits) {
        const old = text.split(LINE_END);
        const [before, textBefore] = [source, text];
        const {
          source: next,
          untouched: { head, tail },
        } = source.edited(changes);
        source = next;
        assert.equal(before.text, textBefore);
        text = changes.reduce(applyPlainly, text);
        const [lines, fresh] = [text.split(LINE_END), new Source(text)];
        assert.equal(source.text, text);
        assert.equal(source.lineCount, lines.length);
        lines.forEach((line, index) =>
          assert.deepEqual([source.lineText(index), source.shapeAt(index)], [line, fresh.shapeAt(index)]),
        );
        assert.deepEqual(
          Array.from(source.eachLine(), ([line]) => line),
          lines,
        );
        assert.deepEqual(lines.slice(0, head), old.slice(0, head));
        assert.deepEqual(lines.slice(lines.length - tail), old.slice(old.length - tail));
      }
    }),
    600,
  );
});

test('the shortcut for contest lines digests them as the scanner does', () => {
  const line = fc.oneof(fc.stringMatching(/^[A-Za-z@[`{] \d{0,11}$/), fc.stringMatching(/^[AB 01x:]{0,5}$/));
  check(
    fc.property(fc.array(line, { size: 'medium' }), fc.constantFrom('\n', '\r\n', '\r'), (lines, end) => {
      // A comment on every line keeps it from the shortcut.
      const [short, long] = [end, `#${end}`].map((ending) =>
        digest(lines.map((one) => one + ending).join(''), false, new Symbols()),
      );
      const known = ({ shapes, types, values, ...rest }) => [
        rest,
        [...shapes].map((shape, at) => [shape, shape & 6 && [types[at], values[at]]]),
      ];
      assert.deepEqual(known(short), known(long));
    }),
  );
});

test('symbols keep their numbers and names as the table grows', () => {
  const symbols = new Symbols();
  const names = Array.from({ length: 5000 }, (_, index) => `${index % 2 ? 'λ' : 'v'}${index}`);
  names.forEach((name, index) => assert.equal(symbols.internName(name), index + 1));
  names.forEach((name, index) => assert.deepEqual([symbols.idOf(name), symbols.nameOf(index + 1)], [index + 1, name]));
  assert.equal(symbols.idOf('v1'), 0);
});

test('labels that were typed and deleted do not pile up', () => {
  const file = program('keep: M\nx: M keep\n');
  for (let version = 2; version < 10_000; version++) {
    file.edit(edit(1, 0, 99, `x${version}: M keep`));
    assert.equal(file.document.reading.problems.count, 0);
  }
  assert.ok(file.document.source.symbols.size < 5000);
  assert.deepEqual(file.results(), ['1 1']);
});
