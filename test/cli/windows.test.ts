/** What people do on Windows. CI also runs these under Windows' Node. */
import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { bundling, example, folderWith, SAMPLE } from '../support/cli';
import { serve } from '../support/serve';

const [THREE, AAA] = ['ABB 0\r\n', 'A\r\nA\r\nA\r\n'];
/** As PowerShell's `>` writes it. */
const redirected = (text) => Buffer.from(`\ufeff${text.replace(/\r?\n/g, '\r\n')}`, 'utf16le');

test("every kind of input may come from PowerShell's >", () => {
  const texts = { 'in.txt': SAMPLE, 'p.bprofile': THREE, 'a.binstr': 'x:a\n', 'r.lst': example('routines.lst') };
  const cwd = folderWith(Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, redirected(text)])));
  assert.equal(bundling(['solve', 'in.txt', 'a.binstr'], { cwd }).stdout, '4 3\n1 0\n');
  assert.equal(bundling(['solve'], { input: redirected(SAMPLE) }).stdout, '4 3\n');
  assert.equal(
    bundling(['import', 'r.lst'], { cwd }).stdout,
    example('routines.binstr').replace('routines.lst', 'r.lst'),
  );
  bundling(['format', 'a.binstr'], { cwd });
  assert.deepEqual(readFileSync(join(cwd, 'a.binstr')), redirected('x: A\n'));
});

test("a pattern may have the system's own slash, and a full path", () => {
  const cwd = folderWith({ 'k/p.bprofile': THREE, 'k/a.binstr': AAA, 'k/b.binstr': 'A' });
  for (const pattern of [join('k', '*.binstr'), join(cwd, '*', '?.binstr')])
    assert.equal(bundling(['solve', pattern], { cwd }).stdout, '3 0\n1 0\n');
});

test('another letter case is the same file if the disk says so', () => {
  const cwd = folderWith({ 'p.bprofile': THREE, 'a.binstr': AAA, 'b.binstr': 'profile P.BPROFILE\nA' });
  const ignoresCase = existsSync(join(cwd, 'A.BINSTR'));
  const { stdout } = bundling(['advise', 'p.bprofile', '.', ignoresCase ? 'A.BINSTR' : 'a.binstr'], { cwd });
  assert.match(stdout, ignoresCase ? /^4 bundles, 0 stops over 2 programs/ : /^3 bundles, 0 stops over 1 program/);
});

test("VS Code's spelling of a drive, and a full path in a 'profile' line, lead to the open file", async (t) => {
  const { client, path } = await serve(t, { 'p.bprofile': 'AAA 0\n' });
  const asVsCode = (name) =>
    pathToFileURL(path(name)).href.replace(/\/\/\/(\w):/, (_, drive) => `///${drive.toLowerCase()}%3A`);
  await client.open(pathToFileURL(path('p.bprofile')).href, THREE);
  await client.open(asVsCode('a.binstr'), `profile ${path('p.bprofile')}\n${AAA}`);
  assert.deepEqual(await client.results(asVsCode('a.binstr')), ['3 0']);
  assert.match(
    (await client.ask('textDocument/codeLens', asVsCode('p.bprofile')))[0].command.title,
    /^1 program: 3 bundles/,
  );
});
