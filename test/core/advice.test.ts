import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { advise } from '../../server/src/core/advice/advice';
import { makeTemplate } from '../../server/src/core/model/model';
import { Workload } from '../../server/src/core/model/workload';
import { Packing } from '../../server/src/core/packing/packing';
import { arbitraryCase, check, toProfile, toProgram } from '../support/model';

function bruteForce(profile, programs, slotTypes, [long, second] = []) {
  const total = (templates) => {
    const packings = programs.map((program) => new Packing({ ...profile, templates }, program));
    if (!packings.every((packing) => packing.complete)) return null;
    const sum = (field) => packings.reduce((sum, packing) => sum + packing.result[field], 0);
    return { bundles: sum('bundles'), stops: sum('stops') };
  };
  const compare = (a, b) => a.bundles - b.bundles || a.stops - b.stops;
  const result = total(profile.templates);
  const keepsPair = (slots, stop) =>
    [0, 1, 2, 3].every((at) => (slots[at - 1] === long) === (slots[at] === second) || long === undefined) &&
    (long === undefined || slots[stop - 1] !== long);
  const candidates = slotTypes.flatMap((a) =>
    slotTypes.flatMap((b) =>
      slotTypes.flatMap((c) =>
        [0, 1, 2].filter((stop) => keepsPair([a, b, c], stop)).map((stop) => makeTemplate(a, b, c, stop)),
      ),
    ),
  );
  return {
    result,
    without: profile.templates.map((_, index) => total(profile.templates.toSpliced(index, 1))),
    additions: candidates
      .map((template) => ({ template, result: total([...profile.templates, template]) }))
      .filter((addition) => compare(addition.result, result) < 0)
      .sort((a, b) => compare(a.result, b.result) || a.template - b.template)
      .slice(0, 10),
  };
}

function assertExact(model, programs) {
  const slotTypes = [...new Set(model.templates.flatMap(({ slots }) => slots))];
  const profile = toProfile(model);
  assert.deepEqual(
    finish(advise(profile, new Workload(programs))),
    bruteForce(profile, programs, slotTypes, model.pair),
  );
}

test('advice equals re-solving for every removal and every addition', () => {
  for (const templates of [4, 30]) {
    check(
      fc.property(arbitraryCase({ templates, length: 150, isReal: true }), fc.nat(150), (model, split) => {
        assertExact(model, [toProgram(model), toProgram({ instructions: model.instructions.slice(0, split) })]);
      }),
      150,
    );
  }
});

test('advice stays exact where the states stray for longer than a slice', () => {
  const instructions = Array.from({ length: 9001 }, (_, index) => ({ type: index % 4000 ? 0 : 1, dependency: 0 }));
  // So many templates make it try each change from the base, rather than solve anew.
  const templates = [
    ...new Array(40).fill({ slots: [1, 1, 1], stop: 2 }),
    { slots: [0, 0, 0], stop: 0 },
    { slots: [1, 1, 1], stop: 1 },
    { slots: [0, 1, 1], stop: 2 },
  ];
  assertExact({ templates, fits: [] }, [toProgram({ instructions })]);
});

test('a program of weight N gives the advice of N copies, and the plain figures are those of one', () => {
  const weighted = ({ bundles, stops }) => ({ bundles, stops });
  const weights = fc.tuple(fc.nat(4), fc.integer({ min: 2, max: 5 }), fc.nat(2));
  for (const templates of [4, 45]) {
    check(
      fc.property(arbitraryCase({ templates, length: 120, isReal: true }), weights, (model, counts) => {
        const profile = toProfile(model);
        const programs = [120, 50, 7].map((end) => toProgram({ instructions: model.instructions.slice(0, end) }));
        const adviceOn = (all) => finish(advise(profile, new Workload(all)));
        const found = adviceOn(programs.map((program, at) => ({ ...program, weight: counts[at] })));
        const copies = adviceOn(programs.flatMap((program, at) => new Array(counts[at]).fill(program)));
        const once = adviceOn(programs);
        assert.deepEqual(found.result, { ...copies.result, unweighted: once.result });
        // A program of weight 0 must still be packed.
        assert.deepEqual(
          found.without,
          once.without.map((plain, at) => plain && { ...copies.without[at], unweighted: plain }),
        );
        assert.deepEqual(
          found.additions.map(({ template, result }) => ({ template, result: weighted(result) })),
          copies.additions,
        );
      }),
      25,
    );
  }
});
