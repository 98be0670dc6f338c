/** Notices the changes that no event has reported, by going round all that is loaded, a few paths at a time. */
import { type Sliced, waitFor } from '../base/sliced';
import { Part, type StatCache } from './stat-cache';

/** Paths for each poll. With one poll a second, a round of 10,000 local files takes 25 s and about 1% of a core. */
const PER_POLL = 400;

export class Poller {
  private folders: string[] = [];
  private local: string[] = [];
  private remote: string[] = [];

  constructor(private readonly cache: StatCache) {}

  *pollLocal(): Sliced<void> {
    const { cache } = this;
    const isFolder = (path: string): boolean => (cache.partsOf(path) & Part.Listing) !== 0;
    if (this.local.length === 0) this.local = [...cache.paths].filter((path) => cache.fileSystem.isLocal(path));
    if (this.folders.length === 0)
      this.folders = [...cache.paths].filter((path) => isFolder(path) && cache.fileSystem.isLocal(path));
    // A folder's stamp shows a new file soon. On a disk where it stands still, the slower round lists the folder anyway.
    for (const path of this.folders.splice(0, PER_POLL / 2)) yield* waitFor(cache.check(path));
    for (const path of this.local.splice(0, PER_POLL)) {
      if (isFolder(path)) cache.markDirty(path);
      yield cache.check(path) as Promise<void> | undefined;
    }
  }

  /** One path, since the editor may have to ask a web service. Its times may mean nothing, so it is read in any case. */
  *pollRemote(): Sliced<void> {
    const { cache } = this;
    const hasContent = (path: string): boolean => cache.partsOf(path) > Part.Status;
    if (this.remote.length === 0)
      this.remote = [...cache.paths].filter((path) => hasContent(path) && !cache.fileSystem.isLocal(path));
    for (const path of this.remote.splice(0, 1)) {
      cache.markDirty(path);
      yield* waitFor(cache.check(path));
    }
  }
}
