/** A block of lines boiled down to numbers, so that reading a file after an edit scans only the edited block. */
import { MAX_LINE_LENGTH } from './limits';
import { INSTRUCTIONS, LineKind, lineKindOf, templateOf, typeAt, typeToken } from './line-kind';
import { Scanner, TokenKind } from './scanner';
import { Semicolons } from './semicolons';
import type { Symbols } from './symbols';

export interface ScannedBlock {
  readonly lineKinds: Uint16Array;
  /** The type of each instruction. */
  readonly types: Uint8Array;
  /** The template on a line. Of an instruction, this and `details` are read only by the functions below. */
  readonly values: Int32Array;
  /**
   * A plain instruction has its dependency in `values`, and a broken one its label. Any other has an index into this: its
   * label, a count, and as many references, each shifted left by one. The lowest bit is set for one in brackets.
   */
  readonly details: Int32Array;
  /** The unions of the line kinds, and of the instructions' types. */
  readonly lineKindSet: number;
  readonly typeSet: number;
  /** Whether some dependency is written as a number other than 0. */
  readonly hasNumbers: boolean;
  /** Absent where the block has none. */
  readonly semicolons: Semicolons | undefined;
  /** The first line that is too long, or -1. */
  readonly longLine: number;
  /** The offset of the first NUL character, or -1. */
  readonly nul: number;
}

/** The symbol of the label on a line of the block, or 0. */
export function labelAt({ lineKinds, values, details }: ScannedBlock, at: number): number {
  if (lineKinds[at] === LineKind.Instruction) return details[values[at]];
  return lineKinds[at] === LineKind.BrokenInstruction ? values[at] : 0;
}

/** 0 for a line that is no well-formed instruction. */
export function dependencyCountAt({ lineKinds, values, details }: ScannedBlock, at: number): number {
  if (lineKinds[at] === LineKind.Plain) return 1;
  return lineKinds[at] === LineKind.Instruction ? details[values[at] + 1] : 0;
}

/** A *reference* is a dependency as it is written: a number, or the negated symbol of a label. */
export function referenceAt({ lineKinds, values, details }: ScannedBlock, at: number, index: number): number {
  return lineKinds[at] === LineKind.Plain ? values[at] : details[values[at] + 2 + index] >> 1;
}

/** Whether that dependency is in brackets. */
export function isOrderOnlyAt({ lineKinds, values, details }: ScannedBlock, at: number, index: number): boolean {
  return lineKinds[at] !== LineKind.Plain && (details[values[at] + 2 + index] & 1) === 1;
}

/** In the last block of a text, what follows the last line end is a line too, even if empty. */
export function scanBlock(text: string, isLast: boolean, symbols: Symbols): ScannedBlock {
  blockScanner.start(text);
  for (let at = 0, end = isLast ? text.length + 1 : text.length; at < end;) at = blockScanner.addLine(at, symbols);
  return blockScanner.finish();
}

/** Collects the lines of one block. Its arrays are used again for the next. */
class BlockScanner {
  private readonly line = new Scanner();
  private lineKinds = new Uint16Array(0);
  private types = new Uint8Array(0);
  private values = new Int32Array(0);
  private details = new Int32Array(0);
  private count = 0;
  private detailCount = 0;
  private lineKindSet = 0;
  private typeSet = 0;
  private hasNumbers = false;
  private semicolons: Semicolons | undefined;
  private longLine = 0;

  start(text: string): void {
    if (this.lineKinds.length <= text.length) {
      const capacity = 2 * text.length + 2;
      this.lineKinds = new Uint16Array(capacity);
      this.types = new Uint8Array(capacity);
      this.values = new Int32Array(capacity);
      this.details = new Int32Array(capacity);
    }
    this.line.load(text);
    this.semicolons = text.includes(';') ? new Semicolons() : undefined;
    this.count = this.detailCount = this.lineKindSet = this.typeSet = 0;
    this.longLine = -1;
    this.hasNumbers = false;
  }

  /** Returns the start of the next line. */
  addLine(start: number, symbols: Symbols): number {
    const { line, count } = this;
    const next = line.scan(start);
    const lineKind = lineKindOf(line);
    if (lineKind & INSTRUCTIONS) {
      this.typeSet |= 1 << (this.types[count] = typeAt(line, typeToken(line)));
      this.values[count] = lineKind === LineKind.Plain ? line.values[1] : this.addDetails(symbols);
      this.hasNumbers ||= lineKind === LineKind.Plain && line.values[1] > 0;
    } else if (lineKind === LineKind.Template) {
      this.values[count] = templateOf(line);
    } else if (lineKind === LineKind.BrokenInstruction) {
      this.values[count] = typeToken(line) && line.kinds[0] === TokenKind.Word ? this.intern(symbols, 0) : 0;
    }
    this.semicolons?.addLine(count, line, start, lineKind);
    const isLong = line.lineEnd - start > MAX_LINE_LENGTH;
    if (isLong && this.longLine < 0 && isTooLong(line.text.slice(start, line.lineEnd))) this.longLine = count;
    this.lineKindSet |= this.lineKinds[this.count++] = lineKind;
    return next;
  }

  finish(): ScannedBlock {
    const { count, lineKindSet, typeSet, hasNumbers, semicolons, longLine } = this;
    return {
      lineKinds: this.lineKinds.slice(0, count),
      types: this.types.slice(0, count),
      values: this.values.slice(0, count),
      details: this.detailCount ? this.details.slice(0, this.detailCount) : NO_DETAILS,
      lineKindSet,
      typeSet,
      hasNumbers,
      semicolons,
      longLine,
      nul: this.line.text.indexOf('\0'),
    };
  }

  private addDetails(symbols: Symbols): number {
    const { line, details, detailCount: index } = this;
    const type = typeToken(line);
    let at = index;
    details[at++] = type ? this.intern(symbols, 0) : 0;
    details[at++] = line.count - type - 1;
    for (let token = type + 1; token < line.count; token++) {
      const inset = line.kinds[token] === TokenKind.Bracketed ? 1 : 0;
      const isNumber = inset ? line.values[token] >= 0 : line.kinds[token] === TokenKind.Number;
      const reference = isNumber
        ? line.values[token]
        : -symbols.intern(line.text.slice(line.starts[token] + inset, line.ends[token] - inset));
      details[at++] = (reference << 1) | inset;
      if (reference > 0) this.hasNumbers = true;
    }
    this.detailCount = at;
    return index;
  }

  private intern(symbols: Symbols, token: number): number {
    return symbols.intern(this.line.textOf(token));
  }
}

const NO_DETAILS = new Int32Array(0);
const blockScanner = new BlockScanner();

/** The limit counts characters, and one may take two code units. */
function isTooLong(line: string): boolean {
  return line.length > 2 * MAX_LINE_LENGTH || Array.from(line).length > MAX_LINE_LENGTH;
}
