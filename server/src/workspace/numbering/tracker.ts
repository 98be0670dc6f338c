/** Follows the numbering of each open program. Nothing else in the workspace depends on how a text came about. */

import type { TextEdit } from 'vscode-languageserver-types';
import { Cache, memoize } from '../../base/cache';
import type { ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Splice } from '../../syntax/scanner/source';
import { inTextOrder } from '../../text/edits';
import type { Document, Origin } from '../store/document';
import { followEdit, keepNumbersOf } from './follow-edit';
import { type Numbering, numberingOf, programIndexAt, programsIn } from './numbering';
import { findShifts, type Shift } from './shifts';
import { hashOf } from './text-hash';

/** Undo is known by its text, so earlier numberings are kept: at most this many, and with this many runs together. */
const HISTORY = { numberings: 1000, runs: 100_000 };
/** With more runs than this, the text becomes the new baseline as soon as no number is shifted. */
const MANY_RUNS = 200;
const TRUSTED_EDITS = 20;

interface History {
  /** By the hash of their texts, the latest last. */
  readonly numberings: Map<string, Numbering>;
  size: number;
  /** The texts that our own edits would give, each with a line of the program that is renumbered. */
  readonly trusted: Map<string, number | undefined>;
}

export class NumberTracker {
  private readonly histories = memoize<Origin, History>(() => ({ numberings: new Map(), size: 0, trusted: new Map() }));
  private readonly current = new WeakMap<Document, Numbering>();
  private readonly shifts = new Cache<Document, readonly Shift[]>();

  /** The same list until the text changes or its numbers are kept. */
  shiftsIn(document: Document): readonly Shift[] {
    const numbering = this.current.get(document);
    return this.shifts.get(document, [numbering], () => (numbering ? findShifts(document, numbering) : []));
  }

  /** An undefined splice replaced the whole text. */
  follow(before: Document, after: Document, splices: readonly (Splice | undefined)[]): void {
    const { numberings, trusted } = this.histories(after.origin);
    const old = this.current.get(before) ?? this.remember(before, numberingOf(before));
    const hash = hashOf(after.source);
    const partial = splices.filter((splice) => splice !== undefined);
    const known = numberings.get(hash);
    const followed = partial.length < splices.length ? numberingOf(after) : followEdit(old, partial, after);
    const numbering = known ? afterUndo(after, known, followed) : followed;
    this.current.set(after, numbering);
    const line = trusted.get(hash);
    if (trusted.delete(hash)) this.keep(after, line);
    else
      this.remember(
        after,
        !known && numbering.runs.length > MANY_RUNS && this.shiftsIn(after).length === 0
          ? numberingOf(after)
          : numbering,
      );
  }

  /** From now on the numbers mean what they say: those of the program at a line, or all. */
  keep(document: Document, line?: number): void {
    const programs = programsIn(document);
    const program = line === undefined ? undefined : programs.at(programIndexAt(programs, line));
    const numbering = this.current.get(document);
    const hasOthers = program && numbering && this.shiftsIn(document).some((shift) => shift.program !== program);
    this.remember(document, hasOthers ? keepNumbersOf(numbering, document, program) : numberingOf(document));
  }

  /** For edits of our own that leave the numbers of a program, or of all, right. If they are applied, nothing has shifted there. */
  trust(document: Document, edits: TextEdit[], program?: ParsedProgram): TextEdit[] {
    const { trusted } = this.histories(document.origin);
    const lastFirst = inTextOrder(edits).reverse();
    const { source } = document.source.edited(lastFirst.map(({ range, newText }) => ({ range, text: newText })));
    trusted.set(hashOf(source), program?.origin);
    for (const hash of trusted.keys()) if (trusted.size > TRUSTED_EDITS) trusted.delete(hash);
    return edits;
  }

  private remember(document: Document, numbering: Numbering): Numbering {
    const history = this.histories(document.origin);
    const { numberings } = history;
    const sizeOf = ({ runs, deleted }: Numbering): number => runs.length + deleted.length;
    const forget = (hash: string): void => {
      const old = numberings.get(hash);
      history.size -= old ? sizeOf(old) : 0;
      numberings.delete(hash);
    };
    const hash = hashOf(document.source);
    forget(hash);
    for (const oldest of numberings.keys()) {
      if (numberings.size < HISTORY.numberings && (history.size <= HISTORY.runs || numberings.size < 10)) break;
      forget(oldest);
    }
    numberings.set(hash, numbering);
    history.size += sizeOf(numbering);
    this.current.set(document, numbering);
    return numbering;
  }
}

/**
 * A text that was there before gets the warning that it had then. Cutting lines may lead to such a text too, so where
 * following the edit comes to the same warning, that is kept: it knows the lines that may be pasted next.
 */
function afterUndo(document: Document, known: Numbering, followed: Numbering): Numbering {
  const [then, now] = [known, followed].map((numbering) =>
    findShifts(document, numbering)
      .map(({ program, count, gone, later }) => [program.origin, count, gone, later])
      .join(),
  );
  if (then !== now) return known;
  return known.baseline === followed.baseline ? { ...followed, editedIds: known.editedIds } : followed;
}
