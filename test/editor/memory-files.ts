/** A small file system in memory. */

import {
  type Disposable,
  EventEmitter,
  type FileChangeEvent,
  FileChangeType,
  type FileStat,
  FileSystemError,
  type FileSystemProvider,
  FileType,
  type Uri,
} from 'vscode';

export class MemoryFiles implements FileSystemProvider {
  private readonly files = new Map<string, { bytes: Uint8Array; mtime: number }>();
  private readonly changes = new EventEmitter<FileChangeEvent[]>();
  readonly onDidChangeFile = this.changes.event;
  private clock = Date.now();

  /** The texts by their paths. A folder is there as long as it has a file. */
  constructor(texts: Record<string, string>) {
    for (const [path, text] of Object.entries(texts))
      this.files.set(path, { bytes: new TextEncoder().encode(text), mtime: this.clock });
  }

  watch(): Disposable {
    return { dispose: () => undefined };
  }

  stat(uri: Uri): FileStat {
    const file = this.files.get(uri.path);
    if (file) return { type: FileType.File, ctime: 0, mtime: file.mtime, size: file.bytes.length };
    if (this.readDirectory(uri).length) return { type: FileType.Directory, ctime: 0, mtime: this.clock, size: 0 };
    throw FileSystemError.FileNotFound(uri);
  }

  readDirectory({ path }: Uri): [string, FileType][] {
    const folder = path.replace(/\/?$/, '/');
    const below = [...this.files.keys()]
      .filter((one) => one.startsWith(folder))
      .map((one) => one.slice(folder.length).split('/'));
    return [...new Map(below.map((steps) => [steps[0], steps.length > 1 ? FileType.Directory : FileType.File]))];
  }

  readFile(uri: Uri): Uint8Array {
    const file = this.files.get(uri.path);
    if (!file) throw FileSystemError.FileNotFound(uri);
    return file.bytes;
  }

  writeFile(uri: Uri, bytes: Uint8Array): void {
    const type = this.files.has(uri.path) ? FileChangeType.Changed : FileChangeType.Created;
    this.files.set(uri.path, { bytes, mtime: ++this.clock });
    this.changes.fire([{ type, uri }]);
  }

  delete(uri: Uri): void {
    if (!this.files.delete(uri.path)) throw FileSystemError.FileNotFound(uri);
    this.clock++;
    this.changes.fire([{ type: FileChangeType.Deleted, uri }]);
  }

  rename(from: Uri, to: Uri): void {
    this.writeFile(to, this.readFile(from));
    this.delete(from);
  }

  createDirectory(): void {
    // Writing a file makes its folder.
  }
}
