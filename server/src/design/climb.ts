/**
 * The one search for a small workload. It climbs from the smallest profile, a size at a time, and keeps what it finds in an
 * archive. Each size starts from the best profiles so far. docs/design.md describes the method.
 *
 * Nothing that it does depends on how many templates or stops were asked for: a question only says how far to climb. A size
 * may also add profiles of the size below it, and never smaller ones. So the answers for K templates are final once the
 * size K + 1 is done.
 */
import { randomFrom } from '../base/random';
import type { OnProgress, Sliced } from '../base/sliced';
import { stopOf, type Template } from '../core/model/model';
import { Packing } from '../core/packing/packing';
import { Annealer, type Proposal } from './annealing';
import { Archive, bestOf, type Constraints, frontAt, frontOf, type Trial } from './archive';
import { coverOf } from './cover';
import { profileCount, profilesOfSize, tryAll } from './exhaustive';
import type { Problem, Scored } from './problem';
import { budgetFor, swapSearch, withoutIdle } from './swap-search';

/**
 * The runs of annealing at each size, by their price of a stop in bundles. Those `below` start from a profile of the size
 * less one template, and so search the size below once more.
 */
const PRICES = { own: [0, 0.3, 0, 0.7, 1.5], below: [0, 0.4, 0, 0, 0] };
/** A last run at each size saves stops in the densest design. It is so cool that it hardly ever gives up a bundle. */
const POLISH = { price: 0.08, heat: 0.3 };
/** The effort of one run, with the orders fixed and with them free. */
const EFFORT = { fixed: 130_000, free: 2_000_000 };
/** So many free templates get the full effort. Fewer need less. More get ever less, which bounds the time of the whole climb. */
const FULL_EFFORT = { from: 4, to: 8 };
/** What a search by swaps may take at one size: as much work as this many rounds of trying every swap, within these bounds. */
const SWAPS = { rounds: 2, counts: 600 };
/** Annealing does less the longer the programs are. So swaps get at least this much work times the square of the length. */
const SWAP_WORK = { perSquare: 80, most: 5_000_000 };
/** The size of the present profile is the one that is asked for most, so its swaps get this many times the work. */
const PRESENT_SIZE_FACTOR = 4;
/** What trying every profile of a size may take: work with the orders fixed, and slices of reordering with them free. */
const EXHAUSTIVE = { work: 50_000_000, slices: 40_000 };
/** The slices of reordering that scoring the proposals of one run may take. The first is always scored. */
const SCORING_SLICES = 3000;
/** The same for trying other stop positions at one size. */
const VARYING_SLICES = 10_000;
/** The orders of a run are seldom the best for its templates, so a proposal is scored even if it has this many stops too many. */
const LENIENCY = 3;
/** The climb ends after this many sizes in a row without a gain, once it is past the size that reaches the ideal. */
const PATIENCE = 2;

export class Climb {
  readonly archive = new Archive();
  /** Every profile of up to this many templates has been tried. */
  provenSize = 0;
  /** The last size that is done. */
  private size: number;
  private lastGain = 0;
  private isOver = false;
  /** The templates that the ideal needs, once they are known. */
  private needed: readonly Template[] | undefined;
  private readonly annealer: Annealer;
  private readonly scored = new Set<string>();
  private readonly varied = new WeakSet<Trial>();

  /** `ideal` is the trial of every candidate at once. `seeds` are profiles that are allowed, such as the present one. */
  constructor(
    private readonly problem: Problem,
    private readonly ideal: Scored,
    private readonly seeds: readonly Trial[],
  ) {
    this.size = Math.max(problem.pinned.length - 1, 0);
    this.annealer = new Annealer(problem, randomFrom(1));
  }

  /** Afterwards the archive has the final answers for up to `size` templates. */
  *reach(size: number, progress: OnProgress): Sliced<void> {
    const { length: idealSize } = (this.needed ??= yield* this.begin());
    const from = this.size;
    while (!this.isOver && this.size <= size && this.provenSize < size) {
      const last = Math.min(size + 1, Math.max(idealSize, this.lastGain) + PATIENCE);
      const report = (share: number): void => progress(Math.min((this.size - from + share) / (last - from), 1));
      const before = this.archive.trials;
      yield* this.searchSize(this.size + 1, report);
      this.size++;
      if (this.archive.trials !== before) this.lastGain = this.size;
      const end = Math.min(Math.max(idealSize, this.lastGain) + PATIENCE, this.problem.working.pool.length);
      this.isOver = this.size >= end || this.isPerfect(this.size);
    }
  }

