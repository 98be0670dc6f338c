/**
 * Decides whether a save may renumber a case.
 *
 * A save keeps the meaning that the numbers have in the saved file. That is harmful while someone is repairing wrong numbers,
 * so it is allowed only after edits that cannot be a repair. Since the last opening, or the last save without a warning:
 *
 * - lines were only added, removed or moved, and none with a number was copied;
 * - every shifted number stands on a line that was there then;
 * - the case had no error then, and the person has not chosen to keep its numbers since.
 */
import { parseLine } from '../../syntax/scanner/line';
import type { Document } from '../store/document';
import { isInstruction } from './changed-lines';
import type { Edit } from './follow-edit';
import { casesIn, type LineId, type LineIds, type Numbering } from './numbering';
import type { Shift } from './shifts';

/** In `originals`, the value for a line that was not there, or was blank. */
const NEW = '';
/** In `originals`, the value for a line that counts as changed whatever is typed there later. `gistOf` never returns it. */
const CHANGED = 'changed';

export class SaveRule {
  /** For each line that differs from the saved file, what `gistOf` gives for its saved text. */
  private readonly originals = new Map<LineId, string>();
  /** For each id, 1 if no save may renumber its case. That may be five million lines, too many for a set. */
  private isBlocked = new Uint8Array(0);

  allows(document: Document, ids: LineIds, shift: Shift): boolean {
    const { start, end } = casesIn(document)[shift.caseIndex];
    const isChanged = (id: number, at: number): boolean =>
      (this.isBlocked[id] === 1 || (this.originals.get(id as LineId) ?? NEW) !== NEW) &&
      isInstruction(document.source.lineText(start + at));
    return (
      !shift.isInDoubt &&
      !ids.subarray(start, end).some(isChanged) &&
      !shift.all().some(({ line }) => this.originals.has(ids[line]))
    );
  }

  /**
   * Makes this text the saved one, for the cases without a shift. A case with an error is blocked, since the next edits are
   * probably a repair.
   */
  restart(document: Document, { ids, idCount }: Numbering, shifts: readonly Shift[]): void {
    const shifted = new Set(shifts.map(({ caseIndex }) => caseIndex));
    const before = this.isBlocked;
    this.isBlocked = new Uint8Array(Math.max(idCount, before.length));
    this.isBlocked.set(before);
    for (const { start, end, problems } of casesIn(document).filter((_, index) => !shifted.has(index)))
      for (const id of ids.subarray(start, end)) {
        this.isBlocked[id] = problems.errors ? 1 : 0;
        this.originals.delete(id as LineId);
      }
  }

  /**
   * Blocks the cases of these lines until the next save without a warning. An id beyond the array is ignored: its line is
   * new, and `allows` already refuses to rewrite a new line.
   */
  block(ids: Int32Array): void {
    for (const id of ids) this.isBlocked[id] = 1;
  }

  /** Notes that an edit of ours has inserted this line, and returns its id. */
  added(id: number): number {
    this.originals.set(id as LineId, NEW);
    return id;
  }

  edited({ written, copied }: Edit): void {
    for (const [id, { was, now, hasTypedNumber }] of written) {
      const original = this.originals.get(id) ?? gistOf(was);
      if (original !== NEW && hasTypedNumber) this.originals.set(id, CHANGED);
      else if (original !== NEW && original === gistOf(now)) this.originals.delete(id);
      else this.originals.set(id, original);
    }
    for (const id of copied) this.originals.set(id, CHANGED);
  }
}

/** A line without what formatting and renaming change: `sum: a x 02 # add` is `A 0 2`. Text that is no instruction is `#`. */
function gistOf(line: string): string {
  const { type, dependencies = [] } = parseLine(line).instruction ?? {};
  if (!type) return line.trim() && '#';
  return [type.text.toUpperCase(), ...dependencies.map(({ text }) => Number(text) || 0)].join(' ');
}
