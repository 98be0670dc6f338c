import { type Earlier, type FileKind, read, type Reading } from '../syntax/read';
import { type Change, Source } from '../syntax/source';
import { canonical } from './uri';

/** One text, from an editor's buffer or from disk, and its reading. */
export class Document {
  /** The canonical form of `uri`. */
  readonly key: string;
  readonly source: Source;
  private current: Reading | undefined;
  private earlier: Earlier | undefined;

  constructor(
    /** As the editor spells it. */
    readonly uri: string,
    readonly kind: FileKind,
    /** Null for a file on disk. */
    public version: number | null,
    text: string,
    private readonly problemLimit: number,
  ) {
    this.key = canonical(uri);
    this.source = new Source(text);
  }

  /** A new object after every change, and the same one until then. */
  get reading(): Reading {
    this.current ??= read(this.source, this.kind, this.problemLimit, this.earlier);
    this.earlier = undefined;
    return this.current;
  }

  apply(changes: readonly Change[], version: number): void {
    const { head, tail } = this.source.apply(changes);
    const reading = this.current ?? this.earlier?.reading;
    const before = this.earlier?.untouched ?? { head, tail };
    this.earlier = reading && {
      reading,
      untouched: { head: Math.min(head, before.head), tail: Math.min(tail, before.tail) },
    };
    this.current = undefined;
    this.version = version;
  }
}
