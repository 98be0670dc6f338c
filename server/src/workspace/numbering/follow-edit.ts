/** Carries a numbering through the changes of one edit. */
import { sameItems } from '../../base/cache';
import { parseLine } from '../../syntax/scanner/line';
import type { Splice } from '../../syntax/scanner/source';
import type { Document } from '../store/document';
import { hasText, numbersIn, pairLines } from './changed-lines';
import { compress, expand, type LineId, type LineIds, slice } from './line-ids';
import { atBaseline, atPresent, type Meanings, type Numbering } from './numbering';
import { restate } from './shifts';

/** A line that was cut or deleted. */
export interface CutLine {
  readonly id: LineId;
  readonly text: string;
  readonly meanings: Meanings;
}

export class Edit {
  private ids: LineIds;
  private idCount: number;
  private hasNewLayout = false;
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
    const old = expand(slice(this.ids, line, line + removed.length));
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
    if (!sameItems(fresh, old))
      this.ids = [...slice(this.ids, 0, line), ...compress(fresh), ...slice(this.ids, line + removed.length)];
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
    if (this.hasNewLayout) this.ids = [...this.ids];
    if (this.ids === before.ids && this.meanings.size === 0) return before;

    // A number that has just been written means the instruction that it names now.
    for (const [id, meanings] of this.meanings) {
      const numbers = meanings.includes(undefined) ? numbersIn(this.written.get(id) ?? '') : [];
      const now = numbers.length ? atPresent(document, { ids: this.ids }) : undefined;
      if (now)
        this.meanings.set(
          id,
          numbers.map((number, at) => meanings[at] ?? now.named(id, number)),
        );
    }
    const after = {
      ids: this.ids,
      idCount: this.idCount,
      baseline: before.baseline,
      meanings: this.meanings.size ? new Map([...before.meanings, ...this.meanings]) : before.meanings,
      doubts: this.doubts.size ? new Map([...before.doubts, ...this.doubts]) : before.doubts,
    };
    return this.replaced.size ? restate(document, after, ({ target }) => this.replaced.has(target)) : after;
  }

  private meaningsOf(id: LineId, text: string): Meanings {
    return (
      this.meanings.get(id) ??
      this.before.meanings.get(id) ??
      numbersIn(text).map((number) => atBaseline(this.document, this.before).named(id, number))
    );
  }

  /** The numbers before and after those that were edited keep their meanings. */
  private write(id: LineId, was: string, now: string): void {
    this.written.set(id, now);
    const [old, numbers] = [numbersIn(was), numbersIn(now)];
    const isSameKind = parseLine(was).lineKind === parseLine(now).lineKind;
    // The instructions below may have other numbers now, so what is cached under the ids must go.
    this.hasNewLayout ||= !isSameKind;
    if (sameItems(old, numbers) && (isSameKind || old.length === 0)) return;
    const meanings = this.meaningsOf(id, was);
    const more = numbers.length - old.length;
    const firstEdited = numbers.findIndex((number, at) => number !== old[at]);
    this.meanings.set(
      id,
      numbers.map((number, at) => {
        if (firstEdited < 0 || at < firstEdited) return meanings[at];
        return at - more >= firstEdited && old[at - more] === number ? meanings[at - more] : undefined;
      }),
    );
  }

  /** Returns whether the pasted lines are exactly these. If so, they are the same instructions as before. */
  private putBack(lines: readonly CutLine[]): boolean {
    const { pasted, written } = this;
    const texts = pasted.map((id) => written.get(id)?.trim());
    if (
      lines.length === 0 ||
      !sameItems(
        texts,
        lines.map(({ text }) => text),
      )
    )
      return false;
    // A line whose text was cut has kept its id. If something else has been typed there, that has it for good.
    const ids = expand(this.ids);
    const [wanted, fresh] = [new Set(lines.map(({ id }) => id)), new Set(pasted)];
    ids.forEach(
      (id, line) =>
        wanted.has(id) && !fresh.has(id) && hasText(this.document.source.lineText(line)) && wanted.delete(id),
    );
    const back = new Map(pasted.map((id, at) => [id, wanted.has(lines[at].id) ? lines[at].id : id]));
    this.ids = compress(ids.map((id) => back.get(id) ?? (wanted.has(id) ? (this.idCount++ as LineId) : id)));
    for (const id of pasted) this.meanings.delete(id);
    [...back.values()].forEach((id, at) => {
      this.meanings.set(id, lines[at].meanings);
      written.set(id, lines[at].text);
    });
    return true;
  }

  /**
   * The numbers of a copy mean what the original's do. VS Code copies a line down by inserting it above, so such an
   * insertion leaves open which of the two is the original.
   */
  private noteCopy(copy: readonly LineId[], offset: number): void {
    const ids = expand(this.ids);
    const start = ids.indexOf(copy[0]) + offset;
    const texts = copy.map((id) => this.written.get(id) ?? '');
    if (start < 0 || texts.some((text, at) => text !== this.document.source.lineText(start + at))) return;
    ids.slice(start, start + copy.length).forEach((original, at) => {
      this.meanings.set(copy[at], this.meaningsOf(original, texts[at]));
      if (offset > 0) this.doubts.set(original, copy[at]);
    });
  }
}
