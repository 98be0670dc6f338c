/** Long work that yields after every small slice, so that its caller can do something else or drop it. */
export type Sliced<T> = Generator<void, T, void>;

/** Runs sliced work to its end without a pause. */
export function finish<T>(work: Sliced<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
