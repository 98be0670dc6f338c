/** Carries a numbering through one edit: which lines are still the same, which are new, and which were put back. */

import { lineOf, numberAt, type ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Source, Splice } from '../../syntax/scanner/source';
import type { Document } from '../store/document';
import { containsAll, hasCode, numbersIn, outlineOf, partnersOf, plain, withoutUnchangedLines } from './changed-lines';
import { idAt, type LineRun, meantInBaseline, type Numbering, programIndexAt, programsIn, startsOf } from './numbering';

/** Beside those of the last edit that deleted any. */
const KEPT_DELETED = 200;
const KEPT_EDITS = 20;

export function followEdit(before: Numbering, splices: readonly Splice[], after: Document): Numbering {
  const edit = new Edit(before);
  for (const splice of splices) edit.apply(splice);
  return withNewNumbersResolved(edit.finish(after.source), after);
}

/** From now on, the numbers of one program mean what they say. */
export function keepNumbersOf(before: Numbering, document: Document, program: ParsedProgram): Numbering {
  const edit = new Edit(before);
  const count = lineOf(program, program.model.length) + 1 - program.origin;
  edit.replace(program.origin, count, (ids) =>
    ids.map(({ id }, at) => edit.ownRun(document.source.lineText(program.origin + at), id)),
  );
  return withNewNumbersResolved(edit.finish(document.source), document);
}

class Edit {
  private runs: readonly LineRun[];
  private nextId: number;
  private readonly editedIds: number[];
  private readonly deleted: Numbering['deleted'][number][] = [];
  /** The text of each line that has come whole, by its id. It may be one that was deleted. */
  private readonly arrived = new Map<number, string>();

  constructor(private readonly before: Numbering) {
    this.runs = before.runs;
    this.nextId = before.nextId;
    this.editedIds = [...before.editedIds];
  }

  apply(splice: Splice): void {
    const { line, removed, added } = withoutUnchangedLines(splice);
    const isLineByLine = removed.length === added.length;
    if (isLineByLine && removed.every((text, at) => plain(text) === plain(added[at]))) return;
    if (isLineByLine && removed.length === 1 && outlineOf(removed[0]) === outlineOf(added[0])) return;

    // Lines that only come, go or change places are known by their text. Lines that are rewritten are known by their place.
    const isMove = containsAll(removed, added) || containsAll(added, removed);
    const isRewrite = !isMove || (isLineByLine && removed.length === 1);
    const partners = isRewrite ? partnersOf(removed, added, splice) : [];
    const paired = new Set(partners);
    const hasCome = (text: string): boolean => isMove && (!isRewrite || splice.text.includes(text.trim()));
    const codeBefore = removed.filter(hasCode).length;
    this.replace(line, removed.length, (old) => {
      removed.forEach((text, at) => {
        if (plain(text) && (!paired.has(at) || isMove))
          this.deleted.push({ text: plain(text), run: this.ownRun(text, old[at].id, [old[at], text]) });
      });
      return added.map((text, at) => {
        const partner = partners.at(at);
        const run =
          partner === undefined
            ? this.ownRun(text)
            : this.ownRun(text, old[partner].id, [old[partner], removed[partner]]);
        if (plain(text) && hasCome(text)) this.arrived.set(run.id, plain(text));
        return run;
      });
    });
    if (codeBefore !== added.filter(hasCode).length || (!isRewrite && codeBefore > 0))
      this.editedIds.push(idAt(this.runs, line + Math.max(added.findIndex(hasCode), 0)));
  }

  /** A run for one line. `earlier` is what the line was before: a number that it had already keeps its meaning. */
  ownRun(text: string, id = this.nextId++, earlier?: [LineRun, string]): LineRun {
    const [numbers, old] = [numbersIn(text), earlier ? numbersIn(earlier[1]) : []];
    const meaningOf = (value: number, at: number): number | undefined => {
      if (!earlier || !(old.length === numbers.length ? old[at] === value : old.includes(value))) return undefined;
      return earlier[0].meant ? earlier[0].meant.get(value) : meantInBaseline(this.before, id, value);
    };
    return { id, count: 1, meant: new Map(numbers.map((value, at) => [value, meaningOf(value, at)])) };
  }