  /** Whether a profile of this size has both the fewest bundles and the fewest stops that any can have. */
  private isPerfect(size: number): boolean {
    return this.archive.mostStops(size, this.ideal.bundles) < this.problem.leastStops;
  }

  /** Enters the seeds, and the templates that the ideal needs. Returns those. */
  private *begin(): Sliced<Template[]> {
    const { problem, ideal, archive } = this;
    for (const seed of this.seeds) archive.add(seed);
    const profile = { ...problem.old, templates: ideal.templates };
    const used = new Set<Template>(problem.pinned);
    for (const { program } of problem.inOrders(ideal.orders)) {
      new Packing(profile, program).slotCounts().uses.forEach((uses, at) => uses && used.add(ideal.templates[at]));
      yield;
    }
    const working = problem.workingIn(ideal.orders);
    working.load([...used]);
    const complete = [...used, ...(coverOf(working, Infinity) ?? [])];
    const templates = yield* withoutIdle(working, { ...ideal, templates: complete });
    archive.add(yield* problem.score(templates));
    return templates;
  }

  private *searchSize(size: number, progress: OnProgress): Sliced<void> {
    const { problem, archive } = this;
    const { working } = problem;
    if (this.provenSize === (this.size < problem.pinned.length ? 0 : this.size) && (yield* this.tryAll(size))) {
      this.provenSize = size;
      return;
    }
    working.load(problem.pinned);
    const cover = coverOf(working, size - problem.pinned.length);
    if (!cover) return;
    if (frontAt(archive.trials, size).length === 0) archive.add(yield* problem.score([...problem.pinned, ...cover]));
    if (size === problem.pinned.length) return;

    // Swapping is the quicker way to the two designs that are asked for most, above all in longer programs.
    const densest = { size, maxStops: Infinity };
    yield* this.swap(this.cheapest(size, 0), densest);
    if (this.needed && this.needed.length > size)
      yield* this.swap({ templates: this.needed, orders: this.ideal.orders }, densest);
    for (const { stops: maxStops } of this.seeds.slice(0, 1))
      yield* this.swap(bestOf(archive.trials, { size, maxStops }) ?? this.cheapest(size, Infinity), { size, maxStops });
    progress(0);
    const runs = PRICES.own.length + PRICES.below.length;
    for (const [done, price] of PRICES.own.entries()) {
      yield* this.anneal(this.cheapest(size, price), size, price);
      progress((done + 1) / runs);
    }
    yield* this.polish(size);
    for (const [done, price] of this.provenSize < size - 1 ? PRICES.below.entries() : []) {
      const above = this.cheapest(size, price);
      const start = above.templates.length === size ? (yield* this.withOneLess(above)).at(0) : undefined;
      if (start) yield* this.anneal({ ...above, templates: start.templates }, size - 1, price);
      progress((PRICES.own.length + done + 1) / runs);
    }
    if (this.provenSize < size - 1) yield* this.polish(size - 1);
  }

  private *swap(start: Pick<Trial, 'templates' | 'orders'>, constraints: Constraints): Sliced<void> {
    const { size } = constraints;
    const { old, workload } = this.problem;
    const working = this.problem.workingIn(start.orders);
    const leastWork = Math.min(SWAP_WORK.perSquare * workload.length ** 2, SWAP_WORK.most);
    const overrun = yield* budgetFor(working, size - working.pinned.length, { ...SWAPS, leastWork });
    const isPresentSize = size === new Set(old.templates).size;
    const options = {
      starts: isPresentSize ? [start.templates, old.templates, []] : [start.templates],
      budget: overrun * (isPresentSize ? PRESENT_SIZE_FACTOR : this.shareOf(size)),
      overrun,
      ideal: this.ideal,
    };
    const found = yield* swapSearch(working, constraints, options);
    yield* this.consider(found ? [found] : [], size);
  }

  /** Annealing at no price for a stop finds dense profiles with needless stops. With the orders fixed, swaps have saved those. */
  private *polish(size: number): Sliced<void> {
    if (!this.problem.reorders || frontAt(this.archive.trials, size).length === 0) return;
    yield* this.anneal(this.cheapest(size, 0), size, POLISH.price, POLISH.heat);
    yield* this.varyStops(size);
  }

  /** The share of the full effort that a size gets. */
  private shareOf(size: number): number {
    const free = size - this.problem.pinned.length;
    return Math.min(free / FULL_EFFORT.from, FULL_EFFORT.to / free, 1) ** 2;
  }

