/** The extension's entry point under Node. The server runs in a process of its own. */
import { stat } from 'node:fs/promises';
import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { activateWith } from './extension';

export { deactivate } from './extension';

const OWNER_MAY_WRITE = 0o200;

export function activate(context: ExtensionContext): Promise<void> {
  const server = { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  return activateWith(context, {
    hasDisk: true,
    isLocked: async ({ scheme, fsPath }) => {
      const stats = scheme === 'file' ? await stat(fsPath).catch(() => undefined) : undefined;
      return stats !== undefined && (stats.mode & OWNER_MAY_WRITE) === 0;
    },
    createClient: (options) => new LanguageClient('bundling', 'Bundling', server, options),
  });
}
