import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { parse } from '../../server/src/syntax/parser/parse';
import { Source } from '../../server/src/syntax/scanner/source';
import { noise } from '../support/arbitrary-text';
import { SAMPLE } from '../support/cli';
import { judge, program } from '../support/fixture';
import { judgeInput } from '../support/generate';
import { check } from '../support/model';

const codesOf = ({ problems }) => problems().map(({ code }) => code);

test('any text gives problems within its bounds, and no throw', () => {
  check(
    fc.property(
      fc.oneof(noise(40), fc.string({ unit: 'binary' })),
      fc.constantFrom('profile', 'instructions', 'judge'),
      (text, kind) => {
        const parsed = parse(new Source(text), kind, 100);
        const lines = text.split(/\r\n?|\n/);
        for (const { line, endLine = line, span, message } of [parsed, ...(parsed.cases ?? [])].flatMap((one) => [
          ...one.problems.each(),
        ])) {
          assert.ok(line >= 0 && line <= endLine && endLine < lines.length);
          assert.ok(span.start >= 0 && span.start <= lines[line].length && span.end <= lines[endLine].length);
          assert.ok(line < endLine || span.start <= span.end);
          assert.ok(message.isWellFormed() && !message.includes('undefined'));
        }
      },
    ),
    3000,
  );
});

for (const [name, respell] of Object.entries({
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  CR: (text) => text.replaceAll('\n', '\r'),
  'mixed line ends': (text) => text.replace(/\n/g, (_, at) => ['\n', '\r\n', '\r'][at % 3]),
  'no final line end': (text) => text.trimEnd(),
  'a final Ctrl-Z': (text) => `${text}\x1a`,
  'a Ctrl-Z that ends the last line': (text) => `${text.trimEnd()}\x1a`,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'spaces and tabs': (text) => text.replaceAll(' ', ' \t ').replaceAll('\n', '  \n\t'),
  'no-break spaces': (text) => text.replaceAll(' ', '\u00a0').replaceAll('\n', '\u202f\n'),
  commas: (text) => text.replaceAll(' ', ','),
  semicolons: (text) => text.replaceAll(' ', '; ').replaceAll('\n', ';\n'),
  'lower case': (text) => text.toLowerCase(),
  'leading zeros': (text) => text.replace(/\b\d/g, '000000000000$&'),
  'comments and blank lines': (text) => text.replaceAll('\n', '# 1 2\n\n'),
})) {
  test(`a buffer with ${name} reads as the clean one`, () => {
    const instructions = program(respell('PROFILE p.bprofile\nEXPECT 1 1\nx: M 0\ny: A x 1\n'), {
      'p.bprofile': respell('TYPE A "a" FITS M\nMMI 1\n'),
    });
    assert.deepEqual([instructions.results(), codesOf(instructions)], [['1 1'], []]);
    const sample = judge(respell(SAMPLE));
    assert.deepEqual([sample.results(), codesOf(sample)], [['4 3'], []]);
  });
}

for (const [name, text, results, codes] of [
  ['without the number of cases', SAMPLE.slice(2), ['4 3'], []],
  ['under a title', `Sample input 1:\n${SAMPLE}`, ['4 3'], ['skipped-text']],
  ['above its output', `${SAMPLE}\nSample output:\n4 3\n`, ['4 3'], ['skipped-text']],
  ['above a sentence', `${SAMPLE}I hope this helps\n`, ['4 3'], ['skipped-text']],
  ['with a half-typed last line', `${SAMPLE}B`, ['4 3?'], ['malformed-line']],
  ['with a spoilt last line', SAMPLE.replace(/B 0\n$/, 'BB 0\n'), ['4 3?'], ['malformed-line']],
  ['with a line whose type is gone', SAMPLE.replace('D 0', ' 0'), ['4 2?'], ['malformed-line']],
  ['with a stale count', SAMPLE.replace('4 9', '4 8'), ['4 3?'], ['count-mismatch']],
  ['with a half-typed header', SAMPLE.replace('4 9', '4 '), ['4 3?'], ['malformed-line']],
  ['with a half-typed template', SAMPLE.replace('AAB 0', 'AAB 0\nA'), ['4 3?'], ['malformed-line']],
  ['with a half-typed count of cases', `x${SAMPLE}`.replace('x1', '1x'), ['4 3?'], ['malformed-line']],
  ['with a case too many', SAMPLE + SAMPLE.slice(2), ['4 3', '4 3?'], ['count-mismatch']],
  ['with a case too few', SAMPLE.replace('1', '2'), ['4 3'], ['count-mismatch']],
  ['with a Ctrl-Z inside a line', SAMPLE.replace('D 0', 'D\x1a0'), ['4 2?'], ['malformed-line']],
  ['that promises billions of lines', '1\n1 9000000000\nAAA 0\nA 0\n', ['1 0?'], ['count-mismatch']],
  ['with a dependency past 32 bits', '1 2\nAAA 0\nA 0\nA 4294967297\n', ['1 0?'], ['forward-dependency']],
  ['with a stop past 32 bits', '1 1\nAAA 4294967296\nA 0\n', ['null null?'], ['invalid-stop', 'no-template']],
  ['without instructions', '1\n1 0\nAAA 0\n', ['0 0'], ['contest-bounds']],
  ['that is empty', ' \n', [], ['empty-file']],
  ['that is binary', 'PK\x03\x04\0\0', [], ['binary-file']],
]) {
  test(`judge input ${name}`, () => {
    const file = judge(text);
    assert.deepEqual([file.results(), codesOf(file)], [results, codes]);
  });
}

test('labels are case-sensitive, in any script, and may be keywords or types', () => {
  const file = program('Σ.1: M\nσ.1: M\nprofile: M Σ.1\nM: M profile\nकि_𝒳: M M σ.1\nM कि_𝒳\n');
  assert.deepEqual(codesOf(file), []);
  assert.deepEqual([...file.analysis().cases.at(0).program.model.distances.slice(2, 6)], [2, 1, 1, 1]);
});

test('a faulty dependency deep in a large file is found', () => {
  const lines = judgeInput({ templates: 24, instructions: 9000 }).split('\n');
  lines[5025] = 'A 5000';
  const listed = judge(lines.join('\n')).problems();
  assert.deepEqual(
    listed.map(({ code, line }) => [code, line]),
    [['self-dependency', 5025]],
  );
});

test('each limit is exact, and its refusal names it', () => {
  const refusal = (text) =>
    [...parse(new Source(text), 'profile', 1).problems.each()].find(({ code }) => code === 'limit-exceeded')?.message;
  assert.equal(refusal(`#${'😀'.repeat(9999)}`), undefined);
  assert.match(refusal(`#${'x'.repeat(10_000)}`), /10,000 characters/);
  assert.equal(refusal('\n'.repeat(5_000_000)), undefined);
  assert.match(refusal(`${'\n'.repeat(5_000_000)}#`), /5,000,000 lines/);
  assert.match(refusal('#'.repeat(64 * 2 ** 20 + 1)), /64 MiB/);
  assert.match(
    parse(new Source('5 5\n'.repeat(2_000_000)), 'judge', 1)
      .problems.each()
      .next().value.message,
    /1,666,666 cases/,
  );
});
