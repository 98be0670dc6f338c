import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { findProgram } from '../../scripts/lib/run.mjs';
import { CLI, folderWith, ROOT } from '../support/cli';
import { requires } from '../support/requires';

const neovim = findProgram('nvim');

test('Neovim gets diagnostics that follow an edit, and a hover', requires(neovim, 'Neovim'), () => {
  const [, setUp] = readFileSync(join(ROOT, 'docs', 'protocol.md'), 'utf8').match(/```lua.*\n([^`]*)/);
  const script =
    setUp.replace("{ 'bundling', 'lsp'", "{ vim.env.NODE, vim.env.CLI, 'lsp'") +
    readFileSync(join(ROOT, 'test', 'lsp', 'neovim.lua'));
  const cwd = folderWith({ 'p.bprofile': 'AAA 1\n', 'a.binstr': 'x: A\nλ: A y\n', 'test.lua': script });
  const env = { ...process.env, NODE: process.execPath, CLI, XDG_CACHE_HOME: cwd, XDG_STATE_HOME: cwd };
  const args = ['--headless', '--clean', '-n', '-c', 'luafile test.lua', '-c', 'cquit'];
  const { before, after, comment, hover } = JSON.parse(execFileSync(neovim, args, { cwd, env, encoding: 'utf8' }));
  assert.deepEqual([before, after, comment], [[[1, 6, 'unknown-label']], 0, '# %s']);
  assert.match(hover, /Bundle #1\** of 1[^]*▶ λ in A/);
});
