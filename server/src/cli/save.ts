/** Writes files without ever losing the text that is in them. */
import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  ftruncateSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { causeOf } from '../host/disk';
import { listed } from '../text/wording';
import type { Argument } from './arguments';
import { Failure } from './output';
import { catchSignals, heedSignals } from './signals';

/** An interrupt takes effect only once the file is whole. */
export async function save(path: string, bytes: Uint8Array): Promise<void> {
  const interruption = catchSignals();
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isFile()) overwrite(path, bytes);
    else create(path, bytes);
  } catch (error) {
    throw error instanceof Failure ? error : new Failure(`${path} cannot be written (${causeOf(error)}).`);
  } finally {
    await heedSignals();
    interruption.release();
  }
}

/** A part of a new file would pass for the whole, and block the next try. So if the write fails, nothing stays. */
function create(path: string, bytes: Uint8Array): void {
  const isNew = !lstatSync(path, { throwIfNoEntry: false });
  try {
    writeFileSync(path, bytes);
  } catch (error) {
    if (isNew) rmSync(path, { force: true });
    throw error;
  }
}

/** Why a file that exists cannot be written, if so. */
export function obstacleToWriting(path: string): string | undefined {
  try {
    accessSync(path, constants.W_OK);
    return undefined;
  } catch (error) {
    return causeOf(error);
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

function idOf(path: string | number): string | undefined {
  try {
    const stats = typeof path === 'number' ? fstatSync(path, { bigint: true }) : statSync(path, { bigint: true });
    // A disk without inode numbers gives 0.
    return !stats.isFile() ? undefined : stats.ino ? `${stats.dev} ${stats.ino}` : realpathSync.native(String(path));
  } catch {
    return undefined;
  }
}

export function isSameFile(path: string, { written }: Argument): boolean {
  return idOf(path) !== undefined && idOf(path) === idOf(written);
}

/** Fails if a file to be written is one of the inputs, under any of its names. `--force` does not change that. */
export function protectInputs(paths: Iterable<string>, inputs: readonly Argument[]): void {
  const ids = new Set(inputs.flatMap(({ written, path }) => idOf(path === undefined ? 0 : written) ?? []));
  for (const path of paths)
    if (ids.has(idOf(path) ?? ''))
      throw new Failure(`Nothing was written, because ${path} is an input of this command. Choose another --output.`);
}

/** Makes the folder for some new files. Fails if one cannot be written, or if one is there already, unless forced. */
export function makeRoom(folder: string, paths: Iterable<string>, force: boolean | undefined): void {
  const taken: string[] = [];
  try {
    mkdirSync(folder, { recursive: true });
    let hasNew = false;
    for (const path of paths) {
      if (lstatSync(path, { throwIfNoEntry: false })) taken.push(path);
      else hasNew = true;
    }
    if (hasNew) accessSync(folder, constants.W_OK);
  } catch (error) {
    throw new Failure(`Nothing can be written in ${folder} (${causeOf(error)}).`);
  }
  if (taken.length && !force)
    throw new Failure(
      `Nothing was written, because this would overwrite ${listed(taken)}. Use --force, or --output for another place.`,
    );
  for (const path of taken.filter((one) => existsSync(one))) {
    const obstacle = statSync(path).isDirectory() ? 'it is a folder' : obstacleToWriting(path);
    if (obstacle) throw new Failure(`${path} cannot be written (${obstacle}).`);
  }
}
