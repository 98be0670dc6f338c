/**
 * Follows the numbers of one open program. A text that the file has had before gets the numbering that it had then, whatever
 * has brought it back. So the same text always has the same warning, and only a new text is worked out from its edit.
 */
import type { TextEdit } from 'vscode-languageserver-types';
import { Cache } from '../../base/cache';
import type { Splice } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document } from '../store/document';
import { type Cuts, Edit } from './follow-edit';
import type { History } from './history';
import { casesIn, type LineIds, lengthsIn, type Numbering, numberingOf } from './numbering';
import { Saved } from './save-rule';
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

export class NumberTracker {
  numbering!: Numbering;
  private lastSave!: Saved;
  /** A numbering with another epoch is from before the last save, or before numbers were kept. No save renumbers by it. */
  private epoch = Symbol();
  private cuts: Cuts = [];
  /** The edits of ours that have been handed out for this text, by the hash of the text that each leads to. */
  private readonly offered = new Map<string, OwnEdit & { unsettled: readonly Shift[] }>();
  /** The last text that the buffer and the file had in common. If keys came during a save, it may be any of several. */
  private onDisk = new Set<string>();
  private isSaving = false;
  /** The cases that have had an unreadable line ever since they were loaded. Their author may have counted it, or not. */
  private unclear = new Set<number>();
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

  shiftsForSave(): Shift[] {
    const { document, numbering, shifts } = this;
    return shifts.length && numbering.epoch === this.epoch ? this.lastSave.allowed(document, numbering, shifts) : [];
  }

  /** `file` is the text on disk at the time of the edit. */
  edited(document: Document, splices: readonly Splice[], file: Document | undefined): void {
    const { hash, length } = document.source;
    const [known, own] = [this.history.numberings.get(hash), this.offered.get(hash)];
    this.document = document;
    this.offered.clear();
    if (!own && file?.source.length === length && file.source.hash === hash && !this.onDisk.has(hash))
      return this.load();

    const edit = own ? undefined : new Edit(this.numbering, document, this.cuts, splices, this.lastSave);
    const after = edit?.after ?? this.rearranged(own?.oldLineOf);
    this.cuts = edit?.cuts ?? this.cuts;
    this.remember(known ? { ...known, idCount: Math.max(known.idCount, after.idCount) } : after);
    if (own && !known) this.settleAllBut(own.unsettled);
    // In an unclear case the numbers mean what they say, up to and including the edit that makes it readable.
    if (this.unclear.size && !known) this.settleAllBut(this.shifts.filter((one) => !this.unclear.has(one.caseIndex)));
    this.findUnclear([...this.unclear]);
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
    if (!this.isSaving) this.takeAsSaved();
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
    if (hash !== this.document.source.hash) [this.onDisk, this.epoch] = [new Set(), Symbol()];
  }

  /** Call when handing out an edit, so that it is known when it comes. `unsettled` are the shifts that it does not fix. */
  expect(edit: OwnEdit, unsettled: readonly Shift[]): void {
    const changes = inTextOrder(edit.edits).map(({ range, newText }) => ({ range, text: newText }));
    this.offered.set(this.document.source.edited(changes.reverse()).source.hash, { ...edit, unsettled });
  }

  /** The person has chosen that the numbers of this shift mean what they say. */
  keepNumbers(kept: Shift): void {
    this.settleAllBut(this.shifts.filter((shift) => shift !== kept));
    this.epoch = Symbol();
  }

  /** From now on the numbers mean what they say, except those of some shifts. */
  private settleAllBut(unsettled: readonly Shift[]): void {
    const cases = new Set(unsettled.map(({ caseIndex }) => caseIndex));
    this.remember(restate(this.document, this.numbering, (_, caseIndex) => cases.has(caseIndex)));
  }

  /** The buffer has the file's text. Unless that has a warning from earlier, every number means what it says. */
  private load(): void {
    const { document } = this;
    this.numbering = this.history.numberings.get(document.source.hash) ?? numberingOf(document);
    [this.cuts, this.epoch, this.lastSave] = [[], Symbol(), new Saved(document, this.numbering)];
    this.takeAsSaved();
    this.findUnclear(this.shifts.length ? [] : [...casesIn(document).keys()]);
  }

  private takeAsSaved(): void {
    const { document, numbering, shifts } = this;
    this.onDisk = new Set([document.source.hash]);
    if (shifts.length) return this.remember(numbering);
    [this.epoch, this.lastSave] = [Symbol(), new Saved(document, numbering)];
    this.remember(restate(document, { ...numbering, epoch: this.epoch }, () => false));
  }

  private findUnclear(among: readonly number[]): void {
    this.unclear = new Set(among.filter((index) => casesIn(this.document).at(index)?.program.broken));
  }

  private rearranged(oldLineOf: OwnEdit['oldLineOf'] = (line) => line): Numbering {
    let { idCount } = this.numbering;
    const ids = new Int32Array(this.document.source.lineCount).map((_, line) => {
      const was = oldLineOf(line);
      return was === undefined ? idCount++ : this.numbering.ids[was];
    });
    return { ...this.numbering, ids: ids as LineIds, idCount };
  }

  private remember(numbering: Numbering): void {
    this.history.remember(this.document.source.hash, (this.numbering = numbering), this.onDisk);
  }
}
