/** Runs a test's functions with the `vscode` API, so that the test can wait for what the screen does not show, such as the end of a save. */
const { connect } = require('node:net');
const { createInterface } = require('node:readline');
const vscode = require('vscode');

exports.activate = (context) => {
  // Each extension has a folder of its own in this one.
  globalThis.storage = vscode.Uri.joinPath(context.globalStorageUri, '..');
  const socket = connect(require('./package.json').port, '127.0.0.1');
  const send = (message) => socket.write(`${JSON.stringify(message)}\n`);
  socket.setNoDelay().on('error', () => undefined);
  createInterface(socket).on('line', async (line) => {
    const { id, source, args } = JSON.parse(line);
    try {
      // A trip to the window and back, so that all that has happened there is known here.
      await vscode.commands.executeCommand('noop');
      send({ id, value: await (0, eval)(`(${source})`)(vscode, ...args) });
    } catch (error) {
      send({ id, error: error.stack ?? String(error) });
    }
  });
};
