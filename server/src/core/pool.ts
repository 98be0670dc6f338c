/**
 * Memory for the large arrays that every edit replaces. Left to the garbage collector, their size alone
 * sets off full collections: an edit then takes a tenth to a quarter longer at 100,000 instructions, and
 * twice as long at 1,000,000.
 *
 * An array from here holds whatever its last user left in it. The only way back is through a `Lease`.
 */
const KEPT = 12;
/** An array of fewer entries is cheaper to make than to keep. */
const SMALL = 4096;
const spare: ArrayBufferLike[] = [];

export function int32s(length: number): Int32Array {
  return length < SMALL ? new Int32Array(length) : new Int32Array(take(4 * length), 0, length);
}

export function bytes(length: number): Uint8Array {
  return length < SMALL ? new Uint8Array(length) : new Uint8Array(take(length), 0, length);
}

/** Holds an array from the pool. Once the lease has ended, reading throws instead of giving another's numbers. */
export class Lease<T extends Int32Array | Uint8Array> {
  constructor(private held: T | undefined) {}

  get array(): T {
    if (!this.held) throw new Error('This analysis was read after an edit had replaced it.');
    return this.held;
  }

  end(): void {
    if (this.held && this.held.length >= SMALL && spare.push(this.held.buffer) > KEPT) spare.shift();
    this.held = undefined;
  }
}

/** A new buffer has a little room to grow into. */
function take(size: number): ArrayBufferLike {
  const index = spare.findIndex(({ byteLength }) => byteLength >= size && byteLength <= size + (size >> 3) + 16);
  return index < 0 ? new ArrayBuffer(size + (size >> 5) + 8) : spare.splice(index, 1)[0];
}
