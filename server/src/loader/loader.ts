/**
 * Fills the store from a file system. To learn what a question needs, it asks the question itself and notes which paths
 * are read. It loads those that are missing, and asks again until nothing is: a program's text names its profile, the
 * profile's path leads through a link, and so on.
 */
import { Cache } from '../base/cache';
import { type OnProgress, type Sliced, waitFor } from '../base/sliced';
import { createResolver, type Resolver } from '../workspace/resolver/resolver';
import type { DiskFacts } from '../workspace/store/disk-facts';
import { Document } from '../workspace/store/document';
import type { FileStore } from '../workspace/store/file-store';
import { folderOf } from '../text/paths';
import type { FileSystem } from './file-system';
import { Part, StatCache } from './stat-cache';

/** How much of what is in the store already may be believed. */
export const enum Trust {
  /** All that no event has come for. */
  Events,
  /** On a local disk, what still has its stamp. */
  Stamps,
  /** Nothing. For text that an edit is computed from. */
  Nothing,
}

/** The parts that were read of each path. */
export type Reads = Map<string, number>;

/** How many paths are asked about at once, where the answers take time. */
const PARALLEL = 16;
/** Up to this many programs are checked whenever their totals are asked for. More are left to events and the poller. */
const FEW_PROGRAMS = 100;

export class Loader {
  readonly cache: StatCache;
  /** For each folder of a profile, the last search for programs. */
  private readonly searches = new Map<string | undefined, { reads: Reads; count: number; revision: number }>();

  private readonly documents = new Cache<Document, true>();
  private events = 0;

  constructor(
    private readonly store: FileStore,
    fileSystem: FileSystem,
  ) {
    this.cache = new StatCache(store, fileSystem);
  }

  readonly hasPrograms = (folder: string | undefined): boolean =>
    this.searches.get(folder)?.revision === this.store.diskRevision;

  /** Whether `loadDocument` has run since anything last changed. */
  hasDocument(document: Document): boolean {
    return this.documents.has(document, [this.store.diskRevision, this.events]);
  }

  /** Call for the paths of events. Their files are read again at their next use, under all their names. */
  markDirty(paths: readonly string[]): void {
    const { cache } = this;
    this.events++;
    const { identity } = createResolver(this.store).files;
    const ids = new Set(paths.filter((path) => cache.partsOf(path)).map(identity.idOf));
    const folders = new Set(paths.filter((path) => this.store.status(path)?.isFolder));
    const isInFolder = (path: string): boolean =>
      folderOf(path) !== path && (folders.has(folderOf(path)) || isInFolder(folderOf(path)));
    for (const known of ids.size ? cache.paths : [])
      if (ids.has(identity.idOf(known)) || (folders.size && isInFolder(known))) cache.markDirty(known);
    // An event for a file in a new folder may be the only sign of that folder.
    const parents = new Set(paths.map(folderOf));
    for (const folder of parents) if (!this.store.status(folder)) parents.add(folderOf(folder));
    for (const folder of parents) for (const name of [folder, identity.realPath(folder)]) cache.markDirty(name);
  }

  /** What a document's own result needs: its profile, and both as they were saved. */
  *loadDocument(document: Document, trust: Trust): Sliced<void> {
    if (trust === Trust.Events && this.hasDocument(document)) return;
    const { events } = this;
    yield* this.load(({ files, links }) => {
      const profile = document.kind === 'judge' ? undefined : (links.linkOf(document) ?? document);
      files.idOf(document);
      files.savedVersionOf(document);
      if (profile instanceof Document && profile.kind === 'profile') files.savedVersionOf(profile);
    }, trust);
    this.documents.get(document, [this.store.diskRevision, events], () => true);
  }

  /** The file behind a buffer. */
  *loadSaved(document: Document, trust: Trust): Sliced<void> {
    yield* this.load(({ files }) => files.savedVersionOf(document), trust);
  }

