/** The open documents and the files around them. A buffer always wins over the disk. */
import type { FileKind } from '../syntax/read';
import { DiskCache } from './disk-cache';
import { Document } from './document';
import type { Files, Unreadable } from './files';
import { canonical, childOf, folderOf, isFile, isLive, kindBySuffix } from './uri';

/** VS Code underlines no more than this many problems. */
const EDITOR_PROBLEM_LIMIT = 500;

export class Workspace {
  readonly disk: DiskCache;
  private readonly buffers = new Map<string, Document>();
  private roots: readonly string[] = [];
  private found: readonly string[] | undefined;

  constructor(
    private readonly files: Files,
    readonly problemLimit = EDITOR_PROBLEM_LIMIT,
  ) {
    this.disk = new DiskCache(files, problemLimit);
  }

  get folders(): readonly string[] {
    return this.roots;
  }

  set folders(uris: readonly string[]) {
    this.roots = uris.map(canonical).filter(isFile);
    this.forgetFileList();
  }

  /** Call when files or folders may have come or gone. */
  forgetFileList(): void {
    this.found = undefined;
  }

  open(uri: string, kind: FileKind, version: number | null, text: string): Document {
    const document = new Document(uri, kind, version, text, this.problemLimit);
    this.buffers.set(document.key, document);
    return document;
  }

  close(uri: string): void {
    this.buffers.delete(canonical(uri));
    this.forgetFileList();
  }

  buffer(uri: string): Document | undefined {
    return this.buffers.get(canonical(uri));
  }

  openDocuments(): Document[] {
    return [...this.buffers.values()];
  }

  /** The buffer of a file, under this name or another, or else its text on disk read as `kind`. */
  document(key: string, kind: FileKind): Document | Unreadable {
    const buffer = this.buffers.get(key);
    if (buffer) return buffer;
    const others = this.openDocuments().filter((open) => open.kind === kind && isFile(open.key));
    const real = others.length ? this.files.realUri(key) : key;
    return others.find((open) => this.files.realUri(open.key) === real) ?? this.disk.document(key, kind);
  }

  isSameFile(a: string, b: string): boolean {
    return a === b || (isFile(a) && isFile(b) && this.files.realUri(a) === this.files.realUri(b));
  }

  /** The folder that a document's relative paths start from. An untitled one borrows the workspace's. */
  folderFor(document: Document): string | undefined {
    return isFile(document.key) ? folderOf(document.key) : this.roots.at(0);
  }

  /** The files of a kind in one folder, on disk or so far only in a buffer. */
  filesIn(folder: string, kind: FileKind): string[] {
    const onDisk = this.disk.list(folder).filter(({ name, isFolder }) => !isFolder && kindBySuffix(name) === kind);
    const open = [...this.buffers.keys()].filter(
      (key) => kindBySuffix(key) === kind && isFile(key) && folderOf(key) === folder,
    );
    return [...new Set([...onDisk.map(({ name }) => childOf(folder, name)), ...open])].sort();
  }

  /** The files of a kind in the workspace's folders, in the buffers, and in the folder `nearby`. */
  filesOf(kind: FileKind, nearby?: string): string[] {
    this.found ??= this.roots.flatMap((root) => [...this.disk.walk(root)]);
    const open = this.openDocuments().filter((document) => document.kind === kind && isLive(document.key));
    return [
      ...new Set([
        ...this.found.filter((key) => kindBySuffix(key) === kind),
        ...open.map((document) => document.key),
        ...(nearby ? this.filesIn(nearby, kind) : []),
      ]),
    ].sort();
  }

  /** The readable instruction files among `filesOf`, each once. */
  programs(nearby?: string): Document[] {
    const documents = this.filesOf('instructions', nearby).map((key) => this.document(key, 'instructions'));
    return [...new Set(documents)].filter(
      (one): one is Document => one instanceof Document && one.kind === 'instructions',
    );
  }
}
