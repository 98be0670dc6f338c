/**
 * Chooses the templates and the orders together. docs/design.md describes the method.
 *
 * The searches only propose templates. Each proposal is scored by what `bundling reorder` gives under it, from the order
 * written. So every figure is one that the person gets by running that command.
 */
import { randomFrom } from '../base/random';
import type { Sliced } from '../base/sliced';
import { compareResults, type Profile, type Result, sumResults, type Template } from '../core/model/model';
import { blockOfProgram } from '../reorder/block';
import type { Reordered } from '../reorder/reorderer';
import { anneal, STEP_EFFORT } from './annealing';
import {
  type Bound,
  type Constraints,
  type Design,
  Designer,
  type DesignProgress,
  type ProfileSearch,
} from './designer';
import { bestOrderOf, inOrder, type Subject } from './subjects';
import type { WorkingProfile } from './working-profile';

interface Scored extends Result {
  readonly templates: readonly Template[];
  readonly orders: readonly (readonly number[])[];
  /** Whether it is proven that no other orders do better under these templates. */
  readonly isProven: boolean;
}

/** Designing and reordering take turns at least this often from each start, and then for as long as they gain. */
const LEAST_ROUNDS = 2;
const MOST_ROUNDS = 4;
/** Annealing moves one line at a time, so it gets nowhere in a larger workload than this. */
const MOST_ANNEALED = 1000;
const ANNEALING = { runs: 3, steps: 120_000 };
/** Every profile is tried if their number, times the instructions, is at most this. */
const TRIED_IN_FULL = 60_000;

export class JointDesigner implements ProfileSearch {
  /** The best profile within the limit on stops, and the last one that was proposed, which may be over it. */
  private best: Scored | undefined;
  private latest: Scored | undefined;
  private effort = 0;

  private constructor(
    /** For the orders written. */
    private readonly plain: Designer,
    private readonly subjects: readonly Subject[],
    /** Each program's best order with every candidate at once. Empty if the candidates leave a type without a slot. */
    private readonly ideal: readonly Reordered[],
  ) {}

  static *prepare(old: Profile, subjects: readonly Subject[], pinned: readonly Template[]): Sliced<JointDesigner> {
    const plain = yield* designerFor(old, subjects, pinned);
    const ideal = plain.lowerBound ? yield* reorderAll(subjects, { ...old, templates: plain.working.pool }) : [];
    return new JointDesigner(plain, subjects, ideal);
  }

  get working(): WorkingProfile {
    return this.plain.working;
  }

  get bound(): Bound {
    return { ...this.plain.bound, bundles: this.ideal.reduce((sum, { bound }) => sum + bound, 0) };
  }

  bestSoFar(): Design | undefined {
    return this.best && { ...this.best, optimal: false, effort: this.effort };
  }

  *workingAround({ orders = [] }: Design): Sliced<WorkingProfile> {
    return (yield* designerFor(this.working.old, this.inOrders(orders), this.working.pinned)).working;
  }

  resultOf(templates: readonly Template[]): Sliced<Result> {
    return this.score(templates);
  }

  *design(constraints: Constraints, progress: DesignProgress = () => undefined): Sliced<Design | undefined> {
    const { working, subjects, ideal } = this;
    const { old, pinned } = working;
    [this.best, this.latest, this.effort] = [undefined, undefined, 0];
    if (ideal.length === 0 || pinned.length > constraints.size) return undefined;

    const all = yield* this.tryAll(constraints);
    working.load(old.templates.filter((template) => working.allows(template)));
    const canPack = !working.missing;
    const starts = [
      this.inOrders(ideal.map(({ order }) => order)),
      subjects,
      ...(canPack ? [this.inOrders((yield* this.score(old.templates)).orders)] : []),
    ];
    const limit = all ?? (ideal.every(({ optimal }) => optimal) ? sumResults(ideal) : undefined);
    const isOptimal = (): boolean => !!this.best && !!limit && compareResults(this.best, limit) <= 0;
    const steps = starts.length + 2;
    const report = (step: number) => (share: number) => progress((step + share) / steps, this.best?.bundles);

    for (const [step, start] of starts.entries())
      if (!isOptimal()) yield* this.takeTurns(start, constraints, report(step));
    if (!isOptimal()) yield* this.anneal(constraints, report(steps - 2));
    // A last design, from the best profile, saves stops and drops the templates that change nothing.
    const last = this.bestSoFar();
    if (last) {
      const designer = yield* designerFor(old, this.inOrders(last.orders ?? []), pinned);
      const found = yield* designer.design(constraints, report(steps - 1), [last.templates]);
      this.effort += found?.effort ?? 0;
      if (found) yield* this.propose(found.templates, constraints);
    }
    const found = this.bestSoFar();
    return found && { ...found, optimal: isOptimal() };
  }

