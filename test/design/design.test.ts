/** Designs for programs in the order written. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { compareResults, takenTypeSet } from '../../server/src/core/model/model';
import { example } from '../support/cli';
import { bruteForce, designOf, frontOf, paretoPoints, studyOf, totalOf, workloadOf } from '../support/designs';
import { profileOf, programOf, realisticProgram } from '../support/generate';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';
import { arbitraryCase, check, toProfile, toProgram } from '../support/model';
import { plainSearch } from '../support/plain-search';

const ITANIUM = profileOf(example('itanium.bprofile'));
const QUIET = () => undefined;
const fixed = (profile, programs) => ({ profile, subjects: programs.map((program) => ({ program })) });
const figures = ({ bundles, stops }) => [bundles, stops];

function design(workload, size, { maxStops = Infinity, keep = [] } = {}) {
  const study = studyOf(workload, keep);
  const found = finish(study.design({ size, maxStops }, QUIET));
  if (found) {
    assert.deepEqual(figures(totalOf(workload, found.templates)), figures(found));
    assert.ok(found.templates.length <= size && found.stops <= maxStops && study.bound.bundles <= found.bundles);
    assert.ok(keep.every((template) => found.templates.includes(template)));
    assert.equal(
      takenTypeSet(workload.profile) & ~takenTypeSet({ ...workload.profile, templates: found.templates }),
      0,
    );
  }
  return found && { ...found, study };
}

test('where all profiles can be tried, the design and the front are those of brute force, with weights too', () => {
  for (const [types, most, runs] of [
    [2, 3, 30],
    [3, 2, 12],
  ]) {
    const choices = fc.record({
      size: fc.integer({ min: 1, max: most }),
      slack: fc.option(fc.integer({ min: -3, max: 2 })),
      pin: fc.option(fc.nat(), { freq: 2 }),
      weights: fc.tuple(fc.constantFrom(1, 1, 3, 1e9), fc.constantFrom(0, 1, 7)),
    });
    check(
      fc.property(
        arbitraryCase({ types, templates: 3, length: 24, isReal: true }),
        choices,
        (model, { size, slack, pin, weights }) => {
          const profile = toProfile(model);
          const programs = [9, 24].map((end, at) => ({
            ...toProgram({ instructions: model.instructions.slice(0, end) }),
            weight: weights[at],
          }));
          const [workload, candidates] = [fixed(profile, programs), candidatesFor(profile)];
          const keep = pin === null ? [] : [candidates[pin % candidates.length]];
          const maxStops = slack === null ? Infinity : Math.max(totalOf(workload, profile.templates).stops + slack, 0);
          const front = paretoPoints(bruteForce(workload, size, keep));
          const best = front.find(([, stops]) => stops <= maxStops);
          const found = design(workload, size, { maxStops, keep });
          assert.deepEqual(found && [...figures(found), found.optimal], best && [...best, true]);
          assert.deepEqual(frontOf(workload, size, keep).map(figures), front);
        },
      ),
      runs,
    );
  }
});

test('on code like the real thing it is at least as good as the plain search, claims no proof, and repeats itself', () => {
  const programs = [1, 2].map((seed) => programOf(realisticProgram(2500, seed)));
  const workload = fixed(ITANIUM, programs);
  for (const maxStops of [Infinity, totalOf(workload, ITANIUM.templates).stops]) {
    const found = design(workload, 12, { maxStops });
    assert.ok(compareResults(found, plainSearch(ITANIUM, programs, maxStops)) <= 0);
    assert.equal(found.optimal, false);
    assert.ok(found.templates.every((template) => candidatesFor(ITANIUM).includes(template)));
    assert.deepEqual(design(fixed(ITANIUM, programs.toReversed()), 12, { maxStops }).templates, found.templates);
  }
});

test('on the examples twelve templates reach the bound on bundles, and with room enough is proven optimal', () => {
  const workload = fixed(
    ITANIUM,
    ['daxpy', 'hash', 'routines', 'search'].map((name) => programOf(example(`${name}.binstr`))),
  );
  const twelve = design(workload, 12);
  assert.deepEqual([twelve.bundles, twelve.study.bound.bundles], [69, 69]);
  const roomy = design(workload, 30);
  assert.deepEqual([figures(roomy), roomy.optimal], [figures(totalOf(workload, candidatesFor(ITANIUM))), true]);
});

test("Itanium's type lines leave 172 candidates", () => assert.equal(candidatesFor(ITANIUM).length, 172));

test("a large workload's curve has every size from the smallest that works, never rises, and passes through the design", () => {
  const workload = fixed(ITANIUM, [programOf(realisticProgram(3000, 3))]);
  for (const maxStops of [Infinity, totalOf(workload, ITANIUM.templates).stops]) {
    const found = design(workload, 6, { maxStops });
    const [points] = finish(found.study.curves(6, [maxStops], QUIET));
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

test("a large workload's front has up to eight rows, and the limit of each gives it", () => {
  const workload = fixed(ITANIUM, [programOf(realisticProgram(1500, 4))]);
  const rows = frontOf(workload, 5);
  assert.ok(rows.length >= 4 && rows.length <= 8);
  assert.deepEqual(rows.map(figures), paretoPoints(rows));
  for (const row of rows) assert.deepEqual(designOf(workload, 5, { maxStops: row.maxStops }), row);
});

test('beside a program of the largest weight, the search still serves the light ones', () => {
  const [heavy, ...light] = dspWorkload(2);
  const workload = workloadOf(DSP_PROFILE, [`weight 1000000000\n${heavy}`, ...light], false);
  const found = design(workload, 9);
  const alone = designOf(workloadOf(DSP_PROFILE, [heavy], false), 9);
  const equal = designOf(workloadOf(DSP_PROFILE, [heavy, ...light], false), 9);
  assert.equal(found.results[0].bundles, alone.bundles);
  assert.equal(found.unweighted.bundles, equal.bundles);
  assert.equal(found.bundles, 1e9 * alone.bundles + equal.bundles - alone.bundles);
});

test('a program of weight 0 changes no design, and is packed by it', () => {
  const [watched, ...others] = dspWorkload(5);
  const found = design(workloadOf(DSP_PROFILE, [`weight 0\n${watched}`, ...others], false), 4);
  const without = design(workloadOf(DSP_PROFILE, others, false), 4);
  assert.deepEqual([found.templates, figures(found)], [without.templates, figures(without)]);
  assert.equal(found.unweighted.bundles, found.bundles + found.results[0].bundles);
});
