import type { Program } from './model';

/** How many instructions two programs share at their starts and, apart from those, at their ends. */
export function commonEnds(a: Program, b: Program): { prefix: number; suffix: number } {
  const { types, distances } = a;
  const { types: otherTypes, distances: otherDistances } = b;
  const limit = Math.min(a.length, b.length);
  let prefix = 0;
  while (prefix < limit && types[prefix] === otherTypes[prefix] && distances[prefix] === otherDistances[prefix])
    prefix++;
  const shift = b.length - a.length;
  const first = a.length - (limit - prefix);
  let at = a.length - 1;
  while (at >= first && types[at] === otherTypes[at + shift] && distances[at] === otherDistances[at + shift]) at--;
  return { prefix, suffix: a.length - 1 - at };
}
