/** The text of a document, in blocks, with what the scanner found on each line. An edit makes a new one. */
import type { Position, Range } from 'vscode-languageserver-textdocument';
import { firstIndex } from '../../base/binary-search';
import { TextBlock } from './text-block';
import { type Line, parseLine } from './line';
import { LineKind } from './line-kind';
import type { ScannedBlock } from './scanned-block';
import { Symbols } from './symbols';

/** As in the protocol: without a range, the text replaces the whole document. */
export interface Change {
  readonly range?: Range;
  readonly text: string;
}

/** How many lines at the start and at the end of a text some changes left alone. */
export interface Untouched {
  readonly head: number;
  readonly tail: number;
}

/** What one change did to whole lines: from `line` on, `removed` became `added`. */
export interface Splice {
  readonly line: number;
  readonly removed: readonly string[];
  readonly added: readonly string[];
  /** What it left alone of the first and of the last line, and what it put between the two. */
  readonly prefix: string;
  readonly suffix: string;
  readonly text: string;
}

/** Hears each change of an edit. */
export type OnSplice = (splice: Splice) => void;

const EVERYTHING: Range = { start: { line: 0, character: 0 }, end: { line: Infinity, character: 0 } };

/** Labels that were typed and deleted again are dropped once there are this many more than before. */
const SPARE_SYMBOLS = 4096;

export class Source {
  symbols = new Symbols();
  private blocks: TextBlock[];
  /** The first line of each block, and after the last one the line count. Filled from the start as needed. */
  private firstLines = [0];
  private symbolBudget: number | undefined;

  /** `blockLength` has no effect on any answer. */
  constructor(
    text: string,
    private readonly blockLength?: number,
  ) {
    this.blocks = TextBlock.split(text, true, blockLength);
  }

  get text(): string {
    return this.blocks.map((block) => block.text).join('');
  }

  get length(): number {
    return this.blocks.reduce((sum, block) => sum + block.text.length, 0);
  }

  /** Tells texts apart. After an edit it costs one block, and it does not depend on where the blocks are cut. */
  get hash(): string {
    let [a, b] = [0, 0];
    for (const [ownA, ownB, shiftA, shiftB] of this.blocks.map(({ hash }) => hash))
      [a, b] = [(Math.imul(a, shiftA) + ownA) | 0, (Math.imul(b, shiftB) + ownB) | 0];
    return `${this.length} ${a} ${b}`;
  }

  get lineCount(): number {
    return this.firstLineOf(this.blocks.length);
  }

  /** The line end that new lines should get. */
  get lineEnd(): string {
    return this.blocks[0].lineEnd(0) || '\n';
  }

  /** Empty past the end. */
  lineText(line: number): string {
    const index = this.blockAt(line);
    return line < this.lineCount ? this.blocks[index].line(line - this.firstLines[index]) : '';
  }

  /** With its line end, which the last line does not have. */
  *eachLine(): Generator<[text: string, lineEnd: string]> {
    for (const { text, last } of this.blocks) {
      const parts = text.split(/(\r\n?|\n)/);
      for (let at = 0; at < parts.length - (last ? 0 : 1); at += 2) yield [parts[at], parts.at(at + 1) ?? ''];
    }
  }

  line(line: number): Line {
    return parseLine(this.lineText(line));
  }

  lineKindAt(line: number): LineKind {
    if (line < 0 || line >= this.lineCount) return LineKind.Blank;
    const index = this.blockAt(line);
    return this.blocks[index].scanned(this.symbols).lineKinds[line - this.firstLines[index]];
  }

  /** The first line from `from` and before `to` whose shape is in the set, or `to`. */
  next(lineKinds: number, from: number, to = this.lineCount): number {
    for (let index = this.blockAt(from); index < this.blocks.length && this.firstLines[index] < to; index++) {
      const scanned = this.blocks[index].scanned(this.symbols);
      if (!(scanned.lineKindSet & lineKinds)) continue;
      const first = this.firstLines[index];
      const end = Math.min(to - first, scanned.lineKinds.length);
      for (let at = Math.max(from - first, 0); at < end; at++) if (scanned.lineKinds[at] & lineKinds) return first + at;
    }
    return to;
  }

  /** The last line before `to` whose shape is in the set, or -1. */
  previous(lineKinds: number, to = this.lineCount): number {
    for (let index = this.blockAt(to); index >= 0; index--) {
      const scanned = this.blocks[index].scanned(this.symbols);
      if (!(scanned.lineKindSet & lineKinds)) continue;
      const first = this.firstLines[index];
      for (let at = Math.min(to - first, scanned.lineKinds.length) - 1; at >= 0; at--) {
        if (scanned.lineKinds[at] & lineKinds) return first + at;
      }
    }
    return -1;
  }

  /** How many lines from `from` and before `to` have a shape in the set. */
  count(lineKinds: number, from: number, to: number): number {
    let count = 0;
    this.eachScannedBlock(from, to, (scanned, _, start, end) => {
      if (!(scanned.lineKindSet & lineKinds)) return;
      for (let at = start; at < end; at++) if (scanned.lineKinds[at] & lineKinds) count++;
    });
    return count;
  }

