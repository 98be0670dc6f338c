import {
  type CancellationToken,
  type Connection,
  LSPErrorCodes,
  type ProgressToken,
  ResponseError,
} from 'vscode-languageserver';
import type { Sliced } from '../core/sliced';
import { runSliced } from '../host/run-sliced';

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
