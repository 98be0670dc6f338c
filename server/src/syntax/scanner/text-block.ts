/** A few hundred whole lines of a document. Edits and scanning touch one block, however large the file. */
import { type Position, type Range, TextDocument } from 'vscode-languageserver-textdocument';
import { scanBlock, type ScannedBlock } from './scanned-block';
import type { Symbols } from './symbols';

const BLOCK_LENGTH = 8192;
const LINE_END = /\r\n?|\n/g;
const [BASE_A, BASE_B] = [0x01000193, 0x2c9277b5];

export class TextBlock {
  private indexed: TextDocument | undefined;
  private cachedScan: ScannedBlock | undefined;
  private cachedHash: number[] | undefined;

  /** Every block but the last ends with a line end, and none ends between a CR and its LF. */
  constructor(
    readonly text: string,
    readonly last: boolean,
  ) {}

  static split(text: string, last: boolean, length = BLOCK_LENGTH): TextBlock[] {
    const blocks: TextBlock[] = [];
    for (let start = 0; ;) {
      LINE_END.lastIndex = start + length;
      const end = LINE_END.test(text) ? LINE_END.lastIndex : text.length;
      blocks.push(new TextBlock(text.slice(start, end), last && end === text.length));
      if (end === text.length) return blocks;
      start = end;
    }
  }

  private get document(): TextDocument {
    return (this.indexed ??= TextDocument.create('', '', 0, this.text));
  }

  /** Two polynomials in the characters, and the two factors that make room for as many characters. */
  get hash(): readonly number[] {
    if (this.cachedHash) return this.cachedHash;
    let [a, b, shiftA, shiftB] = [0, 0, 1, 1];
    for (let at = 0; at < this.text.length; at++) {
      a = (Math.imul(a, BASE_A) + this.text.charCodeAt(at)) | 0;
      b = (Math.imul(b, BASE_B) + this.text.charCodeAt(at)) | 0;
      shiftA = Math.imul(shiftA, BASE_A);
      shiftB = Math.imul(shiftB, BASE_B);
    }
    return (this.cachedHash = [a, b, shiftA, shiftB]);
  }

  isOversized(length = BLOCK_LENGTH): boolean {
    return this.text.length > 2 * length;
  }

  /** An edited block is counted without scanning, since the next change of a batch may hit it again. */
  lineCount(symbols: Symbols): number {
    if (this.cachedScan || !this.indexed) return this.scanned(symbols).lineKinds.length;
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

  scanned(symbols: Symbols): ScannedBlock {
    return (this.cachedScan ??= scanBlock(this.text, this.last, symbols));
  }

  /** The new block takes over the index of lines, which this one can make again if it is ever asked. */
  edited(range: Range, text: string): TextBlock {
    const document = TextDocument.update(this.document, [{ range, text }], 0);
    this.indexed = undefined;
    const block = new TextBlock(document.getText(), this.last);
    block.indexed = document;
    return block;
  }
}
