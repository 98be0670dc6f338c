/** The real disk, for the server and the command line. */
import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { URI } from 'vscode-uri';
import { MAX_BYTES } from '../syntax/limits';
import type { Files, Unreadable } from '../workspace/files';
import { decode } from './encoding';

/** A file changed this recently may change again within the same tick of its clock. */
const UNSETTLED_MS = 20;
let unsettled = 0;

export const TOO_LARGE_FILE: Unreadable = { cause: 'too large', reason: 'is larger than the limit of 64 MiB' };

export const disk: Files = {
  stamp(uri) {
    return attempt(undefined, () => {
      const stats = statSync(pathOf(uri), { throwIfNoEntry: false });
      if (!stats) return undefined;
      const isUnsettled = Math.abs(Date.now() - stats.ctimeMs) < UNSETTLED_MS;
      return `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${isUnsettled ? ++unsettled : ''}`;
    });
  },

  read(uri) {
    const bytes = readBytes(pathOf(uri));
    return Buffer.isBuffer(bytes) ? decode(bytes) : bytes;
  },

  // A link is not followed into a folder, so a walk cannot go round in circles.
  list(uri) {
    const entries = attempt([], () => readdirSync(pathOf(uri), { withFileTypes: true }));
    return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
  },

  realUri(uri) {
    return attempt(uri, () => uriOf(realpathSync.native(pathOf(uri))));
  },
};

/** Only of a regular file: reading a device or a pipe might never end. */
export function readBytes(path: string): Buffer | Unreadable {
  try {
    const stats = statSync(path);
    if (!stats.isFile())
      return { cause: 'other', reason: stats.isDirectory() ? 'is a folder' : 'is a device or a pipe, not a file' };
    return stats.size > MAX_BYTES ? TOO_LARGE_FILE : readFileSync(path);
  } catch (error) {
    return unreadable(error);
  }
}

export function unreadable(error: unknown): Unreadable {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR') return { cause: 'missing', reason: 'does not exist' };
  return {
    cause: 'other',
    reason: `cannot be read (${code === 'EACCES' ? 'permission denied' : (code ?? 'unknown cause')})`,
  };
}

export function pathOf(uri: string): string {
  return URI.parse(uri).fsPath;
}

export function uriOf(absolutePath: string): string {
  return URI.file(absolutePath).toString();
}

function attempt<T>(fallback: T, action: () => T): T {
  try {
    return action();
  } catch {
    return fallback;
  }
}
