/**
 * Says what one line of a listing is, by what it holds: an address, a template, a mnemonic. Columns, English words and
 * whatever stands around those parts (quoting, marks, remarks, colours) play no part.
 */

export interface SlotLine {
  readonly kind: 'slot';
  /** In hexadecimal. */
  readonly address: string;
  /** What some forms print beside the address: `main+0x10`, or `+16` in gdb. */
  readonly place: string | undefined;
  /** The first of its bytes, if they are listed. */
  readonly firstByte: string | undefined;
  /** Only in a bundle's first slot: `MII`. */
  readonly template: string | undefined;
  /** The instruction with its predicate, and without its stop or a remark. */
  readonly text: string;
  readonly stopAfter: boolean;
  readonly rest: string;
}

export type ListingLine =
  | SlotLine
  | { readonly kind: 'symbol'; readonly address: string; readonly name: string }
  | { readonly kind: 'file'; readonly name: string; readonly format: string }
  /** `...`, where objdump skips zeros. */
  | { readonly kind: 'skip' }
  /** It looks like part of a bundle, but cannot be read as one. */
  | { readonly kind: 'unread' }
  | { readonly kind: 'other' };

const COLOUR = /(?!\t)\p{Cc}\[[\d;]*[A-Za-z]/gu;

const SLOT = new RegExp(
  [
    // An address shows by its `0x`, its length or its colon. That tells it from a byte.
    /(?<![\w.$])(?:0x([\da-f]+)|([\da-f]{8,16})|([\da-f]+)(?=:))(?!\w)/,
    /(?:\s+<(.*?)>(?=:?\s))?:?\s[^\w([]*/,
    /(?:([\da-f]{2})(?:\s+[\da-f]{2}(?!\S))+\s*)?/,
    /(?:\[([A-Z]{3}|-\w-)\]\s*)?/,
    // The predicate, the mnemonic and the operands. `fc` is a mnemonic, but not where it is one of several bytes.
    /(?![\da-f]{2}(?:\s+[\da-f]{2}(?!\S)|\s*$))((?:\(p\d+\) )?[a-z][\w.]+(?![^\s;])(?: [^\s;]+)?)/,
  ]
    .map(({ source }) => source)
    .join(''),
);
/** After an address among the operands. A demangled name may hold any character, so its end shows by what follows. */
const SYMBOL_OPERAND = /^ <(?![-=]).*?>(?: \([^()]*: 0x\w+\))?(?=$|;;|\s\s|\t| [^\w>(]| [\w ]*$)/;
const STOP = /^ ?;;/;
const SYMBOL = /(?<![\w.$])(?:0x)?([\da-f]{8,16})\s+<(.*?)>(?:\s+\([^()]*\))?:(?:\s|$)/;
/** Its format is one of the names that objdump has for them in every language. */
const FILE = /^[^\w/.]*(.*?)[:：]\s.*?(?<!\S)((?:elf\d\d|pei?|efi|coff|mach-o)-[\w.-]+|binary|srec|ihex)(?!\S)/;
export const TEMPLATE = /\[(?:[MIFB]{3}|MLX)\]/;
const BYTES_AND_MNEMONIC = /(?:(?<!\S)[\da-f]{2}\s+){4}(?:\(p\d+\) )?[a-z][\w.]{2}/;
/** The last digit of its address is the slot that it is for. */
const RELOCATION = /(?<![\w.$])([\da-f]+):\s+(?:R_IA64_)?PCREL\w+\s+(\S+)/;

/** Whether a file in this format, as objdump names it, is not taken for Itanium code. */
export function isForeignFormat(format: string): boolean {
  return !/ia64|binary/.test(format);
}

/** What a mail program or a web page has made of the spaces does not matter. */
export function plainLine(line: string): string {
  return (/[^\t -~]/.test(line) ? line.replace(COLOUR, '').replaceAll('\xa0', ' ') : line).trimEnd();
}

export function readLine(line: string): ListingLine {
  const slot = SLOT.exec(line);
  if (slot) {
    const [whole, prefixed, long, short, place, firstByte, template] = slot as (string | undefined)[];
    let [text, rest] = [slot[7], line.slice(slot.index + (whole?.length ?? 0))];
    const symbol =
      rest.startsWith(' <') && /[ =,](?:0x)?[\da-f]+$/.test(text) ? SYMBOL_OPERAND.exec(rest)?.[0] : undefined;
    if (symbol) [text, rest] = [text + symbol, rest.slice(symbol.length)];
    const address = prefixed ?? long ?? short ?? '';
    // Otherwise it is a symbol with a remark after it, or prose.
    if (template ?? (!address.endsWith('0') || firstByte))
      return {
        kind: 'slot',
        address,
        place,
        firstByte,
        template,
        text,
        stopAfter: rest !== '' && STOP.test(rest),
        rest,
      };
  }
  const symbol = SYMBOL.exec(line);
  if (TEMPLATE.test(line) || BYTES_AND_MNEMONIC.test(line)) return { kind: 'unread' };
  if (symbol) return { kind: 'symbol', address: symbol[1], name: symbol[2] };
  const file = FILE.exec(line);
  if (file && (file[2].includes('-') || /[:：]\s{3}/.test(line)))
    return { kind: 'file', name: file[1], format: file[2] };
  return { kind: /^\W*\s\.\.\.$/.test(line) ? 'skip' : 'other' };
}

/** What the linker will put in place of the address that a slot shows: a symbol or a section, and an offset. */
export function relocationIn(text: string): { address: string; target: string } | undefined {
  const match = text.includes('PCREL') ? RELOCATION.exec(text) : null;
  return match ? { address: match[1], target: match[2] } : undefined;
}

/** A double holds this many hexadecimal digits, and no program spans more. */
export function parseAddress(digits: string): number {
  return parseInt(digits.length > 13 ? digits.slice(-13) : digits, 16);
}
