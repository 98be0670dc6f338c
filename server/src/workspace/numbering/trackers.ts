/**
 * The trackers of all open programs.
 *
 * To the server, Save As, the first save of a new file and a rename are all a new buffer. It has the same text as another
 * that is still open or has just been closed, and so the same wrong numbers. It therefore takes over that buffer's warning.
 */
import type { Splice } from '../../syntax/scanner/source';
import type { Address, Document } from '../store/document';
import type { Numbering } from './numbering';
import { NumberTracker } from './tracker';

/** Renaming a folder closes all its files before it opens them again. */
const REMEMBERED_FILES = 50;

export class Trackers {
  private readonly open = new Map<Address, { tracker: NumberTracker; key?: string }>();
  /** The numberings of the buffers that were closed with a warning, by their `keyOf`. The latest comes last. */
  private readonly closed = new Map<string, Numbering>();

  /** Undefined for a buffer that has never been edited, and has inherited no warning. */
  find({ address }: Document): NumberTracker | undefined {
    return this.open.get(address)?.tracker;
  }

  /** `document` must be the current version of its buffer. */
  of(document: Document): NumberTracker {
    const tracker = this.find(document) ?? new NumberTracker(document);
    this.open.set(document.address, { tracker, key: this.open.get(document.address)?.key });
    return tracker;
  }

  opened(document: Document): void {
    if (document.kind !== 'profile' && this.open.size + this.closed.size > 0) this.inherit(document);
  }

  edited(before: Document, after: Document, splices: readonly Splice[], file: Document | undefined): void {
    const tracker = this.of(before);
    tracker.edited(after, splices, file);
    this.open.set(after.address, { tracker, key: keyOf(after) });
    // Save As opens its new buffer empty, and fills it with an edit.
    this.inherit(after);
  }

  close(document: Document): void {
    const legacy = this.find(document)?.legacy;
    this.open.delete(document.address);
    if (legacy) this.closed.set(keyOf(document), legacy);
    for (const oldest of [...this.closed.keys()].slice(0, -REMEMBERED_FILES)) this.closed.delete(oldest);
  }

  /** A buffer that has a warning of its own keeps that. */
  private inherit(document: Document): void {
    const [key, own] = [keyOf(document), this.find(document)];
    const twins = [...this.open.values()].filter((other) => other.key === key && other.tracker !== own);
    const numbering = twins.map(({ tracker }) => tracker.legacy).find(Boolean) ?? this.closed.get(key);
    if (!numbering || !document.isLive || own?.legacy) return;
    this.closed.delete(key);
    this.open.set(document.address, { tracker: new NumberTracker(document, numbering), key });
  }
}

function keyOf({ kind, source }: Document): string {
  return `${kind} ${source.hash}`;
}
