/** Seeded blocks with the shape of compiled code, and every constraint on their order. */

import { randomFrom } from '../../server/src/base/random';

/**
 * Each instruction reads up to two of the last few results, and writes one of sixteen registers. Reading a register, or
 * writing it again, needs a stop; overwriting one that was read only fixes the order, and so does a store.
 */
export function kernelLines(length, random, first = 1) {
  const [writers, readers, memory] = [[], [], []];
  const recent = [];
  let lastStore;
  return Array.from({ length }, (_, index) => {
    const number = first + index;
    const type = index === length - 1 ? 'B' : random(100) < 4 ? 'FL'[random(2)] : 'AAAAAAAAAAAAMMMMMMII'[random(20)];
    const [needs, follows] = [new Set(), new Set()];
    for (let count = type === 'L' ? 0 : random(4) ? 1 + (random(3) ? 0 : 1) : 0; count > 0; count--) {
      const register = recent.at(-1 - random(7));
      if (register === undefined || random(4) === 0) continue;
      needs.add(writers[register]);
      readers[register].push(number);
    }
    const isStore = type === 'M' && random(5) < 2;
    if (type === 'M') {
      for (const other of isStore ? memory.splice(0) : []) follows.add(other);
      if (lastStore) follows.add(lastStore);
      if (isStore) lastStore = number;
      else memory.push(number);
    }
    if (!isStore && type !== 'B') {
      const register = random(16);
      if (writers[register]) needs.add(writers[register]);
      for (const reader of readers[register] ?? []) if (reader !== number) follows.add(reader);
      [writers[register], readers[register]] = [number, []];
      recent.push(register);
    }
    return [type, ...needs, ...[...follows].filter((one) => !needs.has(one)).map((one) => `(${one})`)].join(' ');
  });
}

/** Blocks of these lengths, with `---` between them. */
export function kernelFile(lengths, seed) {
  const random = randomFrom(seed);
  let first = 1;
  return `order free\n${lengths.map((length) => kernelLines(length, random, (first += length) - length).join('\n')).join('\n---\n')}\n`;
}
