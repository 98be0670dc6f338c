import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Source } from '../../server/src/syntax/scanner/source';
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
          assert.deepEqual([source.lineText(index), source.lineKindAt(index)], [line, fresh.lineKindAt(index)]),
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

test('labels that were typed and deleted do not pile up', () => {
  const file = program('keep: M\nx: M keep\n');
  for (let version = 2; version < 10_000; version++) {
    file.edit(edit(1, 0, 99, `x${version}: M keep`));
    assert.equal(file.document.parsed.problems.count, 0);
  }
  assert.ok(file.document.source.symbols.size < 5000);
  assert.deepEqual(file.results(), ['1 1']);
});
