/** Brings single paths of the store up to date. It remembers each one's stamp, and reads it again only if that has changed. */
import { runNow, type Sliced, waitFor } from '../base/sliced';
import type { FileStore } from '../workspace/store/file-store';
import type { Eventually, FileSystem } from './file-system';

/** What is wanted of a path beside its status: a set of these bits. */
export const enum Part {
  Status = 1,
  Listing = 2,
  Content = 4,
}

interface Entry {
  stamp: string | undefined;
  /** The parts that are in the store, and those among them that must be read again whatever the stamp says. */
  loaded: number;
  dirty: number;
  checking?: Promise<void>;
}

export class StatCache {
  /** Hears that a check has changed the store. */
  onChange: (path: string) => void = () => undefined;
  private readonly entries = new Map<string, Entry>();

  constructor(
    private readonly store: FileStore,
    readonly fileSystem: FileSystem,
  ) {}

  get paths(): Iterable<string> {
    return this.entries.keys();
  }

  partsOf(path: string): number {
    return this.entries.get(path)?.loaded ?? 0;
  }

  /** Whether the store has these parts, and no event has come for them since. */
  has(path: string, parts: number): boolean {
    const entry = this.entries.get(path);
    return entry !== undefined && (entry.loaded & ~entry.dirty & parts) === parts;
  }

  markDirty(path: string): void {
    const entry = this.entries.get(path);
    if (entry) entry.dirty = ~0;
  }

  /** Loads these parts, and renews those that are loaded. One path is checked at a time, so that an old answer never overtakes a new. */
  check(path: string, parts = 0): Eventually<void> {
    const entry = this.entries.get(path) ?? { stamp: undefined, loaded: 0, dirty: 0 };
    this.entries.set(path, entry);
    if (entry.checking)
      return entry.checking.then(() => (this.has(path, parts | Part.Status) ? undefined : this.check(path, parts)));
    const done = runNow(this.renew(path, entry, parts | entry.loaded | Part.Status));
    return done instanceof Promise ? (entry.checking = done.finally(() => (entry.checking = undefined))) : undefined;
  }

  private *renew(path: string, entry: Entry, parts: number): Sliced<undefined> {
    const { store, fileSystem } = this;
    const current = entry.loaded & ~entry.dirty;
    entry.loaded = current;
    entry.dirty = 0;
    const stat = yield* waitFor(fileSystem.stat(path));
    const stale = stat?.stamp === entry.stamp ? parts & ~current : parts;
    const listing = stale & Part.Listing ? yield* waitFor(fileSystem.list(path)) : undefined;
    const content = stale & Part.Content ? yield* waitFor(fileSystem.read(path, stat)) : undefined;

    const { revision } = store;
    store.setStatus(path, stat);
    if (listing) store.setListing(path, listing);
    if (content) store.setContent(path, content);
    // A read that failed may work the next time, though the file is the same.
    const hasFailed = [listing, content].some((part) => part && 'cause' in part && part.cause === 'other');
    entry.stamp = hasFailed ? 'failed' : stat?.stamp;
    entry.loaded = parts;
    if (store.revision !== revision) this.onChange(path);
    return undefined;
  }
}
