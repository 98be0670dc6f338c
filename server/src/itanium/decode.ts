/** From the bytes of a listing, in pieces of any size, to its lines. */

/** What starts an ELF file, a PE file and an archive. */
const MAGIC = /^(?:\x7fELF|MZ[^\t\n\r -~]|!<arch>)/;
/** Longer lines are source text or worse, and are cut so that one without an end cannot fill the memory. */
const LONGEST_LINE = 1 << 20;

export class LineDecoder {
  isBinary = false;
  /** The first bytes. */
  head = new Uint8Array(0);
  private decoder: InstanceType<typeof TextDecoder> | undefined;

  private rest = '';

  constructor(private readonly take: (line: string) => void) {}

  /** Without bytes, the listing has ended. */
  add(bytes?: Uint8Array): void {
    let piece = bytes;
    const isFirst = !this.decoder;
    if (!this.decoder) {
      piece = new Uint8Array(this.head.length + (bytes?.length ?? 0));
      piece.set(this.head);
      piece.set(bytes ?? [], this.head.length);
      this.head = piece.slice(0, 32);
      if (bytes && piece.length < 32) return;
      this.decoder = new TextDecoder(encodingOf(piece));
    }
    const text = this.rest + this.decoder.decode(piece, { stream: bytes !== undefined });
    this.isBinary ||= isFirst && (MAGIC.test(text) || text.slice(0, 4096).includes('\0'));
    if (this.isBinary) return;
    const lines = text.includes('\r') ? text.split(/\r*\n|\r(?!$)/) : text.split('\n');
    this.rest = bytes ? (lines.pop() ?? '').slice(0, LONGEST_LINE) : '';
    for (const line of lines) this.take(line);
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero halves of its first characters. */
function encodingOf([first, second, third, fourth]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first && !second && third && fourth === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (!first && second && !third && fourth) ? 'utf-16be' : 'utf-8';
}
