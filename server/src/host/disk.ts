/** The real disk, for the server and the command line. */
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  openSync,
  readdirSync,
  readFileSync,
  readSync,
  realpathSync,
  type Stats,
  statSync,
} from 'node:fs';
import { getSystemErrorMap } from 'node:util';
import { URI } from 'vscode-uri';
import { MAX_BYTES } from '../syntax/limits';
import type { Files, Unreadable } from '../workspace/files';
import { pathOfUri, uriOfPath } from '../workspace/paths';
import { decode } from './encoding';

/** A file changed this recently may change again within the same tick of its clock. */
const UNSETTLED_MS = 20;
let unsettled = 0;

const IS_WINDOWS = process.platform === 'win32';
const QUIETLY = { throwIfNoEntry: false } as const;

export const TOO_LARGE_FILE: Unreadable = { cause: 'too large', reason: 'is larger than the limit of 64 MiB' };

export const disk: Files = {
  status(path) {
    const native = nativePath(path);
    const own = attempt(() => lstatSync(native, QUIETLY));
    const isLink = own?.isSymbolicLink() ?? false;
    const stats = isLink ? attempt(() => statSync(native, QUIETLY)) : own;
    if (!stats) return undefined;
    const isUnsettled = Math.abs(Date.now() - stats.ctimeMs) < UNSETTLED_MS;
    const stamp = [
      stats.ino,
      stats.size,
      Math.round(1000 * stats.mtimeMs),
      Math.round(1000 * stats.ctimeMs),
      isUnsettled ? ++unsettled : 0,
    ].join();
    return {
      stamp,
      isFolder: stats.isDirectory(),
      isLink,
      size: stats.isFile() ? stats.size : undefined,
      inode: sharedInode(native, stats),
    };
  },

  read(path, status) {
    const bytes = readBytes(nativePath(path), status?.size);
    return Buffer.isBuffer(bytes) ? decode(bytes) : bytes;
  },

  list(path) {
    try {
      const entries = readdirSync(nativePath(path), { withFileTypes: true });
      return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
    } catch (error) {
      return unreadable(error, path);
    }
  },

  realPath: (path) => attempt(() => pathOfNative(realpathSync.native(nativePath(path)))),
};

/** An inode's number can be too large for a double, and a disk without such numbers gives 0. */
function sharedInode(native: string, stats: Stats): string | undefined {
  const exact = stats.nlink > 1 && stats.isFile() ? attempt(() => statSync(native, { bigint: true })) : undefined;
  return exact?.ino ? `inode ${exact.dev} ${exact.ino}` : undefined;
}

/** Only of a regular file: reading a device or a pipe might never end. */
export function readBytes(native: string, knownSize?: number): Buffer | Unreadable {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(native, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
    const quick = knownSize === undefined || knownSize > MAX_BYTES ? undefined : readExactly(descriptor, knownSize);
    if (quick) return quick;
    const stats = fstatSync(descriptor);
    if (!stats.isFile())
      return { cause: 'other', reason: stats.isDirectory() ? 'is a folder' : 'is a device or a pipe, not a file' };
    return stats.size > MAX_BYTES ? TOO_LARGE_FILE : (readExactly(descriptor, stats.size) ?? readFileSync(descriptor));
  } catch (error) {
    return unreadable(error, native);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Undefined if the file does not end there, which one byte to spare shows. */
function readExactly(descriptor: number, size: number): Buffer | undefined {
  const bytes = Buffer.allocUnsafe(size + 1);
  return readSync(descriptor, bytes, 0, bytes.length, 0) === size ? bytes.subarray(0, size) : undefined;
}

/** What a descriptor has left, in pieces that each last until the next. It is closed at the end. */
export function* piecesOf(descriptor: number, size = 1 << 16): Generator<Buffer> {
  const buffer = Buffer.allocUnsafe(size);
  try {
    for (let read = readSome(descriptor, buffer); read; read = readSome(descriptor, buffer))
      yield buffer.subarray(0, read);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

/** Waits for input. Returns 0 at its end. */
export function readSome(descriptor: number, buffer: Buffer): number {
  for (;;) {
    try {
      return readSync(descriptor, buffer, 0, buffer.length, null);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      // Another process has made the descriptor non-blocking.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

export function unreadable(error: unknown, path: string): Unreadable {
  const { code } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return { cause: 'other', reason: 'is a folder' };
  if (code !== 'ENOENT' && code !== 'ENOTDIR') return { cause: 'other', reason: `cannot be read (${causeOf(error)})` };
  // Node lists such a name with replacement characters, and then cannot find it.
  return path.includes('\ufffd')
    ? { cause: 'other', reason: 'cannot be read (its name is not valid UTF-8)' }
    : { cause: 'missing', reason: 'does not exist' };
}

/** A system error in the system's words: `permission denied`. */
export function causeOf(error: unknown): string {
  const { errno, code } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? code ?? 'unknown cause';
}

export function nativePath(path: string): string {
  return IS_WINDOWS ? URI.parse(uriOfPath(path)).fsPath.replace(/:$/, ':\\') : path;
}

/** Of an absolute path. */
export function pathOfNative(native: string): string {
  return IS_WINDOWS ? (pathOfUri(URI.file(native).toString()) ?? native) : native;
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
