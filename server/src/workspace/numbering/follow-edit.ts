/** Carries a numbering through the changes of one edit. */
import { sameItems } from '../../base/cache';
import { parseLine } from '../../syntax/scanner/line';
import type { Splice } from '../../syntax/scanner/source';
import type { Document } from '../store/document';
import { allNumberTokensIn, hasText, isInstruction, numbersIn, pairLines } from './changed-lines';
import {
  type Instructions,
  instructionsOf,
  type LineId,
  type LineIds,
  type Meanings,
  type Numbering,
} from './numbering';
import { restate } from './shifts';

/** A line that was cut or deleted. */
export interface CutLine {
  readonly id: LineId;
  readonly text: string;
  readonly meanings: Meanings;
}

/** The lines that earlier edits removed, edit by edit. The last entry is the latest removal, or is empty if that was pasted. */
export type Cuts = readonly (readonly CutLine[])[];

const REMEMBERED_CUTS = 100;

/** A line that is new or has another text. */
interface Written {
  readonly was: string;
  readonly now: string;
  readonly hasTypedNumber?: boolean;
}

export class Edit {
  readonly after: Numbering;
  readonly written = new Map<LineId, Written>();
  /** The lines that may be copies: an instruction and its duplicate, and pasted lines with a number that were not just cut. */
  readonly copied: LineId[] = [];
  /** It is replaced by a new array whenever an instruction may get another number, since caches go by the array. */
  private ids: LineIds;
  private idCount: number;
  /** The meanings that differ from `before.meanings`. */
  private readonly meanings = new Map<LineId, Meanings>();
  private readonly doubts = new Map<LineId, LineId>();
  private readonly removed: CutLine[] = [];
  private readonly pasted: LineId[] = [];
  private readonly replaced = new Set<LineId>();
  /** Inserted lines that may be copies of the lines beside them. Those are `offset` lines further down, or up if it is negative. */
  private readonly copies: { ids: LineId[]; offset: number }[] = [];

  /** `document` is the text after the edit. The edit updates `cuts`. */
  constructor(
    private readonly before: Numbering,
    private readonly document: Document,
    public cuts: Cuts,
    splices: readonly Splice[],
  ) {
    ({ ids: this.ids, idCount: this.idCount } = before);
    for (const splice of splices) this.apply(splice);
    this.after = this.finish();
  }

