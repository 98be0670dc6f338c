/**
 * Long work, written as a generator. It yields after each small slice, so that whoever runs it can do something else
 * or drop it. It yields a promise to be resumed only once that has settled.
 */
export type Sliced<T> = Generator<Promise<unknown> | undefined, T, void>;

/** Hears the share of some work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;

/** Has long work done between the requests. Undefined if an edit came first. */
export type RunSliced = <T>(start: (progress: OnProgress) => Sliced<T>) => Promise<T | undefined>;

/** Runs work that never waits to its end. */
export function finish<T>(work: Sliced<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value) throw new Error('This work waits for something, so it needs the scheduler.');
  }
}

/** Runs short work without a pause. It gives a promise only if the work had to wait. */
export function runNow<T>(work: Sliced<T>): T | Promise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    if (step.value) return step.value.then(() => runNow(work));
  }
}

/** Runs at most some slices, and never waits. For work that loses nothing by being dropped half done. */
export function runSome(work: Sliced<unknown>, slices: number): void {
  for (let left = slices; left > 0; left--) {
    const step = work.next();
    if (step.done || step.value) return;
  }
}

/** `await` for sliced work. A value that is there already costs no pause. */
export function* waitFor<T>(value: T | Promise<T>): Sliced<T> {
  if (!(value instanceof Promise)) return value;
  let settled: T | undefined;
  yield value.then((result: T) => (settled = result));
  return settled as T;
}

/** Work whose result is kept. Several callers may run it, and each goes on where the last one stopped. */
export class Task<T> {
  /** Undefined until it is done. */
  result: T | undefined;
  progress = 0;
  private work: Sliced<T> | undefined;

  /** The work must not wait for promises. */
  constructor(private readonly start: (progress: OnProgress) => Sliced<T>) {}

  *run(progress?: OnProgress): Sliced<T> {
    while (this.result === undefined) {
      // Work that throws is not kept, so the next caller starts it again.
      const work = this.work ?? this.start((share) => (this.progress = share));
      this.work = undefined;
      const step = work.next();
      if (step.done) return (this.result = step.value);
      this.work = work;
      progress?.(this.progress);
      yield;
    }
    return this.result;
  }
}
