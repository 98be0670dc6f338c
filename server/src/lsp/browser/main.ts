/** The language server's entry point in a web worker. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from 'vscode-languageserver/browser';
import { startServer } from '../server';

// A message to oneself comes after the events that are waiting, like Node's `setImmediate`. A timer would wait 4 ms.
const { port1, port2 } = new MessageChannel();
const waiting: (() => void)[] = [];
port1.onmessage = () => waiting.shift()?.();

startServer((options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options), {
  name: 'a web worker',
  afterEvents(callback) {
    waiting.push(callback);
    port2.postMessage(undefined);
  },
});
