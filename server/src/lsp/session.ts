/** One client's workspace, and when to load, count and publish. */
import type { ClientCapabilities, Connection } from 'vscode-languageserver';
import type { Scheduler } from '../base/scheduler';
import { type RunSliced, runNow, runSome, type Sliced } from '../base/sliced';
import { backgroundTasksOf, weighFillsAt } from '../features';
import { countPrograms } from '../loader/counting';
import type { FileSystem } from '../loader/file-system';
import { Loader, Trust } from '../loader/loader';
import { Poller } from '../loader/poller';
import type { Settings } from '../protocol';
import type { Document } from '../workspace/store/document';
import { FileStore } from '../workspace/store/file-store';
import { Workspace } from '../workspace/workspace';
import { BackgroundWork } from './background-work';
import { Progress } from './progress';
import { Publisher } from './publisher';

/** Long enough for the requests that come with an edit to be answered first. */
const PUBLISH_AFTER_MS = 2;
/** The totals of profiles follow a burst of edits at this pace. A request for them is answered at once all the same. */
const TOTALS_AFTER_MS = 50;
/** Enough slices to load and count a hundred programs, and few enough not to hold up a key. */
const COUNTED_AT_ONCE = 400;
const POLL_MS = 1000;
/** Files that the editor provides are polled ever more rarely while nobody edits: every third of the time since the last edit. */
const SLOWEST_POLL_MS = 60_000;

type Timer = ReturnType<typeof setTimeout>;

export class Session {
  readonly workspace: Workspace;
  readonly loader: Loader;
  readonly publisher: Publisher;
  private readonly background: BackgroundWork;
  private publishTimer: Timer | undefined;
  private totalsTimer: Timer | undefined;
  private isCounting = false;
  private edits = 0;
  private lastChange = performance.now();

  constructor(
    private readonly connection: Connection,
    readonly client: ClientCapabilities,
    public settings: Settings,
    readonly fileSystem: FileSystem,
    readonly scheduler: Scheduler,
  ) {
    const store = new FileStore();
    this.loader = new Loader(store, fileSystem);
    this.loader.cache.onChange = (path) => {
      if (!fileSystem.isLocal(path)) this.workspace.pathChanged(path);
      this.followSoon(PUBLISH_AFTER_MS);
    };
    this.workspace = new Workspace(store, this.loader.hasPrograms);
    this.publisher = new Publisher(connection, client, this.workspace);
    this.background = new BackgroundWork(connection, scheduler, () => this.followSoon(0));
  }

  /** Call after a buffer, a root or a setting has changed. */
  changed(): void {
    this.edits++;
    this.lastChange = performance.now();
    this.background.pause();
    this.publishTimer ??= setTimeout(() => void this.publishEdits(), PUBLISH_AFTER_MS);
    this.followSoon(TOTALS_AFTER_MS);
  }

  /** Call after these files or folders may have come, gone or changed. */
  filesChanged(uris: readonly string[]): void {
    this.loader.markDirty(uris.flatMap((uri) => this.workspace.store.pathOf(uri) ?? []));
    this.followSoon(PUBLISH_AFTER_MS);
  }

  /** For a request that waits for advice or the like. */
  readonly run: RunSliced = (start) => {
    const { edits } = this;
    return this.scheduler.run(start, {
      isWanted: () => this.edits === edits,
      progress: new Progress(this.connection, 'Bundling: working'),
    });
  };

  /** Brings up to date what a request about a document needs. A profile's programs are counted if that is quick. */
  *refresh(document: Document, trust = Trust.Stamps): Sliced<void> {
    yield* this.loader.loadDocument(document, trust);
    this.countIfQuick(document, Trust.Stamps);
  }

  /** Shifted numbers may be those of a reload that no event has reported. So before anything rests on them, the file is read. */
  *checkForReload(document: Document): Sliced<void> {
    if (this.workspace.shiftsIn(document).length) yield* this.loader.loadSaved(document, Trust.Nothing);
  }

  /** Before an edit that fills a slot at a line. It goes into the profile, so that is read again. */
  *prepareFills(document: Document, line: number): Sliced<void> {
    yield* this.refresh(document, Trust.Nothing);
    const work = weighFillsAt(this.workspace.analyze(document), line);
    // Most of the time there is nothing left to weigh, and the answer need not wait for a turn.
    if (!work.next().done) yield this.run(() => work);
  }

