/** Texts and edits for the property tests. */
import fc from 'fast-check';

const PIECES = [
  ...['A', 'B', 'M', 'z', 'AAB', 'ABB', 'MII', 'x', 'y', 'é', 'x:', 'y:', 'sum: ', 'type', 'fits', 'profile', 'expect'],
  ...['0', '1', '2', '3', '007', '99999999999', ' ', ' ', '\t', ',', '\u00a0', '\n', '\n', '\r\n', '\r', '#', '"', ':'],
  ...['---', '\n--- t\n', ';', ';;', '//', ' with X', ' max 1', '"A"'],
  ...['😀', '\ufeff', '\x1a', '\ud83d', '-', 'p.bprofile', '\nA 0\n', '\nB 1\n', '\nABB 1\n', '\n2 3\n', '\nw: A x\n'],
];

export const noise = (maxLength) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength, size: 'max' }).map((pieces) => pieces.join(''));

export const PROFILE = 'type C "both" fits A B\nAAB 0\nABB 1\nBAA 2\nBBB 0\n';

const instruction = fc.record({
  type: fc.constantFrom('A', 'B', 'C', 'a'),
  isLabelled: fc.boolean(),
  dependencies: fc.array(fc.record({ back: fc.integer({ min: 1, max: 5 }), byLabel: fc.boolean() }), { maxLength: 3 }),
  gap: fc.constantFrom(' ', ' ', '\t', ', ', '  0'),
  above: fc.constantFrom('', '', '', '\n', '# note\n', '---\n'),
});

/** Sound instructions for PROFILE. Each line's comment names it, so that it can be followed through a refactoring. */
export const soundProgram = fc.array(instruction, { minLength: 1, maxLength: 14, size: 'max' }).map((list) =>
  list
    .map(({ type, isLabelled, dependencies, gap, above }, index) => {
      const names = dependencies.map(({ back, byLabel }) =>
        byLabel && list[index - back]?.isLabelled
          ? `${gap.replace('0', '')}i${index + 2 - back}`
          : gap + Math.max(index + 1 - back, 0),
      );
      return `${above}${isLabelled ? `i${index + 2}:` : ''}${type}${names.join('')} #id${index}\n`;
    })
    .join(''),
);

const soundCase = fc
  .array(fc.tuple(fc.constantFrom('A', 'B'), fc.nat(4)), { minLength: 1, maxLength: 14, size: 'max' })
  .map((list) => {
    const lines = list.map(([type, back], index) => `${type} ${back && Math.max(index + 1 - back, 0)} #id${index}\n`);
    return `3 ${list.length}\nAAB 0\nABB 1\nBAA 2\n${lines.join('')}`;
  });

export const soundJudge = (maxLength = 3) =>
  fc.array(soundCase, { minLength: 1, maxLength }).map((cases) => `${cases.length}\n${cases.join('')}`);

/** Batches of changes. Their positions may lie past the end of a line or of the text. */
export const batches = fc.array(
  fc.array(
    fc
      .record({
        line: fc.nat(30),
        character: fc.nat(6),
        lines: fc.constantFrom(0, 0, 0, 1, 4),
        end: fc.nat(6),
        text: noise(2),
      })
      .map(({ line, character, lines, end, text }) => ({
        range: { start: { line, character }, end: { line: line + lines, character: end } },
        text,
      })),
    { minLength: 1, maxLength: 3 },
  ),
  { minLength: 3, maxLength: 8 },
);
