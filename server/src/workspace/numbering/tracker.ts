/**
 * Follows the numbers of one open program. A text that the file has had before gets the numbering that it had then, whatever
 * has brought it back. So the same text always has the same warning, and only a new text is worked out from its edit.
 */
import type { TextEdit } from 'vscode-languageserver-types';
import { Cache, sameItems } from '../../base/cache';
import type { Splice } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document } from '../store/document';
import { numbersIn } from './changed-lines';
import { type Cuts, Edit } from './follow-edit';
import type { History } from './history';
import { casesIn, type LineIds, lengthsIn, type Numbering, numberingOf } from './numbering';
import { SaveRule } from './save-rule';
import { findShifts, restate, type Shift } from './shifts';

/** With more edited lines than this, the text becomes the baseline as soon as no number is shifted. */
const MANY_MEANINGS = 200;
/** A save that fails never reports its end, so only this many texts count as ones that it may have written. */
const EDITS_IN_A_SAVE = 20;

/** An edit of ours, which leaves the numbers right. */
export interface OwnEdit {
  readonly edits: TextEdit[];
  /** Maps a line after the edit to its line before, or to undefined if it is new. By default every line stays in its place. */
  readonly oldLineOf?: (line: number) => number | undefined;
}

/** `unsettled` are the shifts that the edit does not fix. */
type Offer = Omit<OwnEdit, 'edits'> & { readonly unsettled: readonly Shift[] };

export class NumberTracker {
  numbering!: Numbering;
  private saveRule!: SaveRule;
  private cuts: Cuts = [];
  /** The edits of ours that have been handed out for this text, by the hash of the text that each leads to. */
  private readonly offered = new Map<string, Offer>();
  /** The last text that the buffer and the file had in common. If keys came during a save, it may be any of several. */
  private onDisk = new Set<string>();
  private isSaving = false;
  /**
   * For each id, 1 if its case is unclear: it had lines that cannot be read when it was loaded, and it still has some. We do
   * not know whether its author counted those lines as instructions.
   */
  private unclear: Uint8Array | undefined;
  private readonly found = new Cache<this, readonly Shift[]>();

  constructor(
    public document: Document,
    readonly history: History,
  ) {
    this.load();
  }

  /** It returns the same list until a meaning or a number changes. */
  get shifts(): readonly Shift[] {
    const { document, numbering } = this;
    return this.found.get(this, [numbering, ...lengthsIn(document)], () => findShifts(document, numbering));
  }

  /** A save keeps the meaning that the numbers have in the saved file. A numbering from before that save does not know it. */
  mayRenumberOnSave(shift: Shift): boolean {
    return (
      this.numbering.epoch === this.history.epoch && this.saveRule.allows(this.document, this.numbering.ids, shift)
    );
  }

  /** `file` is the text on disk at the time of the edit. */
  edited(document: Document, splices: readonly Splice[], file: Document | undefined): void {
    const { hash, length } = document.source;
    const [known, own] = [this.history.numberings.get(hash), this.offered.get(hash) ?? this.asQuickFix(splices)];
    this.document = document;
    this.offered.clear();
    if (!own && file?.source.length === length && file.source.hash === hash && !this.onDisk.has(hash))
      return this.load();

    if (own) {
      this.rearrange(own.oldLineOf);
    } else {
      const edit = new Edit(this.numbering, document, this.cuts, splices);
      [this.numbering, this.cuts] = [edit.after, edit.cuts];
      this.saveRule.edited(edit);
    }
    if (known) this.remember({ ...known, idCount: Math.max(known.idCount, this.numbering.idCount) });
    else if (own) this.settleAllBut(own.unsettled);
    else this.remember(this.numbering);
    if (!known && this.unclear) this.settleUnclearCases();
    if (this.numbering.meanings.size > MANY_MEANINGS && this.shifts.length === 0) this.settleAllBut([]);
    if (this.isSaving && this.onDisk.size < EDITS_IN_A_SAVE) this.onDisk.add(hash);
  }

  /** The editor is about to write this text. */
  willSave(): void {
    this.isSaving = true;
    this.takeAsSaved();
  }

  /** The editor has written the file. If keys came after `willSave`, the file may have an older text than the buffer. */
  saved(): void {
    if (!this.isSaving) this.willSave();
    this.isSaving = false;
  }

  /**
   * A remote file cannot be read at each edit, so we may learn late that it has changed. If it now has a text that the buffer
   * has had, the edit to that text was a reload. We took it for a person's edit, so all that we worked out is dropped.
   */
  fileChanged({ source: { hash } }: Document): void {
    if (this.onDisk.has(hash) || !this.history.numberings.has(hash)) return;
    this.history.numberings.clear();
    this.load();
    if (hash === this.document.source.hash) return;
    this.onDisk.clear();
    this.saveRule.block(this.numbering.ids);
  }

