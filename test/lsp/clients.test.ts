/** Clients that can do little, or do things their own way, and folders reached through links. */
import assert from 'node:assert/strict';
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { SAMPLE } from '../support/cli';
import { edit, FULL_CAPABILITIES, lines } from '../support/client';
import { requiresLinks } from '../support/requires';
import { serve } from '../support/serve';

const [THREE, AAA] = ['ABB 0\n', 'A\nA\nA\n'];
const lensesOf = async (client, uri) =>
  (await client.ask('textDocument/codeLens', uri)).map(({ command }) => command.title);

async function showsLens(client, uri, pattern) {
  while (!pattern.test((await lensesOf(client, uri)).join('|'))) await client.next('workspace/codeLens/refresh');
}

test('a profile opened through a link to its folder has each program once', requiresLinks(), async (t) => {
  const files = { 'v2/p.bprofile': THREE, 'v2/a.binstr': AAA, 'v2/b.binstr': AAA };
  const { client, uri, path } = await serve(t, files);
  symlinkSync(path('v2'), path('current'), 'junction');
  symlinkSync('a.binstr', path('v2/latest.binstr'));
  await client.open(uri('current/p.bprofile'), 'AAA 0\n');
  assert.equal(
    (await lensesOf(client, uri('current/p.bprofile')))[0],
    '2 programs: 2 bundles, 0 stops (−4 bundles against the saved profile)',
  );
  await client.open(uri('current/a.binstr'), `${AAA}A\n`);
  assert.equal(
    (await lensesOf(client, uri('current/p.bprofile')))[0],
    '2 programs: 3 bundles, 0 stops (−4 bundles against the saved profile)',
  );
});

test('a client that accepts the watchers and reports nothing still gets new programs', async (t) => {
  const { client, uri, path } = await serve(t, { 'p.bprofile': THREE, 'a.binstr': AAA });
  await client.open(uri('p.bprofile'), THREE);
  await showsLens(client, uri('p.bprofile'), /^1 program/);
  mkdirSync(path('sub'));
  writeFileSync(path('sub/n.binstr'), `profile ../p.bprofile\n${AAA}`);
  await showsLens(client, uri('p.bprofile'), /^2 programs: 6 bundles/);
  writeFileSync(path('sub/gone.binstr'), '\0');
  await showsLens(client, uri('p.bprofile'), /Not counted: gone.binstr/);
});

test('thousands of programs are counted behind the requests, and a change without an event is noticed', async (t) => {
  const files = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`${index}.binstr`, AAA]));
  const { client, uri, path } = await serve(t, { ...files, 'p.bprofile': THREE });
  void client.open(uri('p.bprofile'), THREE);
  assert.deepEqual(await lensesOf(client, uri('p.bprofile')), ['Counting the programs…']);
  await showsLens(client, uri('p.bprofile'), /^2,000 programs: 6,000 bundles/);
  writeFileSync(path('1234.binstr'), 'A\n');
  await showsLens(client, uri('p.bprofile'), /^2,000 programs: 5,998 bundles/);
});

test('empty settings leave the initialization options alone', async (t) => {
  const { client, uri } = await serve(
    t,
    {},
    { initialize: { initializationOptions: { hints: { templates: false } } } },
  );
  await client.notify('workspace/didChangeConfiguration', { settings: {} });
  await client.open(uri('s.bundling'), SAMPLE);
  assert.equal((await client.ask('textDocument/inlayHint', uri('s.bundling'), lines(0, 99))).length, 9);
});

test('a client gets nothing that it did not declare', async (t) => {
  const { client, uri } = await serve(t, {}, { initialize: { capabilities: { workspace: { applyEdit: true } } } });
  const [profile, program] = [uri('p.bprofile'), uri('a.binstr')];
  await client.open(profile, 'type A "a"\nAAA 0\nAAA 0\n');
  await client.open(program, 'A\n\n');
  const at = (line) => ({ position: { line, character: 0 } });
  const { diagnostics } = await client.next('textDocument/publishDiagnostics', (params) => params.uri === profile);
  const symbols = await client.ask('textDocument/documentSymbol', profile);
  const { items } = await client.ask('textDocument/completion', program, at(1));
  assert.equal((await client.ask('textDocument/hover', program, at(0))).contents.kind, 'plaintext');
  assert.ok(symbols.length === 3 && items.length > 0 && [...symbols, ...items].every(({ kind }) => kind <= 18));
  assert.ok(!diagnostics[0].relatedInformation && items.every((item) => !item.labelDetails && !item.insertTextFormat));

  const [action] = await client.ask('textDocument/codeAction', profile, {
    ...lines(2, 2),
    context: { diagnostics: [] },
  });
  assert.deepEqual([action.title, action.edit], ['Remove the duplicate template', undefined]);
  await client.request('workspace/executeCommand', action);
  assert.equal((await client.next('workspace/applyEdit')).edit.changes[profile].length, 1);
});

test('a hint has a link and resolves its tooltip for a client that asks for those', async (t) => {
  const textDocument = { inlayHint: { resolveSupport: { properties: ['tooltip', 'label.location'] } } };
  const { client, uri } = await serve(t, {}, { initialize: { capabilities: { ...FULL_CAPABILITIES, textDocument } } });
  await client.open(uri('s.bundling'), SAMPLE);
  const [hint] = await client.ask('textDocument/inlayHint', uri('s.bundling'), lines(6, 6));
  assert.equal(hint.label[1].location.range.start.line, 5);
  assert.match((await client.request('inlayHint/resolve', hint)).tooltip.value, /^Bundle #1 of 4/m);
});

test('a request after shutdown is invalid', async (t) => {
  const { client, uri } = await serve(t);
  await client.open(uri('s.bundling'), SAMPLE);
  await client.request('shutdown');
  await assert.rejects(client.results(uri('s.bundling')), { code: -32600 });
  await client.notify('exit');
  assert.deepEqual(await client.exited, [0, null]);
});

test('a client gets hovers in the format that it lists first', async (t) => {
  for (const contentFormat of [
    ['plaintext', 'markdown'],
    ['markdown', 'plaintext'],
  ]) {
    const { client, uri } = await serve(
      t,
      {},
      { initialize: { capabilities: { textDocument: { hover: { contentFormat } } } } },
    );
    await client.open(uri('a.bundling'), SAMPLE);
    const { contents } = await client.ask('textDocument/hover', uri('a.bundling'), {
      position: { line: 7, character: 0 },
    });
    assert.deepEqual(
      [contents.kind, contents.value.includes('**')],
      [contentFormat[0], contentFormat[0] === 'markdown'],
    );
  }
});

test('file://localhost is this machine', async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': THREE });
  const program = uri('a.binstr').replace('file://', 'file://localhost');
  await client.open(program, AAA);
  assert.deepEqual(await client.results(program), ['3 0']);
});

test('a command that was offered for an earlier text does nothing', async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': THREE });
  await client.open(uri('a.binstr'), 'A\nB 1\n');
  await client.change(uri('a.binstr'), edit(0, 0, 0, 'B\n'));
  const fixes = () =>
    client.ask('textDocument/codeAction', uri('a.binstr'), {
      ...lines(0, 3),
      context: { diagnostics: [], only: ['quickfix'] },
    });
  const { command } = (await fixes()).at(-1);
  await client.change(uri('a.binstr'), edit(0, 0, 0, 'B\n'));
  await assert.rejects(client.request('workspace/executeCommand', command), /The text has changed/);
  assert.equal((await fixes())[0].title, 'Renumber 1 dependency');
});
