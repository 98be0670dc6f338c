import type { Program } from './model';

const STRIDE = 8;

/** How many instructions two programs share at their starts and, apart from those, at their ends. */
export function commonEnds(a: Program, b: Program): { prefix: number; suffix: number } {
  const limit = Math.min(a.length, b.length);
  const shift = b.length - a.length;
  const agree = (at: number, other: number): boolean =>
    a.types[at] === b.types[other] && a.distances[at] === b.distances[other];

  let prefix = STRIDE * agreeingStrides(a, b, 0, 0, STRIDE, limit);
  while (prefix < limit && agree(prefix, prefix)) prefix++;
  let suffix = STRIDE * agreeingStrides(a, b, a.length - STRIDE, shift, -STRIDE, limit - prefix);
  while (prefix + suffix < limit && agree(a.length - 1 - suffix, b.length - 1 - suffix)) suffix++;
  return { prefix, suffix };
}

/**
 * Compares eight instructions at a time, eight bytes at a time. Doubles are the widest numbers that
 * compare fast, and no run of types or distances has the bits of a NaN or of a negative zero. A plain
 * loop makes an edit 6 to 10% slower.
 */
function agreeingStrides(a: Program, b: Program, at: number, shift: number, step: number, limit: number): number {
  const types = viewOf(a.types);
  const otherTypes = viewOf(b.types);
  const distances = viewOf(a.distances);
  const otherDistances = viewOf(b.distances);
  let count = 0;
  for (; count < limit >> 3; count++, at += step) {
    const here = 4 * at;
    const there = 4 * (at + shift);
    const isSame =
      types.getFloat64(at, true) === otherTypes.getFloat64(at + shift, true) &&
      distances.getFloat64(here, true) === otherDistances.getFloat64(there, true) &&
      distances.getFloat64(here + 8, true) === otherDistances.getFloat64(there + 8, true) &&
      distances.getFloat64(here + 16, true) === otherDistances.getFloat64(there + 16, true) &&
      distances.getFloat64(here + 24, true) === otherDistances.getFloat64(there + 24, true);
    if (!isSame) break;
  }
  return count;
}

function viewOf({ buffer, byteOffset, byteLength }: Uint8Array | Int32Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}
