/** What each template of a profile is worth, and which to add. Every figure is what a fresh solve gives. */
import {
  compareResults,
  makeTemplate,
  type Profile,
  type Program,
  type Result,
  slotTypeSet,
  type Template,
  typesIn,
} from './model';
import { joinPrograms } from './program-arrays';
import type { Sliced } from './sliced';
import { forEachEntry, offers, RunTable, toggle } from './table';
import { Trial } from './trial';

export interface Advice {
  /** The total over all programs. */
  readonly result: Result;
  /** For each template, the total without that one line; null if a program could then not be packed. */
  readonly without: readonly (Result | null)[];
  /** The best templates to add, best first. Each improves the result. */
  readonly additions: readonly Addition[];
}

export interface Addition {
  readonly template: Template;
  readonly result: Result;
}

const ADDITION_COUNT = 10;

/** The profile must take every type of the programs. `progress` hears the share done, from 0 to 1. */
export function* advise(
  profile: Profile,
  programs: readonly Program[],
  progress: (share: number) => void = () => undefined,
): Sliced<Advice> {
  const table = new RunTable(profile);
  const program = joinPrograms(programs);
  const trial = yield* Trial.prepare(table, program);
  const { result } = trial;
  const usedTypes = typesIn(program.typeSet);
  const candidates = candidatesFor(profile);
  const total = profile.templates.length + candidates.length;

  /** The total with the given entries toggled. */
  function* resultWith(entries: readonly number[]): Sliced<Result | null> {
    yield;
    if (entries.length === 0) return result;
    for (const entry of entries) toggle(table, entry);
    const packable = usedTypes.every((type) => table.options[table.digits[type]] !== 0);
    const changed = packable ? yield* trial.resolve(entries) : null;
    for (const entry of entries) toggle(table, entry);
    return changed;
  }

  const providers = new Int32Array(table.owners.length);
  for (const template of profile.templates) {
    for (const entry of entriesOf(table, template)) providers[entry]++;
    yield;
  }
  const without: (Result | null)[] = [];
  for (const template of profile.templates) {
    without.push(yield* resultWith(entriesOf(table, template).filter((entry) => providers[entry] === 1)));
    progress(without.length / total);
  }

  const additions: Addition[] = [];
  for (const [index, template] of candidates.entries()) {
    const added = yield* resultWith(entriesOf(table, template).filter((entry) => !offers(table, entry)));
    if (added && compareResults(added, result) < 0) additions.push({ template, result: added });
    progress((without.length + index + 1) / total);
  }
  additions.sort((a, b) => compareResults(a.result, b.result) || a.template - b.template);
  return { result, without, additions: additions.slice(0, ADDITION_COUNT) };
}

function candidatesFor(profile: Profile): Template[] {
  const types = typesIn(slotTypeSet(profile));
  const candidates: Template[] = [];
  for (const first of types) {
    for (const second of types) {
      for (const third of types) {
        for (const stop of [0, 1, 2]) candidates.push(makeTemplate(first, second, third, stop));
      }
    }
  }
  return candidates;
}

function entriesOf(table: RunTable, template: Template): number[] {
  const entries = new Set<number>();
  forEachEntry(table, template, (entry) => entries.add(entry));
  return [...entries];
}
