/** `bundling solve`, whole process, against the C++ yardstick. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { CLI, folderWith } from '../support/cli';
import { judgeInput } from '../support/generate';
import { density, HERE, IS_FULL, median, ms, ratio, table, TEMPLATE_COUNTS, timed } from './measure';

const ROUNDS = IS_FULL ? 9 : 5;

export async function benchSolve() {
  const folder = folderWith();
  const compile = (name, ...flags) => {
    execFileSync(process.env.CXX ?? 'g++', ['-O2', ...flags, '-o', join(folder, name), join(HERE, 'baseline.cpp')]);
    return [join(folder, name)];
  };
  const commands = [[process.execPath, CLI, 'solve'], compile('scanf', '-DSCANF'), compile('tuned')];
  const { row, bounded } = table(
    'Solving 20 cases of 100,000 instructions',
    'templates',
    'dependencies',
    'solve',
    'scanf',
    'tuned',
    '÷ scanf',
    '÷ tuned',
  );

  for (const templates of TEMPLATE_COUNTS) {
    for (const dense of [false, true]) {
      const file = join(
        folderWith({ input: judgeInput({ cases: 20, templates, instructions: 100_000, dense }) }),
        'input',
      );
      const times = commands.map(() => []);
      const outputs = new Set();
      for (let round = 0; round < ROUNDS; round++) {
        for (const [index, [program, ...args]] of commands.entries()) {
          const input = openSync(file, 'r');
          times[index].push(
            await timed(() => outputs.add(String(execFileSync(program, args, { stdio: [input, 'pipe', 'inherit'] })))),
          );
          closeSync(input);
        }
      }
      assert.equal(outputs.size, 1, 'all three print the same');
      const [ours, scanf, tuned] = times.map(median);
      row(
        templates,
        density(dense),
        ms(ours),
        ms(scanf),
        ms(tuned),
        bounded(ours / scanf, { goal: 1, limit: 1.3 }),
        ratio(ours / tuned),
      );
    }
  }
}
