/** For a small workload, no design is beaten by another of ours. Each is searched afresh, as by a run of the command. */
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { finish } from '../../server/src/base/sliced';
import { beatenAmong, designOf, studyOf, workloadOf } from '../support/designs';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';

const QUIET = () => undefined;

for (const [seed, reorder, sizes] of [
  [1, false, [3, 4, 6, 7]],
  [6, false, [2, 5, 9]],
  [2, true, [3, 4]],
]) {
  test(`no size and no limit beats another, ${reorder ? 'with' : 'without'} other orders (workload ${seed})`, () => {
    const texts = dspWorkload(seed).slice(0, reorder ? 2 : 4);
    const workload = workloadOf(DSP_PROFILE, texts, reorder);
    const study = studyOf(workload);
    const [points] = finish(study.curves(3, [Infinity], QUIET));
    const asked = sizes.flatMap((size) => {
      const densest = designOf(workload, size);
      const point = points.findLast((one) => one.size <= size);
      assert.equal(densest.bundles, point.bundles);
      if (point.size === size) assert.equal(densest.stops, point.stops);
      // What was asked before, the order of the programs and a limit that is met all change nothing.
      assert.deepEqual(finish(study.design({ size, maxStops: densest.stops }, QUIET)), densest);
      const turned = designOf(workloadOf(DSP_PROFILE, texts.toReversed(), reorder), densest.templates.length);
      assert.deepEqual([turned.templates, turned.results.toReversed()], [densest.templates, densest.results]);
      const maxStops = densest.stops - 1;
      return [
        { size, maxStops: Infinity, found: densest },
        { size, maxStops, found: designOf(workload, size, { maxStops }) },
      ];
    });
    assert.deepEqual(beatenAmong(asked), []);
    assert.ok(new Set(asked.map(({ found }) => `${found?.bundles} ${found?.stops}`)).size > 2);
    assert.equal(points.at(-1).bundles, study.bound.bundles);
    assert.ok(points.at(-2).bundles > points.at(-1).bundles);
  });
}
