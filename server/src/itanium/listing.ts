/** Puts the lines of a listing together into bundles, and accounts for those that make none. */
import { shortened } from '../text/wording';
import { hasKnownMnemonic, lacksOperands } from './instruction-set';
import { isForeignFormat, parseAddress, plainLine, readLine, relocationIn, type SlotLine } from './listing-line';

export interface ListedBundle {
  readonly address: number;
  /** `MII`. An MLX bundle has two slots. */
  readonly template: string;
  readonly slots: SlotLine[];
  /** By slot: what the linker will put in place of the address that its text shows. */
  relocations?: (string | undefined)[];
}

/** What may be wrong with a part of a listing. */
export type Flaw =
  'data' | 'skipped zeros' | 'starts inside' | 'ends inside' | 'incomplete' | 'unread' | 'other stops' | 'foreign';

export interface ListingVisitor {
  file(): void;
  section(name: string): void;
  symbol(name: string): void;
  bundle(bundle: ListedBundle): void;
  /** Something is left out here. */
  gap(): void;
}

interface OpenBundle extends ListedBundle {
  readonly line: number;
  isWhole: boolean;
  /** Whether objdump skipped zeros right before it, or in it. */
  hasSkip: boolean;
}

/** gdb's heading, in any language, ends with the function's name and a colon. A section's has a name with a dot. */
const HEADING = /(\S+?)\s*[:：]$/;
const SECTION_NAME = /(?<!\S)\.[^\s:：]+/;
/** Longer lines are source text or worse. */
const LONGEST_LINE = 20_000;

export class ListingReader {
  /** The file formats that the listing names. */
  readonly formats = new Set<string>();
  /** How often each flaw occurs, and its first place. */
  readonly flaws = new Map<Flaw, { count: number; first: string }>();
  private lineNumber = 0;
  private open: OpenBundle | undefined;
  /** Of the last bundle. Every section of an object file starts at 0, so one that is no higher starts a section. */
  private lastAddress = Infinity;
  private heading = '';
  private sectionName = '';
  private hasSkip = false;
  private hasCode = false;
  /** The place of a file's heading, until the file has shown an Itanium bundle. */
  private foreignFile: string | undefined;

  constructor(private readonly visitor: ListingVisitor) {}

  /** What belongs to no bundle is passed over: source text, line numbers, prose and the like. */
  addLine(written: string): void {
    this.lineNumber++;
    const text = plainLine(written.slice(0, LONGEST_LINE));
    if (text === '') return;
    const line = readLine(text);
    if (line.kind === 'slot') return this.addSlot(line);
    if (line.kind === 'unread') return this.note('unread', `line ${this.lineNumber}`);
    if (line.kind === 'symbol') return this.addSymbol(line.name, parseAddress(line.address));
    if (line.kind === 'file') return this.addFile(line.name, line.format);
    if (line.kind === 'skip') {
      this.hasSkip = true;
      if (this.open) this.open.hasSkip = true;
    } else if (!this.addRelocation(text)) {
      this.addText(text);
    }
  }

  end(): void {
    this.closeBundle(true);
    this.closeFile();
  }

  /** After `...` the addresses may be off by some bytes. objdump still decodes the slot that each lies in. */
  private addSlot(line: SlotLine): void {
    const exact = parseAddress(line.address);
    const offset = exact % 16;
    const isInOpen = line.template === undefined && this.open?.address === exact - offset;
    // Source text and prose may look like a slot, but not with a mnemonic of Itanium's.
    if (!isInOpen && line.template === undefined && !hasKnownMnemonic(line.text)) return this.addText('');
    const open = isInOpen && this.open ? this.open : this.openBundle(line, exact - offset);
    // gdb numbers the slots 0, 1 and 2. objdump gives them the offsets 0, 6 and 12.
    const slot = line.template === undefined && offset < 3 ? offset : Math.floor(offset / 6);
    const isLong = open.template === 'MLX';
    if (isLong && open.slots.length === 2) return;
    if (slot < open.slots.length) {
      if (line.text !== open.slots[slot].text && !open.hasSkip) this.note('unread', `line ${this.lineNumber}`);
      return;
    }
    open.isWhole &&= (slot === open.slots.length || (isLong && open.slots.length === 1)) && !lacksOperands(line.text);
    open.slots.push(line);
    if (line.rest) this.addRelocation(line.rest);
  }

