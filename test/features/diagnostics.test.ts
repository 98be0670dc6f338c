import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { diagnostics } from '../../server/src/features/annotations/diagnostics';
import { SEVERITIES } from '../../server/src/syntax/problems/problems';
import { ROOT } from '../support/cli';
import { fixture, ITANIUM, judge, program, text } from '../support/fixture';

/** A line of carets and a code stands below each line that has a diagnostic. */
function check(name, annotated, others = { 'itanium.bprofile': ITANIUM }) {
  const lines = annotated.split('\n').filter((line) => !/^ *\^/.test(line));
  const { workspace, document, advise } = fixture({ [name]: lines.join('\n'), ...others });
  advise();
  const found = diagnostics(workspace, document);
  const underline = ({ range: { start, end }, code }) =>
    `${' '.repeat(start.character)}${'^'.repeat(end.character - start.character)} ${code}`;
  const shown = lines.flatMap((line, index) => [
    line,
    ...found.filter(({ range }) => range.start.line === index).map(underline),
  ]);
  assert.equal(shown.join('\n'), annotated);
}

const messagesOf = ({ workspace, document }) => diagnostics(workspace, document).map(({ message }) => message);

test('in an instruction file', () => {
  check(
    'a.binstr',
    text`
      My kernel
      ^^ malformed-line
      x: M 1
           ^ self-dependency
      y: M z y2 9
           ^ forward-dependency
             ^^ unknown-label
                ^ forward-dependency
      x: Q
      ^ duplicate-label
         ^ no-template
      z: Q 1x
           ^^ malformed-line
      Q
      MII 0
      ^^^^^ misplaced-line
      expect 1
      ^^^^^^^^ malformed-line
      profile itanium.bprofile
      profile other.bprofile
      ^^^^^^^^^^^^^^^^^^^^^^ duplicate-directive
    `,
  );
});

test('in a profile', () => {
  check(
    'a.bprofile',
    text`
      type M "memory"
      type m
      ^^^^^^ duplicate-directive
      type A integer
             ^^^^^^^ malformed-line
      MII 0
      mii 00
      ^^^^^^ duplicate-template
      MII 3
          ^ invalid-stop
      MII -1
          ^^ invalid-stop
      MI 0
      ^^ malformed-line
      MII 0 0
            ^ malformed-line
    `,
  );
});

test('in judge input', () => {
  check(
    'a.bundling',
    text`
      Input:
      ^^^^^^ skipped-text
      3
      ^ count-mismatch
      AAA 0
      ^^^^^ missing-header
      A 0
      2 9
        ^ count-mismatch
      AKA 0
       ^ contest-bounds
      AAA 1
      x: A 0
      ^ malformed-line
      A 1 1
          ^ malformed-line
    `,
  );
});

test('about the profile and the expectation', () => {
  check('a.binstr', 'profile gone.bprofile\n        ^^^^^^^^^^^^^ missing-profile\nM\n');
  check('a.binstr', 'M\n^ broken-profile\n', { 'a.bprofile': 'MII 0\nMI\n' });
  check('a.binstr', 'expect 1 1\n       ^^^ expect-failed\nM\n');
  check('a.binstr', 'expect 1 0\nM\n');
});

test('a template that can go is marked once advice is there, and faded only if it is unused', () => {
  check('a.bprofile', 'MII 0\nMMM 1\n^^^^^ removable-template\n', { 'a.binstr': 'M\nI\n' });
  check('a.bprofile', 'MII 0\nMMM 1\n', {});
  const file = judge('2 1\nAAA 0\nBBB 0\nA 0\n');
  file.advise();
  const [{ tags, severity, message }] = diagnostics(file.workspace, file.document);
  assert.deepEqual([tags, severity], [[1], 4]);
  assert.match(message, /^The result is the same without BBB 0\.$/);
  const used = judge('2 1\nAAA 0\nAAB 0\nA 0\n');
  used.advise();
  const [first] = diagnostics(used.workspace, used.document);
  assert.deepEqual([first.code, first.tags], ['removable-template', undefined]);
  assert.match(first.message, /one template at a time/);
});

test('a message names the cause and what to do', () => {
  assert.deepEqual(messagesOf(fixture({ 'a.binstr': 'M\n', 'b.bprofile': '', 'c.bprofile': '' })), [
    "The folder has several profiles: 'b.bprofile' and 'c.bprofile'. Choose one in a 'profile' line.",
  ]);
  assert.match(messagesOf(program('Q\nQ\n'))[0], /^No template takes type Q \(2 instructions\)\. Add a template/);
  assert.match(messagesOf(program('М 0\n'))[0], /^'М' \(with U\+041C\) is not a type/);
});

test('past the cap, errors come before warnings and the rest is counted', () => {
  const { workspace, document } = fixture({ 'a.bprofile': `${'AAA 0\n'.repeat(2001)}?\n` });
  const found = diagnostics(workspace, document);
  assert.equal(found.length, 500);
  assert.match(found[0].message, /Not shown: 1,502 more problems/);
  assert.equal(found.at(-1).code, 'malformed-line');
  assert.match(messagesOf(program('M 999999\n'.repeat(3000)))[0], /Not shown: 2,501 more problems/);
});

test('the docs list every code with its severity, and no other', () => {
  const page = readFileSync(join(ROOT, 'docs', 'diagnostics.md'), 'utf8');
  const rows = [...page.matchAll(/^\| `([a-z-]+)` +\| (\w+)/gm)].map(([, code, severity]) => [code, severity]);
  assert.deepEqual(Object.fromEntries(rows), SEVERITIES);
});

test('each case of judge input has its own advice', () => {
  check('a.bundling', '2\n1 1\nAAA 0\nA 0\n2 1\nBBB 0\nAAA 0\n^^^^^ removable-template\nB 0\n');
});
