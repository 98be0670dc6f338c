/** Ways in which language servers are known to fail their users. */
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { SAMPLE } from '../support/cli';
import { edit, lines } from '../support/client';
import { requiresLinks } from '../support/requires';
import { serve } from '../support/serve';

const DIAGNOSTICS = 'textDocument/publishDiagnostics';
const [AAA, ONE, THREE] = ['A\nA\nA\n', 'AAA 0\n', 'ABB 0\n'];
const hasBundles =
  (count) =>
  ({ cases }) =>
    cases[0]?.bundles === count;

/** Every request about a position. None may fail. */
async function askEverything(client, uri) {
  const position = { line: 2, character: 0 };
  const params = {
    position,
    ...lines(0, 20),
    context: { diagnostics: [], includeDeclaration: true },
    options: { tabSize: 2, insertSpaces: true },
  };
  const methods =
    'inlayHint hover codeLens definition typeDefinition references documentHighlight documentLink documentSymbol foldingRange formatting completion prepareRename codeAction';
  return Object.fromEntries(
    await Promise.all(
      methods.split(' ').map(async (method) => [method, await client.ask(`textDocument/${method}`, uri, params)]),
    ),
  );
}

test("hints are refreshed when another file changes, and not on a file's own edits", async (t) => {
  const { client, uri } = await serve(
    t,
    { 'p.bprofile': ONE },
    { initialize: { initializationOptions: { advice: { enabled: false } } } },
  );
  const hints = async () =>
    (await client.ask('textDocument/inlayHint', uri('a.binstr'), lines(0, 9))).map(({ label }) => label.trim());
  await client.open(uri('a.binstr'), `${AAA}A\n`);
  await client.next('bundling/result');
  await client.change(uri('a.binstr'), { text: 'A\n' });
  await client.next('bundling/result', hasBundles(1));
  assert.deepEqual(await hints(), ['1 [ #1 AAA  A  _  _']);
  assert.ok(!client.received.some(({ method }) => method === 'workspace/inlayHint/refresh'));

  await client.open(uri('p.bprofile'), 'BBA 0\n');
  await client.next('workspace/inlayHint/refresh');
  assert.deepEqual(await hints(), ['1 [ #1 BBA  _  _  A']);
  await client.notify('textDocument/didClose', { textDocument: { uri: uri('p.bprofile') } });
  await client.next('workspace/inlayHint/refresh');
  assert.deepEqual(await hints(), ['1 [ #1 AAA  A  _  _']);
});

test('a change on disk reaches the programs, even with no event for it', async (t) => {
  const { client, uri, path } = await serve(t, { 'p.bprofile': ONE }, { initialize: { capabilities: {} } });
  await client.open(uri('a.binstr'), AAA);
  await client.next('bundling/result', hasBundles(1));
  writeFileSync(path('p.bprofile'), THREE);
  await client.next('bundling/result', hasBundles(3));
  writeFileSync(path('p.bprofile'), ONE);
  assert.deepEqual(await client.results(uri('a.binstr')), ['1 0']);
});

test('underlines stay put after an emoji and under CRLF, and a mark on disk does not break line 1', async (t) => {
  const { client, uri } = await serve(t, { '😀.bprofile': `\ufeff${ONE}` });
  await client.open(uri('a.binstr'), 'profile 😀.bprofile\r\n𝒳: A # 😀\r\n𝒴: A 𝒳\r\n');
  await client.change(uri('a.binstr'), edit(2, 8, 8, ' no'));
  const { diagnostics } = await client.next(DIAGNOSTICS, ({ version }) => version === 2);
  assert.deepEqual(
    diagnostics.map(({ range }) => range),
    [edit(2, 9, 11, '').range],
  );
});

test('untitled documents, files not yet on disk and documents that are not open crash nothing', async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': ONE });
  for (const [file, text, language, results] of [
    ['untitled:Untitled-1', SAMPLE, 'bundling', ['4 3']],
    ['untitled:Untitled-2', AAA, 'bundling-instructions', ['null null?']],
    ['untitled:Untitled-3', `profile p.bprofile\n${AAA}`, 'bundling-instructions', ['1 0']],
    ['untitled:Untitled-4', ONE, 'bundling-profile', []],
    [uri('new/q.bprofile'), THREE, 'bundling-profile', []],
    [uri('new/a.binstr'), AAA, 'bundling-instructions', ['3 0']],
  ]) {
    await client.open(file, text, language);
    assert.notEqual((await askEverything(client, file)).codeLens, null);
    assert.deepEqual(await client.results(file), results);
  }
  assert.deepEqual(new Set(Object.values(await askEverything(client, uri('closed.binstr')))), new Set([null]));
});

test("a git diff's old text brings no problems back, and stands in for no file", async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': ONE });
  const old = (name) => `${uri(name).replace('file:', 'git:')}?%7B%22ref%22%3A%22HEAD%22%7D`;
  await client.open(old('p.bprofile'), 'broken', 'bundling-profile');
  await client.open(old('a.binstr'), 'A 9\n', 'bundling-instructions');
  await client.open(uri('a.binstr'), AAA);
  await askEverything(client, old('a.binstr'));
  assert.deepEqual(await client.next(DIAGNOSTICS), { uri: uri('a.binstr'), version: 1, diagnostics: [] });
  assert.ok(!client.received.some(({ params }) => params?.uri?.startsWith('git:')));
});

