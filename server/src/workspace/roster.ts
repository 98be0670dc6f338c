/** The workspace's programs, and which profile each uses. It is brought up to date a little at a time, and only where needed. */
import type { Sliced } from '../core/sliced';
import type { Budget } from './budget';
import { Document } from './document';
import type { Unread } from './files';
import type { FileId } from './identity';
import { kindBySuffix } from './paths';
import type { Workspace } from './workspace';

/** A program under one of its names. A change makes a new one. */
export interface Member {
  /** Undefined for an untitled buffer. */
  readonly path: string | undefined;
  readonly id: FileId;
  readonly document: Document;
  /** Absent where it has none, or has no instructions yet. */
  readonly profile?: FileId;
}

/** With this few, every use looks at them all. With more, events and the patrol say which to look at. */
const FEW = 100;

export class Roster {
  /** Goes up whenever a member or `unread` changes. */
  revision = 0;
  /** The paths of the profiles in the searched folders. */
  profiles: readonly string[] = [];
  /** By path, or by URI for an untitled buffer. */
  private readonly entries = new Map<string, Member | Unread | undefined>();
  private readonly doubted = new Set<string>();
  /** Files that have changed, under whatever names they are members. */
  private readonly touched = new Set<FileId>();
  private unreadFolders: readonly Unread[] = [];
  private readonly nearby = new Set<string>();
  private search: Sliced<void> | undefined;
  private searched = '';
  private buffers = new Map<Document, FileId>();
  private readonly doubtOnce: (question: string) => void;

  constructor(private readonly workspace: Workspace) {
    this.doubtOnce = workspace.look.memoize(() => this.doubtAll());
  }

  /** Those that someone has wanted to know about. */
  get examined(): string[] {
    return [...this.entries.keys()].filter((key) => this.entries.get(key));
  }

  /** From 0 to 1. */
  get progress(): number {
    return this.search ? 0 : 1 - this.doubted.size / Math.max(this.entries.size, 1);
  }

  get members(): Member[] {
    return [...this.entries.values()].filter((entry) => entry !== undefined && 'id' in entry);
  }

  /** What may be or hold a program of any profile, and could not be read. */
  get unread(): Unread[] {
    return [
      ...this.unreadFolders,
      ...[...this.entries.values()].filter((entry) => entry !== undefined && 'reason' in entry),
    ];
  }

  touch(path: string): void {
    if (this.entries.size === 0) return;
    this.touched.add(this.workspace.identity.idOf(path));
    if (this.entries.has(path)) this.doubted.add(path);
    // Some programs may reach their profile through it.
    const status = this.workspace.status(path);
    if (status?.isLink || status?.isFolder) this.doubtAll();
  }

  /** Returns whether the roster is now current. Beside the workspace's roots it covers `folder`, without its subfolders. */
  catchUp(folder: string | undefined, budget: Budget): boolean {
    return this.workspace.look.during(() => {
      if (this.entries.size <= FEW) this.doubtOnce('');
      this.noticeBuffers();
      this.doubtTouched();
      this.findFiles(folder, budget);
      for (const key of this.doubted) {
        if (budget.isSpent) return false;
        budget.spend(this.examine(key));
      }
      return !budget.isSpent;
    });
  }

  /** The first half of `catchUp`, which reads no file and is enough for `profiles`. */
  findFiles(folder: string | undefined, budget: Budget): void {
    const { workspace } = this;
    if (folder !== undefined) {
      workspace.folders.list(folder);
      this.nearby.add(folder);
    }
    while (!budget.isSpent) {
      const state = `${workspace.revision} ${workspace.folders.revision} ${this.nearby.size}`;
      if (!this.search && state === this.searched) return;
      if (!this.search) [this.search, this.searched] = [this.searchFolders(), state];
      if (this.search.next().done) this.search = undefined;
      budget.spend();
    }
  }

  /** Looks at one entry again. Returns how many lines that meant reading. */
  examine(key: string): number {
    this.doubted.delete(key);
    if (!this.entries.has(key)) return 0;
    const [old, found] = [this.entries.get(key), this.find(key)];
    if (isSame(old, found)) return 0;
    this.entries.set(key, found);
    this.revision++;
    return found && 'id' in found ? found.document.source.lineCount : 0;
  }

  private find(key: string): Member | Unread | undefined {
    const { workspace } = this;
    const path = key.startsWith('/') ? key : undefined;
    const document = path === undefined ? workspace.buffer(key) : workspace.document(path, 'instructions');
    if (!(document instanceof Document)) return document && { path: key, reason: document.reason };
    const { reading, kind } = document;
    if (kind !== 'instructions') return undefined;
    if (reading.kind !== 'instructions') return { path: key, reason: 'is no text, or is past a limit' };
    const target = reading.program.program.length ? workspace.links.targetOf(path, reading) : undefined;
    const id = path === undefined ? workspace.idOf(document) : workspace.identity.idOf(path);
    return { path, id, document, profile: typeof target === 'string' ? workspace.identity.idOf(target) : undefined };
  }

  /** Doubts the members whose buffer has come, gone or been edited. */
  private noticeBuffers(): void {
    const old = this.buffers;
    const open = this.workspace.openDocuments().filter(({ kind }) => kind === 'instructions');
    this.buffers = new Map(open.map((document) => [document, old.get(document) ?? this.workspace.idOf(document)]));
    const changed = [...old, ...this.buffers].filter(([document]) => old.has(document) !== this.buffers.has(document));
    for (const [{ path, uri }, id] of changed) {
      this.touched.add(id);
      this.doubted.add(path ?? uri);
    }
  }

  private doubtTouched(): void {
    const { touched, doubted } = this;
    if (touched.size)
      this.entries.forEach((entry, key) => entry && 'id' in entry && touched.has(entry.id) && doubted.add(key));
    touched.clear();
  }

  doubtAll(): void {
    for (const key of this.entries.keys()) this.doubted.add(key);
  }

  private *searchFolders(): Sliced<void> {
    const { folders, roots, disk } = this.workspace;
    const found = { instructions: new Set<string>(), profile: new Set<string>(), judge: new Set<string>() };
    const unreadFolders = new Map<string, Unread>();
    const walks = [
      ...roots.map((root) => folders.walk(root)),
      ...[...this.nearby].map((one) => folders.walk(one, false)),
    ];
    for (const walk of walks) {
      for (const { files, unread } of walk) {
        for (const path of files) found[kindBySuffix(path) ?? 'judge'].add(path);
        if (unread) unreadFolders.set(unread.path, unread);
        yield;
      }
    }
    for (const { kind, path, uri, isLive } of this.workspace.openDocuments())
      if (isLive && (path !== undefined || kind === 'instructions')) found[kind].add(path ?? uri);

    const profiles = [...found.profile].sort();
    if (profiles.join('\0') !== this.profiles.join('\0')) this.doubtAll();
    if (JSON.stringify([...unreadFolders.values()]) !== JSON.stringify(this.unreadFolders)) this.revision++;
    [this.profiles, this.unreadFolders] = [profiles, [...unreadFolders.values()]];
    for (const key of this.entries.keys()) {
      if (found.instructions.delete(key)) continue;
      this.entries.delete(key);
      disk.forget(key);
      this.revision++;
    }
    for (const key of found.instructions) {
      this.entries.set(key, undefined);
      this.doubted.add(key);
    }
  }
}

function isSame(a: Member | Unread | undefined, b: Member | Unread | undefined): boolean {
  if (!a || !b) return a === b;
  if ('id' in a) return 'id' in b && a.document === b.document && a.id === b.id && a.profile === b.profile;
  return 'reason' in b && a.reason === b.reason;
}
