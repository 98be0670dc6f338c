/** One client's state, and when to look at it again. */
import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  WatchKind,
} from 'vscode-languageserver';
import { runSliced } from '../host/run-sliced';
import type { Settings } from '../protocol';
import type { Run } from '../workspace/advice-store';
import { IN_THE_BACKGROUND } from '../workspace/budget';
import type { Document } from '../workspace/document';
import { Patrol } from '../workspace/patrol';
import { usageAt } from '../workspace/tally';
import type { Workspace } from '../workspace/workspace';
import { Advisor } from './advisor';
import { Progress } from './progress';
import { Publisher } from './publisher';

/** Long enough for the requests that come with an edit to be answered first. */
const PUBLISH_AFTER_MS = 2;
/** The totals of profiles follow a burst of edits at this pace. A request for them is answered at once all the same. */
const TOTALS_AFTER_MS = 50;
const POLL_MS = 1000;

export class Session {
  readonly publisher: Publisher;
  readonly advisor: Advisor;
  private readonly counting: Progress;
  private publishTimer: NodeJS.Timeout | undefined;
  private totalsTimer: NodeJS.Timeout | undefined;
  private isCounting = false;
  private changes = 0;

  constructor(
    private readonly connection: Connection,
    readonly client: ClientCapabilities,
    readonly workspace: Workspace,
    public settings: Settings,
  ) {
    this.publisher = new Publisher(connection, client, workspace);
    this.advisor = new Advisor(connection, () => this.followSoon(0));
    this.counting = new Progress(connection, 'Bundling: counting programs');
  }

  /** Call after any text may have changed. */
  changed(): void {
    this.changes++;
    this.advisor.interrupt();
    this.publishTimer ??= setTimeout(() => {
      this.publishTimer = undefined;
      this.safely(() => this.publisher.publishEdited());
    }, PUBLISH_AFTER_MS);
    this.followSoon(TOTALS_AFTER_MS);
  }

  /** Call after these files or folders may have come, gone or changed on disk. */
  filesChanged(uris: readonly string[]): void {
    this.safely(() => uris.forEach((uri) => this.workspace.touch(uri)));
    this.followSoon(PUBLISH_AFTER_MS);
  }

  readonly run: Run = (work) => {
    const { changes } = this;
    return runSliced(work, () => this.changes === changes);
  };

  /** Waits until all of a profile's programs are counted. Other requests are answered meanwhile. */
  async counted(current: () => Document): Promise<void> {
    while (current().kind === 'profile' && usageAt(this.workspace, current(), 0, IN_THE_BACKGROUND)?.isCounting)
      await nextTurn();
  }

  /**
   * A renamed folder sends one event, for the folder, so all names are watched. Events only make updates quicker:
   * a client may accept the watchers and report nothing, so the patrol runs in any case.
   */
  watch(): void {
    if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [
        { globPattern: '**/*.{bprofile,binstr}' },
        { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
      ];
      this.connection.client
        .register(DidChangeWatchedFilesNotification.type, { watchers })
        .catch(() => this.connection.console.info('The editor does not watch files, so they are polled.'));
    }
    const patrol = new Patrol(this.workspace);
    setInterval(() => {
      this.safely(() => patrol.tick());
      if (!this.totalsTimer) this.follow();
    }, POLL_MS).unref();
  }

  private followSoon(delay: number): void {
    this.totalsTimer ??= setTimeout(() => {
      this.totalsTimer = undefined;
      this.follow();
    }, delay);
  }

  /** Brings everything up to date: one slice of counting for each open profile, and the next in the next turn. */
  private follow(): void {
    if (this.isCounting) return;
    this.safely(() => {
      const { subjects, progress } = this.publisher.publishAll();
      this.advisor.want(this.settings.advice.enabled ? subjects : []);
      if (progress === undefined) return this.counting.end();
      this.counting.report(progress);
      this.isCounting = true;
      setImmediate(() => {
        this.isCounting = false;
        this.follow();
      });
    });
  }

  private safely(work: () => void): void {
    try {
      this.workspace.look.during(work);
    } catch (error) {
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    }
  }
}
