/**
 * Exact re-solving of a workload under slightly changed tables, without starting over each time.
 *
 * While the trial's states are in step with the base solve, a changed entry can only matter at a
 * position where it gives the base state (a removed one) or beats it (an added one). A trial jumps
 * from one such position to the next, and settles states only until they are back in step.
 */
import type { Sliced } from '../../base/sliced';
import type { Program, Result } from '../model/model';
import { type JoinedWorkload, type Total, weightOf } from '../model/workload';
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
  private part = 0;
  private weighted = { bundles: 0, stops: 0 };
  private unweighted = { bundles: 0, stops: 0 };

  private readonly program: Program;
  private baseTotal: Total = { bundles: 0, stops: 0 };

  private constructor(
    private readonly table: RunTable,
    private readonly workload: JoinedWorkload,
  ) {
    const program = (this.program = workload.program);
    this.base = createStates(program.length);
    this.states = createStates(program.length);
    this.firsts = new Int32Array(table.firstTemplates.length + 1);
  }

  /** Solves the program under the table as it is now, which is the base of every `resolve`. */
  static *prepare(table: RunTable, workload: JoinedWorkload): Sliced<TrialSolver> {
    const { program, parts, starts } = workload;
    const trial = new TrialSolver(table, workload);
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
    const inPart = (at: number, figure: State): number =>
      trial.base[starts[at] * State.Size + figure] -
      trial.base[(starts[at] + parts.programs[at].length) * State.Size + figure];
    trial.baseTotal = parts.total(
      starts.map((_, at): Result => ({ bundles: inPart(at, State.Bundles), stops: inPart(at, State.Stops) })),
    );
    return trial;
  }

  /** The result now that exactly these entries of the table are toggled. */
  *resolve(toggled: readonly number[]): Sliced<Total> {
    const entries = toggled.filter((entry) => this.firsts[entry] < this.firsts[entry + 1]);
    this.cursors = entries.map((entry) => this.firsts[entry]);
    this.ends = entries.map((entry) => this.firsts[entry + 1]);
    this.position = this.program.length;
    this.isOutOfStep = false;
    this.part = this.workload.starts.length - 1;
    const { bundles, stops, unweighted } = this.baseTotal;
    this.weighted = { bundles, stops };
    this.unweighted = { bundles, stops, ...unweighted };
    do yield;
    while (this.advance());
    return unweighted ? { ...this.weighted, unweighted: this.unweighted } : this.weighted;
  }

  /** Does one slice of the trial. Returns whether there is more. */
  private advance(): boolean {
    const { base, states, weighted, unweighted } = this;
    const { starts, parts } = this.workload;
    for (let budget = SLICE; budget > 0;) {
      if (!this.isOutOfStep) {
        this.position = this.nextRelevant() + 1;
        if (this.position === 0) return false;
        for (let at = this.position * State.Size; at < (this.position + 3) * State.Size; at++) states[at] = base[at];
      }
      const from = this.position;
      // Nothing above the start of a part depends on what is below it, so the trial is in step there.
      while (starts[this.part] >= from) this.part--;
      const start = starts[this.part];
      const to = settleUntilInStep(this.table, this.program, states, base, from, Math.max(from - SLICE, start));
      this.position = to;
      this.isOutOfStep = to > start && !inStep(states, base, to);
      if (!this.isOutOfStep) {
        const weight = weightOf(parts.programs[this.part]);
        const bundles = states[to * State.Size + State.Bundles] - base[to * State.Size + State.Bundles];
        const stops = states[to * State.Size + State.Stops] - base[to * State.Size + State.Stops];
        weighted.bundles += weight * bundles;
        weighted.stops += weight * stops;
        unweighted.bundles += bundles;
        unweighted.stops += stops;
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
