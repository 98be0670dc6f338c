import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  type ProgressToken,
  ResponseError,
} from 'vscode-languageserver';
import type { Sliced } from '../core/sliced';

const SLICE_MS = 1;

/** Does long work between the messages, so that a keystroke never waits for it. Undefined once it is no longer wanted. */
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

/** For work that a person has asked for: it shows its progress under the client's token, and ends when they cancel. */
export async function runForUser<T>(
  connection: Connection,
  title: string,
  progressToken: ProgressToken | undefined,
  token: CancellationToken,
  start: (progress: (share: number) => void) => Sliced<T>,
): Promise<T> {
  const reporter = connection.window.attachWorkDoneProgress(progressToken);
  let shown = 0;
  reporter.begin(title, shown, undefined, true);
  try {
    const work = start(
      (share) => Math.floor(100 * share) > shown && reporter.report((shown = Math.floor(100 * share))),
    );
    const result = await runSliced(work, () => !token.isCancellationRequested);
    if (result === undefined) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return result;
  } finally {
    reporter.done();
  }
}
