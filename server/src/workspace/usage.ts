/** A profile together with the programs that use it: a profile file and its users, or one judge case. */
import { type Profile, type Result, sumResults } from '../core/model';
import { Packing } from '../core/packing';
import type { ProfileText } from '../syntax/read-profile';
import { type Analysis, analyze, type Case, caseAt } from './analysis';
import { Document } from './document';
import { profileLinkOf } from './profile-link';
import { isFile, isLive } from './uri';
import type { Workspace } from './workspace';

export interface Usage {
  /** Where the templates stand. */
  readonly document: Document;
  readonly profile: ProfileText;
  readonly users: readonly User[];
  /** Those of the users that have one. */
  readonly packings: readonly Packing[];
  /** Whether some user's result is provisional. */
  readonly provisional: boolean;
}

export interface User extends Case {
  readonly document: Document;
}

/** One for a profile, one per case for judge input. */
export function usagesOf(workspace: Workspace, document: Document): Usage[] {
  const { reading } = document;
  if (reading.kind === 'profile') return [usageBy(document, reading.profile, usersOf(workspace, document))];
  if (reading.kind !== 'judge') return [];
  return analyze(workspace, document).cases.flatMap((one) => usageOfCase(document, one) ?? []);
}

export function usageAt(workspace: Workspace, document: Document, line: number): Usage | undefined {
  if (document.kind !== 'judge') return usagesOf(workspace, document).at(0);
  const one = caseAt(analyze(workspace, document), line);
  return one && usageOfCase(document, one);
}

export function usageOfCase(document: Document, one: Case): Usage | undefined {
  return one.profile && usageOf(document, one.profile, [{ ...one, document }]);
}

export function usageBy(document: Document, profile: ProfileText, programs: readonly Analysis[]): Usage {
  const users = programs.flatMap((analysis) => analysis.cases.map((one) => ({ ...one, document: analysis.document })));
  return usageOf(document, profile, users);
}

export function totalOf({ packings }: Usage): Result {
  return sumResults(packings.map((packing) => packing.result));
}

/** For each template, how many bundles got it. */
export function usesOf({ profile, packings }: Usage): number[] {
  const counts = packings.map((packing) => packing.census().uses);
  return profile.templateLines.map((_, index) => counts.reduce((sum, uses) => sum + uses[index], 0));
}

const underSaved = new WeakMap<Packing, Packing>();

/** The total under the profile as it is on disk, if that differs from the buffer and both totals are exact. */
export function savedTotalOf(workspace: Workspace, { document, packings, provisional }: Usage): Result | undefined {
  const saved = savedProfileOf(workspace, document);
  if (!saved || provisional) return undefined;
  const others = packings.map((packing) => {
    const cached = underSaved.get(packing);
    const other = cached?.profile === saved ? cached : new Packing(saved, packing.program);
    underSaved.set(packing, other);
    return other;
  });
  return others.every((other) => other.complete) ? sumResults(others.map((other) => other.result)) : undefined;
}

/** The profile on disk behind a buffer with unsaved edits, unless it has errors. */
export function savedProfileOf(workspace: Workspace, document: Document): Profile | undefined {
  if (document.kind !== 'profile' || !isFile(document.key)) return undefined;
  const saved = workspace.disk.document(document.key, 'profile');
  if (!(saved instanceof Document) || saved.source.text === document.source.text.replace(/^\ufeff/, ''))
    return undefined;
  return saved.reading.kind === 'profile' && !saved.reading.problems.errors ? saved.reading.profile.profile : undefined;
}

function usageOf(document: Document, profile: ProfileText, users: readonly User[]): Usage {
  const packings = users.flatMap((user) => user.packing ?? []);
  return { document, profile, users, packings, provisional: users.some((user) => user.provisional) };
}

/** Among the workspace's programs and those in the folder `nearby`. A program without instructions is no user yet. */
export function usersOf(workspace: Workspace, profile: Document, nearby = workspace.folderFor(profile)): Analysis[] {
  if (!isLive(profile.key)) return [];
  return workspace
    .programs(nearby)
    .filter((program) => {
      const { reading } = program;
      if (reading.kind !== 'instructions' || reading.program.program.length === 0) return false;
      const link = profileLinkOf(workspace, program, reading);
      return link instanceof Document && workspace.isSameFile(link.key, profile.key);
    })
    .map((program) => analyze(workspace, program));
}
