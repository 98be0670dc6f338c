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
import type { OnProgress } from '../base/sliced';
import type { FileSystem, Stat } from '../loader/file-system';
import { MAX_BYTES } from '../syntax/scanner/limits';
import { decode } from '../text/encoding';
import { type FolderEntry, MISSING, TOO_LARGE_FILE, type Unreadable } from '../workspace/store/disk-facts';
import { pathOfUri, uriOfPath } from '../text/paths';

/** A file changed this recently may change again within the same tick of its clock. On FAT a tick is two seconds. */
const UNSETTLED_MS = { fine: 20, coarse: 2020 };
let unsettled = 0;

const IS_WINDOWS = process.platform === 'win32';
const QUIETLY = { throwIfNoEntry: false } as const;

export const disk = {
  stat(path: string): Stat | undefined {
    const native = nativePath(path);
    const own = attempt(() => lstatSync(native, QUIETLY));
    const isLink = own?.isSymbolicLink() ?? false;
    const stats = isLink ? attempt(() => statSync(native, QUIETLY)) : own;
    if (!stats) return undefined;
    const tick = stats.mtimeMs % 1000 === 0 ? UNSETTLED_MS.coarse : UNSETTLED_MS.fine;
    const isUnsettled = Math.abs(Date.now() - stats.ctimeMs) < tick;
    // Windows has two more kinds of alias: short names such as `PROGRA~1`, and substituted drives.
    const isAlias = isLink || (IS_WINDOWS && /~\d[^/]*$|^\/[a-z]:$/.test(path));
    const target = isAlias ? attempt(() => pathOfNative(realpathSync.native(native))) : undefined;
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
      target: target === path ? undefined : target,
      size: stats.isFile() ? stats.size : undefined,
      inode: sharedInode(native, stats),
    };
  },

  read(path: string, stat?: Stat): { text: string } | Unreadable {
    const bytes = readBytes(nativePath(path), stat?.size);
    return Buffer.isBuffer(bytes) ? decode(bytes) : bytes;
  },

  list(path: string): FolderEntry[] | Unreadable {
    try {
      const entries = readdirSync(nativePath(path), { withFileTypes: true });
      return entries.map((entry) => ({ name: entry.name, isFolder: entry.isDirectory() }));
    } catch (error) {
      return unreadable(error, path);
    }
  },

  isLocal: () => true,
} satisfies FileSystem;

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

/** A file of any size, in pieces. It ends with the cause if the file cannot be read. */
export function* streamFile(path: string, progress: OnProgress): Generator<Uint8Array, Unreadable | undefined> {
  try {
    const { size } = statSync(nativePath(path));
    let read = 0;
    // A pipe or a device has no size, and might never end.
    for (const piece of size ? piecesOf(openSync(nativePath(path), 'r'), 1 << 15) : []) {
      progress((read += piece.length) / size);
      yield piece;
    }
    return undefined;
  } catch (error) {
    return unreadable(error, path);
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
  return path.includes('\ufffd') ? { cause: 'other', reason: 'cannot be read (its name is not valid UTF-8)' } : MISSING;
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
