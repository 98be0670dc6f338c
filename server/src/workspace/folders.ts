/** The listings of folders. Each use checks the folder's stamp; events and the patrol cover disks whose stamps stand still. */
import type { Files, FolderEntry, Status, Unread, Unreadable } from './files';
import { childOf, kindBySuffix } from './paths';

export interface Listing {
  /** Of everything in the folder. */
  readonly names: ReadonlySet<string>;
  /** In order: the subfolders worth searching, and the files with one of our suffixes. */
  readonly entries: readonly FolderEntry[];
  readonly profiles: readonly string[];
  /** Why the folder cannot be listed. */
  readonly failure?: Unreadable;
}

export class Folders {
  /** Goes up whenever a listing has changed, or may have. */
  revision = 0;
  private readonly known = new Map<string, { stamp: string | undefined; listing: Listing }>();

  constructor(
    private readonly files: Files,
    private readonly status: (path: string) => Status | undefined,
  ) {}

  /** Those that have been listed. */
  get paths(): Iterable<string> {
    return this.known.keys();
  }

  list(folder: string): Listing {
    const known = this.known.get(folder);
    return known?.stamp !== undefined && known.stamp === this.status(folder)?.stamp
      ? known.listing
      : this.listAgain(folder);
  }

  /** Whether the folder's last listing had exactly this name. */
  wasListed(folder: string, name: string): boolean {
    return this.known.get(folder)?.listing.names.has(name) ?? false;
  }

  listAgain(folder: string): Listing {
    const stamp = this.status(folder)?.stamp;
    const found = this.files.list(folder);
    const old = this.known.get(folder)?.listing;
    const listing = old && isSame(old, found) ? old : listingOf(found);
    if (old && (stamp === undefined || !hasSameEntries(old, listing))) this.revision++;
    if (stamp === undefined) this.known.delete(folder);
    else this.known.set(folder, { stamp, listing });
    return listing;
  }

  /** Has a folder listed again at its next use. */
  distrust(folder: string): void {
    const known = this.known.get(folder);
    if (!known) return;
    known.stamp = undefined;
    this.revision++;
  }

  /** The files with one of our suffixes in a folder and below it, a folder at a time. */
  *walk(folder: string, isDeep = true): Generator<{ files: string[]; unread?: Unread }> {
    const { entries, failure } = this.list(folder);
    const files = entries.filter(({ isFolder }) => !isFolder).map(({ name }) => childOf(folder, name));
    yield {
      files,
      unread: failure && failure.cause !== 'missing' ? { path: folder, reason: failure.reason } : undefined,
    };
    if (isDeep) for (const { name, isFolder } of entries) if (isFolder) yield* this.walk(childOf(folder, name));
  }
}

function listingOf(found: readonly FolderEntry[] | Unreadable): Listing {
  if ('reason' in found) return { names: new Set(), entries: [], profiles: [], failure: found };
  const entries = found
    .filter(({ name, isFolder }) => !name.startsWith('.') && (isFolder ? name !== 'node_modules' : kindBySuffix(name)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const profiles = entries.filter(({ name, isFolder }) => !isFolder && kindBySuffix(name) === 'profile');
  return { names: new Set(found.map(({ name }) => name)), entries, profiles: profiles.map(({ name }) => name) };
}

function isSame({ names, failure }: Listing, found: readonly FolderEntry[] | Unreadable): boolean {
  if ('reason' in found) return failure?.reason === found.reason;
  return !failure && names.size === found.length && found.every(({ name }) => names.has(name));
}

function hasSameEntries(a: Listing, b: Listing): boolean {
  return (
    a === b ||
    (a.failure?.reason === b.failure?.reason &&
      a.entries.length === b.entries.length &&
      a.entries.every(({ name }, at) => name === b.entries[at].name))
  );
}
