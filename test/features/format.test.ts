import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { format } from '../../server/src/features/editing/format';
import { noise, PROFILE, soundJudge, soundProgram } from '../support/arbitrary-text';
import { fixture, text } from '../support/fixture';
import { check } from '../support/model';

function formatted(name, content) {
  const { document, edited } = fixture({ [name]: content });
  return edited(format(document));
}

test('an instruction file', () => {
  assert.equal(
    formatted(
      'a.binstr',
      'PROFILE  "my p.bprofile"\nExpect 02,2\n \nx : m #load\n  y:M\n漢: a\tx;y\n  # why  \nM 003   # store\n?? x  #as is',
    ),
    text`
      profile "my p.bprofile"
      expect 2 2

      x:  M           #load
      y:  M
      漢: A x y
        # why
          M 3         # store
      ?? x  #as is
    `,
  );
});

test('a profile, and judge input with its line ends', () => {
  assert.equal(
    formatted('a.bprofile', 'TYPE a "ALU" FITS m,i\ntype q "quad word" fits m\n mii  02\n'),
    'type A "ALU"       fits M I\ntype Q "quad word" fits M\nMII 2\n',
  );
  assert.equal(
    formatted('a.bundling', '\ufeffA  title\r\n 01;1\r\naaa,0\r\n a 00'),
    '\ufeffA  title\r\n1 1\r\nAAA 0\r\nA 0\r\n',
  );
});

test('formatting keeps results, problems and comments, and is idempotent', () => {
  const spoilt = (sound) => fc.tuple(sound, fc.oneof(fc.constant(''), noise(12))).map((parts) => parts.join(''));
  const files = fc.oneof(
    fc.tuple(fc.constant('a.binstr'), spoilt(soundProgram)),
    fc.tuple(fc.constant('a.bundling'), spoilt(soundJudge())),
    fc.tuple(fc.constant('p.bprofile'), spoilt(fc.constant(PROFILE))),
  );
  check(
    fc.property(files, ([name, content]) => {
      const meaningOf = (version) => {
        const { problems, results, document } = fixture({ [name]: version, 'q.bprofile': PROFILE });
        const comments = version
          .split(/\r\n?|\n/)
          .map((_, line) => document.source.line(line).comment.replace(/[ \t]+$/, ''));
        return [
          results(),
          problems().map(({ code }) => code),
          comments.filter(Boolean),
          document.parsed.profile?.profile,
        ];
      };
      const once = formatted(name, content);
      assert.deepEqual(meaningOf(once), meaningOf(content));
      assert.equal(formatted(name, once), once);
    }),
    1500,
  );
});
