/** Files of each format version, with what the commands of its commit printed for them. They must print the same for good. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { test } from 'node:test';
import { bundling, folderWith, ROOT } from '../support/cli';

/** JSON may gain fields, so this leaves out those that the old answer does not have. */
function withFieldsOf(old, value) {
  if (Array.isArray(value)) return value.map((item, at) => withFieldsOf(old?.[at], item));
  if (!value || !old || typeof value !== 'object') return value;
  return Object.fromEntries(Object.keys(old).map((key) => [key, withFieldsOf(old[key], value[key])]));
}

/** A file that was found in a folder is named with the system's separator. */
const withSlashes = (key, value) => (key === 'file' ? value.replaceAll(sep, '/') : value);

for (const version of [1, 2, 3]) {
  const { files, answers } = JSON.parse(readFileSync(join(ROOT, 'test', 'cases', `version-${version}.json`), 'utf8'));
  const cwd = folderWith(files);
  for (const [command, expected] of Object.entries(answers)) {
    test(`version ${version}: ${command}`, () => {
      const { status, stdout } = bundling(command.split(' '), { cwd });
      const known = command.includes('--json')
        ? `${JSON.stringify(withFieldsOf(JSON.parse(expected), JSON.parse(stdout, withSlashes)))}\n`
        : stdout;
      assert.deepEqual([status, known], [0, expected]);
    });
  }
}
