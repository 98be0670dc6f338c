/** Files of each format version, with what the commands of its commit printed for them. They must print the same for good. */
import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { test } from 'node:test';
import { compareResults } from '../../server/src/core/model/model';
import { bundling, folderWith, ROOT } from '../support/cli';

/** JSON may gain fields, so this leaves out those that the old answer does not have. */
function withFieldsOf(old, value) {
  if (Array.isArray(value)) return value.map((item, at) => withFieldsOf(old?.[at], item));
  if (!value || !old || typeof value !== 'object') return value;
  return Object.fromEntries(Object.keys(old).map((key) => [key, withFieldsOf(old[key], value[key])]));
}

/** A file that was found in a folder is named with the system's separator. */
const withSlashes = (key, value) => (key === 'file' ? value.replaceAll(sep, '/') : value);

for (const version of [1, 2, 3, 4]) {
  const { files, answers } = JSON.parse(readFileSync(join(ROOT, 'test', 'cases', `version-${version}.json`), 'utf8'));
  const cwd = folderWith(files);
  for (const [command, expected] of Object.entries(answers)) {
    test(`version ${version}: ${command}`, () => {
      const { status, stdout } = bundling(command.split(' '), { cwd });
      // A later search may find another design. It must have the same fields and the same bound, and be no worse.
      if (command.startsWith('design')) {
        const [now, then] = [stdout, expected].map((text) => JSON.parse(text));
        assert.deepEqual([status, now.bound, Object.keys(then).filter((key) => !(key in now))], [0, then.bound, []]);
        assert.ok(compareResults(now, then) <= 0, stdout);
        return;
      }
      const known = command.includes('--json')
        ? `${JSON.stringify(withFieldsOf(JSON.parse(expected), JSON.parse(stdout, withSlashes)))}\n`
        : stdout;
      assert.deepEqual([status, known], [0, expected]);
    });
  }
}
