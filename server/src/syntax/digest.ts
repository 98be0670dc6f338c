/** A block of lines boiled down to numbers, so that reading a file after an edit scans only the edited block. */
import { MAX_LINE_LENGTH } from './limits';
import { Character, Limit, Scanner, TokenKind, typeOfLetter } from './scanner';
import { Semicolons } from './semicolons';
import { INSTRUCTIONS, Shape, shapeOf, templateOf, typeAt, typeToken } from './shape';
import type { Symbols } from './symbols';

export interface Digest {
  readonly shapes: Uint16Array;
  /** The type of each instruction. */
  readonly types: Uint8Array;
  /** A plain instruction's dependency, another instruction's index into `details`, a broken one's label, or a template. */
  readonly values: Int32Array;
  /** For each instruction that is not plain: its label or 0, a count, and as many numbers or negated labels. */
  readonly details: Int32Array;
  /** The unions of the shapes, and of the instructions' types. */
  readonly shapeSet: number;
  readonly typeSet: number;
  /** Absent where the block has none. */
  readonly semicolons: Semicolons | undefined;
  /** The first line that is too long, or -1. */
  readonly longLine: number;
  /** The offset of the first NUL character, or -1. */
  readonly nul: number;
}

/** In the last block of a text, what follows the last line end is a line too, even if empty. */
export function digest(text: string, isLast: boolean, symbols: Symbols): Digest {
  draft.start(text);
  for (let at = 0, end = isLast ? text.length + 1 : text.length; at < end;) {
    at = draft.addContestLines(at);
    if (at < end) at = draft.addLine(at, symbols);
  }
  return draft.finish();
}

/** The digest being made. Its arrays are used again for the next. */
class Draft {
  private readonly line = new Scanner();
  private shapes = new Uint16Array(0);
  private types = new Uint8Array(0);
  private values = new Int32Array(0);
  private details = new Int32Array(0);
  private count = 0;
  private detailCount = 0;
  private shapeSet = 0;
  private typeSet = 0;
  private semicolons: Semicolons | undefined;
  private longLine = 0;
  private isAscii = false;

  start(text: string): void {
    if (this.shapes.length <= text.length) {
      const capacity = 2 * text.length + 2;
      this.shapes = new Uint16Array(capacity);
      this.types = new Uint8Array(capacity);
      this.values = new Int32Array(capacity);
      this.details = new Int32Array(capacity);
    }
    this.isAscii = this.line.load(text);
    this.semicolons = text.includes(';') ? new Semicolons() : undefined;
    this.count = this.detailCount = this.shapeSet = this.typeSet = 0;
    this.longLine = -1;
  }

  /** Returns the start of the next line. */
  addLine(start: number, symbols: Symbols): number {
    const { line, count } = this;
    const next = line.scan(start);
    const shape = shapeOf(line);
    if (shape & INSTRUCTIONS) {
      this.typeSet |= 1 << (this.types[count] = typeAt(line, typeToken(line)));
      this.values[count] = shape === Shape.Plain ? line.values[1] : this.addDetails(symbols);
    } else if (shape === Shape.Template) {
      this.values[count] = templateOf(line);
    } else if (shape === Shape.BrokenInstruction) {
      this.values[count] = typeToken(line) && line.kinds[0] === TokenKind.Word ? this.intern(symbols, 0) : 0;
    }
    this.semicolons?.addLine(count, line, start, shape);
    const isLong = line.lineEnd - start > MAX_LINE_LENGTH;
    if (isLong && this.longLine < 0 && isTooLong(line.text.slice(start, line.lineEnd))) this.longLine = count;
    this.shapeSet |= this.shapes[this.count++] = shape;
    return next;
  }

  /**
   * A shortcut for what fills large files: lines that are exactly a letter, a space and a short number.
   * It saves `solve` a tenth of its time. It gives what `addLine` would, and returns at the first line that is anything else.
   */
  addContestLines(start: number): number {
    const { codes } = this.line;
    const { types, values } = this;
    let { count, typeSet } = this;
    for (let type = typeOfLetter(codes[start]); type >= 0; type = typeOfLetter(codes[start])) {
      if (codes[start + 1] !== Character.Space) break;
      let at = start + 2;
      let value = 0;
      let digit = codes[at] - Character.Zero;
      for (; digit >= 0 && digit < 10; digit = codes[++at] - Character.Zero) value = (value * 10 + digit) | 0;
      const width = at - start;
      if (codes[at] === Character.Return) at++;
      if (codes[at] !== Character.Feed || width < 3 || width > 2 + Limit.Digits) break;
      types[count] = type;
      typeSet |= 1 << type;
      values[count++] = value;
      start = at + 1;
    }
    if (count > this.count) {
      this.shapes.fill(Shape.Plain, this.count, count);
      this.shapeSet |= Shape.Plain;
    }
    this.count = count;
    this.typeSet = typeSet;
    return start;
  }

  finish(): Digest {
    const { count, shapeSet, typeSet, semicolons, longLine } = this;
    return {
      shapes:
        shapeSet === Shape.Plain && count <= ALL_PLAIN.length
          ? ALL_PLAIN.subarray(0, count)
          : this.shapes.slice(0, count),
      types: this.types.slice(0, count),
      values: this.values.slice(0, count),
      details: this.detailCount ? this.details.slice(0, this.detailCount) : NO_DETAILS,
      shapeSet,
      typeSet,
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
      details[at++] = line.kinds[token] === TokenKind.Number ? line.values[token] : -this.intern(symbols, token);
    }
    this.detailCount = at;
    return index;
  }

  private intern(symbols: Symbols, token: number): number {
    const { line } = this;
    return this.isAscii
      ? symbols.intern(line.codes, line.starts[token], line.ends[token])
      : symbols.internName(line.textOf(token));
  }
}

/** Shared by the digests that they fit. */
const ALL_PLAIN = new Uint16Array(4096).fill(Shape.Plain);
const NO_DETAILS = new Int32Array(0);
const draft = new Draft();

/** The limit counts characters, and one may take two code units. */
function isTooLong(line: string): boolean {
  return line.length > 2 * MAX_LINE_LENGTH || Array.from(line).length > MAX_LINE_LENGTH;
}
