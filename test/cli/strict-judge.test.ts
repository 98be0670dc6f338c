/** The quick reader in front of `solve` changes no output, no message and no status. */
import assert from 'node:assert/strict';
import { closeSync, openSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import fc from 'fast-check';
import { readerOf, solveStrictInput } from '../../server/src/syntax/parser/strict-judge';
import { bundling, folderWith } from '../support/cli';
import { judge } from '../support/fixture';
import { judgeInput } from '../support/generate';
import { check } from '../support/model';
import { share } from '../support/repeats';

const damage = fc.tuple(
  fc.nat(),
  fc.nat(2),
  fc.constantFrom('', ' ', '\n', '\r', '\r\n', '\t', '0', '1', '9', 'A', 'K', 'a', '#', ';', '\0', '0'.repeat(12)),
);

const inputs = fc
  .tuple(
    fc.integer({ min: 1, max: 3 }),
    fc.integer({ min: 1, max: 12 }),
    fc.nat(),
    fc.boolean(),
    fc.array(damage, { maxLength: 2 }),
  )
  .map(([cases, instructions, seed, isWindows, damages]) => {
    const sound = judgeInput({ cases, templates: 8 + (seed % 5), instructions, seed }).replaceAll(
      '\n',
      isWindows ? '\r\n' : '\n',
    );
    const at = (text, place) => text.length - (place % (text.length + 1));
    return damages.reduce(
      (text, [place, cut, part]) => text.slice(0, at(text, place)) + part + text.slice(at(text, place) + cut),
      sound,
    );
  });

test('what it accepts, the general parser reads with the same results and nothing to report', () => {
  let accepted = 0;
  check(
    fc.property(inputs, (input) => {
      const quick = solveStrictInput(readerOf(Buffer.from(input)));
      if (!quick) return;
      accepted++;
      const file = judge(input);
      assert.deepEqual(
        file.results(),
        quick.map(({ bundles, stops }) => `${bundles} ${stops}`),
      );
      assert.deepEqual(
        file.problems().filter(({ code }) => code !== 'duplicate-template'),
        [],
      );
    }),
    5000,
  );
  assert.ok(accepted > share(1000) && accepted < share(4000), `${accepted} were accepted`);
});

test('the command prints the same with it as without it', () =>
  check(
    // After `--`, the arguments are parsed and the general parser reads the input.
    fc.property(inputs, (input) =>
      assert.deepEqual(bundling(['solve'], { input }), bundling(['solve', '--', '-'], { input })),
    ),
    25,
  ));

test('a large file on standard input is read in pieces, and handed over whole from where it stood', () => {
  const input = judgeInput({ cases: 6, templates: 24, instructions: 100_000 });
  const expected = bundling(['solve', '--json'], { input })
    .stdout.match(/\d+,"stops":\d+/g)
    .map((one) => `${one.replace(',"stops":', ' ')}\n`)
    .join('');
  for (const text of [input, `${input}# a comment\n`]) {
    const file = openSync(join(folderWith({ input: `9\n${text}` }), 'input'), 'r');
    readSync(file, Buffer.alloc(2));
    assert.deepEqual(bundling(['solve'], { stdio: [file, 'pipe', 'pipe'] }), {
      status: 0,
      stdout: expected,
      stderr: '',
    });
    closeSync(file);
  }
});
