/** From the command line's arguments to documents. */
import { fstatSync, openSync, readFileSync, readSync, type Stats, statSync } from 'node:fs';
import { isAbsolute, relative, resolve } from 'node:path';
import { disk, pathOf, readBytes, TOO_LARGE_FILE, unreadable, uriOf } from '../host/disk';
import { decode, type Encoding } from '../host/encoding';
import { MAX_BYTES } from '../syntax/limits';
import type { FileKind } from '../syntax/read';
import { type Analysis, analyze } from '../workspace/analysis';
import { Document } from '../workspace/document';
import type { Unreadable } from '../workspace/files';
import { kindBySuffix } from '../workspace/uri';
import { Workspace } from '../workspace/workspace';
import { fail, Failure, Status } from './output';

export const STANDARD_INPUT = '-';

export interface Input {
  /** As the user wrote it. */
  readonly path: string;
  readonly document: Document;
  readonly encoding: Encoding;
}

/** The files of one run of a command. */
export class Inputs {
  readonly workspace: Workspace;
  private readonly names = new Map<string, string>();
  private profile: Document | undefined;

  constructor(problemLimit: number, profile?: string) {
    this.workspace = new Workspace(disk, problemLimit);
    this.workspace.folders = [uriOf(process.cwd())];
    if (profile !== undefined) this.useProfile(profile);
  }

  /** Makes every instruction file use this profile, whatever it names itself. */
  useProfile(path: string): Document {
    const { document } = this.read(path, kindBySuffix(path) ?? 'profile');
    if (document.kind !== 'profile') throw new Failure(`${path} is not a profile. Name a .bprofile file.`);
    return (this.profile = document);
  }

  /** The suffix decides the kind. Any other is judge input, or instructions once there is a profile. */
  read(path: string, kind: FileKind = kindBySuffix(path) ?? (this.profile ? 'instructions' : 'judge')): Input {
    const name = path === STANDARD_INPUT ? '<stdin>' : path;
    const bytes = bytesOf(path);
    if (!Buffer.isBuffer(bytes))
      throw new Failure(`${name} ${bytes.reason}.`, bytes.cause === 'too large' ? Status.FaultyInput : Status.Unusable);
    const { text, encoding } = decode(bytes);
    const document = new Document(
      path === STANDARD_INPUT ? 'untitled:stdin' : uriOf(resolve(path)),
      kind,
      null,
      text,
      this.workspace.problemLimit,
    );
    this.names.set(document.key, name);
    return { path, document, encoding };
  }

  /** One input at a time. One that fails is reported, and the others still get their turn. */
  async each(paths: readonly string[], handle: (input: Input) => Promise<void> | void): Promise<void> {
    for (const path of paths) {
      try {
        await handle(this.read(path));
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        fail(error);
      }
    }
  }

  /** Replaces each folder by the files with our suffixes in and below it. */
  expand(paths: readonly string[]): string[] {
    return paths.flatMap((path) => {
      const folder = this.folderAt(path);
      if (folder === undefined) return path;
      const found = [...this.workspace.disk.walk(folder)];
      if (found.length === 0) fail(new Failure(`${path} holds no .bprofile, .binstr or .bundling file.`));
      return found.map((uri) => (isAbsolute(path) ? pathOf(uri) : relative('.', pathOf(uri))));
    });
  }

  /** The URI of a path that names a folder. */
  folderAt(path: string): string | undefined {
    return statOf(path)?.isDirectory() ? uriOf(resolve(path)) : undefined;
  }

  analyze(document: Document): Analysis {
    return analyze(this.workspace, document, this.profile);
  }

  nameOf({ key }: Document): string {
    const near = this.names.get(key) ?? relative('.', pathOf(key));
    return this.names.has(key) || !near.startsWith('..') ? near : pathOf(key);
  }
}

/** A pipe counts as a file here, so that `solve <(generator)` and `solve /dev/stdin` work. */
function bytesOf(path: string): Buffer | Unreadable {
  try {
    if (path === STANDARD_INPUT || path === '/dev/stdin') return drain(0);
    return statOf(path)?.isFIFO() ? drain(openSync(path, 'r')) : readBytes(path);
  } catch (error) {
    return unreadable(error);
  }
}

/** Reads to the end, or to just past the limit. The part of the buffer that stays unwritten takes no memory. */
function drain(descriptor: number): Buffer | Unreadable {
  const stats = fstatSync(descriptor);
  if (stats.isFile() && stats.size > 0) return stats.size > MAX_BYTES ? TOO_LARGE_FILE : readFileSync(descriptor);
  const buffer = Buffer.allocUnsafeSlow(MAX_BYTES + 1);
  for (let size = 0; size <= MAX_BYTES;) {
    try {
      const read = readSync(descriptor, buffer, size, buffer.length - size, null);
      if (read === 0) return buffer.subarray(0, size);
      size += read;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EOF') return buffer.subarray(0, size);
      if (code !== 'EAGAIN') throw error;
      // Another process has made the descriptor non-blocking.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
  return TOO_LARGE_FILE;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}
