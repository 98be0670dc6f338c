import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { finish } from '../../server/src/base/sliced';
import { TemplateSet } from '../../server/src/core/advice/template-set';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { joinPrograms } from '../../server/src/core/model/program-arrays';
import { alone } from '../../server/src/core/model/workload';
import { resultUnder } from '../../server/src/core/packing/packing';
import { arbitraryCase, check, toProfile, toProgram } from '../support/model';

function assertCounts(profile, program) {
  const set = new TemplateSet(profile, alone(program));
  for (const template of profile.templates) set.add(template);
  const bundlesWith = (templates) => resultUnder({ ...profile, templates }, program)?.bundles;
  const candidates = candidatesFor(profile).slice(0, 70);
  assert.deepEqual(
    finish(set.bundlesWithEach(candidates)),
    candidates.map((one) => bundlesWith([...profile.templates, one])),
  );
  finish(set.bundlesWithoutEach(profile.templates)).forEach((bundles, index) =>
    assert.equal(bundles, bundlesWith(profile.templates.toSpliced(index, 1)) ?? bundles),
  );
}

test('32 counts at once equal 32 solves, also where stretches repeat', () => {
  check(
    fc.property(arbitraryCase({ length: 600, isReal: true }), fc.integer({ min: 1, max: 7 }), (model, repeats) => {
      assertCounts(toProfile(model), joinPrograms(new Array(repeats).fill(toProgram(model))));
    }),
    60,
  );
});

test('and over a stretch that takes several slices', () => {
  const instructions = Array.from({ length: 70_001 }, (_, index) => ({
    type: index % 7 ? 0 : 1,
    dependency: index % 5 ? 0 : index,
  }));
  assertCounts(toProfile({ templates: [{ slots: [0, 1, 1], stop: 0 }], fits: [] }), toProgram({ instructions }));
});
