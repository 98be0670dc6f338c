import { type Earlier, parse, type ParsedFile } from '../../syntax/parser/parse';
import type { Change, OnSplice, Source } from '../../syntax/scanner/source';
import { type FileKind, nameOfFile, uriOfPath } from '../../text/paths';

/** A text's URI or path. All the versions of a buffer share one such object, so caches use it as the buffer's key. */
export type Address =
  { readonly uri: string; readonly path?: string } | { readonly uri?: undefined; readonly path: string };

/** One version of a text, from an editor's buffer or from disk, and its parse. An edit makes a new one. */
export class Document {
  private current: ParsedFile | undefined;
  private earlier: Earlier | undefined;

  constructor(
    readonly address: Address,
    readonly kind: FileKind,
    /** Null for a file on disk. */
    readonly version: number | null,
    readonly source: Source,
    private readonly keptCases: number,
  ) {}

  /** As the editor spells it. */
  get uri(): string {
    return this.address.uri ?? uriOfPath(this.address.path);
  }

  /** Undefined for what is no file, such as an untitled buffer. */
  get path(): string | undefined {
    return this.address.path;
  }

  get name(): string {
    return nameOfFile(this.path ?? this.uri.replace(/^[^:]*:|\?.*/g, ''));
  }

  /** Whether this is text that someone works on, rather than an old version in a diff or the like. */
  get isLive(): boolean {
    return this.path !== undefined || this.uri.startsWith('untitled:');
  }

  get isParsed(): boolean {
    return this.current !== undefined;
  }

  get parsed(): ParsedFile {
    this.current ??= parse(this.source, this.kind, this.keptCases, this.earlier);
    this.earlier = undefined;
    return this.current;
  }

  edited(changes: readonly Change[], version: number, onSplice?: OnSplice): Document {
    const { source, untouched } = this.source.edited(changes, onSplice);
    const next = new Document(this.address, this.kind, version, source, this.keptCases);
    const parsed = this.current ?? this.earlier?.parsed;
    const { head, tail } = this.earlier?.untouched ?? untouched;
    next.earlier = parsed && {
      parsed,
      untouched: { head: Math.min(head, untouched.head), tail: Math.min(tail, untouched.tail) },
    };

    return next;
  }
}