  countIfQuick(profile: Document, trust: Trust): void {
    if (!this.isCounting) runSome(countPrograms(this.workspace, this.loader, profile, trust), COUNTED_AT_ONCE);
  }

  /** Waits until all the programs of a profile are counted. Other requests are answered meanwhile. */
  async count(current: () => Document, trust: Trust): Promise<void> {
    const countOnce = (level: Trust, profile = current()): Promise<unknown> =>
      this.scheduler.run(() => countPrograms(this.workspace, this.loader, profile, level), {
        isWanted: () => current() === profile,
      });
    if (trust !== Trust.Events) await countOnce(trust);
    // An edit to the profile ends a count early. The files have been checked by then, so the next one believes the store.
    while (this.workspace.totalsAt(current())?.isCounting) await countOnce(Trust.Events);
  }

  /** Events only make updates quicker. A client may accept the watchers and report nothing, so this runs in any case. */
  startPolling(): void {
    const { loader, workspace } = this;
    const poller = new Poller(loader.cache);
    function* local(): Sliced<void> {
      for (const document of workspace.store.openDocuments()) yield* loader.loadDocument(document, Trust.Stamps);
      yield* poller.pollLocal();
    }
    function* remote(): Sliced<void> {
      if (workspace.store.openDocuments().length) yield* poller.pollRemote();
    }
    const repeat = (poll: () => Sliced<void>, pause: () => number): void => {
      setTimeout(
        () =>
          void this.scheduler
            .run(poll)
            .catch(this.log)
            .finally(() => repeat(poll, pause)),
        pause(),
      );
    };
    repeat(local, () => POLL_MS);
    repeat(remote, () => Math.min(Math.max((performance.now() - this.lastChange) / 3, POLL_MS), SLOWEST_POLL_MS));
  }

  private async publishEdits(): Promise<void> {
    // Someone waits for a request that has come meanwhile. One turn reads it, and the next answers it.
    await this.scheduler.nextTurn();
    await this.scheduler.nextTurn();
    this.publishTimer = undefined;
    // A profile that an edit reaches only through its totals can wait.
    this.publish((document) => document.kind !== 'profile' || !this.publisher.hasSeen(document));
  }

  private followSoon(delay: number): void {
    this.totalsTimer ??= setTimeout(() => {
      this.totalsTimer = undefined;
      this.follow();
    }, delay);
  }

  /** Publishes everything, and starts the work that is left: counting first, and then advice. */
  private follow(): void {
    const documents = this.publish(() => true);
    const { workspace, loader } = this;
    this.background.want(
      this.settings.advice.enabled ? documents.flatMap((one) => backgroundTasksOf(workspace, one)) : [],
    );
    const profile = documents.find((one) => one.kind === 'profile' && workspace.totalsAt(one)?.isCounting);
    if (!profile || this.isCounting) return;
    this.isCounting = true;
    this.scheduler
      .run((progress) => countPrograms(workspace, loader, profile, Trust.Events, progress), {
        isWanted: () => workspace.store.buffer(profile.uri) === profile,
        progress: new Progress(this.connection, 'Bundling: counting programs'),
      })
      .then(() => this.followSoon(0), this.log)
      .finally(() => (this.isCounting = false));
  }

  /** Returns the documents that were ready. The others get their turn once their files have come. */
  private publish(passes: (document: Document) => boolean): Document[] {
    const ready: Document[] = [];
    try {
      for (const document of this.workspace.store.openDocuments().filter((one) => one.isLive && passes(one))) {
        const loading = this.loader.hasDocument(document)
          ? undefined
          : runNow(this.loader.loadDocument(document, Trust.Stamps));
        if (loading instanceof Promise) loading.then(() => this.followSoon(0), this.log);
        else ready.push(document);
      }
      for (const document of ready) this.countIfQuick(document, Trust.Events);
      this.publisher.publish(ready);
    } catch (error) {
      this.log(error);
    }
    return ready;
  }

  private readonly log = (error: unknown): void =>
    this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
}
