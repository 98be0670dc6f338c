import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { Packing } from '../../server/src/core/packing/packing';
import { arbitraryCase, assertLegal, bundlesOf, check, exhaustive, toProfile, toProgram } from '../support/model';

const pack = (model, earlier?) => new Packing(toProfile(model), toProgram(model), earlier);

test('the packing is legal, optimal, and has the fullest early bundles of all optimal ones', () => {
  for (const types of [1, 2, 3]) {
    check(
      fc.property(arbitraryCase({ types, length: 16, isReal: true }), (model) => {
        const packing = pack(model);
        const bundles = bundlesOf(packing);
        const runs = bundles.map(({ slots }) => slots.filter(Boolean).length).join('');
        assert.deepEqual({ ...packing.result, runs }, exhaustive(model));
        assert.equal(assertLegal(model, bundles).length, packing.result.stops);
      }),
      700,
    );
  }
});

test('the needed stops serve every dependency, and none of them can be spared', () => {
  check(
    fc.property(arbitraryCase({ length: 20, isReal: true }), (model) => {
      const packing = pack(model);
      const bundles = bundlesOf(packing);
      const stops = bundles.flatMap((bundle) => packing.stopsOf(bundle));
      const needed = stops.filter((stop) => stop.forcedBy);
      const serve = (some) =>
        model.instructions.every(
          ({ dependency }, index) => !dependency || some.some(({ after }) => after >= dependency && after <= index),
        );
      assert.deepEqual(
        stops.map((stop) => stop.after),
        assertLegal(model, bundles),
      );
      assert.equal(packing.neededStops(), needed.length);
      assert.ok(serve(needed));
      for (const spared of needed) assert.ok(!serve(needed.filter((stop) => stop !== spared)));
      for (const stop of stops) assert.ok(stop.forcedBy || !stop.between);
      model.instructions.forEach(({ dependency }, index) => {
        if (!dependency) return;
        const { after } = packing.stopServing(index + 1, dependency);
        assert.ok(after >= dependency && after <= index);
      });
    }),
  );
});

test('the census adds up, and ignoring starts and dependencies equals solving without them', () => {
  check(
    fc.property(arbitraryCase({ length: 20, isReal: true }), (model) => {
      const packing = pack(model);
      const { uses, emptySlots, filledSlots } = packing.slotCounts();
      const bundles = bundlesOf(packing);
      uses.forEach((count, index) => assert.equal(count, bundles.filter((b) => b.templateIndex === index).length));
      emptySlots.forEach((count, type) => {
        const isSecond = (b, slot) => model.instructions[b.slots[slot - 1] - 1]?.type === model.pair[0];
        const empty = (b) =>
          b.slots.filter(
            (n, slot) => !n && !isSecond(b, slot) && model.templates[b.templateIndex].slots[slot] === type,
          );
        assert.equal(count, bundles.flatMap(empty).length);
      });
      const free = { ...model, instructions: model.instructions.map(({ type }) => ({ type, dependency: 0 })) };
      const unmarked = { ...model, instructions: model.instructions.map((one) => ({ ...one, starts: false })) };
      assert.deepEqual(packing.relaxed(), {
        withoutStarts: exhaustive(unmarked).bundles,
        withoutDependencies: exhaustive(free).bundles,
      });
      assert.equal(filledSlots + emptySlots.reduce((a, b) => a + b), 3 * bundles.length);
    }),
  );
});

test('packing with the help of an earlier packing equals packing afresh', () => {
  const edit = fc.record({ at: fc.nat(), removed: fc.nat(3), copied: fc.nat(3), from: fc.nat(), traced: fc.nat() });
  check(
    fc.property(arbitraryCase({ length: 120, isReal: true }), fc.array(edit, { minLength: 4 }), (model, edits) => {
      const backs = model.instructions.map(({ type, dependency, starts }, i) => ({
        type,
        starts,
        back: dependency && i + 1 - dependency,
      }));
      let packing = pack(model);
      for (const { at, removed, copied, from, traced } of edits) {
        if (packing.length) packing.bundleOf((traced % packing.length) + 1);
        backs.splice(at % (backs.length + 1), removed, ...backs.slice(from % (backs.length + 1)).slice(0, copied));
        const instructions = backs.map(({ type, back, starts }, i) => ({
          type,
          starts,
          dependency: back && Math.max(i + 1 - back, 0),
        }));
        const earlier = packing;
        packing = pack({ ...model, instructions }, earlier);
        const [helped, fresh] = [pack({ ...model, instructions }, packing), pack({ ...model, instructions })];
        assert.deepEqual(packing.result, fresh.result);
        assert.deepEqual(bundlesOf(helped), bundlesOf(fresh));
      }
    }),
    500,
  );
});

test('instructions that no template takes are left out, and the others keep their numbers', () => {
  const instructions = [0, 5, 0, 0].map((type, index) => ({ type, dependency: [0, 1, 2, 1][index] }));
  const packing = pack({ templates: [{ slots: [0, 0, 0], stop: 0 }], fits: [], instructions });
  assert.equal(packing.complete, false);
  assert.equal(packing.bundleOf(2), undefined);
  assert.deepEqual(
    bundlesOf(packing).map(({ slots, stopAfter }) => [slots, stopAfter]),
    [
      [[1, 3, 0], true],
      [[4, 0, 0], false],
    ],
  );
});
