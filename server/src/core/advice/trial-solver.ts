/**
 * Exact re-solving of one program under slightly changed tables, without starting over each time.
 *
 * While the trial's states are in step with the base solve, a changed entry can only matter at a
 * position where it gives the base state (a removed one) or beats it (an added one). A trial jumps
 * from one such position to the next, and settles states only until they are back in step.
 */
import type { Sliced } from '../../base/sliced';
import type { Program, Result } from '../model/model';
import { allowedAt, fillHeads, offeredAt, rate, RULES, slackOf, stopsOf } from '../solver/rating';
import { createStates, inStep, settle, settleUntilInStep, State, type States } from '../solver/solver';
import { runAt, type RunTable } from '../solver/table';

/** Positions between two yields: about a tenth of a millisecond. */
const SLICE = 2048;

export class TrialSolver {
  private readonly base: States;
  private readonly states: States;
  /** For each entry, the positions at which it matters, from the last to the first. */
  private readonly firsts: Int32Array;
  private positions = new Int32Array(0);

  // The trial under way: how far down it is, whether it is in step there, and by how much it is off the base.
  private cursors: number[] = [];
  private ends: number[] = [];
  private position = 0;
  private isOutOfStep = false;
  private bundles = 0;
  private stops = 0;

  private constructor(
    private readonly table: RunTable,
    private readonly program: Program,
  ) {
    this.base = createStates(program.length);
    this.states = createStates(program.length);
    this.firsts = new Int32Array(table.firstTemplates.length + 1);
  }

  /** Solves the program under the table as it is now, which is the base of every `resolve`. */
  static *prepare(table: RunTable, program: Program): Sliced<TrialSolver> {
    const trial = new TrialSolver(table, program);
    const { firsts } = trial;
    const relevant = new Uint16Array(program.length);
    yield* inSlices(program.length, (from, to) => {
      settle(table, program, trial.base, from, to);
      for (let start = from - 1; start >= to; start--) relevant[start] = trial.relevantAt(start);
      trial.forEachRelevant(relevant, from, to, (entry) => firsts[entry + 1]++);
    });
    for (let entry = 1; entry < firsts.length; entry++) firsts[entry] += firsts[entry - 1];
    const positions = (trial.positions = new Int32Array(firsts[firsts.length - 1]));
    const free = firsts.slice();
    yield* inSlices(program.length, (from, to) => {
      trial.forEachRelevant(relevant, from, to, (entry, start) => (positions[free[entry]++] = start));
    });
    return trial;
  }

  /** The result now that exactly these entries of the table are toggled. */
  *resolve(toggled: readonly number[]): Sliced<Result> {
    const entries = toggled.filter((entry) => this.firsts[entry] < this.firsts[entry + 1]);
    this.cursors = entries.map((entry) => this.firsts[entry]);
    this.ends = entries.map((entry) => this.firsts[entry + 1]);
    this.position = this.program.length;
    this.isOutOfStep = false;
    this.bundles = this.base[State.Bundles];
    this.stops = this.base[State.Stops];
    do yield;
    while (this.advance());
    return { bundles: this.bundles, stops: this.stops };
  }

  /** Does one slice of the trial. Returns whether there is more. */
  private advance(): boolean {
    const { base, states } = this;
    for (let budget = SLICE; budget > 0;) {
      if (!this.isOutOfStep) {
        this.position = this.nextRelevant() + 1;
        if (this.position === 0) return false;
        for (let at = this.position * State.Size; at < (this.position + 3) * State.Size; at++) states[at] = base[at];
      }
      const from = this.position;
      const to = settleUntilInStep(this.table, this.program, states, base, from, Math.max(from - SLICE, 0));
      this.position = to;
      this.isOutOfStep = to > 0 && !inStep(states, base, to);
      if (!this.isOutOfStep) {
        this.bundles += states[to * State.Size + State.Bundles] - base[to * State.Size + State.Bundles];
        this.stops += states[to * State.Size + State.Stops] - base[to * State.Size + State.Stops];
      }
      budget -= from - to + 2;
    }
    return true;
  }

  /** The last position below the current one at which a toggled entry matters, or -1. */
  private nextRelevant(): number {
    const { cursors, ends, positions } = this;
    let next = -1;
    for (let list = 0; list < cursors.length; list++) {
      while (cursors[list] < ends[list] && positions[cursors[list]] >= this.position) cursors[list]++;
      if (cursors[list] < ends[list]) next = Math.max(next, positions[cursors[list]]);
    }
    return next;
  }

  /** The cuts that matter at a position. */
  private relevantAt(start: number): number {
    const { base } = this;
    const { distances, length: end } = this.program;
    const offered = offeredAt(this.table, this.program, start);
    const allowed = allowedAt(this.program, start);
    fillHeads(RULES.heads, distances[start], distances[start + 1], distances[start + 2]);
    const here = start * State.Size;
    let relevant = 0;
    for (let length = 1; length <= 3 && start + length <= end; length++) {
      const next = here + length * State.Size;
      const savedBundles = base[here + State.Bundles] - base[next + State.Bundles] - 1;
      for (let cut = 0; cut < 4 && savedBundles >= 0; cut++) {
        const bit = 1 << (length * 4 - 4 + cut);
        if (!(allowed & bit) || (length === 1 && cut === 2)) continue;
        const rating = rate(RULES.choices, RULES.heads, bit, length, base[next + State.Slack]);
        const gain =
          savedBundles ||
          base[here + State.Stops] - base[next + State.Stops] - stopsOf(rating) ||
          slackOf(rating) - base[here + State.Slack];
        if (offered & bit ? gain === 0 : gain > 0) relevant |= bit;
      }
    }
    return relevant;
  }

  private forEachRelevant(
    relevant: Uint16Array,
    from: number,
    to: number,
    visit: (entry: number, start: number) => void,
  ): void {
    for (let start = from - 1; start >= to; start--) {
      for (let bits = relevant[start]; bits; bits &= bits - 1) {
        const bit = 31 - Math.clz32(bits & -bits);
        visit(runAt(this.table, this.program.types, start, (bit >> 2) + 1) * 4 + (bit & 3), start);
      }
    }
  }
}

/** Covers the positions below `length`, from the last to the first. */
function* inSlices(length: number, work: (from: number, to: number) => void): Sliced<void> {
  for (let from = length; from > 0; from -= SLICE / 4) {
    work(from, Math.max(from - SLICE / 4, 0));
    yield;
  }
}
