/** Computes advice behind the edits: in slices so short that a keystroke never waits for one. */
import type { Connection } from 'vscode-languageserver';
import type { Advice } from '../core/advice';
import type { Sliced } from '../core/sliced';
import { computeAdvice, knownAdvice, type Subject } from '../workspace/advice-store';
import { Progress } from './progress';

const QUIET_MS = 150;
const SLICE_MS = 0.1;
/** A file of many cases gets its advice in batches, rather than a refresh per case. */
const ANNOUNCE_EVERY_MS = 500;

interface Job {
  readonly subject: Subject;
  readonly work: Sliced<Advice>;
}

export class Advisor {
  private wanted: Subject[] = [];
  private waiters: { subject: Subject; resolve: (advice: Advice | undefined) => void }[] = [];
  private job: Job | undefined;
  private cancelTick: (() => void) | undefined;
  private quietUntil = 0;
  private announced = 0;
  private readonly progress: Progress;

  /** `announce` hears that new advice is there. */
  constructor(
    connection: Connection,
    private readonly announce: () => void,
  ) {
    this.progress = new Progress(connection, 'Bundling: weighing templates');
  }

  /** Replaces the list of what to work on in the background. Work on anything else is dropped. */
  want(subjects: readonly Subject[]): void {
    this.wanted = subjects.filter((subject) => !knownAdvice(subject)).reverse();
    if (!this.cancelTick) this.schedule();
  }

  /** For a user who is waiting: this goes first, and starts at once. */
  readonly consult = (subject: Subject): Promise<Advice | undefined> => {
    const known = knownAdvice(subject);
    if (known) return Promise.resolve(known);
    return new Promise((resolve) => {
      this.waiters.push({ subject, resolve });
      this.schedule();
    });
  };

  /** Some text has changed: stops, tells those who wait, and stays still until `want` and a pause in the typing. */
  interrupt(): void {
    for (const { resolve } of this.waiters.splice(0)) resolve(undefined);
    this.wanted = [];
    this.quietUntil = performance.now() + QUIET_MS;
    this.schedule();
  }

  private schedule(): void {
    this.cancelTick?.();
    this.cancelTick = undefined;
    const delay = this.waiters.length ? 0 : this.quietUntil - performance.now();
    if (this.waiters.length + this.wanted.length === 0) {
      this.progress.end();
    } else if (delay > 0) {
      const timer = setTimeout(this.tick, delay);
      this.cancelTick = () => clearTimeout(timer);
    } else {
      const immediate = setImmediate(this.tick);
      this.cancelTick = () => clearImmediate(immediate);
    }
  }

  private readonly tick = (): void => {
    const subject = this.waiters.at(0)?.subject ?? this.wanted.at(-1);
    const advice = subject && (knownAdvice(subject) ?? this.workOn(subject));
    if (advice) {
      this.job = undefined;
      if (this.waiters.length) this.waiters.shift()?.resolve(advice);
      else this.wanted.pop();
      if (this.wanted.length === 0 || performance.now() - this.announced > ANNOUNCE_EVERY_MS) {
        this.announced = performance.now();
        this.announce();
      }
    }
    this.schedule();
  };

  /** One slice. An edit elsewhere only pauses a job: it goes on if its subject is still wanted. */
  private workOn(subject: Subject): Advice | undefined {
    if (this.job?.subject !== subject) {
      this.job = { subject, work: computeAdvice(subject, (share) => this.progress.report(share)) };
    }
    const now = performance.now();
    this.progress.report();
    do {
      const step = this.job.work.next();
      if (step.done) return step.value;
    } while (performance.now() - now < SLICE_MS);
    return undefined;
  }
}