test("one event for a renamed or deleted folder reaches its files' dependants", async (t) => {
  const { client, uri, path } = await serve(t, {
    'isa/p.bprofile': ONE,
    'isa/b.binstr': 'profile ../q.bprofile\nA\n',
    'q.bprofile': ONE,
  });
  const event = (name, type) =>
    client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uri(name), type }] });
  const lens = async () => (await client.ask('textDocument/codeLens', uri('q.bprofile')))[0].command.title;
  await client.open(uri('q.bprofile'), ONE);
  await client.open(uri('a.binstr'), `profile moved/p.bprofile\n${AAA}`);
  await client.next('bundling/result', hasBundles(null));
  renameSync(path('isa'), path('moved'));
  await event('isa', 3);
  await client.next('bundling/result', hasBundles(1));
  assert.match(await lens(), /^1 program/);
  rmSync(path('moved'), { recursive: true });
  await event('moved', 3);
  await client.next('bundling/result', hasBundles(null));
  assert.match(await lens(), /^No program/);
});

test('every spelling of a URI is one document, and its buffer wins', async (t) => {
  const { client, uri, path } = await serve(t, { 'my isa/p.bprofile': ONE });
  const spaced = uri('my isa/p.bprofile').replace('%20', ' ');
  await client.open(spaced, THREE);
  await client.open(uri('my isa/a.binstr'), AAA);
  assert.deepEqual(await client.results(uri('my isa/a.binstr')), ['3 0']);
  await client.next(DIAGNOSTICS, (params) => params.uri === spaced);

  await t.test('through a link too', requiresLinks(), async () => {
    symlinkSync(path('my isa'), path('link'), 'junction');
    await client.open(uri('b.binstr'), `profile link/p.bprofile\n${AAA}`);
    assert.deepEqual(await client.results(uri('b.binstr')), ['3 0']);
  });

  await client.open('file:///C:/isa/p.bprofile', THREE);
  await client.open('file:///c%3A/isa/a.binstr', `profile C:\\isa\\p.bprofile\n${AAA}`);
  assert.deepEqual(await client.results('file:///c:/isa/a.binstr'), ['3 0']);
});

test('a client with nothing, and one that refuses everything, are served', async (t) => {
  const capabilities = {
    workspace: {
      configuration: true,
      didChangeConfiguration: { dynamicRegistration: true },
      didChangeWatchedFiles: { dynamicRegistration: true },
      inlayHint: { refreshSupport: true },
    },
  };
  for (const options of [
    { initialize: { capabilities: {}, rootUri: null, processId: null, initializationOptions: null } },
    { initialize: { capabilities: undefined, initializationOptions: 'nonsense' } },
    { initialize: { capabilities }, refuses: true },
  ]) {
    const { client, uri } = await serve(t, {}, options);
    await client.notify('workspace/didChangeConfiguration', { settings: null });
    await client.open(uri('s.bundling'), SAMPLE.replace('4 9\n', '5 9\nCCC 0\n'));
    await client.next(DIAGNOSTICS, ({ diagnostics }) => diagnostics.length > 0);
    assert.equal((await askEverything(client, uri('s.bundling'))).documentSymbol[0].location.uri, uri('s.bundling'));
    assert.equal(await client.stop(), 0);
  }
});

test('diagnostics are pushed, and withdrawn on closing', async (t) => {
  const { client, uri } = await serve(t);
  assert.equal(client.capabilities.diagnosticProvider, undefined);
  await client.open(uri('p.bprofile'), 'AAA 3\n');
  assert.equal((await client.next(DIAGNOSTICS)).diagnostics[0].code, 'invalid-stop');
  await client.notify('textDocument/didClose', { textDocument: { uri: uri('p.bprofile') } });
  assert.deepEqual((await client.next(DIAGNOSTICS)).diagnostics, []);
});

test('the server ends with its input, and with its editor', { timeout: 60_000 }, async (t) => {
  const closed = (await serve(t)).client;
  closed.server.stdin.end();
  assert.deepEqual(await closed.exited, [1, null]);

  const editor = spawn(process.execPath, ['-e', 'setInterval(() => {}, 1000)']);
  const orphan = (await serve(t, {}, { initialize: { processId: editor.pid } })).client;
  editor.kill();
  assert.deepEqual(await orphan.exited, [1, null]);
});

test('a reload is told from an edit that is saved, and nothing builds on shifted numbers', async (t) => {
  const text = 'order free\nF\nF\nM\nM 2\n';
  const { client, uri, path } = await serve(t, { 'p.bprofile': 'MFI 0\n', 'a.binstr': text });
  const fixes = () =>
    client.ask('textDocument/codeAction', uri('a.binstr'), {
      ...lines(0, 0),
      context: { diagnostics: [], only: ['source.fixAll'] },
    });
  await client.open(uri('a.binstr'), text);
  writeFileSync(path('a.binstr'), text.replace('F', 'I\nF'));
  await client.change(uri('a.binstr'), edit(1, 0, 0, 'I\n'));
  assert.deepEqual(await fixes(), []);

  await client.change(uri('a.binstr'), edit(1, 0, 0, 'M\n'));
  await client.ask('textDocument/willSaveWaitUntil', uri('a.binstr'), { reason: 1 });
  writeFileSync(path('a.binstr'), text.replace('F', 'M\nI\nF'));
  assert.equal((await fixes())[0].title, 'Renumber 1 dependency');
  for (const method of ['bundling/reorder', 'bundling/convert'])
    assert.match((await client.ask(method, uri('a.binstr'))).refusal, /quick fix at the warning/);
});
