/** Runs suite.ts in a real VS Code: a desktop one if there is one, else the one from npm in a headless Chromium. */
import assert from 'node:assert/strict';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { test } from 'node:test';
import { runTests } from '@vscode/test-electron';
import { buildSync } from 'esbuild';
import { VSIX } from '../../scripts/lib/bundle.mjs';
import { findChromium, findDesktopCode } from '../../scripts/lib/editors.mjs';
import { IS_WINDOWS, run } from '../../scripts/lib/run.mjs';
import { folderWith, ROOT } from '../support/cli';
import { copyExamples } from '../support/examples.mjs';
import { WITH_REPEATS } from '../support/repeats';
import { requires } from '../support/requires';
import { buildFileSystem, IN_WORKER, VIRTUAL_FOLDER } from './virtual-workspace.mjs';

const HERE = join(ROOT, 'test', 'editor');
const desktop = findDesktopCode();
const options = requires(desktop ?? findChromium(), 'a desktop VS Code or a Chromium');

/** On Windows, @vscode/test-electron starts VS Code through the shell, and quotes no argument. */
const quoted = (path) => (IS_WINDOWS ? `"${path}"` : path);

function launcherIn(folder) {
  const command = `"${process.execPath}" "${join(HERE, 'launcher.mjs')}"`;
  const path = join(folder, IS_WINDOWS ? 'code.cmd' : 'code');
  writeFileSync(path, IS_WINDOWS ? `@${command} %*\r\n` : `#!/bin/sh\nexec ${command} "$@"\n`);
  chmodSync(path, 0o755);
  return path;
}

/** VS Code runs tests only for an extension in development, so an installed package is tested beside an empty one. */
async function runSuite(t, { isInstalled, virtualIn = undefined, release = undefined }) {
  const isDesktop = desktop && !virtualIn && !release;
  const isInWorker = virtualIn === 'browser';
  const home = folderWith({
    'empty/package.json': '{"name":"empty","publisher":"test","version":"0.0.0","engines":{"vscode":"*"}}',
    'user data/User/settings.json': JSON.stringify({
      'workbench.welcomePage.walkthroughs.openOnInstall': false,
      ...(isInWorker && IN_WORKER),
    }),
  });
  const [examples, suite] = [
    join(home, 'examples'),
    join(isInstalled ? join(home, 'empty') : join(ROOT, 'out'), 'suite.js'),
  ];
  const foldersWith = (spell) => [
    `--extensions-dir=${spell(join(home, 'extensions'))}`,
    `--user-data-dir=${spell(join(home, 'user data'))}`,
  ];
  copyExamples(ROOT, examples);
  if (virtualIn) buildFileSystem(join(home, 'empty'), examples, virtualIn);
  buildSync({
    entryPoints: [join(HERE, 'suite.ts')],
    outfile: suite,
    bundle: true,
    format: 'cjs',
    ...(isInWorker ? { alias: { 'node:assert/strict': join(HERE, 'portable-assert.mjs') } } : { platform: 'node' }),
    external: ['vscode'],
  });
  if (isDesktop && isInstalled) run(desktop.command, [...foldersWith(String), '--install-extension', VSIX]);

  const failure = await runTests({
    vscodeExecutablePath: isDesktop ? desktop.application : launcherIn(home),
    extensionDevelopmentPath: quoted(isInstalled ? join(home, 'empty') : ROOT),
    extensionTestsPath: quoted(suite),
    extensionTestsEnv: {
      ...(isInstalled && { BUNDLING_VSIX: VSIX }),
      ...(release && { BUNDLING_RELEASE: release }),
      BUNDLING_REPORT: join(examples, 'report.json'),
    },
    launchArgs: [virtualIn ? `--folder-uri=${VIRTUAL_FOLDER}` : quoted(examples), ...foldersWith(quoted)],
  }).catch((error) => error);
  const { extensionPath, scheme, hasNode, count, failures } = JSON.parse(
    readFileSync(join(examples, 'report.json'), 'utf8'),
  );
  assert.deepEqual([failures, failure], [[], 0]);
  assert.deepEqual([scheme, hasNode], [virtualIn ? 'memory' : 'file', !isInWorker]);
  assert.equal(relative(ROOT, extensionPath) !== '', isInstalled);
  t.diagnostic(`${count} tests passed inside VS Code`);
}

test('the suite passes on the installed package', options, (t) => runSuite(t, { isInstalled: true }));

if (WITH_REPEATS) {
  const served = requires(findChromium(), 'a Chromium');
  test('the suite passes on the checkout', options, (t) => runSuite(t, { isInstalled: false }));
  test('the suite passes in a virtual workspace', served, (t) => runSuite(t, { isInstalled: true, virtualIn: 'main' }));
  test('the suite passes in the web worker host', served, (t) =>
    runSuite(t, { isInstalled: true, virtualIn: 'browser' }),
  );
  test('the suite passes on an old VS Code', served, (t) => runSuite(t, { isInstalled: true, release: 'old' }));
}
