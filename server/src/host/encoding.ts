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
  if (isAscii(body)) return { text: body.toString('latin1'), encoding };
  if (isUtf8(body)) return { text: body.toString('utf8'), encoding };
  const text = body.toString('latin1').replace(/[\x80-\xff]+/g, (run) => {
    const part = Buffer.from(run, 'latin1');
    return isUtf8(part)
      ? part.toString('utf8')
      : Array.from(part, (byte) => String.fromCharCode(ESCAPE + byte)).join('');
  });
  return { text, encoding };
}

export function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === 'utf16le' || encoding === 'utf16be') {
    const body = Buffer.from(text, 'utf16le');
    return Buffer.concat([MARKS[encoding], encoding === 'utf16be' ? body.swap16() : body]);
  }
  const parts = text
    .split(/([\udc80-\udcff])/u)
    .map((part, index) => (index % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE) : Buffer.from(part)));
  return Buffer.concat([MARKS[encoding], ...parts]);
}
