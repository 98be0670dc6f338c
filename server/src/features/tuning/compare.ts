/** Packs the same programs under several profiles. */
import { memoize } from '../../base/cache';
import { type OnProgress, type Sliced, Task } from '../../base/sliced';
import { nameOf, type Profile, type Program, type Result, takenTypeSet, typesIn } from '../../core/model/model';
import { weightOf, Workload } from '../../core/model/workload';
import { solveInSlices } from '../../core/solver/solver';
import { tableOf } from '../../core/solver/table';
import { bestOrderOf } from '../../design/subjects';
import type { ComparedProgram, Comparison } from '../../picture/model';
import type { Refusal } from '../../protocol';
import type { ParsedProgram } from '../../syntax/parser/parsed-program';
import type { Document } from '../../workspace/store/document';
import { hasOrderFree, obstacleToOrders, subjectOf } from '../ordering/order-search';
import { describeTypes, INEXACT } from '../shared/advice-text';

export interface NamedProgram {
  readonly name: string;
  readonly document: Document;
  readonly program: ParsedProgram;
}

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
  programs: readonly NamedProgram[],
  progress: OnProgress = () => undefined,
): Sliced<Comparison | Refusal> {
  const workload = new Workload(programs.map(({ program }) => program.model));
  const documents = contenders.some(({ reorders }) => reorders) ? programs.map(({ document }) => document) : [];
  const refusal = workload.isExact ? obstacleToOrders(documents) : INEXACT;
  if (refusal) return { refusal };
  const columns: ComparedProgram['results'][] = [];
  for (const contender of contenders)
    columns.push(
      yield* columnOf(contender, programs, (share) => progress((columns.length + share) / contenders.length)),
    );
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
        total: results.length === programs.length ? workload.total(results) : null,
      };
    }),
    programs: programs.map(({ name, program }, at) => ({
      name,
      ...(workload.isWeighted && { weight: weightOf(program.model) }),
      results: columns.map((column) => column[at]),
    })),
    omitted: 0,
  };
}

function* columnOf(
  { profile, reorders }: Contender,
  programs: readonly NamedProgram[],
  progress: OnProgress,
): Sliced<ComparedProgram['results']> {
  const taken = takenTypeSet(profile);
  const results: ComparedProgram['results'][number][] = [];
  const report = (share: number): void => progress((results.length + share) / programs.length);
  for (const named of programs) {
    const missing = typesIn(named.program.model.typeSet & ~taken);
    if (missing.length) results.push({ missing: describeTypes(missing) });
    else results.push(yield* taskFor(named, profile, reorders && hasOrderFree(named.document)).run(report));
    if (results.length % 200 === 0) yield;
  }
  return results;
}

function taskFor({ document, program }: NamedProgram, profile: Profile, isReordered: boolean): Task<Result> {
  const tasks = resultsUnder(profile)[isReordered ? 'reordered' : 'written'];
  const task =
    tasks.get(program.model) ??
    new Task(function* (progress) {
      const { bundles, stops } = isReordered
        ? yield* bestOrderOf(yield* subjectOf(document, program, profile), profile, progress)
        : ((yield* solveInSlices(tableOf(profile), program.model)) as Result);
      return { bundles, stops };
    });
  tasks.set(program.model, task);
  return task;
}
