/**
 * Memory for the large arrays that every edit replaces. Left to the garbage collector they cost more
 * than the solve, since their size alone sets off full collections.
 *
 * An array from here holds whatever its last user left in it.
 */
const KEPT = 12;
/** An array of fewer entries is cheaper to make than to keep. */
const SMALL = 17;
const spare: ArrayBufferLike[] = [];

export function int32s(length: number): Int32Array {
  return length < SMALL ? new Int32Array(length) : new Int32Array(take(4 * length), 0, length);
}

export function bytes(length: number): Uint8Array {
  return length < SMALL ? new Uint8Array(length) : new Uint8Array(take(length), 0, length);
}

/** Nothing may read or write the arrays afterwards. */
export function release(...arrays: (Int32Array | Uint8Array)[]): void {
  for (const array of arrays) if (array.length >= SMALL && !spare.includes(array.buffer)) spare.push(array.buffer);
  spare.splice(0, spare.length - KEPT);
}

/** A new buffer has a little room to grow into. */
function take(size: number): ArrayBufferLike {
  const index = spare.findIndex(({ byteLength }) => byteLength >= size && byteLength <= size + (size >> 3) + 16);
  return index < 0 ? new ArrayBuffer(size + (size >> 5) + 8) : spare.splice(index, 1)[0];
}
