/** A language client for the built server, over standard input and output. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createMessageConnection, ResponseError } from 'vscode-languageserver/node';
import { CLI } from './cli';

const PATIENCE_MS = 30_000;

export const FULL_CAPABILITIES = {
  window: { workDoneProgress: true },
  workspace: {
    inlayHint: { refreshSupport: true },
    codeLens: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true, resourceOperations: ['create'] },
  },
  textDocument: {
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [] } },
      resolveSupport: { properties: ['edit'] },
      disabledSupport: true,
    },
  },
};

const LANGUAGES = { bprofile: 'bundling-profile', binstr: 'bundling-instructions', bundling: 'bundling' };

/** `refuses` answers every request from the server with an error. `answers` has a function for each that gets an answer. `keeps` is whether to remember its messages. */
export async function startClient({
  initialize = {},
  args = [CLI, 'lsp', '--stdio'],
  refuses = false,
  keeps = true,
  answers = {},
  spawnOptions = {},
} = {}) {
  const server = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'], ...spawnOptions });
  const exited = once(server, 'exit');
  const connection = createMessageConnection(server.stdout, server.stdin);
  const received = [];
  const watchers = new Set<() => void>();
  const versions = new Map();
  const receive = (method, params) => {
    if (keeps) received.push({ method, params });
    for (const watcher of watchers) watcher();
  };
  connection.onNotification(receive);
  connection.onUnhandledProgress((params) => receive('$/progress', params));
  connection.onRequest((method, params) => {
    receive(method, params);
    return refuses ? new ResponseError(-32601, 'Refused.') : (answers[method]?.(params) ?? null);
  });
  connection.listen();
  const { capabilities } = await connection
    .sendRequest('initialize', {
      processId: process.pid,
      rootUri: null,
      capabilities: FULL_CAPABILITIES,
      ...initialize,
    })
    .catch((error) => {
      server.kill();
      throw error;
    });
  await connection.sendNotification('initialized', {});

  const client = {
    server,
    exited,
    capabilities,
    received,
    notify: (method, params) => connection.sendNotification(method, params),
    request: (method, ...args) => connection.sendRequest(method, ...args),
    ask: (method, uri, params = {}) => connection.sendRequest(method, { textDocument: { uri }, ...params }),

    open(uri, text, languageId = LANGUAGES[uri.replace(/\?.*/, '').split('.').at(-1)]) {
      versions.set(uri, 1);
      return client.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    },

    change(uri, ...contentChanges) {
      versions.set(uri, versions.get(uri) + 1);
      return client.notify('textDocument/didChange', {
        textDocument: { uri, version: versions.get(uri) },
        contentChanges,
      });
    },

    /** `4 3` for each case, with a `?` if provisional. */
    async results(uri) {
      const { cases } = await client.ask('bundling/result', uri);
      return cases.map(({ bundles, stops, provisional }) => `${bundles} ${stops}${provisional ? '?' : ''}`);
    },

    /** The first message of a method that passes the test and was not taken before. It drops the earlier ones. */
    next(method, test = (params) => !!params || true) {
      return new Promise((resolve, reject) => {
        const timer = setTimeout(() => reject(new Error(`No fitting ${method} came.`)), PATIENCE_MS);
        const look = () => {
          const index = received.findIndex((message) => message.method === method && test(message.params));
          if (index < 0) return;
          resolve(received[index].params);
          for (let at = index; at >= 0; at--) if (received[at].method === method) received.splice(at, 1);
          clearTimeout(timer);
          watchers.delete(look);
        };
        watchers.add(look);
        look();
      });
    },

    async stop() {
      if (server.exitCode === null) {
        await connection.sendRequest('shutdown');
        await connection.sendNotification('exit');
      }
      connection.dispose();
      return (await exited)[0];
    },
  };
  return client;
}

/** A change that replaces the characters from `start` to `end` of a line. */
export function edit(line, start, end, text) {
  return { range: { start: { line, character: start }, end: { line, character: end } }, text };
}

export function lines(from, to) {
  return { range: { start: { line: from, character: 0 }, end: { line: to, character: 0 } } };
}
