import assert from 'node:assert/strict';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findDesktopCommand } from '../../scripts/lib/editors.mjs';
import { folderWith } from '../support/cli';
import { requires } from '../support/requires';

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
