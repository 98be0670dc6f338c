/** Being asked to end: by Ctrl-C, by `kill`, or by a terminal that closes. */
import { Scheduler } from '../base/scheduler';
import type { Sliced } from '../base/sliced';
import { fail, Failure, raiseStatus } from './output';

/** With the status that a shell reports for each. */
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

let holders = 0;
let caught: number | undefined;

export interface Interruption {
  readonly hasCome: () => boolean;
  /** Ends the process if a signal has come, unless another caller still holds them back. */
  release(): void;
}

/** Until `release`, signals only set the exit status. However many come, the caller can save its work. */
export function catchSignals(): Interruption {
  const handlers = Object.entries(SIGNALS).map(
    ([signal, status]) => [signal, () => raiseStatus((caught ??= status))] as const,
  );
  for (const [signal, handler] of handlers) process.on(signal, handler);
  holders++;
  return {
    hasCome: () => caught !== undefined,
    release() {
      if (--holders === 0 && caught !== undefined) process.exit();
      for (const [signal, handler] of handlers) process.off(signal, handler);
    },
  };
}

/** Runs long work. It gives undefined if a signal ended that early. */
export type Run = <T>(work: Sliced<T>) => Promise<{ value: T } | undefined>;

/** Runs a command whose long work a signal ends early. It then still gets to write what it has. */
export async function interruptibly(command: (run: Run) => Promise<void>): Promise<void> {
  const interruption = catchSignals();
  const scheduler = new Scheduler(setImmediate);
  try {
    await command((work) =>
      scheduler.run(
        function* () {
          return { value: yield* work };
        },
        { isWanted: () => !interruption.hasCome() },
      ),
    );
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    fail(error);
  } finally {
    interruption.release();
  }
}
