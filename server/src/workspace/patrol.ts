/** Notices changes on disk that no event reported, by going round everything known, a little at a time. */
import type { Sliced } from '../core/sliced';
import type { Workspace } from './workspace';

/** Milliseconds a second, for each of the two rounds. Together they stay under 2% of a core, however large the folders. */
const FOLDER_ROUND_MS = 3;
const FULL_ROUND_MS = 5;

export class Patrol {
  private readonly rounds: Round[];

  constructor(private readonly workspace: Workspace) {
    const { folders, roster } = workspace;
    this.rounds = [
      // A folder's stamp shows that a file has come or gone, and is quick to check.
      new Round(FOLDER_ROUND_MS, function* () {
        for (const folder of [...folders.paths]) yield void folders.list(folder);
      }),
      // This finds changed files, and new ones on a disk whose folders keep their stamps.
      new Round(FULL_ROUND_MS, function* () {
        for (const folder of [...folders.paths]) yield void folders.listAgain(folder);
        for (const key of roster.examined) yield void roster.examine(key);
      }),
    ];
  }

  /** Call once a second. */
  tick(): void {
    this.workspace.look.during(() => this.rounds.forEach((round) => round.advance()));
  }
}

class Round {
  private steps: Sliced<void> | undefined;
  /** A step that takes too long is paid for by the next ticks, up to a few. */
  private credit = 0;

  constructor(
    private readonly allowance: number,
    private readonly start: () => Sliced<void>,
  ) {}

  advance(): void {
    this.credit = Math.min(this.credit, 0) + this.allowance;
    if (this.credit <= 0) return;
    const end = performance.now() + this.credit;
    this.steps ??= this.start();
    while (this.steps && performance.now() < end) if (this.steps.next().done) this.steps = undefined;
    this.credit = Math.max(end - performance.now(), -3 * this.allowance);
  }
}
