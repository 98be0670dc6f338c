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

/** A signal processor's profile, as a person might first write it. */
export const DSP_PROFILE = `type L "load" max 2
type S "store" max 1
type M "multiply" max 2
type A "add"
type B "branch" max 1 fixed
LLA 0
LMM 0
MAA 0
AAS 0
LSA 1
SAB 0
`;

/** A loop's body as one writes it first: the loads, the arithmetic, the stores, the counters and a branch. */
export function dspKernel(random) {
  const lines = [];
  const add = (type, ...links) => lines.push([type, ...new Set(links)].join(' '));
  const values = Array.from({ length: 3 + random(4) }, () => add('L'));
  const loads = [...values];
  const unused = [...values];
  const operand = () =>
    unused.length && random(4) ? unused.splice(random(unused.length), 1)[0] : values[random(values.length)];
  for (let count = 3 + random(4); count > 0; count--) {
    const result = add('MA'[random(2)], operand(), operand());
    values.push(result);
    unused.push(result);
  }
  const stores = values.slice(-1 - random(3)).map((value) => add('S', value));
  if (random(2)) add('A', `(${random(2) ? loads.at(-1) : stores.at(-1)})`);
  add('B', add('A'));
  return `order free\n${lines.join('\n')}\n`;
}

/** Four such kernels. */
export function dspWorkload(seed) {
  const random = randomFrom(seed);
  return Array.from({ length: 4 }, () => dspKernel(random));
}
