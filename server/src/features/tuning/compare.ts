/** Packs the same programs under several profiles. */
import { memoize } from '../../base/cache';
import { type Sliced, Task } from '../../base/sliced';
import {
  nameOf,
  type Profile,
  type Program,
  type Result,
  sumResults,
  takenTypeSet,
  typesIn,
} from '../../core/model/model';
import { solveInSlices } from '../../core/solver/solver';
import { tableOf } from '../../core/solver/table';
import { bestOrderOf } from '../../design/subjects';
import type { ComparedProgram, Comparison } from '../../picture/model';
import type { SolvedProgram } from '../../workspace/totals/profile-totals';
import { hasOrderFree, subjectOf } from '../ordering/order-search';
import { describeTypes } from '../shared/advice-text';

export interface Contender {
  readonly name: string;
  readonly profile: Profile;
  /** Whether each program with `order free` gets its best order for this profile. */
  readonly reorders: boolean;
}

/** Results are filed under the profile and the program, so after an edit only what it changed is packed again. */
const resultsUnder = memoize<Profile, Record<'written' | 'reordered', WeakMap<Program, Task<Result>>>>(() => ({
  written: new WeakMap(),
  reordered: new WeakMap(),
}));

/** The programs have no errors, except that some profile may have no slot for one of their types. */
export function* compareProfiles(
  contenders: readonly Contender[],
  programs: readonly SolvedProgram[],
  nameOfProgram: (solved: SolvedProgram) => string,
): Sliced<Comparison> {
  const columns: ComparedProgram['results'][] = [];
  for (const contender of contenders) columns.push(yield* columnOf(contender, programs));
  const sets = contenders.map(({ profile }) => new Set(profile.templates));
  return {
    profiles: contenders.map(({ name }, at) => {
      const results = columns[at].filter((result) => 'bundles' in result);
      return {
        name,
        templates: sets[at].size,
        uncommon: [...sets[at]]
          .filter((template) => !sets.every((set) => set.has(template)))
          .sort((a, b) => a - b)
          .map(nameOf),
        total: results.length === programs.length ? sumResults(results) : null,
      };
    }),
    programs: programs.map((solved, at) => ({
      name: nameOfProgram(solved),
      results: columns.map((column) => column[at]),
    })),
    omitted: 0,
  };
}

function* columnOf(
  { profile, reorders }: Contender,
  programs: readonly SolvedProgram[],
): Sliced<ComparedProgram['results']> {
  const taken = takenTypeSet(profile);
  const results: ComparedProgram['results'][number][] = [];
  for (const solved of programs) {
    const missing = typesIn(solved.case.program.model.typeSet & ~taken);
    if (missing.length) results.push({ missing: describeTypes(missing) });
    else results.push(yield* taskFor(solved, profile, reorders && hasOrderFree(solved.document)).run());
    if (results.length % 200 === 0) yield;
  }
  return results;
}

function taskFor(solved: SolvedProgram, profile: Profile, isReordered: boolean): Task<Result> {
  const { packing, program } = solved.case;
  const tasks = resultsUnder(profile)[isReordered ? 'reordered' : 'written'];
  const task =
    tasks.get(program.model) ??
    new Task(function* () {
      const { bundles, stops } = isReordered
        ? yield* bestOrderOf(yield* subjectOf(solved, profile), profile)
        : packing?.profile === profile
          ? packing.result
          : ((yield* solveInSlices(tableOf(profile), program.model)) as Result);
      return { bundles, stops };
    });
  tasks.set(program.model, task);
  return task;
}
