/**
 * Follows the numbers of one open program, through what the editor reports: an edit, a save, or a person's choice.
 * An editor does not say why its text changes, so `kindOf` tells that from the text that the change leads to.
 */
import type { TextEdit } from 'vscode-languageserver-types';
import { Cache, sameItems } from '../../base/cache';
import type { Splice } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document } from '../store/document';
import { numbersIn } from './changed-lines';
import { type Cuts, Edit } from './follow-edit';
import { casesIn, type LineId, type LineIds, lengthsIn, type Numbering, numberingOf } from './numbering';
import { SaveRule } from './save-rule';
import { findShifts, restate, type Shift } from './shifts';

/** The history for Undo holds this many numberings. Of a long text it holds fewer, so that they have this many lines in all. */
const HISTORY = { numberings: 1000, lines: 2_000_000 };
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

type Change =
  | { readonly kind: 'ours'; readonly oldLineOf?: OwnEdit['oldLineOf']; readonly unsettled: readonly Shift[] }
  | { readonly kind: 'reload'; readonly edit: Edit }
  /** An undo counts as an edit by hand too. `numbering` is the one that the edit leads to. */
  | { readonly kind: 'by hand'; readonly edit: Edit; readonly numbering: Numbering };

export class NumberTracker {
  private readonly saveRule = new SaveRule();
  private numbering: Numbering;
  private cuts: Cuts = [];
  /** The numberings of earlier texts, by the hash of the text. The latest comes last. */
  private readonly history = new Map<string, Numbering>();
  /** The edits of ours that have been handed out for this text, by the hash of the text that each leads to. */
  private readonly offered = new Map<string, Change>();
  /**
   * The last text that the buffer and the file had in common, by its hash. There are several if keys came during a save,
   * since the editor does not say which of those texts it wrote.
   */
  private onDisk = new Map<string, Numbering>();
  private isSaving = false;
  /**
   * For each id, 1 if its case is unclear: it had lines that cannot be read when it was loaded, and it still has some. We do
   * not know whether its author counted those lines as instructions.
   */
  private unclear: Uint8Array | undefined;
  /** How many saves had no warning. */
  private saves = 0;
  private readonly found = new Cache<this, readonly Shift[]>();

  /** With `inherited`, the text comes from another buffer, and keeps its warning. A save never renumbers for such a warning. */
  constructor(
    private document: Document,
    inherited?: Numbering,
  ) {
    const ids = new Int32Array(document.source.lineCount).map((_, line) => line) as LineIds;
    this.numbering = inherited ?? numberingOf(document, { ids, idCount: ids.length }, 0);
    this.reloaded();
    if (!inherited) return;
    this.remember({ ...inherited, saves: 0 });
    this.onDisk.set(document.source.hash, this.numbering);
    this.saveRule.block(inherited.ids);
  }

  /** It returns the same list until a meaning or a number changes. */
  get shifts(): readonly Shift[] {
    const { document, numbering } = this;
    return this.found.get(this, [numbering, ...lengthsIn(document)], () => findShifts(document, numbering));
  }

  /** What another buffer with the same text needs to give the same warning. Undefined if there is no warning. */
  get legacy(): Numbering | undefined {
    return this.shifts.length ? this.numbering : undefined;
  }

  /**
   * A save may not renumber after an undo has brought back a numbering from before the last save. We cannot be sure that it
   * was an undo: commenting a line out for a second time, for example, also leads to an earlier text.
   */
  mayRenumberOnSave(shift: Shift): boolean {
    return this.numbering.saves === this.saves && this.saveRule.allows(this.document, this.numbering.ids, shift);
  }

  /** `file` is the text on disk at the time of the edit. */
  edited(document: Document, splices: readonly Splice[], file: Document | undefined): void {
    const change = this.kindOf(document, splices, file);
    this.document = document;
    this.offered.clear();
    switch (change.kind) {
      case 'ours':
        this.rearrange(change.oldLineOf);
        this.settleAllBut(change.unsettled);
        break;
      case 'reload':
        this.numbering = change.edit.after;
        this.reloaded();
        break;
      case 'by hand':
        this.cuts = change.edit.cuts;
        this.saveRule.edited(change.edit);
        this.remember(change.numbering);
        if (this.unclear) this.settleUnclearCases();
        if (this.numbering.meanings.size > MANY_MEANINGS && this.shifts.length === 0) this.settleAllBut([]);
    }
    if (this.isSaving && this.onDisk.size < EDITS_IN_A_SAVE) this.onDisk.set(document.source.hash, this.numbering);
  }

