/** Counts the totals of profiles. After a change, only the programs that it touches are solved again. */
import { Cache, sameItems } from '../../base/cache';
import { type OnProgress, type Sliced, Task } from '../../base/sliced';
import type { Profile } from '../../core/model/model';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import { analyzeWith } from '../analysis/analysis';
import { packingUnder, savedProfileOf } from '../analysis/saved-profile';
import { undecidedPrograms } from '../resolver/program-index';
import type { Resolver } from '../resolver/resolver';
import type { Document, Address } from '../store/document';
import { ProfileTotals, type SolvedProgram } from './profile-totals';

export class TotalsCache {
  private readonly counts = new Cache<Address, { task: Task<ProfileTotals>; last?: ProfileTotals }>();
  private readonly solved = new Cache<Document, SolvedProgram>();

  /** The count for the store as it is now. It must not be run any further once that has changed. */
  taskFor(resolver: Resolver, document: Document, profile: ParsedProfile): Task<ProfileTotals> {
    const inputs = [resolver.files.store.revision, document];
    return this.counts.get(document.address, inputs, (previous) => {
      const last = previous?.task.result ?? previous?.last;
      return { last, task: new Task((progress) => this.count(resolver, document, profile, last, progress)) };
    }).task;
  }

  private *count(
    { files, indexer }: Resolver,
    document: Document,
    profile: ParsedProfile,
    last: ProfileTotals | undefined,
    progress: OnProgress,
  ): Sliced<ProfileTotals> {
    const id = files.idOf(document);
    const saved = savedProfileOf(files, document);
    const index = yield* indexer.index(files.folderFor(document));
    const own = indexer.programsOf(index, [id]);
    const inputs = [document, saved];
    const programs: SolvedProgram[] = [];
    for (const { document: program } of own) {
      const isSolved = this.solved.has(program, inputs);
      programs.push(this.solved.get(program, inputs, () => solve(program, document, saved)));
      if (isSolved) continue;
      progress(programs.length / own.length);
      // A large program counts as several slices, so that a request does not wait for many of those.
      for (let lines = program.source.lineCount; lines > 0; lines -= 500) yield;
    }
    const unread = [...index.unread, ...undecidedPrograms(index, [id])];
    // A change to another profile's programs leaves these totals as they are.
    const isSame =
      last?.document === document &&
      sameItems(last.programs, programs) &&
      JSON.stringify(last.unread) === JSON.stringify(unread);
    return isSame ? last : new ProfileTotals(document, profile, programs, unread);
  }
}

function solve(document: Document, profile: Document, saved: Profile | undefined): SolvedProgram {
  const [one] = analyzeWith(document, profile).cases.kept;
  one.packing?.withoutCaching(() => one.packing?.slotCounts());
  return { document, case: one, saved: saved && (packingUnder(saved, document, one)?.result ?? null) };
}
