import { dependencyOf, type Program } from '../model/model';
import { UNCUT } from '../solver/table';
import { STOP_BEFORE, type Traceback } from './traceback';

/**
 * For each *place* (twice a bundle's index for its own stop, one more for the stop after it), the
 * instruction that needs the stop there. Each dependency that no needed stop serves yet claims the
 * latest stop before its instruction, which makes the needed stops as few as can be.
 */
export function causesOfStops(
  traceback: Traceback,
  program: Program,
  numberAt: (position: number) => number,
): Int32Array {
  const { starts, cuts } = traceback;
  const causes = new Int32Array(cuts.length * 2);
  traceback.reach(cuts.length);
  let latestPlace = 0;
  let latest = 0;
  let needed = 0;
  for (let index = 0; index < cuts.length; index++) {
    const cut = (cuts[index] & 3) === UNCUT ? -1 : starts[index] + (cuts[index] & 3);
    if (cuts[index] & STOP_BEFORE) {
      latestPlace = index * 2 - 1;
      latest = starts[index];
    }
    for (let position = starts[index]; position <= starts[index + 1]; position++) {
      if (position === cut) {
        latestPlace = index * 2;
        latest = cut;
      }
      if (position < starts[index + 1] && dependencyOf(program, position + 1) > needed) {
        causes[latestPlace] = numberAt(position);
        needed = latest;
      }
    }
  }
  return causes;
}
