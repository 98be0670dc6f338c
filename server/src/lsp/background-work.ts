/** Works out advice and the like while nobody is typing. */
import type { Connection } from 'vscode-languageserver';
import { sameItems } from '../base/cache';
import type { Scheduler } from '../base/scheduler';
import type { OnProgress, Sliced, Task } from '../base/sliced';
import { Progress } from './progress';

const QUIET_MS = 150;
/**
 * A file of many cases gets its advice in batches, since each announcement makes the server go through all the cases.
 * After the first result there are at most this many batches, and at least this much time between two.
 */
const BATCHES = { count: 8, ms: 500 };

export class BackgroundWork {
  private tasks: readonly Task<unknown>[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private quietUntil = 0;

  /** `announce` hears that new results are there. */
  constructor(
    private readonly connection: Connection,
    private readonly scheduler: Scheduler,
    private readonly announce: () => void,
  ) {}

  /** Some text has changed: stops until the next `want` and a pause in the typing. A task that is wanted again goes on where it was. */
  pause(): void {
    this.quietUntil = performance.now() + QUIET_MS;
    this.want([]);
  }

  /** Replaces the list of what to work on. */
  want(all: readonly Task<unknown>[]): void {
    const isOpen = ({ result }: Task<unknown>): boolean => result === undefined;
    const tasks = all.filter(isOpen);
    if (tasks.length && sameItems(tasks, this.tasks.filter(isOpen))) return;
    clearTimeout(this.timer);
    this.tasks = tasks;
    if (tasks.length === 0) return;
    this.timer = setTimeout(() => {
      const options = {
        isWanted: () => this.tasks === tasks,
        progress: new Progress(this.connection, 'Bundling: working out advice'),
      };
      void this.scheduler.run((progress) => this.runAll(tasks, progress), options);
    }, this.quietUntil - performance.now());
  }

  private *runAll(tasks: readonly Task<unknown>[], progress: OnProgress): Sliced<void> {
    let announced = { done: -Infinity, time: -Infinity };
    for (const [done, task] of tasks.entries()) {
      yield* task.run((share) => progress((done + share) / tasks.length));
      const isDue =
        done - announced.done >= tasks.length / BATCHES.count && performance.now() - announced.time >= BATCHES.ms;
      if (!isDue && done + 1 < tasks.length) continue;
      announced = { done, time: performance.now() };
      this.announce();
    }
  }
}
