/** An edit in the server's browser build, in a worker of a headless Chromium, against the Node build. */

import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { findChromium } from '../../scripts/lib/editors.mjs';
import { randomFrom } from '../../server/src/base/random';
import { openPage } from '../editor/browser.mjs';
import { ROOT } from '../support/cli';
import { edit, lines } from '../support/client';
import { judgeInput } from '../support/generate';
import { median, ms, sample, table } from './measure';
import { openSession } from './session';

/** Runs in the page. It defines `changeLine`, which does what the session's does. */
const CLIENT = `async ([script, text]) => {
  const worker = new Worker(URL.createObjectURL(new Blob([script])));
  const waiting = new Map();
  let [id, version] = [0, 1];
  worker.onmessage = ({ data }) => data.method ?? waiting.get(data.id)(data.result);
  const notify = (method, params) => worker.postMessage({ jsonrpc: '2.0', method, params });
  const ask = (method, params) => new Promise((resolve) => {
    waiting.set(++id, resolve);
    worker.postMessage({ jsonrpc: '2.0', id, method, params });
  });
  const textDocument = { uri: 'untitled:big' };
  await ask('initialize', { capabilities: {} });
  notify('textDocument/didOpen', { textDocument: { ...textDocument, languageId: 'bundling', version, text } });
  window.changeLine = async (change, { range }) => {
    const start = performance.now();
    notify('textDocument/didChange', { textDocument: { ...textDocument, version: ++version }, contentChanges: [change] });
    const [{ cases }, hints] = await Promise.all([ask('bundling/result', { textDocument }), ask('textDocument/inlayHint', { textDocument, range })]);
    if (cases[0].provisional || hints.length < 200) throw new Error('The answer is not whole.');
    return performance.now() - start;
  };
}`;

export async function benchWorker() {
  if (!findChromium()) throw new Error('This part needs a Chromium.');
  const { row, bounded } = table(
    'An edit at 100,000 instructions in the browser',
    'in a worker',
    'under Node',
    'ratio',
  );
  const [script] = buildSync({
    entryPoints: [join(ROOT, 'server/src/lsp/browser/main.ts')],
    bundle: true,
    minify: true,
    write: false,
  }).outputFiles;
  const options = { templates: 200, instructions: 100_000 };
  const [{ browser, page }, node] = [await openPage(), await openSession({ ...options, form: 'judge' })];
  await page.evaluate(`(${CLIENT})(${JSON.stringify([script.text, judgeInput(options)])})`);
  const random = randomFrom(1);
  const inWorker = () => {
    const line = 400 + random(99_000);
    return page.evaluate(
      `changeLine(...${JSON.stringify([edit(line, 0, 1, 'ABC'[random(3)]), lines(line - 100, line + 99)])})`,
    );
  };
  const [own, yardstick] = (await sample(150, inWorker, node.changeLine)).map(median);
  row(ms(own), ms(yardstick), bounded(own / yardstick, 2.5));
  await Promise.all([browser.close(), node.client.stop()]);
}
