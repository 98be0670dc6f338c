import { stopOf, type Template, typesIn } from '../core/model/model';
import type { WorkingProfile } from './working-profile';

/** Up to 26 types can make the search long, where the greedy choice, which it tries first, is nearly always right. */
const MOST_STEPS = 200_000;

/** At most `room` templates that take the types that the profile lacks, if there are such. Those without a stop are preferred. */
export function coverOf(working: WorkingProfile, room: number): Template[] | undefined {
  const { missing } = working;
  const byTypes = new Map<number, Template>();
  for (const template of working.pool) {
    const types = working.takenBy(template) & missing;
    const known = byTypes.get(types);
    if (types && (known === undefined || (stopOf(known) && !stopOf(template)))) byTypes.set(types, template);
  }
  const sizeOf = (types: number): number => typesIn(types).length;
  const widest = Math.max(0, ...[...byTypes.keys()].map(sizeOf));
  const failed = new Map<number, number>();
  let steps = 0;

  function cover(left: number, count: number): Template[] | undefined {
    if (left === 0) return [];
    if (sizeOf(left) > count * widest || (failed.get(left) ?? 0) >= count || steps++ > MOST_STEPS) return undefined;
    const choices = [...byTypes]
      .filter(([types]) => types & left & -left)
      .map(([types, template]) => ({ types, template, gain: sizeOf(types & left) }));
    for (const { types, template } of choices.sort((a, b) => b.gain - a.gain)) {
      const rest = cover(left & ~types, count - 1);
      if (rest) return [template, ...rest];
    }
    failed.set(left, count);
    return undefined;
  }
  return cover(missing, room);
}
