/** One client's state, and when to look at it again. */
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  WatchKind,
} from 'vscode-languageserver';
import type { Settings } from '../protocol';
import type { Workspace } from '../workspace/workspace';
import { Advisor } from './advisor';
import { Publisher } from './publisher';

/** Long enough for the requests that come with an edit to be answered first. */
const PUBLISH_AFTER_MS = 2;
const POLL_MS = 1000;
/** Polling a large workspace slows down, up to twentyfold, until it takes this share of the time. */
const POLL_SHARE = 0.01;

export class Session {
  readonly publisher: Publisher;
  readonly advisor: Advisor;
  private timer: NodeJS.Timeout | undefined;
  private isWatching = false;

  constructor(
    private readonly connection: Connection,
    readonly client: ClientCapabilities,
    readonly workspace: Workspace,
    public settings: Settings,
  ) {
    this.publisher = new Publisher(connection, client, workspace);
    this.advisor = new Advisor({
      announce: () => this.publishSoon(),
      createProgress: () => connection.window.createWorkDoneProgress(),
    });
  }

  /** Call after any text may have changed. */
  changed(): void {
    this.advisor.interrupt();
    this.publishSoon();
  }

  /** Call after files or folders may have come, gone or changed on disk. */
  filesChanged(): void {
    this.workspace.forgetFileList();
    this.timer ??= setTimeout(() => this.poll(), PUBLISH_AFTER_MS);
  }

  /**
   * A renamed folder sends one event, for the folder, so all names are watched. Polling covers the
   * rest: clients that do not watch, and profiles outside the workspace.
   */
  watch(): void {
    if (this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      const watchers = [
        { globPattern: '**/*.{bprofile,binstr}' },
        { globPattern: '**/*', kind: WatchKind.Create | WatchKind.Delete },
      ];
      this.connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).then(
        () => (this.isWatching = true),
        () => this.connection.console.info('The editor does not watch files, so they are polled.'),
      );
    }
    const pollRegularly = (): void => {
      const start = performance.now();
      if (!this.isWatching) this.workspace.forgetFileList();
      if (!this.timer) this.poll();
      setTimeout(
        pollRegularly,
        Math.min(Math.max(POLL_MS, (performance.now() - start) / POLL_SHARE), 20 * POLL_MS),
      ).unref();
    };
    setTimeout(pollRegularly, POLL_MS).unref();
  }

  private publishSoon(): void {
    this.timer ??= setTimeout(() => this.publish(false), PUBLISH_AFTER_MS);
  }

  private poll(): void {
    this.publish(true);
  }

  private publish(isPoll: boolean): void {
    this.timer = undefined;
    try {
      const { changedFromOutside, subjects } = this.publisher.publish();
      if (isPoll && changedFromOutside) this.advisor.interrupt();
      this.advisor.want(this.settings.advice.enabled ? subjects : []);
    } catch (error) {
      this.connection.console.error(error instanceof Error ? (error.stack ?? error.message) : String(error));
    }
  }
}
