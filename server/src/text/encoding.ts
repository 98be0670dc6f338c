/** Bytes as people save them, to text and back without loss. */

export type Encoding = 'utf8' | 'utf8 with mark' | 'utf16le' | 'utf16be';

const MARKS: Record<Encoding, readonly number[]> = {
  'utf8 with mark': [0xef, 0xbb, 0xbf],
  utf16le: [0xff, 0xfe],
  utf16be: [0xfe, 0xff],
  utf8: [],
};
const ENCODINGS = Object.keys(MARKS) as Encoding[];

/**
 * A legacy code page cannot be told from its bytes, and only matters in comments. So each byte that
 * is not UTF-8 becomes the lone surrogate at this offset: never a letter, and restored on writing.
 */
const ESCAPE = 0xdc00;
const ESCAPED_BYTES = /([\udc80-\udcff]+)/u;

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

export function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const encoding = ENCODINGS.find((one) => MARKS[one].every((byte, at) => bytes[at] === byte)) ?? 'utf8';
  const body = bytes.subarray(MARKS[encoding].length);
  if (encoding === 'utf16le' || encoding === 'utf16be') {
    const view = new DataView(body.buffer, body.byteOffset, body.length);
    const units = new Uint16Array(body.length >> 1).map((_, at) => view.getUint16(2 * at, encoding === 'utf16le'));
    // Half a character at the end is a DOS end-of-file byte, or damage that the reader should see.
    const rest = body.length % 2 === 0 ? '' : body.at(-1) === 0x1a ? '\x1a' : '\ufffd';
    return { text: textOfUnits(units) + rest, encoding };
  }
  const text = utf8.decode(body);
  // A file with a NUL is refused as binary, whatever else it holds.
  return { text: text.includes('\ufffd') && !text.includes('\0') ? decodeWithEscapes(body) : text, encoding };
}

function decodeWithEscapes(bytes: Uint8Array): string {
  const units = new Uint16Array(bytes.length);
  let size = 0;
  for (let at = 0; at < bytes.length;) {
    const length = sequenceLength(bytes, at);
    const character = length > 1 ? utf8.decode(bytes.subarray(at, at + length)) : '';
    // The decoder answers an overlong sequence, or a surrogate, with several replacement characters.
    if (character !== '' && !character.startsWith('\ufffd\ufffd')) {
      for (let unit = 0; unit < character.length; unit++) units[size++] = character.charCodeAt(unit);
      at += length;
    } else {
      units[size++] = bytes[at++] + (length === 1 ? 0 : ESCAPE);
    }
  }
  return textOfUnits(units.subarray(0, size));
}

/** The length of what has the form of a UTF-8 sequence and starts at a byte, or 0 if nothing does. */
function sequenceLength(bytes: Uint8Array, at: number): number {
  if (bytes[at] < 0x80) return 1;
  const length = Math.clz32(~(bytes[at] << 24));
  if (length < 2 || length > 4 || at + length > bytes.length) return 0;
  for (let next = at + 1; next < at + length; next++) if (bytes[next] >> 6 !== 0b10) return 0;
  return length;
}

/** Unlike a `TextDecoder`, this keeps lone surrogates. */
function textOfUnits(units: Uint16Array): string {
  const chunks: string[] = [];
  for (let at = 0; at < units.length; at += 8192) chunks.push(String.fromCharCode(...units.subarray(at, at + 8192)));
  return chunks.join('');
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  const isWide = encoding === 'utf16le' || encoding === 'utf16be';
  const bytes = new Uint8Array(MARKS[encoding].length + (isWide ? 2 : 3) * text.length);
  bytes.set(MARKS[encoding]);
  let size = MARKS[encoding].length;
  if (isWide) {
    const view = new DataView(bytes.buffer, size);
    for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), encoding === 'utf16le');
    return bytes;
  }
  const encoder = new TextEncoder();
  text.split(ESCAPED_BYTES).forEach((part, index) => {
    if (index % 2 === 0) size += encoder.encodeInto(part, bytes.subarray(size)).written;
    else for (let at = 0; at < part.length; at++) bytes[size++] = part.charCodeAt(at) - ESCAPE;
  });
  return bytes.subarray(0, size);
}
