/** Files in format version 1, with what the commands of 9804ac0 printed for them. They must print the same for good. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { bundling, folderWith, ROOT } from '../support/cli';

const { files, answers } = JSON.parse(readFileSync(join(ROOT, 'test', 'cases', 'version-1.json'), 'utf8'));
const cwd = folderWith(files);

for (const [command, expected] of Object.entries(answers)) {
  test(command, () => {
    const { status, stdout } = bundling(command.split(' '), { cwd });
    assert.deepEqual([status, stdout], [0, expected]);
  });
}
