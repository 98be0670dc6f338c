/** The built server, over standard input and output. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { example, SAMPLE } from '../support/cli';
import { edit, lines } from '../support/client';
import { judgeInput, realisticProgram } from '../support/generate';
import { serve } from '../support/serve';

const DIAGNOSTICS = 'textDocument/publishDiagnostics';

test('the result follows each edit, as an answer and as a notification', async (t) => {
  const { client, uri } = await serve(t);
  const file = uri('s.bundling');
  await client.open(file, SAMPLE);
  assert.deepEqual(await client.next('bundling/result'), {
    uri: file,
    version: 1,
    cases: [{ line: 1, bundles: 4, stops: 3, provisional: false }],
  });
  client.change(file, edit(10, 2, 3, '0'));
  client.change(file, edit(15, 0, 0, 'B'));
  const answer = await client.ask('bundling/result', file);
  assert.deepEqual(answer, { uri: file, version: 3, cases: [{ line: 1, bundles: 4, stops: 2, provisional: true }] });
  assert.deepEqual(await client.next('bundling/result', ({ version }) => version === 3), answer);
  assert.equal(await client.stop(), 0);
});

test('the language id decides the kind', async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': 'AAA 0' });
  await client.open(uri('a.bundling'), 'A\n', 'bundling-instructions');
  await client.open(uri('b.binstr'), 'A\n', 'their-own-name');
  assert.deepEqual(
    [await client.results(uri('a.bundling')), await client.results(uri('b.binstr'))],
    [['1 0'], ['1 0']],
  );
});

test('999 changes in one notification are applied in order', async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': 'AAA 0' });
  await client.open(uri('a.binstr'), 'A\n'.repeat(30_000));
  await client.change(uri('a.binstr'), ...Array.from({ length: 999 }, (_, at) => edit(31 * at, 0, 0, 'A\n')));
  assert.deepEqual(await client.results(uri('a.binstr')), ['10333 0']);
});

test('advice arrives by itself, and is gone with the next edit', async (t) => {
  const { client, uri } = await serve(t, { 'a.binstr': 'A\n' });
  const profile = uri('p.bprofile');
  const hints = async () =>
    (await client.ask('textDocument/inlayHint', profile, lines(0, 9))).map(({ label }) => label.trim());
  await client.open(profile, 'AAA 0\nBBB 0\n');
  await client.next(DIAGNOSTICS, ({ diagnostics }) => diagnostics[0]?.code === 'removable-template');
  await client.next('workspace/inlayHint/refresh');
  assert.deepEqual(await hints(), ['1 use · needed', 'unused · can be removed']);
  client.change(profile, edit(1, 0, 3, 'AAB'));
  assert.deepEqual(await hints(), ['1 use', 'unused']);
  await client.next(DIAGNOSTICS, ({ diagnostics }) => diagnostics.length === 2);
  assert.deepEqual(await hints(), ['1 use · others can replace it', 'unused · can be removed']);
});

test('long advice shows progress, lets requests through, and is cancelled by an edit', async (t) => {
  const { client, uri } = await serve(t);
  const file = uri('big.bundling');
  await client.open(file, judgeInput({ templates: 24, instructions: 1_000_000 }));
  const waiting = client.ask('bundling/additions', file, { line: 1 });
  await client.next('$/progress', ({ value }) => value.kind === 'begin');
  assert.equal((await client.results(file)).length, 1);
  await client.change(file, { text: SAMPLE });
  assert.match((await waiting).refusal, /text changed/);
  await client.next('$/progress', ({ value }) => value.kind === 'end');
  assert.equal((await client.ask('bundling/additions', file, { line: 1 })).additions[0].name, 'ABD 0');
});

test('lenses that the client has not asked for again are refreshed', async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': 'AAA 0' });
  await client.open(uri('a.binstr'), 'A\n');
  await client.next('workspace/codeLens/refresh');
  assert.equal((await client.ask('textDocument/codeLens', uri('a.binstr')))[0].command.title, '1 bundle, 0 stops');
});

test('settings take effect at once', async (t) => {
  const { client, uri } = await serve(
    t,
    {},
    { initialize: { initializationOptions: { hints: { templates: false } } } },
  );
  const count = async () => (await client.ask('textDocument/inlayHint', uri('s.bundling'), lines(0, 99))).length;
  await client.open(uri('s.bundling'), SAMPLE);
  assert.equal(await count(), 9);
  await client.notify('workspace/didChangeConfiguration', {
    settings: { bundling: { hints: { instructions: false } } },
  });
  await client.next('workspace/inlayHint/refresh');
  assert.equal(await count(), 4);
});

test('a refactoring resolves its edit, unless the text has changed since', async (t) => {
  const { client, uri } = await serve(t);
  const file = uri('s.bundling');
  await client.open(file, SAMPLE);
  const unasked = { ...lines(6, 6), context: { diagnostics: [], triggerKind: 2 } };
  assert.deepEqual(await client.ask('textDocument/codeAction', file, unasked), []);
  const actions = await client.ask('textDocument/codeAction', file, { ...lines(6, 6), context: { diagnostics: [] } });
  assert.match(actions.find(({ kind }) => kind.endsWith('.delete')).disabled.reason, /depend on instruction 1/);
  const { edit: resolved } = await client.request('codeAction/resolve', actions[0]);
  await client.change(
    file,
    ...resolved.documentChanges[0].edits.reverse().map(({ range, newText }) => ({ range, text: newText })),
  );
  assert.deepEqual(await client.results(file), ['5 3']);
  await assert.rejects(client.request('codeAction/resolve', actions[0]), { code: -32801 });
});

test('a design shows progress, lets requests through, and can be cancelled', async (t) => {
  const { client, uri } = await serve(t);
  const file = uri('big.bundling');
  await client.open(file, judgeInput({ templates: 200, instructions: 200_000 }));
  const cancellation = new CancellationTokenSource();
  const params = { textDocument: { uri: file }, line: 1, templates: 200, workDoneToken: 'mine' };
  const designing = client.request('bundling/design', params, cancellation.token);
  await client.next('$/progress', ({ token, value }) => token === 'mine' && value.percentage > 0);
  assert.equal((await client.results(file)).length, 1);
  cancellation.cancel();
  await assert.rejects(designing, { code: -32800 });
  assert.match((await client.ask('bundling/designEdits', file, { line: 1, answer: 0 })).refusal, /Design it again/);
});

test("a section's hover in a long program lets other requests through", async (t) => {
  const { client, uri } = await serve(t, { 'p.bprofile': example('itanium.bprofile') });
  await client.open(uri('a.binstr'), `--- all\n${realisticProgram(100_000, 1)}`);
  const answered = [];
  const hover = client
    .ask('textDocument/hover', uri('a.binstr'), { position: { line: 0, character: 0 } })
    .finally(() => answered.push('hover'));
  await client.results(uri('a.binstr')).then(() => answered.push('result'));
  assert.match((await hover).contents.value, /more because dependencies.*would save the most here/s);
  assert.deepEqual(answered, ['result', 'hover']);
});
