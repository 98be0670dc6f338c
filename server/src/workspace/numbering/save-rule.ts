/**
 * Whether a save may renumber a case. That assumes that its numbers were right before, which is false while someone repairs
 * them. So since the last opening, or save without a warning, only lines may have come, gone or moved.
 */
import { parseLine } from '../../syntax/scanner/line';
import type { Document } from '../store/document';
import { isInstruction, numbersIn } from './changed-lines';
import type { Edit } from './follow-edit';
import { casesIn, type LineId, type LineIds, type Numbering } from './numbering';
import type { Shift, ShiftedNumber } from './shifts';

/** What a new line was, and a value that no line has, so that no further edit makes up for the change. */
const [NEW, CHANGED] = ['', 'changed'];

export class SaveRule {
  /** For each line that differs from then, the `gistOf` what it was. */
  private readonly originals = new Map<LineId, string>();
  /** The new lines on which a number was changed again, perhaps for an insertion that was still to come. */
  private readonly retyped = new Set<LineId>();
  /** For each id, 1 if its case had an error then. That may be five million lines, too many for a set. */
  private wasFaulty = new Uint8Array(0);

  allows(document: Document, ids: LineIds, shift: Shift): boolean {
    const { start, end } = casesIn(document)[shift.caseIndex];
    const isChanged = (id: number, at: number): boolean =>
      (this.wasFaulty[id] === 1 || (this.originals.get(id as LineId) ?? NEW) !== NEW) &&
      isInstruction(document.source.lineText(start + at));
    const isRetyped = ({ line }: ShiftedNumber): boolean =>
      this.originals.has(ids[line]) && this.retyped.has(ids[line]);
    return !shift.isInDoubt && !ids.subarray(start, end).some(isChanged) && !shift.all().some(isRetyped);
  }

  /** Counts from here in the cases that have no shift. One with an error is about to be repaired. */
  restart(document: Document, { ids, idCount }: Numbering, shifts: readonly Shift[]): void {
    const shifted = new Set(shifts.map(({ caseIndex }) => caseIndex));
    const before = this.wasFaulty;
    this.wasFaulty = new Uint8Array(idCount);
    this.wasFaulty.set(before);
    for (const { start, end, problems } of casesIn(document).filter((_, index) => !shifted.has(index)))
      for (const id of ids.subarray(start, end)) {
        this.wasFaulty[id] = problems.errors ? 1 : 0;
        this.originals.delete(id as LineId);
      }
  }

  added(id: number): number {
    this.originals.set(id as LineId, NEW);
    return id;
  }

  edited({ written, twins }: Edit): void {
    for (const [id, { was, now, hasTypedNumber }] of written) {
      const original = this.originals.get(id) ?? gistOf(was);
      if (!numbersIn(now).join(' ').startsWith(numbersIn(was).join(' '))) this.retyped.add(id);
      if (original !== NEW && hasTypedNumber) this.originals.set(id, CHANGED);
      else if (original !== NEW && original === gistOf(now)) this.originals.delete(id);
      else this.originals.set(id, original);
    }
    for (const id of twins) this.originals.set(id, CHANGED);
  }
}

/** What neither formatting nor renaming changes: `sum: a x 02 # add` is `A 0 2`. Any other text is `#`. */
function gistOf(line: string): string {
  const { type, dependencies = [] } = parseLine(line).instruction ?? {};
  if (!type) return line.trim() && '#';
  return [type.text.toUpperCase(), ...dependencies.map(({ text }) => Number(text) || 0)].join(' ');
}
