/** The open documents and the files around them. A buffer always wins over the disk. */
import type { FileKind } from '../syntax/read';
import { type Change, Source } from '../syntax/source';
import { DiskCache } from './disk-cache';
import { Document } from './document';
import type { Files, Status, Unreadable } from './files';
import { Folders } from './folders';
import { type FileId, Identity } from './identity';
import { Look } from './look';
import { folderOf, pathOfUri } from './paths';
import { ProfileLinks } from './profile-link';
import { Roster } from './roster';

/** An editor holds this many cases of one judge input, at about 2 kB each. It reads the others whenever it needs them. */
const KEPT_CASES = 100_000;

export class Workspace {
  readonly look = new Look();
  readonly status: (path: string) => Status | undefined;
  readonly folders: Folders;
  readonly identity: Identity;
  readonly disk: DiskCache;
  readonly links = new ProfileLinks(this);
  readonly roster = new Roster(this);
  /** Goes up whenever a root or a buffer comes or goes. */
  revision = 0;
  /** By path, or by URI for what is no file. The one edited last comes last. */
  private readonly buffers = new Map<string, Document>();
  private rootPaths: readonly string[] = [];
  private readonly buffersOfKind = this.look.memoize((kind) => {
    const files = this.openDocuments().filter((document) => document.kind === kind && document.path !== undefined);
    return new Map(files.map((document) => [this.idOf(document), document]));
  });

  constructor(
    files: Files,
    readonly keptCases = KEPT_CASES,
  ) {
    this.status = this.look.memoize((path) => files.status(path));
    this.folders = new Folders(files, this.status);
    this.identity = new Identity(files, this.status, this.folders, this.look);
    this.disk = new DiskCache(files, this.status, keptCases);
  }

  /** The folders that are searched for programs. */
  get roots(): readonly string[] {
    return this.rootPaths;
  }

  set roots(paths: readonly string[]) {
    this.rootPaths = paths;
    this.revision++;
  }

  /** Call for a file or folder that may have come, gone or changed. */
  touch(uri: string): void {
    const path = pathOfUri(uri);
    if (path === undefined) return;
    for (const folder of [path, folderOf(path), this.identity.realPath(folderOf(path))]) this.folders.distrust(folder);
    this.roster.touch(path);
  }

  /** Has the next use check every folder and program, as if each had had an event. */
  lookAgain(): void {
    for (const folder of this.folders.paths) this.folders.distrust(folder);
    this.roster.doubtAll();
  }

  open(uri: string, kind: FileKind, version: number | null, text: string): Document {
    this.revision++;
    return this.put(new Document({ uri, path: pathOfUri(uri) }, kind, version, new Source(text), this.keptCases));
  }

  edit(uri: string, changes: readonly Change[], version: number): void {
    const document = this.buffer(uri);
    if (document) this.put(document.edited(changes, version));
  }

  close(uri: string): void {
    this.buffers.delete(pathOfUri(uri) ?? uri);
    this.revision++;
    this.look.forget();
  }

  buffer(uri: string): Document | undefined {
    return this.buffers.get(pathOfUri(uri) ?? uri);
  }

  openDocuments(): Document[] {
    return [...this.buffers.values()];
  }

  idOf({ origin }: Document): FileId {
    return origin.path === undefined ? (origin.uri as FileId) : this.identity.idOf(origin.path);
  }

  /** The buffer of a file, under this name or another, or else its text on disk read as `kind`. */
  document(path: string, kind: FileKind): Document | Unreadable {
    return this.look.during(() => this.bufferOf(path, kind) ?? this.disk.document(path, kind));
  }

  exists(path: string, kind: FileKind): boolean {
    return (this.status(path) ?? this.bufferOf(path, kind)) !== undefined;
  }

  /** The folder that a document's relative paths start from. An untitled one borrows the workspace's. */
  folderFor({ path }: Document): string | undefined {
    return path === undefined ? this.roots.at(0) : folderOf(path);
  }

  private bufferOf(path: string, kind: FileKind): Document | undefined {
    const open = this.buffersOfKind(kind);
    return (open.size ? open.get(this.identity.idOf(path)) : undefined) ?? this.buffers.get(path);
  }

  private put(document: Document): Document {
    const key = document.path ?? document.uri;
    this.buffers.delete(key);
    this.buffers.set(key, document);
    this.look.forget();
    return document;
  }
}