  /** Every line from `from` and before `to` whose shape is in the set. */
  *linesOf(lineKinds: number, from = 0, to = this.lineCount): Generator<number> {
    for (let line = this.next(lineKinds, from, to); line < to; line = this.next(lineKinds, line + 1, to)) yield line;
  }

  /** Visits the lines from `from` and before `to`, a block at a time: `start` and `end` index its lines. */
  eachScannedBlock(
    from: number,
    to: number,
    visit: (scanned: ScannedBlock, firstLine: number, start: number, end: number) => void,
  ): void {
    for (let index = this.blockAt(from); index < this.blocks.length && this.firstLines[index] < to; index++) {
      const scanned = this.blocks[index].scanned(this.symbols);
      const first = this.firstLines[index];
      visit(scanned, first, Math.max(from - first, 0), Math.min(to - first, scanned.lineKinds.length));
    }
  }

  /** The blocks with their first lines. Scans no further than the caller iterates. */
  *eachBlock(): Generator<[TextBlock, number]> {
    for (let index = 0; index < this.blocks.length; index++) yield [this.blocks[index], this.firstLineOf(index)];
  }

  /** The text after some changes, each in the positions that the one before leaves. It shares the untouched blocks. */
  edited(changes: readonly Change[], onSplice?: OnSplice): { source: Source; untouched: Untouched } {
    const source = this.copy();
    return { source, untouched: source.apply(changes, onSplice) };
  }

  private apply(changes: readonly Change[], onSplice?: OnSplice): Untouched {
    let head = Infinity;
    let tail = Infinity;
    for (const { range = EVERYTHING, text } of changes) {
      const [start, end] = [this.clamp(range.start), this.clamp(range.end)].sort(
        (a, b) => a.line - b.line || a.character - b.character,
      );
      head = Math.min(head, start.line);
      tail = Math.min(tail, this.lineCount - 1 - end.line);
      if (onSplice) onSplice(this.splice(start, end, text));
      else this.replace(start, end, text);
    }
    return { head, tail };
  }

  /** Replaces, and says which lines that changed. */
  private splice(start: Position, end: Position, text: string): Splice {
    const { lineCount } = this;
    const linesTo = (last: number): string[] =>
      Array.from({ length: last + 1 - start.line }, (_, at) => this.lineText(start.line + at));
    const removed = linesTo(end.line);
    this.replace(start, end, text);
    return {
      line: start.line,
      removed,
      added: linesTo(end.line + this.lineCount - lineCount),
      prefix: removed[0].slice(0, start.character),
      suffix: removed[removed.length - 1].slice(end.character),
      text,
    };
  }

  private replace(start: Position, end: Position, text: string): void {
    let first = this.blockAt(start.line);
    const last = this.blockAt(end.line);
    // An LF that comes to start the block would complete a CR that ends the one before.
    if (first > 0 && start.line === this.firstLines[first] && this.blocks[first - 1].text.endsWith('\r')) first--;
    const base = this.firstLines[first];
    const oldLines = this.firstLines[last + 1] - base;
    const texts = this.blocks.slice(first, last + 1).map((block) => block.text);
    const old = first === last ? this.blocks[first] : new TextBlock(texts.join(''), this.blocks[last].last);
    const within = ({ line, character }: Position): Position => ({ line: line - base, character });
    const block = old.edited({ start: within(start), end: within(end) }, text);

    if (first === last && !block.isOversized(this.blockLength)) {
      this.blocks[first] = block;
      const added = block.lineCount(this.symbols) - oldLines;
      if (added) for (let index = first + 1; index < this.firstLines.length; index++) this.firstLines[index] += added;
    } else {
      const pieces = TextBlock.split(block.text, block.last, this.blockLength);
      this.blocks = this.blocks.slice(0, first).concat(pieces, this.blocks.slice(last + 1));
      this.firstLines.length = first + 1;
    }
  }

  private clamp({ line, character }: Position): Position {
    if (line < this.lineCount) return { line: Math.max(line, 0), character };
    return { line: this.lineCount - 1, character: Number.MAX_SAFE_INTEGER };
  }

  private copy(): Source {
    const copy = new Source('', this.blockLength);
    const budget = this.symbolBudget ?? 2 * this.symbols.size + SPARE_SYMBOLS;
    if (this.symbols.size > budget) {
      copy.blocks = this.blocks.map(({ text, last }) => new TextBlock(text, last));
      return copy;
    }
    copy.blocks = this.blocks.slice();
    copy.firstLines = this.firstLines.slice();
    copy.symbols = this.symbols;
    copy.symbolBudget = budget;
    return copy;
  }

  private firstLineOf(index: number): number {
    const { firstLines, blocks } = this;
    for (let known = firstLines.length - 1; known < index; known++) {
      firstLines.push(firstLines[known] + blocks[known].lineCount(this.symbols));
    }
    return firstLines[index];
  }

  /** The last block for a line past the end. */
  private blockAt(line: number): number {
    this.firstLineOf(this.blocks.length);
    return firstIndex(this.blocks.length - 1, (index) => this.firstLines[index + 1] > line);
  }
}
