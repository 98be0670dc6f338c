/**
 * Follows the numbers of one open program. Its state changes only with what the editor reports: an edit, a save, or a
 * person's choice. An editor does not say why its text changes, so `kindOf` tells that from the text that it leads to.
 */
import type { TextEdit } from 'vscode-languageserver-types';
import { Cache, sameItems } from '../../base/cache';
import type { Splice } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document } from '../store/document';
import { numbersIn } from './changed-lines';
import { type CutLine, Edit } from './follow-edit';
import { casesIn, type LineId, type LineIds, lengthsIn, type Numbering, numberingOf } from './numbering';
import { SaveRule } from './save-rule';
import { findShifts, restate, type Shift } from './shifts';

/** What Undo can bring back: this many numberings, and fewer of a long text. */
const HISTORY = { numberings: 1000, lines: 2_000_000 };
/** With more edited lines than this, the text becomes the baseline as soon as no number is shifted. */
const MANY_MEANINGS = 200;

/** An edit of ours, which leaves the numbers right. */
export interface OwnEdit {
  readonly edits: TextEdit[];
  /** For each line after it, which that was before. Undefined for a new one. By default every line stays in its place. */
  readonly oldLineOf?: (line: number) => number | undefined;
}

type Change =
  | { readonly kind: 'ours'; readonly oldLineOf?: OwnEdit['oldLineOf']; readonly unsettled: readonly Shift[] }
  | { readonly kind: 'reload'; readonly edit: Edit }
  /** An undo is one too. `numbering` is the one that it leads to. */
  | { readonly kind: 'by hand'; readonly edit: Edit; readonly numbering: Numbering };

export class NumberTracker {
  private readonly saveRule = new SaveRule();
  private numbering: Numbering;
  private cut: readonly CutLine[] = [];
  /** These two are by the hash of the text. The latest numbering comes last. */
  private readonly history = new Map<string, Numbering>();
  private readonly offered = new Map<string, Change>();
  /** The last text that the buffer and the file had in common. */
  private onDisk: { hash: string; numbering: Numbering };
  /** Whether the text came with lines that cannot be read, and still has some. How its author counted is then unknown. */
  private isUnclear = false;
  /** How many saves had no warning. */
  private saves = 0;
  private readonly found = new Cache<this, readonly Shift[]>();

  constructor(private document: Document) {
    const ids = new Int32Array(document.source.lineCount).map((_, line) => line) as LineIds;
    this.numbering = numberingOf(document, { ids, idCount: ids.length }, 0);
    this.onDisk = { hash: document.source.hash, numbering: this.numbering };
    this.reloaded(this.onDisk.hash);
  }

  /** The same list until a meaning or a number changes. */
  get shifts(): readonly Shift[] {
    const { document, numbering } = this;
    return this.found.get(this, [numbering, ...lengthsIn(document)], () => findShifts(document, numbering));
  }

  /** Not after an undo to before the last save. Commenting a line out again looks just like one. */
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
        return this.keepNumbers(change.unsettled);
      case 'reload':
        this.numbering = change.edit.after;
        return this.reloaded(document.source.hash);
      case 'by hand':
        this.cut = change.edit.cut;
        this.saveRule.edited(change.edit);
        this.remember(change.numbering);
        if (this.isUnclear) this.forgetMeanings();
        else if (this.numbering.meanings.size > MANY_MEANINGS && this.shifts.length === 0) this.keepNumbers([]);
    }
  }

  saved(): void {
    if (this.shifts.length === 0)
      this.remember(restate(this.document, { ...this.numbering, saves: ++this.saves }, () => false));
    this.onDisk = { hash: this.document.source.hash, numbering: this.numbering };
    this.saveRule.restart(this.document, this.numbering, this.shifts);
  }

  /** For a file that cannot be read at each edit. If it has a text that the buffer has had, that text was a reload. */
  fileChanged({ source }: Document): void {
    if (source.hash !== this.onDisk.hash && this.history.has(source.hash)) this.reloaded(source.hash);
  }

  /** Call when handing out an edit, so that it is known when it comes. `unsettled` are the shifts that it leaves. */
  expect({ edits, oldLineOf }: OwnEdit, unsettled: readonly Shift[]): void {
    // A mere deletion is followed as well as any other, and may be a person's cut.
    if (edits.length < 2 && !edits.at(0)?.newText) return;
    const changes = inTextOrder(edits).map(({ range, newText }) => ({ range, text: newText }));
    const { source } = this.document.source.edited(changes.reverse());
    this.offered.set(source.hash, { kind: 'ours', oldLineOf, unsettled });
  }

  /** From now on the numbers mean what they say, but for those of some shifts. */
  keepNumbers(unsettled: readonly Shift[]): void {
    const cases = new Set(unsettled.map(({ caseIndex }) => caseIndex));
    this.remember(restate(this.document, this.numbering, (_, caseIndex) => cases.has(caseIndex)));
  }

  private kindOf(document: Document, splices: readonly Splice[], file: Document | undefined): Change {
    const hash = document.source.hash;
    const own = this.offered.get(hash) ?? this.asQuickFix(splices);
    if (own) return own;
    const edit = new Edit(this.numbering, document, this.cut, splices);
    const isFile = file?.source.length === document.source.length && file.source.hash === hash;
    if (isFile && hash !== this.onDisk.hash) return { kind: 'reload', edit };
    const isDigitKey = splices.every(
      ({ removed, prefix, suffix, text }) => /^\d$/.test(text) && removed[0] === prefix + suffix,
    );
    const mayUndo = !isDigitKey && hash !== this.document.source.hash;
    return { kind: 'by hand', edit, numbering: mayUndo ? this.afterUndo(edit, hash) : edit.after };
  }

  /**
   * Where one line has all the shifted numbers of a case, typing the right ones over them is the very change that the
   * quick fix makes. So it counts as ours, whether or not the editor has asked for the fix.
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
   * An edit that leads to an earlier text is an undo, unless equal lines have changed places since. Revert File does not
   * know equal lines apart, so the file's own text always has a numbering to go back to.
   */
  private afterUndo({ after, written }: Edit, hash: string): Numbering {
    const known = this.history.get(hash);
    const isUndo =
      known && after.ids.every((id, at) => id === known.ids[at] || id >= known.idCount || written.has(id as LineId));
    const earlier = isUndo ? known : hash === this.onDisk.hash ? this.onDisk.numbering : undefined;
    return earlier ? { ...earlier, idCount: after.idCount } : after;
  }

  private reloaded(hash: string): void {
    this.forgetMeanings();
    this.onDisk = { hash, numbering: this.numbering };
    this.saveRule.restart(this.document, this.numbering, []);
  }

  /** Every number means what it says, even on a line that comes back later. */
  private forgetMeanings(): void {
    this.cut = [];
    this.isUnclear = casesIn(this.document).some(({ program }) => program.broken);
    this.remember(numberingOf(this.document, this.numbering, this.saves));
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
