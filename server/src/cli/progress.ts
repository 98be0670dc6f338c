import { shortened } from '../text/wording';

const SHOWN_AFTER_MS = 300;

/** A line of progress on a terminal, once the work has lasted long enough to be noticed. */
export class TerminalProgress {
  private readonly start = performance.now();
  private shown = '';

  constructor(private readonly title: string) {}

  readonly show = (share: number, detail = (): string => ''): void => {
    if (!process.stderr.isTTY || performance.now() - this.start < SHOWN_AFTER_MS) return;
    // A line that wraps could not be written over.
    const line = shortened(`${this.title}: ${Math.floor(100 * share)}%${detail()}`, (process.stderr.columns || 80) - 1);
    if (line !== this.shown) process.stderr.write(`\r${(this.shown = line)}\x1b[K`);
  };

  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K');
  }
}
