/** Large seeded inputs, for the benchmark and for the tests that need size. */
import { randomFrom } from '../../server/src/base/random';
import { parse } from '../../server/src/syntax/parser/parse';
import { Source } from '../../server/src/syntax/scanner/source';

export { randomFrom };
export const profileOf = (text) => parse(new Source(text), 'profile', 0).profile.model;
export const programOf = (text) => parse(new Source(text), 'instructions', 0).program.model;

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

/**
 * Segments of compiled-looking code, each from one bundle start to the next: `{ type, stop }` with the stop after it.
 * As in real programs, a segment has about seven instructions, two in five end a group, and half of the code is
 * segments that occur in it already.
 */
export function realisticSegments(count, seed) {
  const random = randomFrom(seed);
  const segments = [];
  for (let length = 0; length < count; length += segments.at(-1).length) {
    const types = Array.from({ length: 1 + random(4) * random(7) }, () =>
      random(100) < 2 ? 'FL'[random(2)] : 'AAAAAAAAAAAAMMMMMMIIB'[random(21)],
    );
    const fresh = [...types, ...(random(4) ? ['B'] : [])].map((type) => ({
      type,
      stop: random(100) < (type === 'B' ? 80 : 33),
    }));
    const repeat = segments.length && random(2) ? segments[random(segments.length)] : undefined;
    segments.push((repeat ?? fresh).slice(0, count - length));
  }
  return segments;
}

/** Those segments as an instruction file. */
export function realisticProgram(count, seed) {
  let [number, isAfterStop] = [0, false];
  const lineOf = ({ type, stop }) => {
    const line = `${type} ${isAfterStop ? number : 0}`;
    [number, isAfterStop] = [number + 1, stop];
    return line;
  };
  return realisticSegments(count, seed)
    .flatMap((segment) => ['---', ...segment.map(lineOf)])
    .join('\n');
}

/** And as assembly with stops and labels, but without bundles. */
export function realisticAssembly(count, seed) {
  const random = randomFrom(seed);
  const r = () => `r${14 + random(18)}`;
  const segments = realisticSegments(count, seed);
  const texts = {
    A: () =>
      [`add ${r()}=${r()},${r()}`, `mov ${r()}=${r()}`, `cmp.eq p6,p7=0,${r()}`, `adds ${r()}=-16,${r()}`][random(4)],
    M: () => [`ld8 ${r()}=[${r()}]`, `st4 [${r()}]=${r()}`][random(2)],
    I: () => [`sxt4 ${r()}=${r()}`, `mov b6=${r()}`][random(2)],
    F: () => 'fma.d f8=f9,f10,f11',
    L: () => `movl ${r()}=0x123456789abc`,
  };
  const lines = segments.flatMap((segment, index) => [
    index % 40 ? `.L${index}:` : `f${index}:\n.L${index}:`,
    ...segment.map(({ type, stop }, at) => {
      const branch =
        at === segment.length - 1 && index % 2
          ? `br.call.sptk.many b0=.L${index - (index % 40)}`
          : `(p6) br.cond.dptk .L${Math.min(index + 1 + (at % 2), segments.length - 1)}`;
      return `\t${type === 'B' ? branch : texts[type]()}${stop ? ';;' : ''}`;
    }),
  ]);
  return `.text\n.explicit\n${lines.join('\n')}\n`;
}
