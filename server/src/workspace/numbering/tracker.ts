/**
 * Follows the numbers of one open program. An editor does not say why its text changes, so this tells our own edits,
 * reloads and undos by the text that they lead to. Nothing else in the workspace depends on how a text came about.
 */
import type { TextEdit } from 'vscode-languageserver-types';
import { Cache } from '../../base/cache';
import type { Splice } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document } from '../store/document';
import { isOnDisk } from '../store/paths';
import { hasConflictMarkers, hashOf } from './fingerprint';
import { type CutLine, Edit } from './follow-edit';
import { type LineId, type LineIds, type Numbering, numberingOf, programsIn } from './numbering';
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

export class NumberTracker {
  private numbering: Numbering;
  private cut: readonly CutLine[] = [];
  /** Edits wait here until a question is asked, since only then has the file been read. */
  private readonly waiting: { document: Document; splices: readonly Splice[] }[] = [];
  /** These two are by the hash of the text. The latest numbering comes last. */
  private readonly history = new Map<string, Numbering>();
  private readonly offered = new Map<string, Pick<OwnEdit, 'oldLineOf'> & { unsettled: readonly Shift[] }>();
  /** The last text that the buffer and the file had in common, and whether the editor wrote it. */
  private shared: { hash: string; isSaved: boolean };
  /** Whether the text came with conflict markers or unreadable lines, and still has them. How its author counted is then unknown. */
  private isUnclear = false;
  private file: Document | undefined;
  private readonly found = new Cache<this, readonly Shift[]>();

  constructor(private document: Document) {
    this.shared = { hash: hashOf(document.source), isSaved: false };
    const ids = new Int32Array(document.source.lineCount).map((_, line) => line) as LineIds;
    this.numbering = this.remember(this.anew({ ids, idCount: ids.length }));
  }

  edited(document: Document, splices: readonly Splice[]): void {
    this.waiting.push({ document, splices });
  }

  saved({ source }: Document): void {
    this.shared = { hash: hashOf(source), isSaved: true };
  }

  /** Call when offering an edit. `unsettled` are the shifts that it leaves as they are. */
  expect({ edits, oldLineOf }: OwnEdit, unsettled: readonly Shift[]): void {
    const changes = inTextOrder(edits).map(({ range, newText }) => ({ range, text: newText }));
    const { source } = this.document.source.edited(changes.reverse());
    if (changes.length) this.offered.set(hashOf(source), { oldLineOf, unsettled });
  }

  /** From now on all numbers mean what they say, but for those of some shifts. */
  settle(unsettled: readonly Shift[], numbering = this.numbering): Numbering {
    const kept = new Set(unsettled.map(({ caseIndex }) => caseIndex));
    return this.remember(restate(this.document, numbering, (_, caseIndex) => kept.has(caseIndex)));
  }

  /** The same list until a meaning or a number changes. `file` is the text on disk. */
  shifts(file: Document | undefined): readonly Shift[] {
    const fileHash = (): string | undefined => file && hashOf(file.source);
    for (const { document, splices } of this.waiting.splice(0)) {
      const before = this.document;
      this.document = document;
      const isFile = file?.source.length === document.source.length && fileHash() === hashOf(document.source);
      this.remember(this.follow(before, splices, isFile));
      this.offered.clear();
    }
    // A file that the editor provides is not read after every edit, so a reload of it may come to light later.
    const late = file !== this.file && !isOnDisk(file?.path ?? '') ? fileHash() : undefined;
    this.file = file;
    if (late !== undefined && late !== this.shared.hash && this.history.has(late)) {
      this.shared = { hash: late, isSaved: false };
      this.remember(this.anew(this.numbering));
    }
    const { meanings, doubts } = this.numbering;
    if ((meanings.size > MANY_MEANINGS || doubts.size) && this.current().length === 0) this.settle([]);
    return this.current();
  }

  private current(): readonly Shift[] {
    const { document, numbering } = this;
    const inputs = [numbering, ...programsIn(document).map(({ model }) => model.length)];
    return this.found.get(this, inputs, () => findShifts(document, numbering));
  }

  private follow(before: Document, splices: readonly Splice[], isFile: boolean): Numbering {
    const { document, numbering: old, shared } = this;
    const hash = hashOf(document.source);
    const own = this.offered.get(hash);
    if (own) return this.settle(own.unsettled, this.rearranged(own.oldLineOf));

    const edit = new Edit(old, document, this.cut);
    for (const splice of splices) edit.apply(splice);
    const followed = edit.finish();
    this.cut = edit.cut;
    if (this.isUnclear || hasConflictMarkers(document.source)) return this.anew(followed);
    if (isFile && hash !== shared.hash) {
      this.shared = { hash, isSaved: false };
      return this.anew(followed);
    }

    // A text that was there before is an undo, unless equal lines have changed places since.
    const known = this.history.get(hash);
    if (!known || known === followed) return followed;
    const swapped = Array.from(followed.ids.filter((id, line) => id !== known.ids[line])) as LineId[];
    if (swapped.every((id) => edit.written.has(id)) && hash !== hashOf(before.source))
      return { ...known, idCount: followed.idCount };
    if (!isFile || hash === hashOf(before.source)) return followed;
    // It may be Revert File, which does not know equal lines apart.
    if (!shared.isSaved) return this.anew(followed);
    return { ...followed, doubts: new Map([...followed.doubts, ...swapped.map((id) => [id, id] as const)]) };
  }

  /** Every number means what it says, even on a line that comes back later. */
  private anew(numbering: Pick<Numbering, 'ids' | 'idCount'>): Numbering {
    this.cut = [];
    this.isUnclear = hasConflictMarkers(this.document.source) || programsIn(this.document).some(({ broken }) => broken);
    return numberingOf(this.document, numbering);
  }

  private rearranged(oldLineOf: OwnEdit['oldLineOf'] = (line) => line): Numbering {
    let { idCount } = this.numbering;
    const ids = new Int32Array(this.document.source.lineCount).map((_, line) => {
      const was = oldLineOf(line);
      return was === undefined ? idCount++ : this.numbering.ids[was];
    });
    return { ...this.numbering, ids: ids as LineIds, idCount };
  }

  private remember(numbering: Numbering): Numbering {
    const { history } = this;
    const hash = hashOf(this.document.source);
    history.delete(hash);
    history.set(hash, numbering);
    const most = Math.min(HISTORY.numberings, Math.max(HISTORY.lines / numbering.ids.length, 10));
    for (const oldest of [...history.keys()].slice(0, -most)) history.delete(oldest);
    return (this.numbering = numbering);
  }
}
