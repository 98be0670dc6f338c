/** What has been read from disk. Every use checks the file's stamp first, so a missed event cannot leave it stale. */
import type { FileKind } from '../syntax/read';
import { Document } from './document';
import type { Files, FolderEntry, Unreadable } from './files';
import { childOf, kindBySuffix } from './uri';

interface Stamped<T> {
  readonly stamp: string | undefined;
  readonly value: T;
}

export class DiskCache {
  private readonly documents = new Map<string, Stamped<Document | Unreadable>>();
  private readonly listings = new Map<string, Stamped<readonly FolderEntry[]>>();

  constructor(
    private readonly files: Files,
    private readonly problemLimit: number,
  ) {}

  /** The same object for as long as the text stays the same. */
  document(key: string, kind: FileKind): Document | Unreadable {
    const stamp = this.files.stamp(key);
    const cached = this.documents.get(`${kind} ${key}`);
    if (stamp === undefined) this.documents.delete(`${kind} ${key}`);
    else if (cached?.stamp === stamp) return cached.value;

    const content = this.files.read(key);
    const old = cached?.value instanceof Document ? cached.value : undefined;
    const value = !('text' in content)
      ? content
      : old?.source.text === content.text
        ? old
        : new Document(key, kind, null, content.text, this.problemLimit);
    if (stamp !== undefined) this.documents.set(`${kind} ${key}`, { stamp, value });
    return value;
  }

  /** The subfolders worth searching, and the files with one of our suffixes. */
  list(folder: string): readonly FolderEntry[] {
    const stamp = this.files.stamp(folder);
    const cached = this.listings.get(folder);
    if (cached && cached.stamp === stamp) return cached.value;
    const value = this.files
      .list(folder)
      .filter(
        ({ name, isFolder }) => !name.startsWith('.') && (isFolder ? name !== 'node_modules' : kindBySuffix(name)),
      )
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    this.listings.set(folder, { stamp, value });
    return value;
  }

  /** The files with one of our suffixes in a folder and below it. */
  *walk(folder: string): Generator<string> {
    for (const { name, isFolder } of this.list(folder)) {
      if (isFolder) yield* this.walk(childOf(folder, name));
      else yield childOf(folder, name);
    }
  }
}
