/** The ways to install: the .vsix, npm's tarball, and a git URL. */
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { VSIX } from '../../scripts/lib/bundle.mjs';
import { findProgram, IS_WINDOWS, npm, run } from '../../scripts/lib/run.mjs';
import { folderWith, ROOT, SAMPLE } from '../support/cli';
import { startClient } from '../support/client';
import { requires } from '../support/requires';

const QUIET = { stdio: 'pipe' };

/** The sources without anything built, as a clone has them. Packing builds, which must not touch the dist/ that other tests run. */
function copyOfSources() {
  const folder = folderWith();
  const built = ['.git', 'node_modules', 'dist', 'out', '.vscode-test', 'bundling.vsix'];
  for (const name of readdirSync(ROOT).filter((entry) => !built.includes(entry)))
    cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  return folder;
}

async function assertInstalls(source) {
  const cwd = folderWith({ 'package.json': '{}' });
  npm(['install', '--no-audit', '--no-fund', '--prefer-offline', source], { cwd, ...QUIET });
  const installed = join(cwd, 'node_modules', 'bundling');
  const command = join(cwd, 'node_modules', '.bin', IS_WINDOWS ? 'bundling.cmd' : 'bundling');
  assert.equal(run(command, ['solve'], { cwd, input: SAMPLE, ...QUIET }), '4 3\n');
  assert.ok(!existsSync(join(installed, 'server')));

  const client = await startClient({ args: [join(installed, 'dist', 'cli.js'), 'lsp', '--stdio'] });
  await client.open('untitled:sample.bundling', SAMPLE);
  const results = await client.results('untitled:sample.bundling');
  assert.deepEqual([results, await client.stop()], [['4 3'], 0]);
}

test('the .vsix holds only what runs, in less than 1 MB', async () => {
  const files = await listFiles({ cwd: ROOT, packageManager: PackageManager.None, readmePath: 'client/README.md' });
  const extra = files.filter((file) => !/^(client\/media|syntaxes)\//.test(file)).sort();
  const dist = ['browser.js', 'extension.js', 'server.js', 'third-party-licences.txt'].map((name) => `dist/${name}`);
  assert.deepEqual(extra, ['LICENSE', 'client/README.md', ...dist, 'package.json']);
  // The extension's page can show nothing that a relative address leads to.
  assert.doesNotMatch(readFileSync(join(ROOT, 'client', 'README.md'), 'utf8'), /\]\(|<img/);
  assert.ok(statSync(VSIX).size < 1_000_000);
});

test("npm's tarball installs outside the checkout", async () => {
  const cwd = copyOfSources();
  npm(['pack'], { cwd, ...QUIET });
  await assertInstalls(
    join(
      cwd,
      readdirSync(cwd).find((name) => name.endsWith('.tgz')),
    ),
  );
});

test('a git URL installs', requires(findProgram('git'), 'git'), async () => {
  const cwd = copyOfSources();
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
    run('git', args, { cwd, ...QUIET });
  await assertInstalls(`git+${pathToFileURL(cwd).href}`);
});
