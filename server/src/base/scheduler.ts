/** Runs all long work on the one thread: loading, counting, advice, design, reordering and import. */
import type { OnProgress, Sliced } from './sliced';

/** A key or a Ctrl-C waits at most about this long for its turn. */
const TURN_MS = 0.5;

export interface JobOptions {
  /** Asked before each turn. Once it is false, the job is dropped. */
  readonly isWanted?: () => boolean;
  readonly progress?: { report(share: number): void; end(): void };
}

/** The jobs take turns, and between two turns the process handles its events. */
export class Scheduler {
  private readonly queue: (() => void)[] = [];

  /** `afterEvents` calls back once the events that are waiting have been handled, as Node's `setImmediate` does. */
  constructor(private readonly afterEvents: (callback: () => void) => void) {}

  /** Undefined if the job was dropped. */
  async run<T>(start: (progress: OnProgress) => Sliced<T>, options: JobOptions = {}): Promise<T | undefined> {
    const { isWanted = () => true, progress } = options;
    const work = start((share) => progress?.report(share));
    try {
      while (isWanted()) {
        const end = performance.now() + TURN_MS;
        let step = work.next();
        while (!step.done && !step.value && performance.now() < end) step = work.next();
        if (step.done) return step.value;
        await step.value;
        await this.nextTurn();
      }
      // This closes what the work has open.
      work.return(undefined as T);
      return undefined;
    } finally {
      progress?.end();
    }
  }

  /** Resolves once the events that are waiting have been handled. */
  nextTurn(): Promise<void> {
    return new Promise((resolve) => {
      if (this.queue.push(resolve) === 1) this.afterEvents(this.giveTurn);
    });
  }

  private readonly giveTurn = (): void => {
    this.queue.shift()?.();
    if (this.queue.length) this.afterEvents(this.giveTurn);
  };
}
