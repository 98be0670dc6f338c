/** Large seeded inputs, for the benchmark and for the tests that need size. */
export function randomFrom(seed) {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

/** Distinct templates over A to J that take every type. */
export function templateLines(count, random) {
  const letter = () => 'ABCDEFGHIJ'[random(10)];
  const templates = new Set();
  while (templates.size < count)
    templates.add(`${'ABCDEFGHIJ'[templates.size] ?? letter()}${letter()}${letter()} ${random(3)}`);
  return [...templates];
}

/** Dense: 80% of the instructions depend on one of the last four. Sparse: 10%, on one of the last fifty. */
export function instructionLines(count, random, { dense = true, labels = false, types = 'ABCDEFGHIJ' } = {}) {
  return Array.from({ length: count }, (_, index) => {
    const dependency = random(100) < (dense ? 80 : 10) ? Math.max(index - random(dense ? 4 : 50), 0) : 0;
    const type = types[random(types.length)];
    return labels ? `v${index + 1}: ${type}${dependency ? ` v${dependency}` : ''}` : `${type} ${dependency}`;
  });
}

export function judgeInput({ cases = 1, templates, instructions, dense = true, seed = 1 }) {
  const random = randomFrom(seed);
  const oneCase = () =>
    [
      `${templates} ${instructions}`,
      templateLines(templates, random).join('\n'),
      instructionLines(instructions, random, { dense }).join('\n'),
    ].join('\n');
  return `${cases}\n${Array.from({ length: cases }, oneCase).join('\n')}\n`;
}
