/** Carries a numbering through the changes of one edit. */
import { sameItems } from '../../base/cache';
import { parseLine } from '../../syntax/scanner/line';
import type { Splice } from '../../syntax/scanner/source';
import type { Document } from '../store/document';
import { hasText, numbersIn, pairLines } from './changed-lines';
import { instructionsOf, type LineId, type LineIds, type Meanings, type Numbering } from './numbering';
import { restate } from './shifts';

/** A line that was cut or deleted. */
export interface CutLine {
  readonly id: LineId;
  readonly text: string;
  readonly meanings: Meanings;
}

export class Edit {
  /** A new array whenever an instruction may get another number. */
  ids: LineIds;
  idCount: number;
  /** The lines that are new or have another text, with that text. */
  readonly written = new Map<LineId, string>();
  /** What differs from `before.meanings`. */
  private readonly meanings = new Map<LineId, Meanings>();
  private readonly doubts = new Map<LineId, LineId>();
  private readonly removed: CutLine[] = [];
  private readonly pasted: LineId[] = [];
  private readonly replaced = new Set<LineId>();
  /** Insertions that may repeat the lines beside them, which are `offset` lines further down. */
  private readonly copies: { ids: LineId[]; offset: number }[] = [];

  /** `document` is the text after the edit. `cut` are the lines that were removed last, and is updated by `finish`. */
  constructor(
    private readonly before: Numbering,
    private readonly document: Document,
    public cut: readonly CutLine[],
  ) {
    ({ ids: this.ids, idCount: this.idCount } = before);
  }

  apply(splice: Splice): void {
    const { line, removed, added, prefix, text } = splice;
    const { partners, isReplacement } = pairLines(splice);
    const old = Array.from(this.ids.subarray(line, line + removed.length)) as LineId[];
    const living = new Set(partners.filter((_, at) => hasText(added[at])));
    for (const [at, id] of old.entries()) {
      if (living.has(at) || !hasText(removed[at])) continue;
      if (isReplacement) this.replaced.add(id);
      else this.removed.push({ id, text: removed[at].trim(), meanings: this.meaningsOf(id, removed[at]) });
    }
    const fresh = added.map((now, at) => {
      const partner = partners[at];
      const [id, was] = partner === undefined ? [this.idCount++ as LineId, ''] : [old[partner], removed[partner]];
      if (partner === undefined || now !== was) this.write(id, was, now);
      // One character is a key, and no paste.
      if (hasText(now) && now.trim() !== was.trim() && text.length > 1 && text.includes(now.trim()))
        this.pasted.push(id);
      return id;
    });
    if (!sameItems(fresh, old)) {
      const [head, tail] = [this.ids.subarray(0, line), this.ids.subarray(line + old.length)];
      this.ids = new Int32Array(line + fresh.length + tail.length) as LineIds;
      this.ids.set(head);
      this.ids.set(fresh, line);
      this.ids.set(tail, line + fresh.length);
    }
    if (removed.length === 1 && added.length > 1 && added[0] === removed[0] && added.at(-1) === removed[0]) {
      const ids = fresh.filter((id) => id !== old[0]);
      this.copies.push({ ids, offset: prefix === '' ? ids.length : -ids.length });
    }
  }

  finish(): Numbering {
    const { before, document } = this;
    // An editor moves lines by removing and inserting them in one edit, in either order.
    if (!this.putBack(this.removed)) {
      if (this.putBack(this.cut)) this.cut = [];
      else for (const { ids, offset } of this.copies) this.noteCopy(ids, offset);
      if (this.removed.length) this.cut = this.removed;
    }
    if (this.ids === before.ids && this.meanings.size === 0) return before;

    // A number that has just been written means the instruction that it names now.
    for (const [id, meanings] of this.meanings) {
      if (!meanings.includes(undefined)) continue;
      const numbers = numbersIn(this.written.get(id) ?? '');
      const resolved = numbers.map((one, at) => meanings[at] ?? instructionsOf(document, this).named(id, one));
      this.meanings.set(id, resolved);
    }
    const after = {
      ids: this.ids,
      idCount: this.idCount,
      baseline: before.baseline,
      meanings: this.meanings.size ? new Map([...before.meanings, ...this.meanings]) : before.meanings,
      doubts: this.doubts.size ? new Map([...before.doubts, ...this.doubts]) : before.doubts,
    };
    return this.replaced.size ? restate(document, after, (target) => !this.replaced.has(target)) : after;
  }

  private meaningsOf(id: LineId, text: string): Meanings {
    const { meanings, baseline } = this.before;
    return this.meanings.get(id) ?? meanings.get(id) ?? numbersIn(text).map((number) => baseline.named(id, number));
  }

  /** The numbers before and after those that were edited keep their meanings. */
  private write(id: LineId, was: string, now: string): void {
    this.written.set(id, now);
    const [old, numbers] = [numbersIn(was), numbersIn(now)];
    const isSameKind = parseLine(was).lineKind === parseLine(now).lineKind;
    if (!isSameKind && this.ids === this.before.ids) this.ids = this.ids.slice() as LineIds;
    if (sameItems(old, numbers) && (isSameKind || old.length === 0)) return;
    const meanings = this.meaningsOf(id, was);
    const more = numbers.length - old.length;
    const firstEdited = numbers.findIndex((number, at) => number !== old[at]);
    const meaningAt = (number: number, at: number): LineId | undefined => {
      if (firstEdited < 0 || at < firstEdited) return meanings[at];
      return at - more >= firstEdited && old[at - more] === number ? meanings[at - more] : undefined;
    };
    this.meanings.set(id, numbers.map(meaningAt));
  }

  /** Returns whether the pasted lines are exactly these. If so, they are the same instructions as before. */
  private putBack(lines: readonly CutLine[]): boolean {
    const { pasted, written, document } = this;
    const isPasted = ({ text }: CutLine, at: number): boolean => text === written.get(pasted[at])?.trim();
    if (lines.length === 0 || lines.length !== pasted.length || !lines.every(isPasted)) return false;
    // A line whose text was cut has kept its id. If something else has been typed there, that has it for good.
    const [free, fresh] = [new Set<number>(lines.map(({ id }) => id)), new Set<number>(pasted)];
    for (const [line, id] of this.ids.entries())
      if (free.has(id) && !fresh.has(id) && hasText(document.source.lineText(line))) free.delete(id);
    const back = new Map<number, LineId>(pasted.map((id, at) => [id, free.has(lines[at].id) ? lines[at].id : id]));
    this.ids = this.ids.map((id) => back.get(id) ?? (free.has(id) ? this.idCount++ : id)) as LineIds;
    for (const [at, id] of [...back.values()].entries()) {
      this.meanings.set(id, lines[at].meanings);
      written.set(id, lines[at].text);
    }
    return true;
  }

  /**
   * The numbers of a copy mean what the original's do. VS Code copies a line down by inserting it above, so such an
   * insertion leaves open which of the two is the original.
   */
  private noteCopy(copy: readonly LineId[], offset: number): void {
    const start = this.ids.indexOf(copy[0]) + offset;
    const texts = copy.map((id) => this.written.get(id) ?? '');
    if (start < 0 || texts.some((text, at) => text !== this.document.source.lineText(start + at))) return;
    copy.forEach((id, at) => {
      this.meanings.set(id, this.meaningsOf(this.ids[start + at], texts[at]));
      if (offset > 0) this.doubts.set(this.ids[start + at], id);
    });
  }
}