  /** Designs for the orders that there are, and reorders for that design. */
  private *takeTurns(
    start: readonly Subject[],
    constraints: Constraints,
    progress: (share: number) => void,
  ): Sliced<void> {
    const { old, pinned } = this.working;
    let [profile, subjects, maxStops] = [old, start, constraints.maxStops];
    let previous: Result | undefined;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const designer = yield* designerFor(profile, subjects, pinned);
      const report = (share: number): void => progress((round + share) / MOST_ROUNDS);
      // In these orders no profile may meet the limit on stops. The orders for the densest are another chance.
      const found =
        (yield* designer.design({ ...constraints, maxStops }, report)) ??
        (maxStops === Infinity ? undefined : yield* designer.design({ ...constraints, maxStops: Infinity }, report));
      if (!found) return;
      this.effort += found.effort;
      const scored = yield* this.propose(found.templates, constraints);
      // Reordering saves bundles even at the price of stops. If that broke the limit, the next design leaves room for it.
      const excess = Math.max(scored.stops - constraints.maxStops, 0);
      maxStops = Math.max(maxStops - excess, 0);
      if (round + 1 >= LEAST_ROUNDS && !excess && previous && scored.bundles >= previous.bundles) return;
      [profile, previous] = [{ ...old, templates: found.templates }, scored];
      const reordered = yield* reorderAll(subjects, profile);
      subjects = subjects.map((subject, at) => inOrder(subject, reordered[at].order));
    }
  }

  private *anneal(constraints: Constraints, progress: (share: number) => void): Sliced<void> {
    const { working } = this;
    const start = this.best ?? this.latest;
    if (!start || working.program.length > MOST_ANNEALED || working.pinned.length === constraints.size) return;
    const blocks = this.inOrders(start.orders).map(({ program, block }) => block ?? blockOfProgram(program));
    const random = randomFrom(constraints.size);
    for (let run = 0; run < ANNEALING.runs; run++) {
      progress(run / ANNEALING.runs);
      working.load(start.templates);
      yield* this.propose(yield* anneal(working, constraints, blocks, ANNEALING.steps, random), constraints);
      this.effort += ANNEALING.steps * STEP_EFFORT;
    }
  }

  /** Returns a result that no profile beats in any order and with any stops, if there are few enough profiles to prove it. */
  private *tryAll(constraints: Constraints): Sliced<Result | undefined> {
    const { working } = this;
    const choices = working.pool.filter((template) => !working.pinned.includes(template));
    // One more template never does harm, so only the largest profiles need to be tried.
    const count = Math.min(constraints.size - working.pinned.length, choices.length);
    let profiles = 1;
    for (let taken = 1; taken <= count; taken++) profiles *= (choices.length + 1 - taken) / taken;
    if (profiles * working.program.length > TRIED_IN_FULL) return undefined;
    let [least, isProven]: [Result | undefined, boolean] = [undefined, true];
    for (const chosen of subsets(choices, count)) {
      const templates = [...working.pinned, ...chosen];
      working.load(templates);
      if (working.missing) continue;
      const scored = yield* this.propose(templates, constraints);
      isProven &&= scored.isProven;
      if (!least || compareResults(scored, least) < 0) least = scored;
    }
    return isProven ? least : undefined;
  }

  /** Keeps the profile if it is the best so far. Of two that are as good, it keeps the later, unless that is larger. */
  private *propose(templates: readonly Template[], { maxStops }: Constraints): Sliced<Scored> {
    const scored = (this.latest = yield* this.score(templates));
    const { best } = this;
    const order = best ? compareResults(scored, best) || templates.length - best.templates.length : 0;
    if (scored.stops <= maxStops && order <= 0) this.best = scored;
    return scored;
  }

  private *score(templates: readonly Template[]): Sliced<Scored> {
    const found = yield* reorderAll(this.subjects, { ...this.working.old, templates });
    const orders = found.map(({ order }) => order);
    return { ...sumResults(found), templates, orders, isProven: found.every(({ optimal }) => optimal) };
  }

  private inOrders(orders: readonly (readonly number[])[]): Subject[] {
    return this.subjects.map((subject, at) => inOrder(subject, orders[at]));
  }
}

function designerFor(old: Profile, subjects: readonly Subject[], pinned: readonly Template[]): Sliced<Designer> {
  const programs = subjects.map(({ program }) => program);
  return Designer.prepare(old, programs, pinned);
}

function* reorderAll(subjects: readonly Subject[], profile: Profile): Sliced<Reordered[]> {
  const found: Reordered[] = [];
  for (const subject of subjects) found.push(yield* bestOrderOf(subject, profile));
  return found;
}

function* subsets<T>(items: readonly T[], count: number, from = 0): Generator<T[]> {
  if (count === 0) yield [];
  for (let at = from; count > 0 && at + count <= items.length; at++)
    for (const rest of subsets(items, count - 1, at + 1)) yield [items[at], ...rest];
}
