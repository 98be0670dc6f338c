/** The ways to install: the .vsix, npm's tarball, and a git URL. */
import assert from 'node:assert/strict';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { listFiles, PackageManager } from '@vscode/vsce';
import { VSIX } from '../../scripts/lib/bundle.mjs';
import { findProgram, IS_WINDOWS, npm, run } from '../../scripts/lib/run.mjs';
import { folderWith, ROOT, SAMPLE } from '../support/cli';
import { startClient } from '../support/client';
import { WITH_REPEATS } from '../support/repeats';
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

/** Into a project, and globally by the manual's own command, which has `placeholder` for the source. */
async function assertInstalls(source, placeholder) {
  const [project, prefix] = [folderWith({ 'package.json': '{}' }), folderWith()];
  const manual = readFileSync(join(ROOT, 'docs', 'command-line.md'), 'utf8');
  const [, ...flags] = manual
    .match(new RegExp(`^npm install --global.* (?=${placeholder})`, 'm'))[0]
    .trim()
    .split(' ');
  const env = {
    ...process.env,
    npm_config_audit: 'false',
    npm_config_fund: 'false',
    npm_config_prefer_offline: 'true',
  };
  npm(['install', source], { cwd: project, env, ...QUIET });
  await assertRuns(join(project, 'node_modules'), join(project, 'node_modules', '.bin'));
  npm([...flags, source], { cwd: prefix, env: { ...env, npm_config_prefix: prefix }, ...QUIET });
  await assertRuns(join(prefix, IS_WINDOWS ? '' : 'lib', 'node_modules'), join(prefix, IS_WINDOWS ? '' : 'bin'));
}

async function assertRuns(packages, commands) {
  const [cwd, installed] = [folderWith(), join(packages, 'bundling')];
  const command = join(commands, IS_WINDOWS ? 'bundling.cmd' : 'bundling');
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
  // The extension's page can show nothing that a relative address leads to, and vsce takes only https for a picture.
  assert.doesNotMatch(readFileSync(join(ROOT, 'client', 'README.md'), 'utf8'), /\]\(|<img/);
  assert.ok(statSync(VSIX).size < 1_000_000);
});

test("npm's tarball installs outside the checkout", async () => {
  const cwd = copyOfSources();
  // That the packages are installed first is tested with the git URL.
  symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'), 'junction');
  npm(['pack'], { cwd, ...QUIET });
  await assertInstalls(
    join(
      cwd,
      readdirSync(cwd).find((name) => name.endsWith('.tgz')),
    ),
    'bundling-[\\d.]+tgz',
  );
});

if (WITH_REPEATS)
  test('a git URL installs', requires(findProgram('git'), 'git'), async () => {
    const cwd = copyOfSources();
    const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid', '-c', 'commit.gpgsign=false'];
    for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'test']])
      run('git', args, { cwd, ...QUIET });
    await assertInstalls(`git+${pathToFileURL(cwd).href}`, 'git\\+URL');
  });
