/** Reasons, fillers, sections and changes, each against brute force. */

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { fillersFor, Gains } from '../../server/src/core/advice/fillers';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { changeOf, compareResults, slotsOf, stopOf, sumResults } from '../../server/src/core/model/model';
import { Packing } from '../../server/src/core/packing/packing';
import { changedPieces, useOfPiece } from '../../server/src/core/packing/pieces';
import { arbitraryCase, assertLegal, bundlesOf, check, exhaustive, toProfile, toProgram } from '../support/model';

const cases = arbitraryCase({ length: 12, isReal: true });
const packingOf = (model) => new Packing(toProfile(model), toProgram(model));
const gapsOf = (model, packing) => assertLegal(model, bundlesOf(packing));

/** Whether these instructions alone make one bundle. */
function fitInOne(model, numbers, { templates = model.templates, withDependencies = true } = {}) {
  const instructions = numbers.map((number) => {
    const { type, dependency } = model.instructions[number - 1];
    return { type, dependency: withDependencies ? numbers.indexOf(dependency) + 1 : 0 };
  });
  return exhaustive({ ...model, templates, instructions })?.bundles === 1;
}

test('each bundle with an empty slot has the first reason that applies', () => {
  const seen = new Set();
  check(
    fc.property(cases, (model) => {
      const packing = packingOf(model);
      for (const bundle of bundlesOf(packing)) {
        const own = bundle.slots.filter(Boolean);
        const numbers = [...own, own.at(-1) + 1];
        const next = model.instructions[own.at(-1)];
        const filled =
          own.length + own.filter((number) => model.instructions[number - 1].type === model.pair[0]).length;
        const reasons = [
          [undefined, () => filled === 3],
          ['end', () => !next],
          ['start', () => next.starts],
          ['types', () => !fitInOne(model, numbers, { withDependencies: false })],
          ['dependency', () => !fitInOne(model, numbers)],
          ['stops', () => true],
        ];
        const [why] = reasons.find(([, applies]) => applies());
        assert.equal(packing.endOf(bundle)?.why, why);
        seen.add(why);
      }
    }),
    1000,
  );
  assert.equal(seen.size, 6);
});

test('the fillers are the allowed templates that let the next instruction in, and the best has its exact gain', () =>
  check(
    fc.property(cases, (model) => {
      const packing = packingOf(model);
      const { profile, program } = packing;
      const asModel = (template) => ({ slots: slotsOf(template), stop: stopOf(template) });
      const end = bundlesOf(packing)
        .map((bundle) => packing.endOf(bundle))
        .find((one) => ['types', 'dependency'].includes(one?.why));
      if (!end) return;
      const expected = candidatesFor(profile).filter((one) =>
        fitInOne(model, end.numbers, { templates: [asModel(one)] }),
      );
      const fillers = fillersFor(
        profile,
        end.numbers.map((number) => model.instructions[number - 1].type),
        end.cutSet,
      );
      assert.deepEqual(Array.isArray(fillers) ? fillers : [], expected);
      const results = expected
        .map((one) => exhaustive({ ...model, templates: [...model.templates, asModel(one)] }))
        .map(({ bundles, stops }) => ({ bundles, stops }));
      assert.deepEqual(
        finish(new Gains(profile, program).weigh(expected)).bestOf(expected)?.result,
        results.sort(compareResults)[0],
      );
    }),
    150,
  ));

test('a section has the bundles that it would take alone, and the stops add up', () =>
  check(
    fc.property(cases, (model) => {
      const packing = packingOf(model);
      const firsts = model.instructions.flatMap(({ starts }, at) => (starts || at === 0 ? at : []));
      const uses = firsts.map((first, at) => {
        const own = model.instructions.slice(first, firsts[at + 1]);
        const use = useOfPiece(packing, first + 1, first + own.length);
        const instructions = own.map(({ type, dependency }) => ({ type, dependency: Math.max(dependency - first, 0) }));
        assert.equal(use.bundles, exhaustive({ ...model, instructions }).bundles);
        assert.equal(use.floor, Math.ceil((own.length + own.filter(({ type }) => type === model.pair[0]).length) / 3));
        return use;
      });
      assert.deepEqual(sumResults(uses), packing.result);
      assert.equal(gapsOf(model, packing).length, packing.result.stops);
    }),
  ));

test('the changes are the pieces whose figures differ, and add up to the difference of the results', () =>
  check(
    fc.property(cases, arbitraryCase({ templates: 3 }), fc.boolean(), (model, other, isGain) => {
      const pair = [model, { ...model, templates: [...other.templates, ...model.templates] }].map(packingOf);
      const [old, now] = isGain ? pair : pair.reverse();
      const firstOf = ({ slots }) => slots.find(Boolean);
      const cuts = bundlesOf(now)
        .map(firstOf)
        .filter((first) => bundlesOf(old).map(firstOf).includes(first));
      const expected = cuts.flatMap((first, at) => {
        const last = (cuts[at + 1] ?? model.instructions.length + 1) - 1;
        const [before, after] = [old, now].map((packing) => {
          const inside = bundlesOf(packing).filter((bundle) => firstOf(bundle) >= first && firstOf(bundle) <= last);
          return { bundles: inside.length, stops: inside.flatMap((bundle) => packing.stopsOf(bundle)).length };
        });
        return compareResults(before, after) ? { first, last, ...changeOf(before, after) } : [];
      });
      assert.deepEqual(changedPieces(old, now), expected);
      assert.deepEqual(sumResults(expected), changeOf(old.result, now.result));
    }),
  ));
