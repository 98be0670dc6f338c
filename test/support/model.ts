/** Small cases in plain objects, with an exhaustive solver and a legality check that share no code with the product. */
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FAR, makeTemplate, NO_RULES, STARTS_BUNDLE } from '../../server/src/core/model/model';
import { programArrays, sealProgram } from '../../server/src/core/model/program-arrays';
import { share } from './repeats';

export const SEED = 20031114;

export function check(property, numRuns = 300) {
  return fc.assert(property, { seed: SEED, numRuns: share(numRuns) });
}

/**
 * `{ templates: [{ slots, stop }], fits: [[type, slot]], instructions: [{ type, dependency, starts }], pair }`, always
 * packable. With `isReal`, some instructions start a bundle, and the first type of `pair` may fill the second's slot too.
 */
export function arbitraryCase({ types = 3, templates = 6, length = 8, fits = true, isReal = false } = {}) {
  const type = fc.nat(types - 1);
  return fc
    .record({
      templates: fc.array(fc.record({ slots: fc.tuple(type, type, type), stop: fc.nat(2) }), {
        minLength: 1,
        maxLength: templates,
        size: 'max',
      }),
      fits: fc.array(fc.tuple(fc.nat(types), type), { maxLength: fits ? 3 : 0 }),
      longs: fc.array(fc.tuple(type, fc.boolean(), fc.boolean()), { maxLength: isReal ? 2 : 0 }),
      picks: fc.array(fc.tuple(fc.nat(99), fc.constantFrom(0, 0, 0, 1, 1, 2, 3, 4, 7), fc.nat(4)), {
        minLength: 1,
        maxLength: length,
        size: 'max',
      }),
    })
    .map(({ templates: plain, longs, fits, picks }) => {
      const pair = [types + 1, types + 2];
      const templates = [
        ...plain,
        ...longs.map(([other, isFirst, stops]) => ({
          slots: isFirst ? [...pair, other] : [other, ...pair],
          stop: stops ? 1 + isFirst : 0,
        })),
      ];
      const all = Array.from({ length: types + 2 }, (_, type) => type);
      const packable = all.filter((type) => isTaken({ templates, fits }, type));
      const instructions = picks.map(([pick, back, start], index) => ({
        type: packable[pick % packable.length],
        dependency: back ? Math.max(index + 1 - back, 0) : 0,
        starts: isReal && start === 1,
      }));
      return { templates, fits, instructions, pair };
    });
}

export function isTaken(model, type) {
  return model.templates.some(({ slots }) => slots.some((slot) => takes(model, slot, type)));
}

function takes({ fits }, slot, type) {
  return slot === type || fits.some(([fitting, fitted]) => fitting === type && fitted === slot);
}

export function toProfile({ templates, fits, pair }) {
  const sets = new Array(26).fill(0);
  for (const [type, slot] of fits) sets[type] |= 1 << slot;
  const secondSlots = pair ? NO_RULES.with.with(...pair) : NO_RULES.with;
  return {
    ...NO_RULES,
    templates: templates.map(({ slots, stop }) => makeTemplate(...slots, stop)),
    fits: sets,
    with: secondSlots,
  };
}

export function toProgram({ instructions }) {
  const { types, distances } = programArrays(instructions.length);
  instructions.forEach(({ type, dependency, starts }, index) => {
    types[index] = type | (starts ? STARTS_BUNDLE : 0);
    distances[index] = dependency ? index + 1 - dependency : FAR;
  });
  const typeSet = instructions.reduce((set, { type }) => set | (1 << type), 0);
  return sealProgram(types, distances, instructions.length, typeSet);
}

/**
 * Tries every template, every way to fill it and every stop between bundles, from every pair of
 * position and last stop. Ties go to the packing whose earlier runs are longer.
 */
export function exhaustive(model) {
  const { templates, instructions } = model;
  const known = new Map();
  const better = (a, b) => !b || (a.bundles - b.bundles || a.stops - b.stops || b.runs.localeCompare(a.runs)) < 0;

  function best(start, lastStop) {
    if (start === instructions.length) return { bundles: 0, stops: 0, runs: '' };
    const key = `${start} ${lastStop}`;
    if (known.has(key)) return known.get(key);
    let found = null;
    for (const between of start ? [0, 1] : [0]) {
      for (const { slots, stop } of templates) {
        for (let filled = 1; filled < 8; filled++) {
          let [at, last, legal] = [start, between ? start : lastStop, true];
          slots.forEach((slot, index) => {
            if ((filled >> index) & 1) {
              const instruction = instructions[at++];
              legal &&= !!instruction && takes(model, slot, instruction.type) && instruction.dependency <= last;
              legal &&= !instruction?.starts || at === start + 1;
              legal &&=
                instruction?.type !== model.pair?.[0] ||
                (slots[index + 1] === model.pair?.[1] && !((filled >> (index + 1)) & 1));
            }
            if (stop === index + 1) last = at;
          });
          const rest = legal && best(at, last);
          if (!rest) continue;
          const stops = rest.stops + between + (stop ? 1 : 0);
          const candidate = { bundles: rest.bundles + 1, stops, runs: `${at - start}${rest.runs}` };
          if (better(candidate, found)) found = candidate;
        }
      }
    }
    known.set(key, found);
    return found;
  }
  return best(0, 0);
}

/** Checks bundles `{ templateIndex, slots, stopAfter }` against the rules. Returns the gap of each stop. */
export function assertLegal(model, bundles) {
  const gaps = [];
  let placed = 0;
  for (const { templateIndex, slots, stopAfter } of bundles) {
    const template = model.templates[templateIndex];
    assert.ok(slots.some(Boolean), 'no bundle is empty');
    slots.forEach((number, slot) => {
      if (number) {
        assert.equal(number, ++placed, 'instructions stay in order');
        const { type, dependency, starts } = model.instructions[number - 1];
        assert.ok(!starts || number === slots.find(Boolean), 'it starts its bundle');
        assert.ok(takes(model, template.slots[slot], type), 'the slot takes the type');
        assert.ok(!dependency || gaps.some((gap) => gap >= dependency), 'a stop serves the dependency');
      }
      if (template.stop === slot + 1) gaps.push(placed);
    });
    if (stopAfter) gaps.push(placed);
  }
  assert.equal(placed, model.instructions.length);
  assert.ok(!bundles.at(-1).stopAfter, 'no stop follows the last bundle');
  return gaps;
}

export function bundlesOf(packing) {
  return Array.from({ length: packing.result.bundles }, (_, index) => packing.bundle(index));
}
