/** The files as an editor sees them: a buffer wins over the disk, under any name of its file. */
import { type DiskFacts, MISSING, type Unreadable } from '../store/disk-facts';
import { Document } from '../store/document';
import type { FileStore } from '../store/file-store';
import { type FileKind, childOf, folderOf, futurePathOf } from '../../text/paths';
import { type FileId, Identity } from './identity';

/** A file or folder that a search had to leave out. */
export interface Unread {
  readonly path: string;
  readonly reason: string;
}

export class Files {
  readonly identity: Identity;
  private readonly buffers = new Map<FileKind, { revision: number; byId: Map<FileId, Document> }>();

  constructor(
    readonly store: FileStore,
    readonly disk: DiskFacts,
  ) {
    this.identity = new Identity(disk);
  }

  idOf(document: Document): FileId {
    const path = document.path ?? this.futurePathOf(document);
    return path === undefined ? (document.uri as FileId) : this.identity.idOf(path);
  }

  /** The buffer of a file, under this name or another, or else its text on disk. */
  document(path: string, kind: FileKind): Document | Unreadable {
    return this.bufferOf(path, kind) ?? this.disk.content(path) ?? MISSING;
  }

  exists(path: string, kind: FileKind): boolean {
    return (this.disk.status(path) ?? this.bufferOf(path, kind)) !== undefined;
  }

  /** The text on disk behind a buffer. */
  savedVersionOf({ path, version }: Document): Document | undefined {
    const saved = path === undefined || version === null ? undefined : this.disk.content(path);
    return saved instanceof Document ? saved : undefined;
  }

  /** The folder that a document's relative paths start from. An untitled one borrows the workspace's. */
  folderFor({ path }: Document): string | undefined {
    return path === undefined ? this.store.roots.at(0) : folderOf(path);
  }

  /** The files with one of our suffixes in a folder and below it, a folder at a time. */
  *walk(folder: string, isDeep = true): Generator<{ paths: string[]; unread?: Unread }> {
    const { entries = [], failure } = this.disk.listing(folder) ?? {};
    const paths = entries.filter(({ isFolder }) => !isFolder).map(({ name }) => childOf(folder, name));
    yield {
      paths,
      unread: failure && failure.cause !== 'missing' ? { path: folder, reason: failure.reason } : undefined,
    };
    if (isDeep) for (const { name, isFolder } of entries) if (isFolder) yield* this.walk(childOf(folder, name));
  }

  /** A new profile that has its path already can be named before it is saved. */
  private futurePathOf({ kind, uri }: Document): string | undefined {
    const path = kind === 'profile' ? futurePathOf(uri) : undefined;
    return path === undefined || this.disk.status(path) ? undefined : path;
  }

  private bufferOf(path: string, kind: FileKind): Document | undefined {
    const { store } = this;
    let known = this.buffers.get(kind);
    if (known?.revision !== store.revision) {
      const open = store
        .openDocuments()
        .filter((document) => document.kind === kind && (document.path ?? this.futurePathOf(document)));
      this.buffers.set(
        kind,
        (known = { revision: store.revision, byId: new Map(open.map((one) => [this.idOf(one), one])) }),
      );
    }
    return known.byId.get(this.identity.idOf(path)) ?? store.bufferAt(path);
  }
}
