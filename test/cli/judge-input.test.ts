/** Judge input as a judge's own solution would read it, and in amounts that must not fill the memory. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { reflow } from '../../server/src/syntax/parser/reflow';
import { Source } from '../../server/src/syntax/scanner/source';
import { soundJudge } from '../support/arbitrary-text';
import { bundling, folderWith, SAMPLE } from '../support/cli';
import { judgeInput } from '../support/generate';
import { check } from '../support/model';

const SMALL_HEAP = { NODE_OPTIONS: '--max-old-space-size=64' };

test('line breaks mean nothing', () => {
  for (const input of ['1 1 1 AAA 0 A 0', '1\n1 1\nAAA0\nA0\n', '1\n1\n1\nAAA\n0\nA\n0', '1 1 AAA 0 A 0 # poj'])
    assert.deepEqual(bundling(['solve'], { input }), { status: 0, stdout: '1 0\n', stderr: '' });
  const long = judgeInput({ templates: 24, instructions: 5000 });
  assert.deepEqual(bundling(['solve'], { input: long.replaceAll('\n', ' ') }), bundling(['solve'], { input: long }));
});

test('however the fields are broken, they come back as the usual lines', () => {
  check(
    fc.property(soundJudge(), fc.infiniteStream(fc.constantFrom(' ', '\n', '\r\n', '\t', '')), (text, gaps) => {
      const usual = text.replace(/ #.*/g, '');
      const broken = usual.replace(
        /\s/g,
        (_, at) => gaps.next().value || (/\d\s\d/.test(usual.substr(at - 1, 3)) ? ' ' : ''),
      );
      assert.equal(
        reflow(new Source(broken))?.text ?? broken.trim().replace(/\r/g, '').replace(/\t/g, ' ') + '\n',
        usual,
      );
    }),
  );
});

test('an error in such input has its place in the file', () => {
  assert.match(
    bundling(['solve'], { input: '1 1 2 AAA 0\nA 0 A   7' }).stderr,
    /^<stdin>:2:9: error: .*\[forward-dependency\]\n$/,
  );
});

test('the bare output below the sample is skipped with a warning', () => {
  for (const input of [`${SAMPLE}4 3\n`, `${SAMPLE.slice(2)}\n4 3`]) {
    const { status, stdout, stderr } = bundling(['solve'], { input });
    assert.deepEqual([status, stdout, stderr.match(/\[.*\]/g)], [0, '4 3\n', ['[skipped-text]']]);
  }
});

test('repeated templates are legal, so only check mentions them', () => {
  const input = `1\n30 1\n${'AAA 0\n'.repeat(30)}A 0\n`;
  assert.deepEqual(bundling(['solve'], { input }), { status: 0, stdout: '1 0\n', stderr: '' });
  assert.equal(bundling(['check', '-'], { input }).stdout, '1 file checked: 0 errors, 29 warnings\n');
});

test('solve holds no case that it has printed', () => {
  const { status, stdout } = bundling(['solve'], {
    input: `100000\n${'1 1\nAAA 0\nA 0\n'.repeat(100_000)}`,
    env: SMALL_HEAP,
  });
  assert.ok(status === 0 && stdout === '1 0\n'.repeat(100_000));
});

test('check holds no problem that it has printed', () => {
  const cwd = folderWith({ 'p.bprofile': 'AAA 0', 'a.binstr': 'A x y z w\n'.repeat(100_000) });
  const { stdout } = bundling(['check', 'a.binstr'], { cwd, env: SMALL_HEAP, stdio: ['ignore', 'pipe', 'ignore'] });
  assert.equal(stdout, '1 file checked: 400,000 errors, 0 warnings\n');
});
