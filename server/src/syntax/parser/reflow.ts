/** Judge input as `scanf` reads it, to which line ends mean nothing: `1 1 1 AAA 0 A0`. */
import { MAX_LINES } from '../scanner/limits';
import { LineKind, NOT_BLANK } from '../scanner/line-kind';
import type { Source } from '../scanner/source';

export interface Reflowed {
  /** A line for the count, each header, each template and each instruction. Comments follow the line they stood in or after. */
  readonly text: string;
  /** For each of its lines, the offset in the original text of its first and of its second field. */
  readonly origins: readonly number[];
}

const GAP = /[\s,;\u200b\cZ]+|#[^\r\n]*/y;
const [NUMBER, SLOTS, TYPE] = [/\d+/y, /[a-z]{3}(?![a-z])/iy, /[a-z](?![a-z])/iy];
const LINES_PER_CHUNK = 4096;

/** Undefined if the text has the usual lines already, or is no complete judge input however it is broken. */
export function reflow(source: Source): Reflowed | undefined {
  if (hasUsualLines(source)) return undefined;
  const fields = new Fields(source.text);
  const hasCount = fields.startsWithThreeNumbers();
  for (let cases = hasCount ? fields.line(NUMBER)?.[0] : 1; cases; cases--) {
    const header = fields.line(NUMBER, NUMBER);
    if (!header) return undefined;
    for (let left = header[0]; left > 0; left--) if (!fields.line(SLOTS, NUMBER)) return undefined;
    for (let left = header[1]; left > 0; left--) if (!fields.line(TYPE, NUMBER)) return undefined;
  }
  return fields.finish();
}

function hasUsualLines(source: Source): boolean {
  const first = source.next(NOT_BLANK, 0);
  const usual = LineKind.Blank | LineKind.Header | LineKind.Template | LineKind.Plain;
  const from = source.lineKindAt(first) === LineKind.Count ? first + 1 : first;
  return source.next(~usual, from) === source.lineCount;
}

class Fields {
  private at = 0;
  private readonly chunks: string[] = [];
  private lines: string[] = [];
  private comments: string[] = [];
  private readonly origins: number[] = [];

  constructor(private readonly text: string) {
    this.skipGap();
    this.lines = this.comments.splice(0);
    for (let count = 2 * this.lines.length; count > 0; count--) this.origins.push(0);
  }

  startsWithThreeNumbers(): boolean {
    const { at } = this;
    const found = [NUMBER, NUMBER, NUMBER].every((pattern) => this.field(pattern));
    [this.at, this.comments] = [at, []];
    return found;
  }

  /** Takes the fields of one line. Returns their values as numbers. */
  line(...patterns: RegExp[]): number[] | undefined {
    const parts: string[] = [];
    const first = this.at;
    let last = first;
    for (const pattern of patterns) {
      last = this.at;
      const part = this.field(pattern);
      if (!part) return undefined;
      parts.push(part);
    }
    if (this.origins.push(first, last) > 2 * MAX_LINES) return undefined;
    if (this.lines.length >= LINES_PER_CHUNK) this.chunks.push(this.lines.splice(0).join('\n'));
    this.lines.push([...parts, ...this.comments.splice(0)].join(' '));
    return parts.map(Number);
  }

  finish(): Reflowed | undefined {
    if (this.at < this.text.length) return undefined;
    return { text: [...this.chunks, ...this.lines, ''].join('\n'), origins: this.origins };
  }

  private field(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found === undefined) return undefined;
    this.at += found.length;
    this.skipGap();
    return found;
  }

  private skipGap(): void {
    for (GAP.lastIndex = this.at; ;) {
      const gap = GAP.exec(this.text)?.[0];
      if (gap === undefined) return;
      if (gap.startsWith('#')) this.comments.push(gap);
      this.at = GAP.lastIndex;
    }
  }
}
