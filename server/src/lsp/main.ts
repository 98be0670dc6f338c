/** The language server's entry point under Node. The transport comes from the arguments: `--stdio` or `--node-ipc`. */
import { setFlagsFromString } from 'node:v8';
import { createConnection } from 'vscode-languageserver/node';
import { disk, pathOfNative, streamFile } from '../host/disk';
import { uriOfPath } from '../text/paths';
import { startServer } from './server';

// An edit's garbage is small and short-lived. Left alone, V8 would grow its nursery by 20 MB, a quarter of the server's memory.
// Electron sets up its own V8, where changing a flag is untried.
if (!process.versions.electron) setFlagsFromString('--semi-space-growth-factor=1');

// A message to a client that has gone, or a request that it refuses, is no reason to stop serving.
process.on('unhandledRejection', (reason) => process.stderr.write(`${String(reason)}\n`));

startServer((options) => createConnection(options), {
  name: `Node ${process.versions.node}`,
  afterEvents: setImmediate,
  disk: { ...disk, stream: streamFile, uriOfNative: (path) => uriOfPath(pathOfNative(path)) },
});