  /** `make` gets the lines from `line` on as a run each, and gives those that take their place. */
  replace(line: number, count: number, make: (old: LineRun[]) => LineRun[]): void {
    const [above, old, below]: LineRun[][] = [[], [], []];
    let start = 0;
    for (const run of this.runs) {
      const [from, to] = [Math.max(line - start, 0), Math.min(line + count - start, run.count)];
      start += run.count;
      if (from >= run.count) above.push(run);
      else if (to <= 0) below.push(run);
      else {
        if (from > 0) above.push({ id: run.id, count: from });
        for (let at = from; at < to; at++) old.push(run.meant ? run : { id: run.id + at, count: 1 });
        if (to < run.count) below.push({ id: run.id + to, count: run.count - to });
      }
    }
    this.runs = above.concat(make(old), below);
  }

  /** Deleted lines are put back last, since a moved line may be inserted before it is deleted. */
  finish(source: Source): Numbering {
    if (this.runs === this.before.runs) return this.before;
    const deleted = new Set([
      ...this.deleted,
      ...(this.deleted.length ? this.before.deleted.slice(0, KEPT_DELETED) : this.before.deleted),
    ]);
    const back = this.arrived.size ? this.putBack(deleted, source) : undefined;
    return {
      baseline: this.before.baseline,
      runs: this.runs,
      nextId: this.nextId,
      deleted: this.deleted.length || back?.size ? [...deleted] : this.before.deleted,
      editedIds: this.editedIds.slice(-KEPT_EDITS).map((id) => back?.get(id)?.id ?? id),
    };
  }

  /** Returns the deleted line that each new one turned out to be. */
  private putBack(deleted: Set<Numbering['deleted'][number]>, source: Source): Map<number, LineRun> {
    // A line whose text was cut keeps its id while it is empty, so that typing in it again changes no meaning.
    const starts = startsOf(this.runs);
    const holders = new Map(this.runs.flatMap(({ id, meant }, index) => (meant ? [[id, starts[index]]] : [])));
    const byText = new Map<string, Numbering['deleted'][number][]>();
    for (const entry of [...deleted].reverse()) {
      const holder = holders.get(entry.run.id);
      if (holder !== undefined && !this.arrived.has(entry.run.id) && plain(source.lineText(holder)))
        deleted.delete(entry);
      else if (!byText.get(entry.text)?.push(entry)) byText.set(entry.text, [entry]);
    }
    const back = new Map<number, LineRun>();
    const taken = new Set<number>();
    for (const [id, text] of this.arrived) {
      const entry = byText.get(text)?.pop();
      if (!entry || taken.has(entry.run.id)) continue;
      deleted.delete(entry);
      back.set(id, entry.run);
      taken.add(entry.run.id);
    }
    this.runs = this.runs.map((run) => back.get(run.id) ?? (taken.has(run.id) ? { ...run, id: this.nextId++ } : run));
    return back;
  }
}

/** A number that has just been typed means the instruction that it names now. */
function withNewNumbersResolved(numbering: Numbering, document: Document): Numbering {
  const isOpen = ({ meant }: LineRun): boolean => {
    for (const id of meant?.values() ?? []) if (id === undefined) return true;
    return false;
  };
  const { runs } = numbering;
  if (!runs.some(isOpen)) return numbering;
  const programs = programsIn(document);
  const resolved = runs.map((run, index) => {
    if (!isOpen(run)) return run;
    const line = startsOf(runs)[index];
    const program = programs.at(programIndexAt(programs, line));
    if (!program) return run;
    const named = (value: number): number | undefined =>
      value < numberAt(program, line) ? idAt(runs, lineOf(program, value)) : undefined;
    return { ...run, meant: new Map(Array.from(run.meant ?? [], ([value, id]) => [value, id ?? named(value)])) };
  });
  return { ...numbering, runs: resolved };
}
