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
import type { Saved } from './save-rule';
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

export class Edit {
  readonly after: Numbering;
  /** The text of each line that is new or has another. */
  private readonly texts = new Map<LineId, string>();
  /** It is replaced by a new array whenever an instruction may get another number, since caches go by the array. */
  private ids: LineIds;
  private idCount: number;
  /** The meanings that differ from `before.meanings`. */
  private readonly meanings = new Map<LineId, Meanings>();
  /** What the numbers of a rewritten line meant before the edit. */
  private readonly earlier = new Map<LineId, Meanings>();
  private readonly doubts = new Map<LineId, LineId>();
  private readonly removed: CutLine[] = [];
  private readonly pasted: { id: LineId; text: string; isNew: boolean }[] = [];
  private readonly replaced = new Set<LineId>();
  /** Inserted lines that may be copies of the lines beside them. Those are `offset` lines further down, or up if it is negative. */
  private readonly copies: { ids: LineId[]; offset: number }[] = [];

  /** `document` is the text after the edit. The edit updates `cuts`, and tells `saved` of retyped and copied lines. */
  constructor(
    private readonly before: Numbering,
    private readonly document: Document,
    public cuts: Cuts,
    splices: readonly Splice[],
    private readonly saved: Saved,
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
    const fresh = added.map((now, at) => {
      const partner = partners[at];
      const [id, was] = partner === undefined ? [this.idCount++ as LineId, ''] : [old[partner], removed[partner]];
      const [head, tail] = [at === 0 ? prefix.length : 0, at === added.length - 1 ? suffix.length : 0];
      if (partner === undefined || now !== was) this.write(id, was, now, head, tail);
      // A single character comes from a key, and not from a paste.
      const isInserted = !(head && hasText(prefix)) && !(tail && hasText(suffix));
      if (isInserted && hasText(now) && now.trim() !== was.trim() && text.length > 1)
        this.pasted.push({ id, text: now.trim(), isNew: !hasText(was) });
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

    // A number that has just been written means the instruction that it names now. So does one beside it that names the
    // likelier of two twins.
    let now: Instructions | undefined;
    for (const [id, meanings] of this.meanings) {
      const numbers = meanings.includes(undefined) ? numbersIn(this.texts.get(id) ?? '') : [];
      if (numbers.every((_, at) => meanings[at] !== undefined)) continue;
      const named = numbers.map((one, at) => {
        const [meant, said] = [meanings[at], (now ??= instructionsOf(document, { ids, idCount })).named(id, one)];
        return meant === undefined || (before.doubts.get(meant) ?? meant) === said ? said : meant;
      });
      this.meanings.set(id, [...named, ...meanings.slice(named.length)]);
    }
    for (const [id, old] of this.earlier) {
      const [was, meant] = [old, this.meanings.get(id) ?? []].map((all) => all.filter((one) => one !== undefined));
      if (!sameItems(was, meant)) this.saved.retyped.add(id);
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
    const { cuts, saved } = this;
    if (this.putBack(cuts.at(-1) ?? [])) return void (this.cuts = cuts.with(-1, []));
    for (const { ids, offset } of this.copies) this.noteCopy(ids, offset);
    const earlier = this.doubts.size ? undefined : cuts.findLast((lines) => this.putBack(lines));
    this.cuts = cuts.filter((lines) => lines !== earlier);
    for (const { id } of earlier ?? this.pasted.filter(({ text, isNew }) => isNew && numbersIn(text).length))
      saved.copied.add(id);
  }

  private meaningsOf(id: LineId, text: string): Meanings {
    const { meanings, baseline } = this.before;
    return this.meanings.get(id) ?? meanings.get(id) ?? numbersIn(text).map((number) => baseline.named(id, number));
  }

  /**
   * Notes a line's new text, and which of its numbers keep their meanings. The change left the first `head` and the last
   * `tail` characters alone, so the numbers there keep theirs. If the line has the same numbers as before, as after
   * formatting, all keep theirs. Any other number has just been typed.
   */
  private write(id: LineId, was: string, now: string, head: number, tail: number): void {
    const [old, numbers] = [allNumberTokensIn(was), numbersIn(now)];
    const areSame = sameItems(numbersIn(was), numbers);
    const origins = allNumberTokensIn(now).map(({ start, end, text }, at) => {
      const moved = end <= head ? 0 : start >= now.length - tail ? now.length - was.length : NaN;
      return areSame && at < numbers.length
        ? at
        : old.findIndex((one) => one.start + moved === start && one.text === text);
    });
    this.texts.set(id, now);
    const isSameKind = parseLine(was).lineKind === parseLine(now).lineKind;
    if (!isSameKind && this.ids === this.before.ids) this.ids = this.ids.slice() as LineIds;
    if (areSame && origins.length === old.length && (isSameKind || old.length === 0)) return;
    const meanings = this.meaningsOf(id, was);
    if (!this.earlier.has(id)) this.earlier.set(id, meanings);
    this.meanings.set(
      id,
      origins.map((origin) => meanings[origin]),
    );
  }

  /** Returns whether the pasted lines are exactly these. If so, they are the same instructions as before. */
  private putBack(lines: readonly CutLine[]): boolean {
    const { document } = this;
    const isPasted = ({ text }: CutLine, at: number): boolean => text === this.pasted[at].text;
    if (lines.length === 0 || lines.length !== this.pasted.length || !lines.every(isPasted)) return false;
    const pasted = this.pasted.map(({ id }) => id);
    // If only a line's text was cut, the empty line that is left has kept the id. The pasted line takes the id back, unless
    // something has been typed on the empty line since.
    const [free, fresh] = [new Set<number>(lines.map(({ id }) => id)), new Set<number>(pasted)];
    for (const [line, id] of this.ids.entries())
      if (free.has(id) && !fresh.has(id) && hasText(document.source.lineText(line))) free.delete(id);
    const back = new Map<number, LineId>(pasted.map((id, at) => [id, free.has(lines[at].id) ? lines[at].id : id]));
    this.ids = this.ids.map((id) => back.get(id) ?? (free.has(id) ? this.idCount++ : id)) as LineIds;
    for (const [at, id] of [...back.values()].entries()) {
      this.meanings.set(id, lines[at].meanings);
      this.texts.set(id, lines[at].text);
      this.earlier.delete(id);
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
    const texts = inserted.map((id) => this.texts.get(id) ?? '');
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
      this.texts.set(twin, text);
      this.doubts.set(old, inserted[at]);
      this.saved.copied.add(upper).add(lower);
      uppers.set(old, upper);
    }
  }
}
