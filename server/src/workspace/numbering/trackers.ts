/** The trackers of the open programs, and the histories of those that were closed. Files share nothing but a warning that Save As hands on. */
import type { Splice } from '../../syntax/scanner/source';
import { folderOf, isWithin } from '../../text/paths';
import type { Address, Document } from '../store/document';
import { History } from './history';
import type { Numbering } from './numbering';
import { NumberTracker } from './tracker';

/** The histories of this many closed files are kept, or of fewer if their numberings have this many lines. */
const CLOSED = { files: 200, lines: 10_000_000 };

export class Trackers {
  private readonly open = new Map<Address, NumberTracker>();
  /** By their `keyOf`. The latest comes last. */
  private readonly closed = new Map<string, History>();
  /** The buffer that was closed last, until another is opened or edited. */
  private justClosed: NumberTracker | undefined;

  /** Undefined for a buffer that has never been edited, and whose file has no history. */
  find({ address }: Document): NumberTracker | undefined {
    return this.open.get(address);
  }

  /** `document` must be the current version of its buffer. */
  of(document: Document): NumberTracker {
    return this.find(document) ?? this.start(document);
  }

  /** Some editors save under a new name by closing a buffer and opening the next. `isNewFile` tells that from a mere change of tabs. */
  opened(document: Document, isNewFile: boolean): void {
    const { justClosed } = this;
    this.justClosed = undefined;
    if (document.kind === 'profile') return;
    if (this.closed.has(keyOf(document))) this.start(document);
    else if (isNewFile && justClosed && hasWarnedText(justClosed, document)) this.start(document, justClosed.numbering);
  }

  edited(before: Document, after: Document, splices: readonly Splice[], file: Document | undefined): void {
    this.justClosed = undefined;
    // VS Code's Save As opens the new file, and gives it the text of a buffer that is still open with its first edit.
    const source = before.version === 1 ? this.otherWithTextOf(after) : undefined;
    if (source) this.start(after, source.numbering, this.of(before).history);
    else this.of(before).edited(after, splices, file);
  }

  close(document: Document): void {
    if (document.kind !== 'profile' && document.isLive) {
      this.justClosed = this.otherWithTextOf(document) ? undefined : this.of(document);
      this.closed.set(keyOf(document), this.of(document).history);
    }
    this.open.delete(document.address);
    let [files, lines] = [0, 0];
    for (const [key, history] of [...this.closed].reverse())
      if (++files > CLOSED.files || (files > 1 && (lines += history.lines) > CLOSED.lines)) this.closed.delete(key);
  }

  /** A file or a folder has a new path. The editor may have closed the old buffers and opened the new ones already, or not. */
  renamed(from: string, to: string, bufferAt: (path: string) => Document | undefined): void {
    const inUse = [...this.open.values()].map(({ document, history }) => [keyOf(document), history] as const);
    for (const [key, history] of [...this.closed, ...inUse].filter(([path]) => isWithin(from, path))) {
      const path = to + key.slice(from.length);
      const buffer = bufferAt(folderOf(path));
      this.closed.delete(key);
      this.closed.set(path, history);
      if (buffer) this.start(buffer);
    }
  }

  private otherWithTextOf(document: Document): NumberTracker | undefined {
    return [...this.open.values()].find((one) => one !== this.find(document) && hasWarnedText(one, document));
  }

  private start(
    document: Document,
    handedOn?: Numbering,
    history = this.closed.get(keyOf(document)) ?? new History(),
  ): NumberTracker {
    this.closed.delete(keyOf(document));
    if (handedOn) history.remember(document.source.hash, handedOn);
    const tracker = new NumberTracker(document, history);
    this.open.set(document.address, tracker);
    return tracker;
  }
}

function hasWarnedText(tracker: NumberTracker, { source }: Document): boolean {
  return tracker.document.source.hash === source.hash && tracker.shifts.length > 0;
}

/** A numbering holds only for the kind that the file was read as. */
function keyOf({ path, uri, kind }: Document): string {
  return `${path ?? uri}/${kind}`;
}
