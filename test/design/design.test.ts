import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { compareResults, takenTypeSet } from '../../server/src/core/model/model';
import { curveOf } from '../../server/src/design/curve';
import { Designer } from '../../server/src/design/designer';
import { example } from '../support/cli';
import { profileOf, programOf, realisticProgram } from '../support/generate';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';
import { arbitraryCase, check, toProfile, toProgram } from '../support/model';
import { plainSearch, resultOf } from '../support/plain-search';

const ITANIUM = profileOf(example('itanium.bprofile'));

function design(profile, programs, size, { maxStops = Infinity, keep = [] } = {}) {
  const designer = finish(Designer.prepare(profile, programs, keep));
  const found = finish(designer.design({ size, maxStops }));
  if (found) {
    assert.deepEqual(resultOf(profile, found.templates, programs), { bundles: found.bundles, stops: found.stops });
    assert.ok(
      found.templates.length <= size && found.stops <= maxStops && designer.lowerBound.bundles <= found.bundles,
    );
    assert.ok(keep.every((template) => found.templates.includes(template)));
    assert.equal(takenTypeSet(profile) & ~takenTypeSet({ ...profile, templates: found.templates }), 0);
  }
  return found && { ...found, designer };
}

function* subsets(items, most, from = 0) {
  yield [];
  for (let at = from; most > 0 && at < items.length; at++)
    for (const rest of subsets(items, most - 1, at + 1)) yield [items[at], ...rest];
}

test('where all profiles can be tried, the answer is the best one, and said to be', () => {
  for (const [types, most, runs] of [
    [2, 3, 40],
    [3, 2, 15],
  ]) {
    const choices = fc.record({
      size: fc.integer({ min: 1, max: most }),
      slack: fc.option(fc.integer({ min: -3, max: 2 })),
      pin: fc.option(fc.nat(), { freq: 2 }),
    });
    check(
      fc.property(
        arbitraryCase({ types, templates: 3, length: 24, isReal: true }),
        choices,
        (model, { size, slack, pin }) => {
          const [profile, programs] = [toProfile(model), [toProgram(model)]];
          const candidates = candidatesFor(profile);
          const keep = pin === null ? [] : [candidates[pin % candidates.length]];
          const maxStops =
            slack === null ? Infinity : Math.max(resultOf(profile, profile.templates, programs).stops + slack, 0);
          const [best] = Array.from(subsets(candidates, size - keep.length), (rest) => [...keep, ...rest])
            .filter((templates) => (takenTypeSet(profile) & ~takenTypeSet({ ...profile, templates })) === 0)
            .map((templates) => resultOf(profile, templates, programs))
            .filter(({ stops }) => stops <= maxStops)
            .sort(compareResults);
          const found = design(profile, programs, size, { maxStops, keep });
          assert.deepEqual(
            found && [found.bundles, found.stops, found.optimal],
            best && [best.bundles, best.stops, true],
          );
        },
      ),
      runs,
    );
  }
});

test('on code like the real thing it is at least as good as the plain search, claims no proof, and repeats itself', () => {
  const programs = [1, 2].map((seed) => programOf(realisticProgram(2500, seed)));
  for (const maxStops of [Infinity, resultOf(ITANIUM, ITANIUM.templates, programs).stops]) {
    const found = design(ITANIUM, programs, 12, { maxStops });
    assert.ok(compareResults(found, plainSearch(ITANIUM, programs, maxStops)) <= 0);
    assert.equal(found.optimal, false);
    assert.ok(found.templates.every((template) => candidatesFor(ITANIUM).includes(template)));
    assert.deepEqual(design(ITANIUM, programs, 12, { maxStops }).templates, found.templates);
  }
});

test('on the examples twelve templates reach the bound on bundles, and with room enough is proven optimal', () => {
  const programs = ['daxpy', 'hash', 'routines', 'search'].map((name) => programOf(example(`${name}.binstr`)));
  const twelve = design(ITANIUM, programs, 12);
  assert.deepEqual([twelve.bundles, twelve.designer.lowerBound.bundles], [69, 69]);
  const { bundles, stops, optimal, designer } = design(ITANIUM, programs, 30);
  assert.deepEqual([{ bundles, stops }, optimal], [designer.lowerBound, true]);
});

test("Itanium's type lines leave 172 candidates", () => assert.equal(candidatesFor(ITANIUM).length, 172));

test('the curve has every size from the smallest that works, never rises, and passes through the design', () => {
  const programs = [programOf(realisticProgram(3000, 3))];
  for (const maxStops of [Infinity, resultOf(ITANIUM, ITANIUM.templates, programs).stops]) {
    const found = design(ITANIUM, programs, 6, { maxStops });
    const { points } = finish(curveOf(found.designer, found, { size: 6, maxStops }, () => undefined));
    assert.deepEqual(
      points.map(({ size }) => size),
      [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12],
    );
    assert.deepEqual(points[4], { size: 6, bundles: found.bundles, stops: found.stops });
    assert.ok(
      points.every(({ bundles, stops }, at) => stops <= maxStops && bundles <= (points[at - 1]?.bundles ?? bundles)),
    );
  }
});

test('where a design is quick, no point of its curve is worse than a design of that size', () => {
  for (const seed of [1, 2]) {
    const [profile, programs] = [profileOf(DSP_PROFILE), dspWorkload(seed).map(programOf)];
    const found = design(profile, programs, 4);
    const { points, isRough } = finish(
      curveOf(found.designer, found, { size: 4, maxStops: Infinity }, () => undefined),
    );
    assert.deepEqual([isRough, points.length], [false, 9]);
    for (const point of points) assert.ok(compareResults(point, design(profile, programs, point.size)) <= 0);
  }
});

test('a rough curve says so, has exact points, and is nowhere above the points that it is given', () => {
  const [profile, programs] = [profileOf(DSP_PROFILE), dspWorkload(3).map(programOf)];
  const found = design(profile, programs, 6);
  const known = [{ size: 4, bundles: found.bundles, stops: 99 }];
  const slow = { ...found, effort: Infinity };
  const { points, isRough } = finish(curveOf(found.designer, slow, { size: 6, maxStops: Infinity }, () => 0, known));
  assert.ok(isRough);
  for (const { size, bundles } of points)
    assert.ok(bundles >= found.designer.lowerBound.bundles && (size < 4 || bundles <= found.bundles));
});
