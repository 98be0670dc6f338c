/** From the paths on the command line to the files that they mean. */
import { realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve } from 'node:path';
import { disk, nativePath, pathOfNative } from '../host/disk';
import type { Unread } from '../workspace/resolver/files';
import { fail, Failure } from './output';

export const STANDARD_INPUT = '-';

const WILDCARD = /[*?]/;

export interface Argument {
  /** As the user wrote it, or would. It names the file in messages, and for the system. */
  readonly written: string;
  /** For the workspace. Absent for standard input. */
  readonly path?: string;
  readonly is: 'file' | 'folder' | 'stream';
}

export function argumentOf(written: string): Argument {
  if (written === STANDARD_INPUT || written === '/dev/stdin') return { written, is: 'stream' };
  const stats = statOf(written);
  const is = stats?.isDirectory() ? 'folder' : stats?.isFIFO() ? 'stream' : 'file';
  // After a link, `..` leads out of the real folder.
  const isIndirect = stats && written.includes('..');
  const native = !isIndirect
    ? resolve(written)
    : is === 'folder'
      ? realpathSync.native(written)
      : join(realpathSync.native(dirname(written)), basename(written));
  return { written, path: pathOfNative(native), is };
}

/** cmd and PowerShell pass a pattern on as it is. One that matches nothing stays, and is reported as missing. */
export function argumentsOf(paths: readonly string[]): Argument[] {
  return paths.flatMap((path) => {
    const matches = WILDCARD.test(path) && !statOf(path) ? matching(path) : [];
    return (matches.length ? matches : [path]).map(argumentOf);
  });
}

/** Only `*` and `?` are special, and neither reaches across a folder. `**` stands for any number of folders. */
function matching(pattern: string): string[] {
  if (!WILDCARD.test(pattern)) return [pattern];
  const name = basename(pattern);
  if (name === '**') return matching(dirname(pattern)).flatMap(foldersFrom);
  const source = name
    .replace(/[$()+.[\\\]^{|}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  const wanted = new RegExp(
    `^${name.startsWith('.') ? '' : '(?!\\.)'}${source}$`,
    process.platform === 'win32' ? 'isu' : 'su',
  );
  return matching(dirname(pattern)).flatMap((folder) => {
    const entries = disk.list(pathOfNative(resolve(folder)));
    const names = 'reason' in entries ? [] : entries.map((entry) => entry.name).filter((one) => wanted.test(one));
    return names.sort().map((one) => join(folder, one));
  });
}

/** A folder and those below it. As in a shell, that leaves out hidden ones and links. */
function foldersFrom(folder: string): string[] {
  const entries = disk.list(pathOfNative(resolve(folder)));
  if ('reason' in entries) return [];
  const names = entries.filter(({ name, isFolder }) => isFolder && !name.startsWith('.')).map(({ name }) => name);
  return [folder, ...names.sort().flatMap((name) => foldersFrom(join(folder, name)))];
}

/** Replaces each folder by the files with our suffixes in and below it. A subfolder that cannot be read is reported. */
export function* filesOf(
  walk: (folder: string) => Iterable<{ paths: string[]; unread?: Unread }>,
  all: readonly Argument[],
): Generator<Argument> {
  for (const argument of all) {
    if (argument.is !== 'folder' || argument.path === undefined) {
      yield argument;
      continue;
    }
    const show = isAbsolute(argument.written) ? nativePath : shortName;
    let count = 0;
    for (const { paths: files, unread } of walk(argument.path)) {
      if (unread) fail(new Failure(`${show(unread.path)} ${unread.reason}.`));
      count += files.length + (unread ? 1 : 0);
      for (const path of files) yield { written: show(path), path, is: 'file' };
    }
    if (count === 0) fail(new Failure(`${argument.written} holds no .bprofile, .binstr or .bundling file.`));
  }
}

export function shortName(path: string): string {
  return relative('.', nativePath(path)) || '.';
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