  /** The editor is about to write this text. */
  willSave(): void {
    this.isSaving = true;
    if (this.shifts.length === 0)
      this.remember(restate(this.document, { ...this.numbering, saves: ++this.saves }, () => false));
    this.onDisk = new Map([[this.document.source.hash, this.numbering]]);
    this.saveRule.restart(this.document, this.numbering, this.shifts);
  }

  /** The editor has written the file. If keys came after `willSave`, the file may have an older text than the buffer. */
  saved(): void {
    if (!this.isSaving) this.willSave();
    this.isSaving = false;
  }

  /**
   * A remote file cannot be read at each edit, so we may learn late that it has changed. If it now has a text that the buffer
   * has had, the edit to that text was a reload. We took it for a person's edit, so all that we worked out since is dropped.
   */
  fileChanged({ source: { hash } }: Document): void {
    if (this.onDisk.has(hash) || !this.history.has(hash)) return;
    this.history.clear();
    this.reloaded();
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
    this.offered.set(source.hash, { kind: 'ours', oldLineOf, unsettled });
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

  private kindOf(document: Document, splices: readonly Splice[], file: Document | undefined): Change {
    const hash = document.source.hash;
    const own = this.offered.get(hash) ?? this.asQuickFix(splices);
    if (own) return own;
    const edit = new Edit(this.numbering, document, this.cuts, splices);
    const isFile = file?.source.length === document.source.length && file.source.hash === hash;
    if (isFile && !this.onDisk.has(hash)) return { kind: 'reload', edit };
    const isDigitKey = splices.every(
      ({ removed, prefix, suffix, text }) => /^\d$/.test(text) && removed[0] === prefix + suffix,
    );
    const mayUndo = !isDigitKey && hash !== this.document.source.hash;
    return { kind: 'by hand', edit, numbering: mayUndo ? this.afterUndo(edit, hash) : edit.after };
  }

  /**
   * If one line has all the shifted numbers of a case, the quick fix changes only that line. Typing the right numbers over
   * them makes the very same change. So both count as ours, whether or not the editor has asked for the fix.
   */
  private asQuickFix(splices: readonly Splice[]): Change | undefined {
    if (splices.length !== 1 || !splices[0].text || splices[0].removed.length + splices[0].added.length !== 2)
      return undefined;
    const [{ line, removed, added }] = splices;
    const [old, numbers] = [removed[0], added[0]].map(numbersIn);
    const shift = !sameItems(old, numbers) && this.shifts.find(({ first }) => first.every((one) => one.line === line));
    if (!shift) return undefined;
    const fixed = old.map((number, at) => shift.first.find(({ index }) => index === at)?.right ?? number);
    const unsettled = this.shifts.filter((other) => other !== shift);
    return sameItems(fixed.filter(Boolean), numbers) ? { kind: 'ours', unsettled } : undefined;
  }

  /**
   * An edit that leads to an earlier text is an undo, unless equal lines have changed places since. The file's own text gets
   * its numbering back even then, because Revert File cannot tell equal lines apart.
   */
  private afterUndo({ after, written }: Edit, hash: string): Numbering {
    const known = this.history.get(hash);
    const isUndo =
      known && after.ids.every((id, at) => id === known.ids[at] || id >= known.idCount || written.has(id as LineId));
    const earlier = isUndo ? known : this.onDisk.get(hash);
    return earlier ? { ...earlier, idCount: after.idCount } : after;
  }

  /** The buffer now has the file's text. Every number means what it says, even on a deleted line that Undo brings back later. */
  private reloaded(): void {
    const { document } = this;
    this.cuts = [];
    this.remember(numberingOf(document, this.numbering, this.saves));
    this.markUnclear(casesIn(document));
    this.onDisk = new Map([[document.source.hash, this.numbering]]);
    this.saveRule.restart(document, this.numbering, []);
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
    const [{ history }, hash] = [this, this.document.source.hash];
    history.delete(hash);
    history.set(hash, (this.numbering = numbering));
    const most = Math.min(HISTORY.numberings, Math.max(HISTORY.lines / numbering.ids.length, 10));
    for (const oldest of [...history.keys()].slice(0, -most)) history.delete(oldest);
  }
}