  private openBundle({ template = '', place }: SlotLine, address: number): OpenBundle {
    const isRepeat = template !== '' && this.open?.address === address && this.heading === '';
    if (isRepeat) this.note('unread', `line ${this.lineNumber}`);
    // Where each line names its place, a symbol has no line of its own.
    const name =
      place === '+0' ? HEADING.exec(this.heading)?.[1] : /[+-](?:0x)?[\da-f]+$/.test(place ?? '+0') ? undefined : place;
    if (template !== '' && name !== undefined) this.addSymbol(name, address);
    else this.moveTo(address);
    this.open = { address, template, slots: [], line: this.lineNumber, isWhole: true, hasSkip: this.hasSkip };
    [this.lastAddress, this.hasSkip, this.heading] = [address, false, ''];
    return this.open;
  }

  private addSymbol(name: string, address: number): void {
    this.moveTo(address);
    this.visitor.symbol(name);
    this.lastAddress = Math.min(this.lastAddress, address - 16);
  }

  private moveTo(address: number): void {
    this.closeBundle();
    if (address <= this.lastAddress) this.visitor.section(this.sectionName);
  }

  private addFile(name: string, format: string): void {
    this.closeBundle();
    this.closeFile();
    this.formats.add(format);
    this.lastAddress = Infinity;
    this.foreignFile = isForeignFormat(format) ? `line ${this.lineNumber}, ${name}` : undefined;
  }

  private addText(text: string): void {
    if (text.endsWith(':') || text.endsWith('：')) {
      this.heading = text;
      this.sectionName = SECTION_NAME.exec(text)?.[0] ?? this.sectionName;
    }
    // A line that was broken in two may have lost its stop. Where the bytes are listed, they show that.
    const last = this.open?.slots.at(-1);
    if (last && !last.firstByte && !last.stopAfter && /^\W*(?:<.*>)?;;$/.test(text))
      this.note('unread', `line ${this.lineNumber}`);
  }

  /** Returns whether the text has one. objdump also prints those of the code that it leaves out. */
  private addRelocation(text: string): boolean {
    const [found, { open }] = [relocationIn(text), this];
    const slot = found && open ? parseAddress(found.address) - open.address : -1;
    if (found && open && slot >= 0 && slot < 3)
      (open.relocations ??= [])[Math.min(slot, open.template === 'MLX' ? 1 : 2)] = found.target;
    return found !== undefined;
  }

  private closeBundle(isLast = false): void {
    const { open } = this;
    if (!open) return;
    const { template, slots } = open;
    const place = (): string => `line ${open.line}, address ${slots[0].address}`;
    const isData = template.startsWith('-') || slots.some(({ text }) => text.startsWith('data8'));
    if (!isData && open.isWhole && template !== '' && slots.length === (template === 'MLX' ? 2 : 3)) {
      this.visitor.bundle(open);
      if (hasOtherStops(open)) this.note('other stops', place());
    } else {
      const isCut = template === '' ? !this.hasCode : isLast && open.isWhole;
      const end = template === '' ? 'starts inside' : 'ends inside';
      this.note(isData ? 'data' : open.hasSkip ? 'skipped zeros' : isCut ? end : 'incomplete', place());
      this.visitor.gap();
    }
    if (template !== '') this.foreignFile = undefined;
    [this.open, this.hasCode] = [undefined, true];
  }

  private closeFile(): void {
    if (this.foreignFile !== undefined) this.note('foreign', this.foreignFile);
    this.visitor.file();
  }

  private note(flaw: Flaw, place: string): void {
    const known = this.flaws.get(flaw) ?? { count: 0, first: shortened(place, 300) };
    this.flaws.set(flaw, known);
    known.count++;
  }
}

/** The low five bits of a bundle's first byte are its template: the lowest is a stop at its end, and two pairs have one inside. */
function hasOtherStops({ slots }: ListedBundle): boolean {
  const [{ firstByte, address }] = slots;
  if (firstByte === undefined || !address.endsWith('0')) return false;
  const code = parseInt(firstByte, 16) & 31;
  const inner = code >> 1 === 5 ? 0 : code >> 1 === 1 ? 1 : -1;
  return slots.some(({ stopAfter }, at) => stopAfter !== (at === slots.length - 1 ? (code & 1) === 1 : at === inner));
}
