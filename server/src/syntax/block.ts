/** A few hundred whole lines of a document. Edits and scanning touch one block, however large the file. */
import { type Position, type Range, TextDocument } from 'vscode-languageserver-textdocument';
import { digest, type Digest } from './digest';
import type { Symbols } from './symbols';

const BLOCK_LENGTH = 8192;
const LINE_END = /\r\n?|\n/g;

export class Block {
  private readonly document: TextDocument;
  private digested: Digest | undefined;
  private edited = false;

  /** Every block but the last ends with a line end, and none ends between a CR and its LF. */
  constructor(
    text: string,
    readonly last: boolean,
  ) {
    this.document = TextDocument.create('', '', 0, text);
  }

  static split(text: string, last: boolean, length = BLOCK_LENGTH): Block[] {
    const blocks: Block[] = [];
    for (let start = 0; ;) {
      LINE_END.lastIndex = start + length;
      const end = LINE_END.test(text) ? LINE_END.lastIndex : text.length;
      blocks.push(new Block(text.slice(start, end), last && end === text.length));
      if (end === text.length) return blocks;
      start = end;
    }
  }

  get text(): string {
    return this.document.getText();
  }

  isOversized(length = BLOCK_LENGTH): boolean {
    return this.text.length > 2 * length;
  }

  /** An edited block is counted without scanning, since the next change of a batch may hit it again. */
  lineCount(symbols: Symbols): number {
    if (this.digested || !this.edited) return this.digest(symbols).shapes.length;
    return this.document.lineCount - (this.last ? 0 : 1);
  }

  line(index: number): string {
    return this.document.getText(this.document.getLineRange(index));
  }

  lineEnd(index: number): string {
    return this.document.getEOLCharacters(index);
  }

  positionAt(offset: number): Position {
    return this.document.positionAt(offset);
  }

  digest(symbols: Symbols): Digest {
    return (this.digested ??= digest(this.text, this.last, symbols));
  }

  forgetDigest(): void {
    this.digested = undefined;
  }

  edit(range: Range, text: string): void {
    TextDocument.update(this.document, [{ range, text }], 0);
    this.digested = undefined;
    this.edited = true;
  }
}
