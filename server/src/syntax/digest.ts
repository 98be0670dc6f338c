/** A block of lines boiled down to numbers, so that reading a file after an edit scans only the edited block. */
import { MAX_LINE_LENGTH } from './limits';
import { Scanner, TokenKind } from './scanner';
import { INSTRUCTIONS, Shape, shapeOf, templateOf, typeAt, typeToken } from './shape';
import type { Symbols } from './symbols';
import { displayWidth } from './width';

export interface Digest {
  readonly shapes: Uint16Array;
  /** The type of each instruction. */
  readonly types: Uint8Array;
  /** A plain instruction's dependency, another instruction's index into `details`, or a template. */
  readonly values: Int32Array;
  /** For each instruction that is not plain: its label or 0, a count, and as many numbers or negated labels. */
  readonly details: Int32Array;
  /** The union of the shapes. */
  readonly shapeSet: number;
  /** The least and the greatest column at which an instruction's code ends. */
  readonly narrowest: number;
  readonly widest: number;
  /** The first line that is too long, or -1. */
  readonly longLine: number;
  /** The offset of the first NUL character, or -1. */
  readonly nul: number;
}

const scanner = new Scanner();
const NO_DETAILS = new Int32Array(0);
let scratch = { shapes: new Uint16Array(0), types: new Uint8Array(0), values: new Int32Array(0) };

/** The text must end with a line end. `capacity` is at least its number of lines. */
export function digest(text: string, capacity: number, symbols: Symbols): Digest {
  if (scratch.shapes.length < capacity) {
    scratch = { shapes: new Uint16Array(capacity), types: new Uint8Array(capacity), values: new Int32Array(capacity) };
  }
  const { shapes, types, values } = scratch;
  const line = scanner;
  const details: number[] = [];
  let [count, shapeSet, narrowest, widest, longLine] = [0, 0, MAX_LINE_LENGTH, 0, -1];
  for (let at = 0; at < text.length; count++) {
    const start = at;
    at = line.scan(text, start);
    const shape = shapeOf(line);
    shapes[count] = shape;
    shapeSet |= shape;
    if (shape & INSTRUCTIONS) {
      types[count] = typeAt(line, typeToken(line));
      values[count] = shape === Shape.Plain ? line.values[1] : addDetails(details, symbols);
      const end = line.ends[line.count - 1];
      const width = line.irregular ? displayWidth(text.slice(start, end)) : end - start;
      if (width < narrowest) narrowest = width;
      if (width > widest) widest = width;
    } else if (shape === Shape.Template) {
      values[count] = templateOf(line);
    }
    if (line.lineEnd - start > MAX_LINE_LENGTH && longLine < 0 && isTooLong(text.slice(start, line.lineEnd))) {
      longLine = count;
    }
  }
  return {
    shapes: shapes.slice(0, count),
    types: types.slice(0, count),
    values: values.slice(0, count),
    details: details.length ? Int32Array.from(details) : NO_DETAILS,
    shapeSet,
    narrowest,
    widest,
    longLine,
    nul: text.indexOf('\0'),
  };
}

function addDetails(details: number[], symbols: Symbols): number {
  const index = details.length;
  const type = typeToken(scanner);
  details.push(type ? symbols.intern(scanner.textOf(0)) : 0, scanner.count - type - 1);
  for (let token = type + 1; token < scanner.count; token++) {
    const isNumber = scanner.kinds[token] === TokenKind.Number;
    details.push(isNumber ? scanner.values[token] : -symbols.intern(scanner.textOf(token)));
  }
  return index;
}

/** The limit counts characters, and one may take two code units. */
function isTooLong(line: string): boolean {
  return line.length > 2 * MAX_LINE_LENGTH || Array.from(line).length > MAX_LINE_LENGTH;
}