  /**
   * Call when handing out an edit, so that it is known when it comes. `unsettled` are the shifts that it does not fix.
   * `isChosen` is false for an edit that is only listed among others, and may never be applied.
   */
  expect({ edits, oldLineOf }: OwnEdit, unsettled: readonly Shift[], isChosen = true): void {
    // A person's own cut, key or copy of a line could make the same change, and must not be taken for ours.
    const isLikeByHand = ({ range, newText }: TextEdit): boolean =>
      !newText || (!isChosen && range.start.line === range.end.line);
    if (edits.length < 2 && edits.every(isLikeByHand)) return;
    const changes = inTextOrder(edits).map(({ range, newText }) => ({ range, text: newText }));
    const { source } = this.document.source.edited(changes.reverse());
    this.offered.set(source.hash, { oldLineOf, unsettled });
  }

  /** The person has chosen that the numbers of this shift mean what they say. */
  keepNumbers(kept: Shift): void {
    const { start, end } = casesIn(this.document)[kept.caseIndex];
    this.settleAllBut(this.shifts.filter((shift) => shift !== kept));
    this.saveRule.block(this.numbering.ids.subarray(start, end));
  }

  /** From now on the numbers mean what they say, except those of some shifts. */
  private settleAllBut(unsettled: readonly Shift[]): void {
    const cases = new Set(unsettled.map(({ caseIndex }) => caseIndex));
    this.remember(restate(this.document, this.numbering, (_, caseIndex) => cases.has(caseIndex)));
  }

  /**
   * If one line has all the shifted numbers of a case, the quick fix changes only that line. Typing the right numbers over
   * them makes the very same change. So both count as ours, whether or not the editor has asked for the fix.
   */
  private asQuickFix(splices: readonly Splice[]): Offer | undefined {
    if (splices.length !== 1 || !splices[0].text || splices[0].removed.length + splices[0].added.length !== 2)
      return undefined;
    const [{ line, removed, added }] = splices;
    const [old, numbers] = [removed[0], added[0]].map(numbersIn);
    const shift = !sameItems(old, numbers) && this.shifts.find(({ first }) => first.every((one) => one.line === line));
    if (!shift) return undefined;
    const fixed = old.map((number, at) => shift.first.find(({ index }) => index === at)?.right ?? number);
    const unsettled = this.shifts.filter((other) => other !== shift);
    return sameItems(fixed.filter(Boolean), numbers) ? { unsettled } : undefined;
  }

  /** The buffer has the file's text. Unless that has a warning from earlier, every number means what it says. */
  private load(): void {
    const { document, history } = this;
    const ids = new Int32Array(document.source.lineCount).map((_, line) => line) as LineIds;
    this.numbering = history.numberings.get(document.source.hash) ?? numberingOf(document, ids);
    [this.cuts, this.saveRule] = [[], new SaveRule()];
    history.epoch++;
    this.takeAsSaved();
    this.markUnclear(this.shifts.length ? [] : casesIn(document));
  }

  private takeAsSaved(): void {
    const { document, numbering, history, shifts } = this;
    this.onDisk = new Set([document.source.hash]);
    this.remember(shifts.length ? numbering : restate(document, { ...numbering, epoch: ++history.epoch }, () => false));
    this.saveRule.restart(document, this.numbering, shifts);
  }

  /** In a case that is unclear, the numbers always mean what they say. That holds up to and including the edit that makes it readable. */
  private settleUnclearCases(): void {
    const [{ ids }, all] = [this.numbering, casesIn(this.document)];
    const isUnclear = all.map(({ start, end }) => ids.subarray(start, end).some((id) => this.unclear?.[id] === 1));
    const others = this.shifts.filter(({ caseIndex }) => !isUnclear[caseIndex]);
    if (others.length < this.shifts.length) this.settleAllBut(others);
    this.markUnclear(all.filter((_, index) => isUnclear[index]));
  }

  private markUnclear(cases: ReturnType<typeof casesIn>): void {
    const { ids, idCount } = this.numbering;
    this.unclear = undefined;
    for (const { start, end } of cases.filter(({ program }) => program.broken))
      for (const id of ids.subarray(start, end)) (this.unclear ??= new Uint8Array(idCount))[id] = 1;
  }

  private rearrange(oldLineOf: OwnEdit['oldLineOf'] = (line) => line): void {
    let { idCount } = this.numbering;
    const ids = new Int32Array(this.document.source.lineCount).map((_, line) => {
      const was = oldLineOf(line);
      return was === undefined ? this.saveRule.added(idCount++) : this.numbering.ids[was];
    });
    this.numbering = { ...this.numbering, ids: ids as LineIds, idCount };
  }

  private remember(numbering: Numbering): void {
    this.history.remember(this.document.source.hash, (this.numbering = numbering), this.onDisk);
  }
}
