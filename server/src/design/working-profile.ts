/** The profile being designed: its templates, the candidates, and exact figures for any change to it. */
import type { Sliced } from '../base/sliced';
import { LANES } from '../core/advice/bundle-counter';
import { TemplateSet } from '../core/advice/template-set';
import { candidatesFor } from '../core/model/candidates';
import {
  type Profile,
  type Result,
  setOfTypes,
  slotsOf,
  takenTypeSet,
  typesForSlot,
  type Template,
  TYPE_COUNT,
} from '../core/model/model';
import { type JoinedWorkload, weightOf, type Workload } from '../core/model/workload';
import { solveInSlices } from '../core/solver/solver';
import type { RunTable } from '../core/solver/table';
import { shuffled, StopLimit } from './stop-limit';

/** Work is counted in positions of a bundle count. Solving a position takes about this many. */
const SOLVE_COST = 6;
/** What any count or solve costs, however small the program. */
const OVERHEAD = 100;

export class WorkingProfile {
  /** The candidates, and the pinned templates that are none. */
  readonly pool: readonly Template[];
  /** The types that must be taken: those of the old profile, and those of the programs. */
  readonly required: number;
  /** No profile packs the programs with fewer stops. */
  readonly leastStops: number;
  /** A measure of time that is the same on every machine, so that the same input gives the same output. */
  work = 0;
  private members: Template[] = [];
  private readonly set: TemplateSet;
  private readonly takes = new Map<Template, number>();
  private readonly workload: JoinedWorkload;
  /** One for each part of the workload. */
  private readonly limits: readonly StopLimit[];

  /** `typeSet` has the types that need a slot. It may have more than the workload, which has only the programs that count. */
  constructor(
    readonly old: Profile,
    workload: Workload,
    readonly pinned: readonly Template[],
    typeSet = workload.typeSet,
  ) {
    this.workload = workload.joined(shuffled);
    const taken = takenTypeSet(old);
    this.required = taken | typeSet;
    this.pool = [...new Set([...candidatesFor(old, this.required & ~taken), ...pinned])];
    const ofSlot = Array.from({ length: TYPE_COUNT }, (_, slot) => setOfTypes(typesForSlot(old, slot)));
    for (const template of this.pool)
      this.takes.set(
        template,
        slotsOf(template).reduce((set, slot) => set | ofSlot[slot], 0),
      );
    this.set = new TemplateSet({ ...old, templates: this.pool }, this.workload);
    const { parts } = this.workload;
    this.limits = parts.programs.map((part) => new StopLimit(part));
    this.leastStops = parts.sum((at) => this.limits[at].least);
  }

  get templates(): readonly Template[] {
    return this.members;
  }

  /** As the templates stand now. */
  get table(): RunTable {
    return this.set.table;
  }

  /** Those that may go. */
  get unpinned(): Template[] {
    return this.members.filter((template) => !this.pinned.includes(template));
  }

  /** The required types that no template takes yet. */
  get missing(): number {
    return this.required & ~this.members.reduce((set, template) => set | this.takenBy(template), 0);
  }

  /** The work of counting 32 changes, once some have been counted. */
  get countCost(): number {
    return this.set.countSize + LANES * OVERHEAD;
  }

  /** The work of one whole solve. */
  get solveCost(): number {
    return SOLVE_COST * this.workload.program.length + OVERHEAD;
  }

  allows(template: Template): boolean {
    return this.takes.has(template);
  }

  takenBy(template: Template): number {
    return this.takes.get(template) ?? 0;
  }

  takesAll(templates: readonly Template[]): boolean {
    return (this.required & ~templates.reduce((set, template) => set | this.takenBy(template), 0)) === 0;
  }

  /** The entries of the table that a template offers. */
  entriesOf(template: Template): readonly number[] {
    return this.set.entriesOf(template);
  }

  /** Those of some templates that would bring something new and leave no type without a slot. */
  completing(templates: readonly Template[]): Template[] {
    const { missing } = this;
    const present = new Set(this.members);
    return templates.filter((template) => (missing & ~this.takenBy(template)) === 0 && !present.has(template));
  }

  add(template: Template): void {
    this.members.push(template);
    this.set.add(template);
  }

  remove(template: Template): void {
    this.members.splice(this.members.lastIndexOf(template), 1);
    this.set.remove(template);
  }

  load(templates: readonly Template[]): void {
    const [old, fresh] = [this.members, [...templates]];
    for (const template of fresh) this.set.add(template);
    for (const template of old) this.set.remove(template);
    this.members = fresh;
  }

  /** Each with the bundles once it is added, fewest first. */
  rankAdditions(templates: readonly Template[]): Sliced<Ranked[]> {
    return this.rank(templates, this.set.bundlesWithEach(templates));
  }

  /** Each with the bundles once it is gone, fewest first. The figure means nothing if a type then has no slot. */
  rankRemovals(templates: readonly Template[]): Sliced<Ranked[]> {
    return this.rank(templates, this.set.bundlesWithoutEach(templates));
  }

  /** The exact result, unless it has more than `maxStops` stops. With `mayGuess`, also unless it most likely has. */
  *solve(maxStops = Infinity, mayGuess = false): Sliced<Result | undefined> {
    const { parts } = this.workload;
    let [bundles, stops, neededLater] = [0, 0, this.leastStops];
    this.work += OVERHEAD;
    for (const [at, part] of parts.programs.entries()) {
      const [limit, weight] = [this.limits[at], weightOf(part)];
      neededLater -= weight * limit.least;
      const allowed = (maxStops - stops - neededLater) / weight;
      let reached = 0;
      const result = yield* solveInSlices(this.set.table, part, (position, states) => {
        const isHopeless = limit.isPassed(position, states, allowed, mayGuess);
        if (isHopeless) reached = position;
        return isHopeless;
      });
      this.work += SOLVE_COST * (part.length - reached);
      if (!result || result.stops > allowed) return undefined;
      bundles += weight * result.bundles;
      stops += weight * result.stops;
    }
    return stops <= maxStops ? { bundles, stops } : undefined;
  }

  private *rank(templates: readonly Template[], counting: Sliced<number[]>): Sliced<Ranked[]> {
    const bundles = yield* counting;
    this.work += Math.ceil(templates.length / LANES) * this.set.countSize + templates.length * OVERHEAD;
    return templates
      .map((template, index) => ({ template, bundles: bundles[index] }))
      .sort((a, b) => a.bundles - b.bundles);
  }
}

export interface Ranked {
  readonly template: Template;
  readonly bundles: number;
}
