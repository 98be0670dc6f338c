/** What is asked of the whole text after every edit. It costs one block, and does not depend on where the blocks are cut. */
import { memoize } from '../../base/cache';
import type { TextBlock } from '../../syntax/scanner/text-block';
import type { Source } from '../../syntax/scanner/source';

const [A, B] = [0x01000193, 0x2c9277b5];

/** Two polynomials in the characters, and the factors that make room for as many characters. */
const hashOfBlock = memoize(({ text }: TextBlock): number[] => {
  let [a, b, shiftA, shiftB] = [0, 0, 1, 1];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    a = (Math.imul(a, A) + code) | 0;
    b = (Math.imul(b, B) + code) | 0;
    shiftA = Math.imul(shiftA, A);
    shiftB = Math.imul(shiftB, B);
  }
  return [a, b, shiftA, shiftB];
});

export const hashOf = memoize((source: Source): string => {
  let [a, b] = [0, 0];
  for (const [ownA, ownB, shiftA, shiftB] of source.allBlocks.map(hashOfBlock)) {
    a = (Math.imul(a, shiftA) + ownA) | 0;
    b = (Math.imul(b, shiftB) + ownB) | 0;
  }
  return `${source.length} ${a} ${b}`;
});

const hasMarker = memoize(({ text }: TextBlock) => /^(<{7}|={7}|>{7})(\s|$)/m.test(text));

export function hasConflictMarkers(source: Source): boolean {
  return source.allBlocks.some(hasMarker);
}