  private apply(splice: Splice): void {
    const { line, removed, added, prefix, suffix, text } = splice;
    const { partners, isReplacement } = pairLines(splice);
    const old = Array.from(this.ids.subarray(line, line + removed.length)) as LineId[];
    const living = new Set(partners.filter((_, at) => hasText(added[at])));
    for (const [at, id] of old.entries()) {
      if (living.has(at) || !hasText(removed[at])) continue;
      if (isReplacement) this.replaced.add(id);
      else this.removed.push({ id, text: removed[at].trim(), meanings: this.meaningsOf(id, removed[at]) });
    }
    const isNumber = /^\d+$/.test(text);
    const fresh = added.map((now, at) => {
      const partner = partners[at];
      const [id, was] = partner === undefined ? [this.idCount++ as LineId, ''] : [old[partner], removed[partner]];
      const [head, tail] = [at === 0 ? prefix.length : 0, at === added.length - 1 ? suffix.length : 0];
      if (partner === undefined || now !== was || isNumber) this.write(id, was, now, { head, tail, isNumber });
      // A single character comes from a key, and not from a paste.
      const isInserted = !(head && hasText(prefix)) && !(tail && hasText(suffix));
      if (isInserted && hasText(now) && now.trim() !== was.trim() && text.length > 1) this.pasted.push(id);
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

  private finish(): Numbering {
    const { before, document } = this;
    // An editor moves lines by removing and inserting them in one edit, in either order.
    if (!this.putBack(this.removed)) {
      this.followPaste();
      if (this.removed.length) this.cuts = [...this.cuts, this.removed].slice(-REMEMBERED_CUTS);
    }
    const { ids, idCount } = this;
    if (ids === before.ids && this.meanings.size === 0) return before;

    // A number that has just been written means the instruction that it names now.
    let now: Instructions | undefined;
    for (const [id, meanings] of this.meanings) {
      if (!meanings.includes(undefined)) continue;
      const numbers = numbersIn(this.written.get(id)?.now ?? '');
      const named = numbers.map(
        (one, at) => meanings[at] ?? (now ??= instructionsOf(document, { ids, idCount })).named(id, one),
      );
      this.meanings.set(id, [...named, ...meanings.slice(named.length)]);
    }
    const after = {
      ...before,
      ids,
      idCount,
      meanings: this.meanings.size ? new Map([...before.meanings, ...this.meanings]) : before.meanings,
      doubts: this.doubts.size ? new Map([...before.doubts, ...this.doubts]) : before.doubts,
    };
    return this.replaced.size ? restate(document, after, (target) => !this.replaced.has(target)) : after;
  }

  /**
   * Pasted lines that are the latest removal are a move. If they are an earlier removal, they may be a move or a copy of an
   * equal line. They are followed as a move, so that there is a warning, but they count as copied, so that no save acts on it.
   */
  private followPaste(): void {
    const { cuts, pasted, written } = this;
    const latest = cuts.at(-1) ?? [];
    if (this.putBack(latest)) {
      this.cuts = cuts.with(-1, []);
      return;
    }
    for (const { ids, offset } of this.copies) this.noteCopy(ids, offset);
    const earlier = this.copied.length ? undefined : cuts.findLast((lines) => this.arePasted(lines));
    if (earlier) {
      this.putBack(earlier);
      this.cuts = cuts.filter((lines) => lines !== earlier);
      for (const { id } of earlier) this.copied.push(id);
    }
    for (const id of pasted) {
      const { was = '', now = '' } = written.get(id) ?? {};
      if (!hasText(was) && numbersIn(now).length) this.copied.push(id);
    }
  }

  private arePasted(lines: readonly CutLine[]): boolean {
    const { pasted, written } = this;
    const isPasted = ({ text }: CutLine, at: number): boolean => text === written.get(pasted[at])?.now.trim();
    return lines.length > 0 && lines.length === pasted.length && lines.every(isPasted);
  }

  private meaningsOf(id: LineId, text: string): Meanings {
    const { meanings, baseline } = this.before;
    return this.meanings.get(id) ?? meanings.get(id) ?? numbersIn(text).map((number) => baseline.named(id, number));
  }

  /**
   * Notes a line's new text, and which of its numbers keep their meanings. The change left the first `head` and the last
   * `tail` characters alone, so the numbers there keep theirs. If the line has the same numbers as before, as after
   * formatting, all keep theirs, unless the change was the typing of a number. Any other number has just been typed.
   */
  private write(id: LineId, was: string, now: string, change: { head: number; tail: number; isNumber: boolean }): void {
    const [old, numbers] = [allNumberTokensIn(was), numbersIn(now)];
    const areSame = !change.isNumber && sameItems(numbersIn(was), numbers);
    const origins = allNumberTokensIn(now).map(({ start, end, text }, at) => {
      const moved = end <= change.head ? 0 : start >= now.length - change.tail ? now.length - was.length : NaN;
      return areSame && at < numbers.length
        ? at
        : old.findIndex((one) => one.start + moved === start && one.text === text);
    });
    const earlier = this.written.get(id);
    const hasTypedNumber = origins.slice(0, numbers.length).includes(-1) || earlier?.hasTypedNumber;
    this.written.set(id, { was: earlier?.was ?? was, now, hasTypedNumber });
    const isSameKind = parseLine(was).lineKind === parseLine(now).lineKind;
    if (!isSameKind && this.ids === this.before.ids) this.ids = this.ids.slice() as LineIds;
    if (areSame && origins.length === old.length && (isSameKind || old.length === 0)) return;
    const meanings = this.meaningsOf(id, was);
    this.meanings.set(
      id,
      origins.map((origin) => meanings[origin]),
    );
  }

  /** Returns whether the pasted lines are exactly these. If so, they are the same instructions as before. */
  private putBack(lines: readonly CutLine[]): boolean {
    const { pasted, written, document } = this;
    if (!this.arePasted(lines)) return false;
    // If only a line's text was cut, the empty line that is left has kept the id. The pasted line takes the id back, unless
    // something has been typed on the empty line since.
    const [free, fresh] = [new Set<number>(lines.map(({ id }) => id)), new Set<number>(pasted)];
    for (const [line, id] of this.ids.entries())
      if (free.has(id) && !fresh.has(id) && hasText(document.source.lineText(line))) free.delete(id);
    const back = new Map<number, LineId>(pasted.map((id, at) => [id, free.has(lines[at].id) ? lines[at].id : id]));
    this.ids = this.ids.map((id) => back.get(id) ?? (free.has(id) ? this.idCount++ : id)) as LineIds;
    for (const [at, id] of [...back.values()].entries()) {
      this.meanings.set(id, lines[at].meanings);
      written.set(id, { was: lines[at].text, now: lines[at].text });
    }
    return true;
  }

  /**
   * VS Code copies a line down by inserting it above, and up by inserting it below. So nothing tells which of the two equal
   * lines, the twins, is the original. Both get new ids, and a number that meant the old id is in doubt. The numbers on the
   * twins themselves mean what the original's did.
   */
  private noteCopy(inserted: readonly LineId[], offset: number): void {
    const start = this.ids.indexOf(inserted[0]) + offset;
    const texts = inserted.map((id) => this.written.get(id)?.now ?? '');
    if (start < 0 || texts.some((text, at) => text !== this.document.source.lineText(start + at))) return;
    // If several lines are copied, a number in the upper block that names a copied line can only mean its upper twin.
    const uppers = new Map<LineId | undefined, LineId>();
    for (const [at, text] of texts.entries()) {
      if (!isInstruction(text)) continue;
      const [old, twin] = [this.ids[start + at], (this.ids[start + at] = this.idCount++ as LineId)];
      const [upper, lower] = offset > 0 ? [inserted[at], twin] : [twin, inserted[at]];
      const meanings = this.meaningsOf(old, text);
      this.meanings.set(lower, meanings).set(
        upper,
        meanings.map((one) => uppers.get(one) ?? one),
      );
      this.written.set(twin, { was: text, now: text });
      this.doubts.set(old, inserted[at]);
      this.copied.push(upper, lower);
      uppers.set(old, upper);
    }
  }
}
