/** Standard input and pipes, so that `solve <(generator)` and `solve /dev/stdin` work. */
import { fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { readBytes, readSome, unreadable } from '../host/disk';
import { type Read, readerOf } from '../syntax/parser/strict-judge';
import { MAX_BYTES } from '../syntax/scanner/limits';
import { TOO_LARGE_FILE, type Unreadable } from '../workspace/store/disk-facts';
import { type Argument, STANDARD_INPUT } from './arguments';

export function descriptorOf({ written, path }: Argument): number {
  return path === undefined ? 0 : openSync(written, 'r');
}

let peeked: { written: string; bytes: Buffer | Unreadable } | undefined;

/** Lets `look` read an input. If it gives no answer, the next `bytesOf` still gets all the bytes, even those of a pipe. */
export function peekAt<T>(argument: Argument, look: (read: Read) => T | undefined): T | undefined {
  const { written } = argument;
  const stats = written === STANDARD_INPUT ? fstatSync(0) : undefined;
  if (!stats?.isFile() || stats.size === 0 || stats.size > MAX_BYTES) {
    const { bytes } = (peeked = { written, bytes: bytesOf(argument) });
    return 'reason' in bytes ? undefined : look(readerOf(bytes));
  }
  // A file on standard input can be read again, so it need not be kept. Someone else may have read its start.
  let length = 0;
  const answer = look((buffer) => {
    const count = readSync(0, buffer);
    length += count;
    return count;
  });
  if (answer !== undefined) return answer;
  const bytes = Buffer.allocUnsafe(length + readFileSync(0).length);
  peeked = {
    written,
    bytes: bytes.subarray(0, readSync(0, bytes, 0, bytes.length, Math.max(stats.size - bytes.length, 0))),
  };
  return undefined;
}

export function bytesOf(argument: Argument): Buffer | Unreadable {
  const known = peeked?.written === argument.written ? peeked.bytes : undefined;
  peeked = undefined;
  if (known) return known;
  try {
    return argument.is === 'stream' ? drain(descriptorOf(argument)) : readBytes(argument.written);
  } catch (error) {
    return unreadable(error, argument.written);
  }
}

/** Reads to the end, or to just past the limit. The part of the buffer that stays unwritten takes no memory. */
function drain(descriptor: number): Buffer | Unreadable {
  const stats = fstatSync(descriptor);
  if (stats.isFile() && stats.size > 0) return stats.size > MAX_BYTES ? TOO_LARGE_FILE : readFileSync(descriptor);
  const buffer = Buffer.allocUnsafeSlow(MAX_BYTES + 1);
  for (let size = 0; size <= MAX_BYTES;) {
    const read = readSome(descriptor, buffer.subarray(size));
    if (read === 0) return buffer.subarray(0, size);
    size += read;
  }
  return TOO_LARGE_FILE;
}
