import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { decode, encode } from '../../server/src/text/encoding';
import { check } from '../support/model';

test('any bytes of a text come back as they were', () => {
  const marks = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff]);
  check(
    fc.property(marks, fc.uint16Array(), (mark, words) => {
      const bytes = Buffer.concat([Buffer.from(mark), Buffer.from(words.buffer).map((byte) => byte || 1)]);
      const { text, encoding } = decode(bytes);
      assert.deepEqual(Buffer.from(encode(text, encoding)), bytes);
    }),
    1000,
  );
});

test('UTF-8 stays readable beside bytes of a legacy code page', () => {
  assert.equal(decode(Buffer.concat([Buffer.from('λ: M # '), Buffer.of(0xe9)])).text, 'λ: M # \udce9');
});
