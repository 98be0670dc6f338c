/** What the server itself does to follow numbers: reading the file, and passing on saves, selections and other names. */
import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { folderWith } from '../support/cli';
import { edit, lines, startClient } from '../support/client';

const TEXT = 'M\nM\nF 2\n';

async function withProgram(t) {
  const folder = folderWith({ 'p.bprofile': 'MMF 0\n', 'a.binstr': TEXT });
  const client = await startClient();
  t.after(() => client.stop());
  const uriOf = (name) => pathToFileURL(join(folder, name)).href;
  const uri = uriOf('a.binstr');
  await client.open(uri, TEXT);
  await client.results(uri);
  const warns = async (version, of = uri) => {
    const { diagnostics } = await client.next(
      'textDocument/publishDiagnostics',
      (one) => one.uri === of && one.version === version,
    );
    return diagnostics.some(({ code }) => code === 'shifted-numbers');
  };
  return { client, uri, uriOf, warns, write: (text) => writeFileSync(join(folder, 'a.binstr'), text) };
}

test('a reload is known for one even if no event has reported it', async (t) => {
  const { client, uri, warns, write } = await withProgram(t);
  write(`F\n${TEXT}`);
  await client.change(uri, edit(0, 0, 0, 'F\n'));
  assert.equal(await warns(2), false);
});

test('the warning stays through a key during a save, and through a rename', async (t) => {
  const { client, uri, uriOf, warns, write } = await withProgram(t);
  await client.change(uri, edit(0, 0, 0, 'F\n'));
  await client.ask('textDocument/willSaveWaitUntil', uri, { reason: 1 });
  write(`F\n${TEXT}`);
  await client.change(uri, edit(0, 1, 1, ' '));
  await client.notify('textDocument/didSave', { textDocument: { uri } });
  await client.change(uri, edit(0, 1, 2, ''));
  assert.equal(await warns(4), true);
  await client.notify('textDocument/didClose', { textDocument: { uri } });
  await client.open(uriOf('b.binstr'), `F\n${TEXT}`);
  assert.equal(await warns(1, uriOf('b.binstr')), true);
});

test('a refactoring goes by the selections, where there are any', async (t) => {
  const { client, uri } = await withProgram(t);
  const ask = (selections) => client.ask('bundling/refactor', uri, { line: 0, name: 'delete', selections });
  assert.match((await ask([lines(0, 2).range])).refusal, /Several instructions are selected/);
  assert.match((await ask([lines(2, 3).range])).title, /instruction 3/);
  assert.match((await ask([])).title, /instruction 1/);
});
