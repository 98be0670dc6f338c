/** Standard input and pipes, so that `solve <(generator)` and `solve /dev/stdin` work. */
import { fstatSync, openSync, readFileSync } from 'node:fs';
import { readBytes, readSome, unreadable } from '../host/disk';
import { MAX_BYTES } from '../syntax/scanner/limits';
import { TOO_LARGE_FILE, type Unreadable } from '../workspace/store/disk-facts';
import type { Argument } from './arguments';

export function descriptorOf({ written, path }: Argument): number {
  return path === undefined ? 0 : openSync(written, 'r');
}

let peeked: { written: string; bytes: Buffer | Unreadable } | undefined;

/** A pipe can be read only once, so the next `bytesOf` gets the same bytes. */
export function peekAt(argument: Argument): Buffer | Unreadable {
  return (peeked = { written: argument.written, bytes: bytesOf(argument) }).bytes;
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
