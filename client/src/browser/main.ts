/** The extension's entry point in a browser. The server runs in a worker, and reads every file through the editor. */
import serverScript from 'embed:../../../server/src/lsp/browser/main.ts';
import type { ExtensionContext } from 'vscode';
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from 'vscode-languageclient/browser';
import { activateWith } from '../extension';

export { deactivate } from '../extension';

export function activate(context: ExtensionContext): Promise<void> {
  // The script is part of this file, so that nothing has to be fetched.
  const address = URL.createObjectURL(new Blob([serverScript], { type: 'text/javascript' }));
  let worker: Worker | undefined;
  // The library would not know the worker as one, because VS Code puts a function of its own in place of `Worker`.
  const startWorker = (): Promise<MessageTransports> => {
    worker?.terminate();
    worker = new Worker(address);
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) });
  };
  return activateWith(context, {
    hasDisk: false,
    isLocked: () => Promise.resolve(false),
    createClient: (options) => new LanguageClient('bundling', 'Bundling', startWorker, options),
  });
}
