/** What has been read from disk. Every use checks the file's stamp first, so a missed event cannot leave it stale. */
import type { FileKind } from '../syntax/read';
import { Source } from '../syntax/source';
import { Document } from './document';
import type { Files, Status, Unreadable } from './files';

export class DiskCache {
  private readonly known = new Map<string, { stamp: string; kind: FileKind; value: Document | Unreadable }>();

  constructor(
    private readonly files: Files,
    private readonly status: (path: string) => Status | undefined,
    private readonly keptCases: number,
  ) {}

  /** The same object for as long as the text stays the same. */
  document(path: string, kind: FileKind): Document | Unreadable {
    const status = this.status(path);
    const stamp = status?.stamp;
    const known = this.known.get(path);
    const old = known?.kind === kind ? known : undefined;
    if (old && old.stamp === stamp) return old.value;

    const content = this.files.read(path, status);
    const value = !('text' in content)
      ? content
      : old?.value instanceof Document && old.value.source.text === content.text
        ? old.value
        : new Document({ path }, kind, null, new Source(content.text), this.keptCases);
    if (stamp === undefined) this.forget(path);
    else this.known.set(path, { stamp, kind, value });
    return value;
  }

  forget(path: string): void {
    this.known.delete(path);
  }
}
