/**
 * An extension that serves the examples under the scheme `memory:`. Beside them stand a folder that answers only after
 * the command `test.release`, a file that cannot be read, and a read-only one. `test.reads` gives the suffixes of what was read.
 */
import { commands, FilePermission, FileSystemError, workspace } from 'vscode';
import { MemoryFiles } from './memory-files';

declare const FILES: Record<string, string>;

export function activate() {
  const reads = new Set();
  let release;
  const released = new Promise((resolve) => (release = resolve));
  class AwkwardFiles extends MemoryFiles {
    stat(uri) {
      return { ...super.stat(uri), permissions: uri.path.includes('read-only') ? FilePermission.Readonly : undefined };
    }
    readFile(uri) {
      // VS Code looks for its own settings.
      if (!/\/\.|\.json$/.test(uri.path)) reads.add(uri.path.split('.').at(-1));
      if (uri.path.includes('failing')) throw FileSystemError.Unavailable('the server is down');
      return uri.path.includes('/slow/') ? released.then(() => super.readFile(uri)) : super.readFile(uri);
    }
  }
  workspace.registerFileSystemProvider('memory', new AwkwardFiles(FILES), { isCaseSensitive: true });
  commands.registerCommand('test.release', () => release());
  commands.registerCommand('test.reads', () => [...reads].sort());
}
