/** The yardstick for design: swaps one template at a time for the best candidate, and solves everything again for each. */
import { candidatesFor } from '../../server/src/core/model/candidates';
import { compareResults, sumResults, takenTypeSet } from '../../server/src/core/model/model';
import { Packing } from '../../server/src/core/packing/packing';

export function resultOf(profile, templates, programs) {
  const changed = { ...profile, templates };
  return sumResults(programs.map((program) => new Packing(changed, program).result));
}

export function plainSearch(profile, programs, maxStops = Infinity) {
  const [candidates, required] = [candidatesFor(profile), takenTypeSet(profile)];
  let best = { templates: profile.templates, ...resultOf(profile, profile.templates, programs) };
  let solves = 1;
  for (
    let slot = 0, unchanged = 0;
    unchanged < profile.templates.length;
    slot = (slot + 1) % profile.templates.length
  ) {
    const before = best;
    for (const candidate of candidates.filter((one) => !before.templates.includes(one))) {
      const templates = before.templates.with(slot, candidate);
      if (required & ~takenTypeSet({ ...profile, templates })) continue;
      const result = resultOf(profile, templates, programs);
      solves++;
      if (result.stops <= maxStops && compareResults(result, best) < 0) best = { templates, ...result };
    }
    unchanged = best === before ? unchanged + 1 : 1;
  }
  return { ...best, solves };
}
