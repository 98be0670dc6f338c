import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findDesktopCommand } from '../../scripts/lib/editors.mjs';
import { invocationOf } from '../../scripts/lib/run.mjs';
import { relativePath } from '../../server/src/text/paths';
import { folderWith } from '../support/cli';
import { requires } from '../support/requires';

const REAL_ENV = process.env;

test(
  'a `code` that only talks to a window elsewhere is not trusted',
  requires(process.platform === 'linux', 'Linux'),
  () => {
    const home = folderWith({ 'bin/code': '', 'remote-cli/code': '' });
    const isTrusted = (folder, variables) => {
      chmodSync(join(home, folder, 'code'), 0o755);
      process.env = { PATH: join(home, folder), ...variables };
      return findDesktopCommand() !== undefined;
    };
    const screen = { DISPLAY: ':0' };
    assert.deepEqual(
      [
        isTrusted('bin', screen),
        isTrusted('bin', {}),
        isTrusted('remote-cli', screen),
        isTrusted('bin', { ...screen, VSCODE_IPC_HOOK_CLI: 'x' }),
      ],
      [true, false, false, false],
    );
  },
);

test(
  'on a Mac, VS Code is found in the Applications folder without a `code` on the PATH',
  requires(process.platform === 'linux', 'Linux'),
  (t) => {
    const inside = 'Applications/Visual Studio Code.app/Contents/Resources/app/bin/code';
    const home = folderWith({ [inside]: '' });
    chmodSync(join(home, inside), 0o755);
    Object.defineProperty(process, 'platform', { value: 'darwin' });
    t.after(() => Object.defineProperty(process, 'platform', { value: 'linux' }));
    // The system's own variable, which `homedir` reads.
    REAL_ENV.HOME = home;
    process.env = { PATH: '' };
    assert.equal(findDesktopCommand(), join(home, inside));
  },
);

test('a .cmd file gets one line for the shell, and no arguments that Node would warn about', () => {
  assert.deepEqual(invocationOf('C:\\Program Files\\nodejs\\npm.cmd', ['ci', 'a b']), {
    name: '"C:\\Program Files\\nodejs\\npm.cmd" "ci" "a b"',
    rest: [],
    shell: true,
  });
  assert.deepEqual(invocationOf('node', ['a b']), { name: 'node', rest: ['a b'], shell: false });
});

test("a new program names its profile by a relative path, whatever the case of the drive's letter", () => {
  assert.equal(relativePath('/C:/work', '/c:/work/machines/p.bprofile'), 'machines/p.bprofile');
  assert.equal(relativePath('/c:/work', '/D:/p.bprofile'), 'd:/p.bprofile');
});