  /** Every program in the workspace and in `folder`, and the way to its profile. */
  *loadPrograms(folder: string | undefined, trust: Trust, progress?: OnProgress): Sliced<void> {
    const last = this.searches.get(folder);
    // First the paths that the last search read are checked. Only if one has changed is the search made again.
    if (last) {
      const trustIn = (path: string): Trust =>
        trust !== Trust.Stamps || path === folder || (last.count <= FEW_PROGRAMS && !this.store.status(path)?.isFolder)
          ? trust
          : Trust.Events;
      yield* this.checkAll(last.reads, trustIn, new Set(), progress);
    }
    while (!this.hasPrograms(folder)) {
      const { answer, reads, revision } = yield* this.loadSliced(
        ({ indexer }) => indexer.index(folder),
        // After a search, only what it did not read can be older than that check.
        (path) => (trust === Trust.Nothing && !last?.reads.has(path) ? trust : Trust.Events),
        progress,
      );
      this.searches.set(folder, { reads, revision, count: answer.programs.length });
    }
  }

  /** The names of the profiles and programs in the workspace and in `folder`, and not their texts. */
  *loadNames(folder: string | undefined): Sliced<void> {
    yield* this.loadSliced(
      function* ({ files, indexer }) {
        for (const path of (yield* indexer.findFiles(folder)).profiles) files.identity.entryOf(path);
      },
      (path) => (path === folder ? Trust.Stamps : Trust.Events),
    );
  }

  /** Whatever a quick question reads. Returns its answer. */
  *load<T>(question: (resolver: Resolver) => T, trust: Trust): Sliced<T> {
    const { answer } = yield* this.loadSliced(
      (resolver) => waitFor(question(resolver)),
      () => trust,
    );
    return answer;
  }

  /** Returns also what the question read in the end, and the store's `diskRevision` when it was last asked. */
  private *loadSliced<T>(
    question: (resolver: Resolver) => Sliced<T>,
    trustIn: (path: string) => Trust,
    progress?: OnProgress,
  ): Sliced<{ answer: T; reads: Reads; revision: number }> {
    const { store } = this;
    const checked = new Set<string>();
    // The answer stands once a round has loaded nothing new. Otherwise the question may now read other paths.
    for (;;) {
      const [reads, revision] = [new Map<string, number>(), store.diskRevision];
      const answer = yield* question(createResolver(store, recording(store, reads)));
      const hasChecked = yield* this.checkAll(reads, trustIn, checked, progress);
      if (!hasChecked || store.diskRevision === revision) return { answer, reads, revision };
    }
  }

  /** Returns whether any path needed a check. Those in `checked` have just had theirs. */
  private *checkAll(
    reads: Reads,
    trustIn: (path: string) => Trust,
    checked: Set<string>,
    progress?: OnProgress,
  ): Sliced<boolean> {
    const { cache } = this;
    const waiting: Promise<void>[] = [];
    let [seen, hasChecked] = [0, false];
    for (const [path, parts] of reads) {
      seen++;
      const trust = checked.has(path) ? Trust.Events : trustIn(path);
      if (trust === Trust.Nothing) cache.markDirty(path);
      if (cache.has(path, parts) && !(trust === Trust.Stamps && cache.fileSystem.isLocal(path))) continue;
      hasChecked = true;
      checked.add(path);
      const done = cache.check(path, parts);
      if (done) waiting.push(done);
      progress?.(seen / reads.size);
      yield waiting.length < PARALLEL ? undefined : Promise.all(waiting.splice(0));
    }
    if (waiting.length) yield Promise.all(waiting);
    return hasChecked;
  }
}

function recording(store: FileStore, reads: Reads): DiskFacts {
  const note = (path: string, part: Part): string => {
    reads.set(path, (reads.get(path) ?? Part.Status) | part);
    return path;
  };
  return {
    status: (path) => store.status(note(path, Part.Status)),
    listing: (folder) => store.listing(note(folder, Part.Listing)),
    content: (path) => store.content(note(path, Part.Content)),
    wasListed: (folder, name) => store.wasListed(folder, name),
  };
}
