/** Holds the editor's buffers and what is known about the disk. It does no I/O: changes are pushed into it. */
import { sameItems } from '../../base/cache';
import { type Change, type OnSplice, Source } from '../../syntax/scanner/source';
import {
  type DiskFacts,
  type FolderEntry,
  isListingOf,
  type Listing,
  listingOf,
  type Status,
  type Unreadable,
} from './disk-facts';
import { Document } from './document';
import { type FileKind, kindBySuffix, pathOfUri, virtualRootOf } from '../../text/paths';

/** An editor holds this many cases of one judge input, at about 2 kB each. It parses the others whenever it needs them. */
const KEPT_CASES = 100_000;

export class FileStore implements DiskFacts {
  /** Goes up with every change. */
  revision = 0;
  /** Goes up with every change but an edit to a buffer. */
  diskRevision = 0;
  /** The URI schemes whose documents are files, with a folder around them. */
  readonly schemes = new Set(['file']);
  /** Those that a workspace folder has had. Any other query is taken for another revision. */
  private readonly virtualRoots = new Set<string>();
  private rootPaths: readonly string[] = [];
  /** By path, or by URI for what is no file. The one edited last comes last. */
  private readonly buffers = new Map<string, Document>();
  private readonly statuses = new Map<string, Status | undefined>();
  private readonly listings = new Map<string, Listing>();
  private readonly contents = new Map<string, Document | Unreadable>();
  private hidden: ReadonlySet<string | undefined> = new Set();

  constructor(readonly keptCases = KEPT_CASES) {}

  /** The folders that are searched for programs. */
  get roots(): readonly string[] {
    return this.rootPaths;
  }

  set roots(paths: readonly string[]) {
    this.rootPaths = paths;
    for (const path of paths) this.virtualRoots.add(virtualRootOf(path));
    this.changed();
  }

  /** Undefined for a URI that names no file, such as an untitled buffer or an old version in a diff. */
  pathOf(uri: string): string | undefined {
    const path = this.pathOfFolder(uri);
    const root = virtualRootOf(path ?? '');
    return root.includes('?') && !this.virtualRoots.has(root) ? undefined : path;
  }

  /** The same for a workspace folder, whatever its query. */
  pathOfFolder(uri: string): string | undefined {
    return this.schemes.has(uri.slice(0, uri.indexOf(':')).toLowerCase()) ? pathOfUri(uri) : undefined;
  }

  buffer(uri: string): Document | undefined {
    return this.buffers.get(uri) ?? this.buffers.get(this.pathOf(uri) ?? uri);
  }

  bufferAt(path: string): Document | undefined {
    return this.buffers.get(path);
  }

  /** Sets the buffers that the editor holds though they have neither a tab nor unsaved edits. */
  setHidden(uris: readonly string[]): void {
    this.hidden = new Set(uris.map((uri) => this.pathOf(uri)));
    this.changed();
  }

  isHidden(path: string): boolean {
    return this.hidden.has(path);
  }

  openDocuments(): Document[] {
    return [...this.buffers.values()];
  }

  open(uri: string, kind: FileKind, version: number | null, text: string): Document {
    this.changed();
    return this.put(new Document({ uri, path: this.pathOf(uri) }, kind, version, new Source(text), this.keptCases));
  }

  edit(uri: string, changes: readonly Change[], version: number, onSplice?: OnSplice): Document | undefined {
    const document = this.buffer(uri);
    return document && this.put(document.edited(changes, version, onSplice));
  }

  close(uri: string): void {
    this.buffers.delete(this.buffer(uri)?.path ?? uri);
    this.changed();
  }

  status(path: string): Status | undefined {
    return this.statuses.get(path);
  }

  listing(folder: string): Listing | undefined {
    return this.listings.get(folder);
  }

  content(path: string): Document | Unreadable | undefined {
    return this.contents.get(path);
  }

  wasListed(folder: string, name: string): boolean {
    return this.listings.get(folder)?.names.has(name) ?? false;
  }

  setStatus(path: string, status: Status | undefined): void {
    const fieldsOf = (one?: Status): unknown[] => [one?.isFolder, one?.isLink, one?.target, one?.inode];
    if (sameItems(fieldsOf(status), fieldsOf(this.statuses.get(path)))) return;
    this.statuses.set(path, status);
    this.changed();
  }

  setListing(folder: string, found: readonly FolderEntry[] | Unreadable): void {
    const old = this.listings.get(folder);
    if (old && isListingOf(old, found)) return;
    this.listings.set(folder, listingOf(found));
    this.changed();
  }

  /** The document stays the same object for as long as the text does. A file without a known suffix is some program's profile. */
  setContent(path: string, found: { text: string } | Unreadable): void {
    const old = this.contents.get(path);
    if ('text' in found) {
      if (old instanceof Document && old.source.text === found.text) return;
      const kind = kindBySuffix(path) ?? 'profile';
      this.contents.set(path, new Document({ path }, kind, null, new Source(found.text), this.keptCases));
    } else {
      if (old && 'reason' in old && old.reason === found.reason) return;
      this.contents.set(path, found);
    }
    this.changed();
  }

  private put(document: Document): Document {
    const key = document.path ?? document.uri;
    this.buffers.delete(key);
    this.buffers.set(key, document);
    this.revision++;
    return document;
  }

  private changed(): void {
    this.revision++;
    this.diskRevision++;
  }
}
