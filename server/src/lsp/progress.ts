import type { Connection, ProgressToken, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import type { JobOptions } from '../base/scheduler';

const SHOWN_AFTER_MS = 300;

/** Shows the progress of background work, once it has lasted long enough to be noticed. */
export class Progress {
  private started: number | undefined;
  private reporter: Promise<WorkDoneProgressServerReporter | undefined> | undefined;
  private percentage = 0;

  constructor(
    private readonly connection: Connection,
    private readonly title: string,
  ) {}

  report(share: number): void {
    const now = performance.now();
    if (now - (this.started ??= now) > SHOWN_AFTER_MS) this.reporter ??= this.begin();
    const percentage = 5 * Math.floor(20 * share);
    if (percentage === this.percentage) return;
    this.percentage = percentage;
    void this.reporter?.then((reporter) => reporter?.report(percentage));
  }

  end(): void {
    void this.reporter?.then((reporter) => reporter?.done());
    this.reporter = this.started = undefined;
    this.percentage = 0;
  }

  private async begin(): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(this.title, this.percentage);
    return reporter;
  }
}

/** Shows the progress of work that a person has asked for, under the client's token. */
export function progressUnder(
  connection: Connection,
  token: ProgressToken | undefined,
  title: string,
): JobOptions['progress'] {
  const reporter = connection.window.attachWorkDoneProgress(token);
  let shown = 0;
  reporter.begin(title, shown, undefined, true);
  return {
    report: (share) => Math.floor(100 * share) > shown && reporter.report((shown = Math.floor(100 * share))),
    end: () => reporter.done(),
  };
}
