/**
 * Decides whether a save may renumber a case.
 *
 * A save keeps the meaning that the numbers have in the saved file. That is harmful while someone is repairing wrong numbers,
 * so it is allowed only after edits that cannot be a repair. Since the last opening, or the last save without a warning:
 *
 * - lines were only added, removed or moved, and none with a number was copied;
 * - every shifted number stands on a line that was there then;
 * - the case had no error then, and the person has not chosen to keep any numbers since.
 */
import { parseLine } from '../../syntax/scanner/line';
import type { Source } from '../../syntax/scanner/source';
import type { Document } from '../store/document';
import { hasText, isInstruction } from './changed-lines';
import { casesIn, type Numbering } from './numbering';
import type { Shift } from './shifts';

/** The text that was last opened, or saved without a warning, and what has happened to its lines since. */
export class Saved {
  /** The lines on which a number has come to mean another instruction, and those that may be copies. */
  readonly retyped = new Set<number>();
  readonly copied = new Set<number>();

  /** The document itself would keep all that was worked out for it alive. */
  private readonly source: Source;
  /** For each id, its line, from 1. It is negative in a case with an error. */
  private readonly lines: Int32Array;

  constructor(document: Document, { ids, idCount }: Numbering) {
    [this.source, this.lines] = [document.source, new Int32Array(idCount)];
    for (const { start, end, problems } of casesIn(document))
      for (let line = start; line < end; line++) this.lines[ids[line]] = problems.errors ? -1 : line + 1;
  }

  /** Those of the shifts that a save may renumber. */
  allowed(document: Document, { ids }: Numbering, shifts: readonly Shift[]): Shift[] {
    const { lines, source } = this;
    const savedText = (id: number): string => (lines[id] > 0 ? source.lineText(lines[id] - 1) : '');
    const isChanged = (id: number, line: number): boolean => {
      const [was, now] = [savedText(id), document.source.lineText(line)];
      const differs = hasText(was) && (this.retyped.has(id) || (was !== now && gistOf(was) !== gistOf(now)));
      return (differs || lines[id] < 0 || this.copied.has(id)) && isInstruction(now);
    };
    return shifts.filter((shift) => {
      const { start, end } = casesIn(document)[shift.caseIndex];
      return (
        !shift.isInDoubt &&
        !ids.subarray(start, end).some((id, at) => isChanged(id, start + at)) &&
        shift.all().every(({ line }) => hasText(savedText(ids[line])))
      );
    });
  }
}

/** A line without what formatting, renaming and renumbering change: `sum: a x 02 # add` is `A` with 2 dependencies. */
function gistOf(line: string): string {
  const { type, dependencies = [] } = parseLine(line).instruction ?? {};
  return `${type?.text.toUpperCase() ?? ''} ${dependencies.length}`;
}