  /** The trial with the fewest bundles if a stop counts as `price` bundles. */
  private cheapest(size: number, price: number): Trial {
    return frontAt(this.archive.trials, size).reduce((a, b) =>
      b.bundles - a.bundles < price * (a.stops - b.stops) ? b : a,
    );
  }

  private *anneal(start: Pick<Trial, 'templates' | 'orders'>, size: number, price: number, heat = 1): Sliced<void> {
    const { problem } = this;
    const isDensest = this.archive.mostStops(size, this.ideal.bundles) < Infinity;
    if (this.isPerfect(size) || (price === 0 && isDensest) || size === problem.pinned.length) return;
    const leniency = problem.reorders ? LENIENCY : 0;
    const known = frontAt(this.archive.trials, size).map(({ bundles, stops }) => ({
      bundles,
      stops: stops + leniency,
    }));
    const effort = this.shareOf(size) * (problem.reorders ? EFFORT.free : EFFORT.fixed);
    const proposals = yield* this.annealer.anneal({ start, size, price, heat, effort, known });
    proposals.sort((a, b) => a.bundles - b.bundles + price * (a.stops - b.stops));
    yield* this.consider(
      proposals.map((proposal) => ({ ...proposal, stops: proposal.stops - leniency })),
      size,
    );
  }

  /** Tries the other stop positions of each template on the front. Annealing seldom does, since that takes other orders too. */
  private *varyStops(size: number): Sliced<void> {
    const { problem, archive, varied } = this;
    const deadline = problem.slices + VARYING_SLICES * this.shareOf(size);
    while (!this.isPerfect(size) && problem.slices < deadline) {
      const trial = frontAt(archive.trials, size).find((one) => one.templates.length === size && !varied.has(one));
      if (!trial) return;
      varied.add(trial);
      const variants = trial.templates.flatMap((template, at) =>
        (problem.pinned.includes(template) ? [] : [0, 1, 2])
          .map((stop) => template - stopOf(template) + stop)
          .filter((other) => problem.working.allows(other) && !trial.templates.includes(other))
          .map((other) => ({ bundles: 0, stops: 0, templates: trial.templates.with(at, other) })),
      );
      yield* this.consider(variants, size);
    }
  }

  /** Scores the proposals that promise something new, and keeps those that hold the promise. */
  private *consider(proposals: readonly Proposal[], size: number): Sliced<void> {
    const { problem, archive } = this;
    const deadline = problem.slices + SCORING_SLICES * this.shareOf(size);
    for (const { templates, bundles, stops } of proposals) {
      const key = templates.toSorted((a, b) => a - b).join();
      // The answers for fewer templates than the last size that is done may have been given already.
      if (templates.length < this.size || stops > archive.mostStops(templates.length, bundles)) continue;
      if (problem.slices > deadline || this.scored.has(key)) continue;
      this.scored.add(key);
      const trial = yield* problem.score(templates);
      if (archive.add(trial) && templates.length > this.size)
        yield* this.consider(frontOf(yield* this.withOneLess(trial)), size);
    }
  }

  /** The trial without each of its least useful templates in turn, the fewest bundles first. */
  private *withOneLess(trial: Trial): Sliced<Proposal[]> {
    const working = this.problem.workingIn(trial.orders);
    const found: Proposal[] = [];
    working.load(trial.templates);
    for (const { template } of yield* working.rankRemovals(working.unpinned)) {
      if (found.length === FULL_EFFORT.to) break;
      working.remove(template);
      const result = working.missing ? undefined : yield* working.solve();
      if (result) found.push({ ...result, templates: [...working.templates] });
      working.add(template);
    }
    return found;
  }

  /** Returns whether every profile of the size was tried, each in orders that are proven the best for it. */
  private *tryAll(size: number): Sliced<boolean> {
    const { problem, archive } = this;
    const { working } = problem;
    if (!problem.reorders)
      return yield* tryAll(working, size, EXHAUSTIVE.work, {
        mostStops: (count, bundles) => archive.mostStops(count, bundles),
        visit: (found) => archive.add({ ...found, orders: [] }),
      });
    if (profileCount(working, size) > EXHAUSTIVE.slices * 2) return false;
    const [all, start] = [[...profilesOfSize(working, size)], problem.slices];
    for (const [done, templates] of all.entries()) {
      const trial = yield* problem.score(templates);
      archive.add(trial);
      // The profiles so far tell what the others will take.
      if (!trial.isProven || ((problem.slices - start) * all.length) / (done + 1) > EXHAUSTIVE.slices) return false;
    }
    return true;
  }
}
