/** Writes files without ever losing the text that is in them. */
import { randomBytes } from 'node:crypto';
import {
  closeSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { causeOf } from '../host/disk';
import { listed } from '../text/wording';
import { Failure } from './output';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** An interrupt takes effect only once the file is whole. */
export async function save(path: string, bytes: Uint8Array): Promise<void> {
  const handlers = Object.entries(SIGNALS).map(([signal, status]) => [signal, () => process.exit(status)] as const);
  for (const [signal, handler] of handlers) process.on(signal, handler);
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) overwrite(path, bytes);
    else writeFileSync(path, bytes);
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(`${path} cannot be written (${causeOf(error)}).`);
  } finally {
    // Signals are delivered between two turns.
    await nextTurn();
    await nextTurn();
    for (const [signal, handler] of handlers) process.off(signal, handler);
  }
}

/** In place, so that its owner, permissions and other links stay as they are. A copy holds the old text meanwhile. */
function overwrite(path: string, bytes: Uint8Array): void {
  const descriptor = openSync(path, 'r+');
  try {
    const old = readFileSync(descriptor);
    const copy = keepCopy(path, old);
    try {
      fill(descriptor, bytes);
    } catch (error) {
      try {
        fill(descriptor, old);
      } catch {
        throw new Failure(`${path} cannot be written (${causeOf(error)}). Its old text is in ${copy}.`);
      }
      rmSync(copy);
      throw error;
    }
    rmSync(copy);
  } finally {
    closeSync(descriptor);
  }
}

function keepCopy(path: string, bytes: Uint8Array): string {
  const name = `bundling-${randomBytes(6).toString('hex')}.old`;
  const writeIn = (folder: string): string => {
    const copy = join(folder, name);
    try {
      writeFileSync(copy, bytes, { flag: 'wx', mode: 0o600 });
      return copy;
    } catch (error) {
      if (lstatSync(copy, { throwIfNoEntry: false })) rmSync(copy);
      throw error;
    }
  };
  try {
    return writeIn(dirname(path));
  } catch {
    return writeIn(tmpdir());
  }
}

function fill(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += writeSync(descriptor, bytes, at, bytes.length - at, at);
  ftruncateSync(descriptor, bytes.length);
}

/** Makes the folder for some new files. Fails if any of them is there already, unless forced. */
export function makeRoom(folder: string, paths: Iterable<string>, force: boolean | undefined): void {
  const taken: string[] = [];
  try {
    mkdirSync(folder, { recursive: true });
    if (!force) for (const path of paths) if (lstatSync(path, { throwIfNoEntry: false })) taken.push(path);
  } catch (error) {
    throw new Failure(`Nothing can be written in ${folder} (${causeOf(error)}).`);
  }
  if (taken.length)
    throw new Failure(
      `Nothing was written, because this would overwrite ${listed(taken)}. Use --force, or --output for another place.`,
    );
}
