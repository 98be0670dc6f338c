/** Keeps the usage of each profile: after a change, only the programs that it touches are solved again. */
import type { Profile } from '../core/model';
import { resultUnder } from '../core/packing';
import type { ProfileText } from '../syntax/read-profile';
import { sameItems } from './advice-store';
import { analyze, caseAt } from './analysis';
import { Budget, WITH_A_REQUEST } from './budget';
import { Document, type Origin } from './document';
import type { FileId } from './identity';
import type { Member } from './roster';
import { Usage, usageOfCase, type User } from './usage';
import type { Workspace } from './workspace';

/** One for a profile, and one for each case of judge input that is held. */
export function usagesOf(workspace: Workspace, document: Document, steps?: number): Usage[] {
  if (document.kind === 'judge')
    return analyze(workspace, document).cases.kept.flatMap((one) => usageOfCase(document, one) ?? []);
  return [usageAt(workspace, document, 0, steps) ?? []].flat();
}

/** A profile's usage may be one that is still counting, unless `steps` is infinite. Asking again goes on with the work. */
export function usageAt(
  workspace: Workspace,
  document: Document,
  line: number,
  steps = WITH_A_REQUEST,
): Usage | undefined {
  const { reading } = document;
  if (reading.kind === 'judge') {
    const one = caseAt(analyze(workspace, document), line);
    return one && usageOfCase(document, one);
  }
  if (reading.kind !== 'profile') return undefined;
  if (!document.isLive) return new Usage(document, reading.profile, []);
  const tally = tallies.get(document.origin) ?? new Tally();
  tallies.set(document.origin, tally);
  return workspace.look.during(() => tally.update(workspace, document, reading.profile, new Budget(steps)));
}

/** The profile's programs among the roster's members, each file once and by its own name if it has several. */
export function membersUsing({ roster, status }: Workspace, profile: FileId): Member[] {
  const byId = new Map<FileId, Member>();
  for (const member of roster.members) {
    if (member.profile !== profile) continue;
    const first = byId.get(member.id)?.path;
    if (!byId.has(member.id) || (first !== undefined && status(first)?.isLink)) byId.set(member.id, member);
  }
  return [...byId.values()];
}

const tallies = new WeakMap<Origin, Tally>();

class Tally {
  private inputs: readonly unknown[] = [];
  private members: readonly Member[] = [];
  /** Of the first members. */
  private users: User[] = [];
  private usage: Usage | undefined;
  private readonly known = new WeakMap<Document, { profile: Document; saved: Profile | undefined; user: User }>();

  update(workspace: Workspace, document: Document, profile: ProfileText, budget: Budget): Usage {
    const { roster } = workspace;
    const counting = (progress: number): Usage => new Usage(document, profile, [], [], progress);
    if (!roster.catchUp(workspace.folderFor(document), budget)) return counting(roster.progress / 2);

    const id = workspace.idOf(document);
    const saved = savedProfileOf(workspace, document);
    const inputs = [roster.revision, id, document, saved];
    if (!sameItems(inputs, this.inputs)) {
      [this.inputs, this.members, this.users] = [inputs, membersUsing(workspace, id), []];
    } else if (this.usage?.document === document && this.usage.users === this.users) {
      return this.usage;
    }
    for (const { members, users } = this; users.length < members.length;) {
      if (budget.isSpent) return counting((1 + users.length / members.length) / 2);
      users.push(this.userFor(workspace, members[users.length].document, document, saved, budget));
    }
    const { unread } = roster;
    const old = this.usage;
    // A change to another profile's programs leaves this usage as it is.
    if (old?.document === document && sameItems(old.users, this.users) && sameItems(old.unread, unread)) {
      this.users = old.users as User[];
      return old;
    }
    return (this.usage = new Usage(document, profile, this.users, unread));
  }

  private userFor(
    workspace: Workspace,
    document: Document,
    profile: Document,
    saved: Profile | undefined,
    budget: Budget,
  ): User {
    const known = this.known.get(document);
    if (known?.profile === profile && known.saved === saved) return known.user;
    const [one] = analyze(workspace, document, profile).cases.kept;
    const user = {
      document,
      case: one,
      saved: saved && (known?.saved === saved ? known.user.saved : resultUnder(saved, one.program.program)),
    };
    one.packing?.briefly(() => one.packing?.census());
    this.known.set(document, { profile, saved, user });
    budget.spend(document.source.lineCount);
    return user;
  }
}

/** The profile on disk behind a buffer with unsaved edits, unless it has errors. */
function savedProfileOf(workspace: Workspace, { path, version, source }: Document): Profile | undefined {
  const saved = path === undefined || version === null ? undefined : workspace.disk.document(path, 'profile');
  if (!(saved instanceof Document) || saved.source.text === source.text.replace(/^\ufeff/, '')) return undefined;
  return saved.reading.kind === 'profile' && !saved.reading.problems.errors ? saved.reading.profile.profile : undefined;
}
