/** The texts that one file has had, each with its numbering. It outlasts the file's buffer. */
import type { Numbering } from './numbering';

/** It holds this many numberings. Of a long text it holds fewer, so that they have this many lines in all. */
const LIMITS = { numberings: 1000, lines: 2_000_000, least: 10 };

export class History {
  /** By the hash of the text. The latest comes last. */
  readonly numberings = new Map<string, Numbering>();

  /** Numberings share their ids for as long as no line comes or goes. */
  get lines(): number {
    const shared = new Set([...this.numberings.values()].map(({ ids }) => ids));
    return [...shared].reduce((sum, { length }) => sum + length, 0);
  }

  /** `onDisk` are the texts that the file may have. Closing or reverting leads back to those, so they are forgotten last. */
  remember(hash: string, numbering: Numbering, onDisk?: ReadonlySet<string>): void {
    const { numberings } = this;
    numberings.delete(hash);
    numberings.set(hash, numbering);
    const most = Math.min(LIMITS.numberings, Math.max(LIMITS.lines / numbering.ids.length, LIMITS.least));
    for (const oldest of numberings.keys()) {
      if (numberings.size <= most || oldest === hash) break;
      if (!onDisk?.has(oldest)) numberings.delete(oldest);
    }
  }
}
