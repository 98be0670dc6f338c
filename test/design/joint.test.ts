import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { compareResults, nameOf, sumResults, takenTypeSet } from '../../server/src/core/model/model';
import { resultUnder } from '../../server/src/core/packing/packing';
import { bestOrderOf, inOrder } from '../../server/src/design/subjects';
import { programInOrder } from '../../server/src/reorder/block';
import { example } from '../support/cli';
import { bruteForce, frontOf, inTurns, paretoPoints, studyOf, totalOf, workloadOf } from '../support/designs';
import { randomFrom } from '../support/generate';
import { DSP_PROFILE, dspWorkload, kernelFile } from '../support/kernels';

function design({ profile, subjects }, size, maxStops = Infinity, keep = []) {
  const designer = studyOf({ profile, subjects }, keep);
  const found = finish(designer.design({ size, maxStops }, () => undefined));
  if (!found) return { bound: designer.bound };
  const { bundles, stops, templates, orders } = found;
  const inOrders = subjects.map((one, at) => resultUnder({ ...profile, templates }, inOrder(one, orders[at]).program));
  const again = found.isPresent ? found : totalOf({ profile, subjects }, templates);
  for (const result of [sumResults(inOrders), again])
    assert.deepEqual([result.bundles, result.stops], [bundles, stops]);
  assert.ok(templates.length <= size && stops <= maxStops && keep.every((one) => templates.includes(one)));
  assert.equal(takenTypeSet(profile) & ~takenTypeSet({ ...profile, templates }), 0);
  return { found, bound: designer.bound };
}

const permutations = (items) =>
  items.length < 2
    ? [items]
    : items.flatMap((item, at) => permutations(items.toSpliced(at, 1)).map((rest) => [item, ...rest]));

test('on tiny workloads, no claim and no bound is false for any profile in any order', () => {
  const tally = { optimal: 0, limited: 0, gained: 0 };
  for (let seed = 1; seed <= 40; seed++) {
    const random = randomFrom(seed * 7919);
    const line = (_, at) => {
      const link = at && random(3) ? 1 + random(at) : 0;
      return `${'AB'[random(2)]} ${link && !random(3) ? `(${link})` : link || ''}`;
    };
    const texts = [0, 1].map(
      (at) => `${at && !random(3) ? '' : 'order free\n'}${Array.from({ length: 3 + random(3) }, line).join('\n')}\n`,
    );
    const workload = workloadOf(`${random(3) ? '' : 'type B max 2\n'}ABB 0\n`, texts);
    const { profile, subjects } = workload;
    const [size, maxStops] = [1 + random(2), random(3) ? Infinity : 1 + random(4)];
    const [first, second] = subjects.map(({ program, block }) =>
      block ? permutations([...block.keys()]).flatMap((order) => programInOrder(block, order) ?? []) : [program],
    );
    const candidates = candidatesFor(profile);
    const resultsUnder = (templates) => {
      const model = { ...profile, templates };
      if (takenTypeSet(model) !== takenTypeSet(profile)) return [];
      const distinct = (programs) => [...new Set(programs.map((one) => JSON.stringify(resultUnder(model, one))))];
      return distinct(first).flatMap((a) => distinct(second).map((b) => sumResults([JSON.parse(a), JSON.parse(b)])));
    };
    const profiles = candidates.flatMap((a, at) => (size === 1 ? [[a]] : candidates.slice(at).map((b) => [a, b])));
    const allowed = profiles.flatMap(resultsUnder).filter(({ stops }) => stops <= maxStops);
    const [best] = allowed.sort(compareResults);

    const { found, bound } = design(workload, size, maxStops);
    assert.ok(resultsUnder(candidates).every(({ bundles }) => bundles >= bound.bundles));
    // The present profile with the orders written is a candidate too.
    const written = totalOf({ profile, subjects: subjects.map(({ program }) => ({ program })) }, profile.templates);
    assert.deepEqual(
      frontOf(workload, size).map(({ bundles, stops }) => [bundles, stops]),
      paretoPoints([...bruteForce(workload, size), written]),
    );
    if (maxStops === Infinity) assert.ok(found.optimal, `seed ${seed}`);
    if (found?.optimal) assert.equal(compareResults(found, best), 0, `seed ${seed}`);
    tally.optimal += Number(found?.optimal ?? 0);
    tally.limited += Number(maxStops < Infinity && found !== undefined);
    tally.gained += Number(found?.orders.some((order) => order.some((index, at) => index !== at)) ?? 0);
  }
  assert.ok(tally.optimal > 25 && tally.limited > 3 && tally.gained > 10, JSON.stringify(tally));
});

test('on kernels it is no worse than designing and reordering in turns from any start, and better in all', () => {
  let gain = 0;
  for (const [seed, size] of [
    [1, 4],
    [3, 4],
  ]) {
    const workload = workloadOf(DSP_PROFILE, dspWorkload(seed));
    const [{ found, bound }, [best]] = [design(workload, size), inTurns(workload, size).sort(compareResults)];
    assert.ok(compareResults(found, best) <= 0 && bound.bundles <= found.bundles);
    gain += best.bundles - found.bundles;
  }
  assert.ok(gain > 0);
});

test('it keeps to pinned templates and a limit on stops, leaves other programs in their order, and repeats itself', () => {
  const [fixed, ...free] = dspWorkload(4);
  const workload = workloadOf(DSP_PROFILE, [fixed.replace('order free\n', ''), ...free]);
  const run = () =>
    design(workload, 5, totalOf(workload, workload.profile.templates).stops, workload.profile.templates.slice(0, 1))
      .found;
  const found = run();
  assert.deepEqual(found.orders[0], []);
  assert.deepEqual(run(), found);
});

test('the present profile with the orders written is a candidate, and wins if nothing else meets the limit', () => {
  const workload = workloadOf('AAB 0\n', ['order free\nB\nA 1\nB\nB\nA 4\nA 4\nA 1\nA 3\n']);
  const { found } = design(workload, 1, 2);
  assert.deepEqual([found.bundles, found.stops, found.templates.map(nameOf), found.isPresent], [5, 2, ['AAB 0'], true]);
});

test('trying every profile proves nothing if some order is not proven', () => {
  const random = randomFrom(5);
  const lines = Array.from({ length: 70 }, (_, at) => `A ${at && random(4) ? at - random(Math.min(at, 4)) : 0}`);
  const workload = workloadOf('AAA 0\n', [`order free\n${lines.join('\n')}\n`]);
  const { found } = design(workload, 2);
  assert.equal(
    finish(bestOrderOf(workload.subjects[0], { ...workload.profile, templates: found.templates })).optimal,
    false,
  );
  assert.equal(found.optimal, false);
});

test('a large workload has a design to keep soon after its start, and one that reordering gives at its end', () => {
  const workload = workloadOf(example('itanium.bprofile'), [kernelFile(new Array(55).fill(20), 3)]);
  const [study, constraints] = [studyOf(workload), { size: 4, maxStops: Infinity }];
  let share = 0;
  const search = study.design(constraints, (done) => (share = done));
  while (study.bundlesSoFar(constraints) === undefined) search.next();
  const early = finish(study.bestSoFar(constraints));
  assert.ok(share < 0.05 && !study.isSmall && early.templates.length <= 4);
  const found = finish(search);
  assert.ok(found.bundles < early.bundles);
  assert.deepEqual(totalOf(workload, found.templates), { bundles: found.bundles, stops: found.stops });
});
