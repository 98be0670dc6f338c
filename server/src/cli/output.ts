/** Standard output, standard error and the exit status. */
import { printable } from '../text/wording';

export const enum Status {
  Fine = 0,
  FaultyInput = 1,
  /** Wrong usage, or a file that cannot be read or written. */
  Unusable = 2,
}

/** Ends the command with a message. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: Status = Status.Unusable,
  ) {
    super(message);
  }
}

const CHUNK = 1 << 16;

/** The worst status wins. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

export function say(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function warn(message: string): void {
  say(`bundling: warning: ${message}`);
}

export function fail({ message, status }: Failure): void {
  say(`bundling: error: ${message}`);
  raiseStatus(status);
}

/** Waits for a slow reader, so that a long listing is never held in memory. */
export async function print(parts: Iterable<string>, stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  let pending = '';
  for (const part of parts) {
    pending += part;
    if (pending.length < CHUNK) continue;
    await write(pending, stream);
    pending = '';
  }
  if (pending) await write(pending, stream);
}

export function write(data: string | Uint8Array, stream: NodeJS.WriteStream = process.stdout): Promise<void> {
  return new Promise((resolve) => {
    stream.write(data, (error) => resolve(error && stream === process.stdout ? onOutputError(error) : undefined));
  });
}

let isOutputTheWork = true;

/** For a command that changes files: it goes on when nobody reads its output any more. */
export function outliveReader(): void {
  isOutputTheWork = false;
}

/** A reader that has had enough, like `head`, ends the command quietly. */
export function onOutputError(error: NodeJS.ErrnoException): void {
  const hasLeft = ['EPIPE', 'EOF', 'ERR_STREAM_DESTROYED'].includes(error.code ?? '');
  if (!hasLeft) fail(new Failure(`The output cannot be written (${error.code ?? error.message}).`));
  if (isOutputTheWork || !hasLeft) process.exit();
}
