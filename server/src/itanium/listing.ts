/** Reads what `objdump -d` prints for IA-64, a line at a time, and hands on whole bundles. */

export interface ListedSlot {
  /** With its predicate, and without its stop. */
  readonly text: string;
  readonly stopAfter: boolean;
}

export interface ListedBundle {
  readonly address: number;
  /** `MII`. An MLX bundle has two slots. */
  readonly template: string;
  readonly slots: ListedSlot[];
  /** By slot: what the linker will put in place of the address that its text shows. A symbol or section, and an offset. */
  relocations?: (string | undefined)[];
}

/** Why something is left out. */
export type Omission = 'data' | 'incomplete' | 'foreign';

export interface ListingVisitor {
  file(): void;
  section(name: string): void;
  symbol(name: string): void;
  bundle(bundle: ListedBundle): void;
  /** `place` is the line and the address or name. */
  omit(why: Omission, place: () => string): void;
}

/** An address, perhaps bytes, then the template or its width in spaces, then the instruction. */
const SLOT = /^ *([\da-f]+):\t(?:[\da-f ]+\t)?(?:\[(...)\]| {5}) +([^\t ][^\t]*)/;
/** It follows the bundle's first slot, on that line or the next. The last digit of its address is the slot that it is for. */
const RELOCATION = /\t[\da-f]*([012]): PCREL\w+\t(.*)/;
const SYMBOL = /^[\da-f]{8,16} <(.*)>(?: \(File Offset: \w+\))?:$/;
const SECTION = /^Disassembly of section (.*):$/;
const FILE = /^(.*): {5}file format (\S+)$/;
const TEMPLATE = /^(?:[MIFB]{3}|MLX)$/;

/** A double holds this many hexadecimal digits, and no program spans more. */
export function parseAddress(digits: string): number {
  return parseInt(digits.length > 13 ? digits.slice(-13) : digits, 16);
}

export class ListingReader {
  /** The file formats that the listing names. */
  readonly formats = new Set<string>();
  private lineNumber = 0;
  private open: (ListedBundle & { line: number; written: string; isWhole: boolean }) | undefined;

  constructor(private readonly visitor: ListingVisitor) {}

  /** What is none of objdump's lines is passed over: source text, line numbers and the like. */
  addLine(written: string): void {
    const line = written.trimEnd();
    this.lineNumber++;
    const slot = SLOT.exec(line);
    if (slot) this.addSlot(slot[1], slot[2], slot[3]);
    if (slot?.[0].length === line.length) return;
    const relocation = RELOCATION.exec(line);
    if (relocation && this.open)
      (this.open.relocations ??= [])[Math.min(Number(relocation[1]), this.open.template === 'MLX' ? 1 : 2)] =
        relocation[2];
    else if (line.endsWith(':') || line.includes(' file format ')) this.addHeading(line);
  }

  end(): void {
    const { open } = this;
    if (!open) return;
    this.open = undefined;
    const { template, slots } = open;
    const isData = template.startsWith('-') || slots.some(({ text }) => text.startsWith('data8'));
    const isWhole = open.isWhole && TEMPLATE.test(template) && slots.length === (template === 'MLX' ? 2 : 3);
    if (isWhole && !isData) this.visitor.bundle(open);
    else this.visitor.omit(isData ? 'data' : 'incomplete', () => `line ${open.line}, address ${open.written}`);
  }

  /** After `...` the addresses may be off by some bytes. objdump still decodes the slot that each lies in. */
  private addSlot(written: string, template: string | undefined, printed: string): void {
    const exact = parseAddress(written);
    const offset = exact % 16;
    if (template !== undefined || this.open?.address !== exact - offset) {
      // A line of source text may look like a slot, but hardly like one that is a multiple of two from a bundle's start.
      if (template === undefined && (offset < 6 || offset % 2)) return;
      this.end();
      this.open = {
        address: exact - offset,
        template: template ?? '',
        slots: [],
        line: this.lineNumber,
        written,
        isWhole: true,
      };
    }
    const { open } = this;
    const slot = Math.floor(offset / 6);
    if (slot < open.slots.length) return;
    open.isWhole &&= slot === open.slots.length || (open.template === 'MLX' && open.slots.length === 1);
    const text = printed.trimEnd();
    const stopAfter = text.endsWith(';;');
    if (open.template !== 'MLX' || open.slots.length < 2)
      open.slots.push({ text: stopAfter ? text.slice(0, -2) : text, stopAfter });
  }

  private addHeading(line: string): void {
    const [symbol, section, file] = [SYMBOL.exec(line), SECTION.exec(line), FILE.exec(line)];
    if (symbol ?? section ?? file) this.end();
    if (symbol) this.visitor.symbol(symbol[1]);
    else if (section) this.visitor.section(section[1]);
    if (!file) return;
    this.formats.add(file[2]);
    this.visitor.file();
    if (!/ia64|binary/.test(file[2])) this.visitor.omit('foreign', () => `line ${this.lineNumber}, ${file[1]}`);
  }
}
