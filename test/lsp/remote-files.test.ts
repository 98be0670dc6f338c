/** A workspace that the editor provides, as a repository in the browser is. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { edit, FULL_CAPABILITIES, lines, startClient } from '../support/client';

const [ONE, THREE, AAA] = ['AAA 0\n', 'ABB 0\n', 'A\nA\nA\n'];
const [BASE, QUERY] = ['vfs://host%2Fgroup/repo', '?ref=dev'];
const uri = (name, query = QUERY) => `${BASE}/${name}${query}`;

/** Its times never change, it sends no events, and it knows only URIs with the root's authority and query. */
async function remote(t, files, { ignoresCase = false } = {}) {
  const state = { isOffline: false, requests: 0 };
  const find = ({ uri: asked }) => {
    state.requests++;
    if (state.isOffline) return { cause: 'other', reason: 'cannot be read (offline)' };
    if (asked === BASE + QUERY) return Object.keys(files).map((name) => ({ name, isFolder: false }));
    const name = Object.keys(files).find((one) =>
      ignoresCase ? uri(one).toLowerCase() === asked.toLowerCase() : uri(one) === asked,
    );
    return name ? { text: files[name] } : { cause: 'missing', reason: 'does not exist' };
  };
  const stat = (found) => (found.cause ? null : { stamp: '', isFolder: Array.isArray(found), isLink: false });
  const client = await startClient({
    initialize: {
      rootUri: BASE + QUERY,
      capabilities: { ...FULL_CAPABILITIES, experimental: { bundling: { fileSchemes: ['vfs'] } } },
    },
    answers: {
      'bundling/stat': (params) => stat(find(params)),
      'bundling/readFile': find,
      'bundling/readDirectory': find,
    },
  });
  t.after(() => client.stop());
  return { client, state };
}

test('requests keep the authority and the query, and an old revision is another document that counts for nothing', async (t) => {
  const { client } = await remote(t, { 'p.bprofile': THREE, 'k.binstr': AAA });
  await client.open(uri('k.binstr'), 'a\n');
  await client.open(uri('k.binstr', '?ref=old'), 'b\nb\nb\n');
  await client.open(uri('p.bprofile'), THREE);
  assert.deepEqual(await client.results(uri('k.binstr')), ['1 0']);
  assert.deepEqual(
    (await client.ask('textDocument/formatting', uri('k.binstr'))).map(({ newText }) => newText),
    ['A'],
  );
  const { additions } = await client.ask('bundling/additions', uri('p.bprofile'), { line: 0, template: 'AAA 0' });
  assert.equal(additions[0].outcome, '1 bundle, 0 stops');
  assert.ok(!client.received.some(({ params }) => params?.uri?.includes('ref=old')));
});

test('a command reads again what it is about', async (t) => {
  const files = { 'p.bprofile': THREE, 'k.binstr': AAA };
  const { client } = await remote(t, files);
  await client.open(uri('p.bprofile'), THREE);
  const best = async () =>
    (await client.ask('bundling/additions', uri('p.bprofile'), { line: 0 })).additions[0].outcome;
  assert.equal(await best(), '1 bundle, 0 stops');
  files['k.binstr'] = AAA + AAA;
  assert.equal(await best(), '2 bundles, 0 stops');
});

test('a reload that no event has reported is found before a save renumbers', async (t) => {
  const files = { 'p.bprofile': ONE, 'k.binstr': 'A\nA 1\n' };
  const { client } = await remote(t, files);
  await client.open(uri('k.binstr'), files['k.binstr']);
  await client.results(uri('k.binstr'));
  files['k.binstr'] = `A 0\n${files['k.binstr']}`;
  await client.change(uri('k.binstr'), edit(0, 0, 0, 'A 0\n'));
  const context = { diagnostics: [], only: ['source.fixAll'] };
  assert.deepEqual(await client.ask('textDocument/codeAction', uri('k.binstr'), { ...lines(0, 0), context }), []);
});

test('offline, it names the cause and offers to create nothing, and it recovers', async (t) => {
  const { client, state } = await remote(t, { 'p.bprofile': ONE, 'k.binstr': AAA });
  state.isOffline = true;
  await client.open(uri('k.binstr'), AAA);
  const { diagnostics } = await client.next('textDocument/publishDiagnostics');
  assert.match(diagnostics[0].message, /folder cannot be read \(offline\)/);
  const context = { diagnostics: [], only: ['quickfix'] };
  assert.deepEqual(await client.ask('textDocument/codeAction', uri('k.binstr'), { ...lines(0, 0), context }), []);
  state.isOffline = false;
  await client.next('bundling/result', ({ cases }) => cases[0].bundles === 1);
});

test('where letter case is ignored, the open profile is the one that is named', async (t) => {
  const { client } = await remote(t, { 'p.bprofile': ONE }, { ignoresCase: true });
  await client.open(uri('p.bprofile'), THREE);
  await client.open(uri('k.binstr'), `profile P.bprofile\n${AAA}`);
  assert.deepEqual(await client.results(uri('k.binstr')), ['3 0']);
});

test('it is asked little while nobody edits, and nothing while no file is open', async (t) => {
  const programs = Object.fromEntries(Array.from({ length: 30 }, (_, at) => [`${at}.binstr`, AAA]));
  const [idle, closed] = await Promise.all([0, 1].map(() => remote(t, { ...programs, 'p.bprofile': ONE })));
  for (const { client } of [idle, closed]) {
    await client.open(uri('p.bprofile'), ONE);
    await client.ask('bundling/additions', uri('p.bprofile'), { line: 0, template: 'AAA 1' });
  }
  await closed.client.notify('textDocument/didClose', { textDocument: { uri: uri('p.bprofile') } });
  await pause(500);
  idle.state.requests = closed.state.requests = 0;
  await pause(3000);
  assert.deepEqual([idle.state.requests <= 8, closed.state.requests], [true, 0]);
});
