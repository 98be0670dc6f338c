/** Bytes as people save them, to text and back without loss. */
import { isAscii, isUtf8 } from 'node:buffer';

export type Encoding = 'utf8' | 'utf8 with mark' | 'utf16le' | 'utf16be';

const MARKS: Record<Encoding, Buffer> = {
  'utf8 with mark': Buffer.of(0xef, 0xbb, 0xbf),
  utf16le: Buffer.of(0xff, 0xfe),
  utf16be: Buffer.of(0xfe, 0xff),
  utf8: Buffer.of(),
};

/**
 * A legacy code page cannot be told from its bytes, and only matters in comments. So each byte that
 * is not UTF-8 becomes the lone surrogate at this offset: never a letter, and restored on writing.
 */
const ESCAPE = 0xdc00;

export function decode(bytes: Buffer): { text: string; encoding: Encoding } {
  const encodings = Object.keys(MARKS) as Encoding[];
  const encoding = encodings.find((one) => MARKS[one].equals(bytes.subarray(0, MARKS[one].length))) ?? 'utf8';
  const body = bytes.subarray(MARKS[encoding].length);
  if (encoding === 'utf16le' || encoding === 'utf16be') {
    // Half a character at the end is a DOS end-of-file byte, or damage that the reader should see.
    const even = Buffer.from(body.subarray(0, body.length & ~1));
    const rest = even.length === body.length ? '' : body.at(-1) === 0x1a ? '\x1a' : '\ufffd';
    return { text: (encoding === 'utf16be' ? even.swap16() : even).toString('utf16le') + rest, encoding };
  }
  // A file with a NUL is refused as binary, whatever else it holds.
  if (isAscii(body) || (body.includes(0) && !isUtf8(body))) return { text: body.toString('latin1'), encoding };
  return { text: isUtf8(body) ? body.toString('utf8') : decodeWithEscapes(body), encoding };
}

function decodeWithEscapes(bytes: Buffer): string {
  const output = Buffer.allocUnsafe(2 * bytes.length);
  const units = new DataView(output.buffer, output.byteOffset, output.length);
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    if (length > 1) {
      size += output.write(bytes.toString('utf8', at, (at += length)), size, 'utf16le');
    } else {
      units.setUint16(size, bytes[at++] + (length ? 0 : ESCAPE), true);
      size += 2;
    }
  }
  return output.toString('utf16le', 0, size);
}

/** The length of the UTF-8 sequence that starts at a byte, or 0 if none does. */
function sequenceLength(bytes: Buffer, at: number): number {
  if (bytes[at] < 0x80) return 1;
  const length = Math.clz32(~(bytes[at] << 24));
  if (length < 2 || length > 4 || at + length > bytes.length) return 0;
  for (let next = at + 1; next < at + length; next++) if (bytes[next] >> 6 !== 0b10) return 0;
  return isUtf8(bytes.subarray(at, at + length)) ? length : 0;
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf16le' || encoding === 'utf16be') {
    const body = Buffer.from(text, 'utf16le');
    return Buffer.concat([MARKS[encoding], encoding === 'utf16be' ? body.swap16() : body]);
  }
  if (!/[\udc80-\udcff]/u.test(text)) return Buffer.concat([MARKS[encoding], Buffer.from(text)]);
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text));
  let [size, start] = [0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    if (code < ESCAPE + 0x80 || code > ESCAPE + 0xff) continue;
    if (start < at) size += bytes.write(text.slice(start, at), size);
    bytes[size++] = code - ESCAPE;
    start = at + 1;
  }
  size += bytes.write(text.slice(start), size);
  return Buffer.concat([MARKS[encoding], bytes.subarray(0, size)]);
}
