/** Notices the changes that no event has reported, by going round all that is loaded, a few paths at a time. */
import { type Sliced, waitFor } from '../base/sliced';
import { Part, type StatCache } from './stat-cache';

/** Paths for each poll. With one poll a second, a round of 10,000 local files takes 25 s and about 1% of a core. */
const PER_POLL = 400;
/** Asking the editor about a path costs about as much as this many local ones. */
const REMOTE_COST = 20;

export class Poller {
  private folders: string[] = [];
  private paths: string[] = [];

  constructor(private readonly cache: StatCache) {}

  *poll(): Sliced<void> {
    const { cache } = this;
    const isFolder = (path: string): boolean => (cache.partsOf(path) & Part.Listing) !== 0;
    if (this.paths.length === 0) this.paths = [...cache.paths].reverse();
    if (this.folders.length === 0) this.folders = this.allFolders(isFolder);
    // A folder's stamp shows a new file soon. On a disk where it stands still, the slower round lists the folder anyway.
    for (const path of this.take(this.folders, PER_POLL / 2)) yield* waitFor(cache.check(path));
    for (const path of this.take(this.paths, PER_POLL)) {
      if (isFolder(path)) cache.markDirty(path);
      yield cache.check(path) as Promise<void> | undefined;
    }
  }

  private allFolders(isFolder: (path: string) => boolean): string[] {
    const folders: string[] = [];
    for (const path of this.cache.paths) if (isFolder(path)) folders.push(path);
    return folders;
  }

  private *take(queue: string[], budget: number): Generator<string> {
    for (let left = budget, path; left > 0 && (path = queue.pop()) !== undefined;) {
      left -= this.cache.fileSystem.isLocal(path) ? 1 : REMOTE_COST;
      yield path;
    }
  }
}
