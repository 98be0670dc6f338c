/** Being asked to end: by Ctrl-C, by `kill`, or by a terminal that closes. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import { Scheduler } from '../base/scheduler';
import type { Sliced } from '../base/sliced';
import { fail, Failure, raiseStatus } from './output';

/** With the status that a shell reports for each. */
const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

let holders = 0;
let caught: number | undefined;
let isListening = false;

export interface Interruption {
  readonly hasCome: () => boolean;
  /** Ends the process if a signal has come, unless another caller still holds them back. */
  release(): void;
}

/**
 * Until `release`, signals only set the exit status. However many come, the caller can save its work.
 *
 * The handlers stay for good. Node hands a signal over only between two turns, and loses one whose handler has gone by then.
 */
export function catchSignals(): Interruption {
  const endIfFree = (): void => {
    if (holders === 0 && caught !== undefined) process.exit();
  };
  for (const [signal, status] of isListening ? [] : Object.entries(SIGNALS)) {
    process.on(signal, () => {
      raiseStatus((caught ??= status));
      endIfFree();
    });
  }
  isListening = true;
  holders++;
  return {
    hasCome: () => caught !== undefined,
    release() {
      holders--;
      endIfFree();
    },
  };
}

/** Lets a signal that has come take effect. A command that works through many files calls it after each. */
export async function heedSignals(): Promise<void> {
  if (!isListening) return;
  // The first turn may be past the point where Node looks for signals.
  await nextTurn();
  await nextTurn();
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
