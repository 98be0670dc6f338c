import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { convert } from '../../server/src/features/conversion/convert';
import { soundJudge } from '../support/arbitrary-text';
import { SAMPLE } from '../support/cli';
import { fixture, judge } from '../support/fixture';
import { arbitraryCase, check } from '../support/model';

const filesOf = ({ analysis }) => Object.fromEntries(convert(analysis()).files.map(({ name, text }) => [name, text]));

test('judge input becomes two files with its comments, and comes back', () => {
  assert.deepEqual(filesOf(judge('# top\n1 2 # head\n# about it\naab 0 # t\n# first\nA 0\nB 1 # i\n')), {
    'a.bprofile': '# about it\nAAB 0   # t\n',
    'a.binstr': '# top\n# head\nprofile a.bprofile\n\n# first\nA 0\nB 1     # i\n',
  });
  const { 'a.binstr': instructions, ...profile } = filesOf(judge(SAMPLE));
  assert.deepEqual(filesOf(fixture({ 'a.binstr': instructions, ...profile })), { 'a.bundling': SAMPLE });
});

test('every case of judge input keeps its result', () => {
  check(
    fc.property(soundJudge(), (text) => {
      const files = filesOf(judge(text));
      const programs = Object.keys(files).filter((name) => name.endsWith('.binstr'));
      assert.deepEqual(
        programs.flatMap((name) => fixture({ [name]: '', ...files }).results()),
        judge(text).results(),
      );
    }),
    100,
  );
});

test('toward the judge, the text is strict and has the same result', () => {
  const letters = 'MZCAKLXBQRSTUVWYN';
  let withPairs = 0;
  for (const types of [4, 14]) {
    check(
      fc.property(
        arbitraryCase({ types, templates: 9, length: 9, isReal: types === 4 }),
        ({ templates, fits, instructions, pair }) => {
          if (instructions.some(({ type }) => type === pair[0])) withPairs++;
          const profile = [
            `type ${letters[pair[0]]} with ${letters[pair[1]]}`,
            ...[...new Map(fits)].map(
              ([type, slot]) =>
                `type ${letters[type]} fits ${fits
                  .filter(([t]) => t === type)
                  .map(([, s]) => letters[s])
                  .join(' ')} # ${slot}`,
            ),
            ...templates.map(({ slots, stop }) => `${slots.map((slot) => letters[slot]).join('')} ${stop}`),
          ];
          const lines = instructions.map(
            ({ type, dependency }, index) => `v${index + 1}: ${letters[type]} 0 ${dependency ? `v${dependency}` : ''}`,
          );
          const file = fixture({ 'a.binstr': lines.join('\n'), 'a.bprofile': profile.join('\n') });
          const text = filesOf(file)['a.bundling'];
          assert.match(text, /^1\n\d+ \d+\n([A-J]{3} [012]\n)+([A-J] \d+\n)+$/);
          assert.deepEqual(judge(text).results(), file.results());
        },
      ),
    );
  }
  assert.ok(withPairs > 20);
});

test('what cannot be converted says why', () => {
  const refusalOf = (files) => convert(fixture(files).analysis()).refusal;
  const eleven = [...'ABCDEFGHIJK'];
  const profile = eleven.map((type) => `${type.repeat(3)} 0\n`).join('');
  assert.match(refusalOf({ 'a.binstr': eleven.join('\n'), 'a.bprofile': profile }), /needs 11 types/);
  assert.match(refusalOf({ 'a.binstr': 'A\n'.repeat(100_001), 'a.bprofile': profile }), /100,001 instructions/);
  const fitting = `${eleven
    .slice(1, 10)
    .map((type) => `type ${type} fits A\n`)
    .join('')}AAA 0\nAAA 1\n`;
  assert.match(refusalOf({ 'a.binstr': eleven.slice(0, 10).join('\n'), 'a.bprofile': fitting }), /2,000 templates/);
  assert.match(refusalOf({ 'a.binstr': 'A 1\n', 'a.bprofile': profile }), /has errors/);
  assert.match(refusalOf({ 'a.bundling': `${SAMPLE}B` }), /1 error/);
});
