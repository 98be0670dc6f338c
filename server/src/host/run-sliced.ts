import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Sliced } from '../core/sliced';

const SLICE_MS = 1;

/** Does long work between other events, so that no keystroke or Ctrl-C waits for it. Undefined once it is no longer wanted. */
export async function runSliced<T>(work: Sliced<T>, isWanted: () => boolean): Promise<T | undefined> {
  while (isWanted()) {
    const end = performance.now() + SLICE_MS;
    do {
      const step = work.next();
      if (step.done) return step.value;
    } while (performance.now() < end);
    await nextTurn();
  }
  // This closes what the work has open.
  work.return(undefined as T);
  return undefined;
}
