/** What the features ask their questions of. A query only reads what the store holds, and never touches the disk. */
import { Cache } from '../base/cache';
import type { Task } from '../base/sliced';
import type { Advice } from '../core/advice/advice';
import type { FileKind } from '../text/paths';
import type { Change, Splice } from '../syntax/scanner/source';
import { type Analysis, analyzeWith, caseAt, caseIndexAt } from './analysis/analysis';
import type { Shift } from './numbering/shifts';
import type { NumberTracker, OwnEdit } from './numbering/tracker';
import { Trackers } from './numbering/trackers';
import type { Files } from './resolver/files';
import { createResolver, type Resolver } from './resolver/resolver';
import { Document } from './store/document';
import type { FileStore } from './store/file-store';
import { adviceOfCases } from './totals/advice-cache';
import { ProfileTotals, totalsOfCase } from './totals/profile-totals';
import { TotalsCache } from './totals/totals-cache';

const NO_SHIFTS: readonly Shift[] = [];

export class Workspace {
  private readonly resolvers = new Cache<FileStore, Resolver>();
  private readonly totals = new TotalsCache();
  private readonly trackers = new Trackers();

  /** `isLoaded` says whether the store has all that the totals of a profile in some folder need. */
  constructor(
    readonly store: FileStore,
    private readonly isLoaded: (folder: string | undefined) => boolean,
  ) {}

  open(uri: string, kind: FileKind, version: number | null, text: string): Document {
    this.close(uri);
    const document = this.store.open(uri, kind, version, text);
    this.trackers.opened(document, document.path === undefined || !this.store.status(document.path));
    return document;
  }

  close(uri: string): void {
    const document = this.store.buffer(uri);
    if (!document) return;
    this.trackers.close(document);
    this.store.close(uri);
  }

  /** Edits a buffer, and follows what its numbered dependencies mean. To tell a reload, its file must be loaded first. */
  edit(uri: string, changes: readonly Change[], version: number): void {
    const before = this.store.buffer(uri);
    const splices: Splice[] = [];
    const hasNumbers = before && before.kind !== 'profile';
    const after = this.store.edit(uri, changes, version, hasNumbers ? (splice) => splices.push(splice) : undefined);
    if (hasNumbers && after) this.trackers.edited(before, after, splices, this.files.savedVersionOf(after));
  }

  /** Call when the editor has renamed a file or a folder. */
  renamed(oldUri: string, newUri: string): void {
    const [from, to] = [oldUri, newUri].map((uri) => this.store.pathOf(uri));
    if (from && to) this.trackers.renamed(from, to, (path) => this.store.bufferAt(path));
  }

  /** Call when a path has changed that is too slow to load before each edit. */
  pathChanged(path: string): void {
    const [buffer, file] = [this.store.bufferAt(path), this.store.content(path)];
    if (buffer && file instanceof Document) this.trackers.find(buffer)?.fileChanged(file);
  }

  /** Call when handing out an edit that leaves the numbers right. A file that is not open has none to follow. */
  expectEdit(document: Document, edit: OwnEdit): void {
    if (document.version !== null) this.numbersOf(document).expect(edit, []);
  }

  /** Of the current version of a buffer. */
  numbersOf(document: Document): NumberTracker {
    return this.trackers.of(document);
  }

  /** One for each case whose numbers have shifted. */
  shiftsIn(document: Document): readonly Shift[] {
    return this.trackers.find(document)?.shifts ?? NO_SHIFTS;
  }

  shiftAt(document: Document, line: number): Shift | undefined {
    const index = caseIndexAt(this.analyze(document), line);
    return this.shiftsIn(document).find(({ caseIndex }) => caseIndex === index);
  }

  get resolver(): Resolver {
    return this.resolvers.get(this.store, [this.store.diskRevision], () => createResolver(this.store));
  }

  get files(): Files {
    return this.resolver.files;
  }

  analyze(document: Document): Analysis {
    return analyzeWith(document, this.resolver.links.linkOf(document));
  }

  /** Of an instruction file, if it has one. */
  profileOf(document: Document): Document | undefined {
    const link = this.resolver.links.linkOf(document);
    return link instanceof Document ? link : undefined;
  }

  /** Of a profile, or of the judge case at a line. Until `countingTask` has been run, a profile's totals are "counting". */
  totalsAt(document: Document, line = 0): ProfileTotals | undefined {
    const { parsed } = document;
    if (parsed.kind === 'judge') {
      const one = caseAt(this.analyze(document), line);
      return one && totalsOfCase(document, one);
    }
    if (parsed.kind !== 'profile') return undefined;
    if (!document.isLive) return new ProfileTotals(document, parsed.profile, []);
    const task = this.countingTask(document);
    return task?.result ?? new ProfileTotals(document, parsed.profile, [], [], task?.progress ?? 0);
  }

  /**
   * The advice for a profile, or for each case of judge input that is held, with the line to ask `totalsAt` for. It makes
   * no totals for the cases: among 10,000 of them, that would double the time of a key.
   */
  adviceIn(document: Document): { line: number; task: Task<Advice> }[] {
    if (document.kind === 'judge') return adviceOfCases(this.analyze(document));
    const task = this.totalsAt(document)?.adviceTask;
    return task ? [{ line: 0, task }] : [];
  }

  /** The work of counting a profile's programs. Undefined while they are not loaded, and for what is no profile. */
  countingTask(document: Document): Task<ProfileTotals> | undefined {
    const { parsed } = document;
    if (parsed.kind !== 'profile' || !this.isLoaded(this.files.folderFor(document))) return undefined;
    return this.totals.taskFor(this.resolver, document, parsed.profile);
  }
}
