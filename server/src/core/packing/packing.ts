/** The best packing of a program, as the rest of the code reads it: a bundle or a stop at a time. */
import { firstIndex } from '../../base/binary-search';
import {
  dependencyOf,
  FAR,
  type Profile,
  type Program,
  type Result,
  slotOf,
  STARTS_BUNDLE,
  stopOf,
  type Template,
  TYPE_COUNT,
  typeOfInstruction,
} from '../model/model';
import { type PackablePart, packablePart } from '../model/packable';
import { solveIncrementally } from '../solver/incremental-solve';
import { resultOf, solve, solveForResult } from '../solver/solver';
import { runAt, solveAlike, tableOf, UNCUT } from '../solver/table';
import { type BundleEnd, whyNoMore } from './bundle-end';
import { causesOfStops, STOP_BEFORE, Traceback } from './traceback';

export interface Bundle {
  /** From 0. */
  readonly index: number;
  readonly template: Template;
  /** The template's place in the profile. */
  readonly templateIndex: number;
  /** The number of the instruction in each slot, 0 for one that holds none of its own. */
  readonly slots: readonly number[];
  /** The slot that the instruction before it fills too, or -1. */
  readonly secondSlot: number;
  /** Whether a stop stands between this bundle and the next. */
  readonly stopAfter: boolean;
}

export interface Stop {
  /** The index of the bundle that it lies in, or after. */
  readonly bundle: number;
  readonly between: boolean;
  /** The number of the instruction before it, or 0. */
  readonly after: number;
  /** The first instruction whose dependency needs it, or 0 if it only comes with its template. */
  readonly forcedBy: number;
}

export interface SlotCounts {
  /** How many bundles each template of the profile got. */
  readonly uses: Int32Array;
  /** How many slots of each type stay empty. */
  readonly emptySlots: readonly number[];
  readonly filledSlots: number;
  /** Whether some instruction but the first must start a bundle. */
  readonly hasStarts: boolean;
}

/** The fewest bundles with some of the program's demands dropped. */
export interface Relaxed {
  /** If any instruction could share a bundle with the one before. */
  readonly withoutStarts: number;
  /** If, besides, nothing depended on anything. */
  readonly withoutDependencies: number;
}

export class Packing {
  readonly result: Result;
  /** The set of types that the profile takes. */
  readonly typeSet: number;
  /** How many instructions were packed. */
  readonly length: number;
  /** Whether none was left out. */
  readonly complete: boolean;
  private cachedPart: PackablePart | undefined;
  private traced: Traceback | undefined;
  private cachedSlotCounts: SlotCounts | undefined;
  private cachedCauses: Int32Array | undefined;
  private cachedNeeded: number | undefined;
  private cachedRelaxed: Relaxed | undefined;
  private cachedStopCounts: Int32Array | undefined;

  /** `earlier`, a packing of a similar program, saves time and has no effect on the outcome. */
  constructor(
    readonly profile: Profile,
    private readonly whole: Program,
    earlier?: Packing,
  ) {
    const before = earlier?.traced;
    const table = before && earlier.profile === profile ? before.table : tableOf(profile);
    this.typeSet = table.typeSet;
    this.complete = (whole.typeSet & ~table.typeSet) === 0;
    const { program } = this;
    this.length = program.length;
    if (before && solveAlike(table, before.table)) {
      const { states, unchangedBefore } = solveIncrementally(table, program, earlier.program, before.states);
      this.traced = new Traceback(table, program, states);
      this.traced.resume(before, unchangedBefore);
    } else if (earlier) {
      this.traced = new Traceback(table, program, solve(table, program));
    }
    // A first packing may well be wanted for its result alone, so it keeps neither table nor states.
    this.result = this.traced ? resultOf(this.traced.states) : solveForResult(table, program);
  }

  /** Works out some figures without keeping the bundles for it, which adds up over thousands of programs. */
  withoutCaching<T>(figures: () => T): T {
    const hadTraceback = this.traced !== undefined;
    const found = figures();
    if (!hadTraceback) this.traced = this.cachedPart = this.cachedCauses = this.cachedStopCounts = undefined;
    return found;
  }

  /** The instructions that were packed. Those whose type no template takes are left out. */
  get program(): Program {
    return this.part?.program ?? this.whole;
  }

  private get part(): PackablePart | undefined {
    return this.complete ? undefined : (this.cachedPart ??= packablePart(this.whole, this.typeSet));
  }

  private get traceback(): Traceback {
    if (this.traced) return this.traced;
    const table = tableOf(this.profile);
    return (this.traced = new Traceback(table, this.program, solve(table, this.program)));
  }

  bundle(index: number): Bundle {
    this.traceback.reach(index + 2);
    const owner = this.ownerOf(index);
    let position = this.traceback.starts[index];
    const template = this.profile.templates[owner >> 3];
    const slots = [1, 2, 4].map((slot) => (owner & slot ? this.numberAt(position++) : 0));
    const long = slots.findIndex((number) => number && this.profile.with[typeOfInstruction(this.whole, number)] >= 0);
    return {
      index,
      template,
      templateIndex: owner >> 3,
      slots,
      secondSlot: long < 0 ? -1 : long + 1,
      stopAfter: index + 1 < this.result.bundles && (this.traceback.cuts[index + 1] & STOP_BEFORE) !== 0,
    };
  }

  /** The bundle that holds an instruction, unless it was left out. */
  bundleOf(number: number): Bundle | undefined {
    const position = this.positionOf(number);
    if (position >= this.length || this.numberAt(position) !== number) return undefined;
    return this.bundle(this.traceback.bundleAt(position));
  }

  /** Undefined for a full bundle. */
  endOf({ index, slots, secondSlot }: Bundle): BundleEnd | undefined {
    const numbers = slots.filter(Boolean);
    if (numbers.length + (secondSlot < 0 ? 0 : 1) === 3) return undefined;
    const { table, starts } = this.traceback;
    const end = whyNoMore(table, this.program, starts[index], numbers.length);
    return { ...end, numbers: end.why === 'end' ? numbers : [...numbers, this.numberAt(starts[index + 1])] };
  }

  /** The number of the packed instruction that a packed one waits for, or 0. */
  dependencyOf(number: number): number {
    const dependency = dependencyOf(this.program, this.positionOf(number) + 1);
    return dependency && this.numberAt(dependency - 1);
  }

  /** How many instructions were packed before the one with this number. */
  positionOf(number: number): number {
    return this.complete ? number - 1 : firstIndex(this.length, (at) => this.numberAt(at) >= number);
  }

  /** The position of each bundle's first instruction, and then the length. */
  get bundleStarts(): Int32Array {
    this.traceback.reach(this.result.bundles);
    return this.traceback.starts;
  }

  /** How many stops lie in or before the first `count` bundles, or right after them. */
  stopsUpTo(count: number): number {
    if (!this.cachedStopCounts) {
      const counts = (this.cachedStopCounts = new Int32Array(this.bundleStarts.length));
      const { cuts } = this.traceback;
      for (let index = 0; index < cuts.length; index++) {
        if (cuts[index] & STOP_BEFORE) counts[index]++;
        counts[index + 1] = counts[index] + ((cuts[index] & 3) === UNCUT ? 0 : 1);
      }
    }
    return this.cachedStopCounts[count];
  }

  /** The first `limit` bundles that got a template. */
  bundlesWith(templateIndex: number, limit: number): Bundle[] {
    const found: Bundle[] = [];
    this.traceback.reach(this.result.bundles);
    for (let index = 0; index < this.result.bundles && found.length < limit; index++) {
      if (this.ownerOf(index) >> 3 === templateIndex) found.push(this.bundle(index));
    }
    return found;
  }

  /** The stop of a bundle's template and the one after the bundle, where they exist. */
  stopsOf(bundle: Bundle): Stop[] {
    const stops = stopOf(bundle.template) ? [this.stop(bundle.index * 2)] : [];
    return bundle.stopAfter ? [...stops, this.stop(bundle.index * 2 + 1)] : stops;
  }

  /** The last needed stop before an instruction, if it lies after the instruction's dependency. */
  stopServing(number: number, dependency: number): Stop | undefined {
    const causes = this.causes();
    for (let place = (this.bundleOf(number)?.index ?? -1) * 2; place >= 0; place--) {
      if (causes[place] === 0 || causes[place] > number) continue;
      const stop = this.stop(place);
      return stop.after >= dependency ? stop : undefined;
    }
    return undefined;
  }

  /** How many of the stops the dependencies need. */
  neededStops(): number {
    return (this.cachedNeeded ??= this.causes().reduce((count, cause) => count + (cause ? 1 : 0), 0));
  }

  relaxed(): Relaxed {
    if (this.cachedRelaxed) return this.cachedRelaxed;
    const { length, types: marked, distances, typeSet } = this.program;
    const { hasStarts } = this.slotCounts();
    const types = hasStarts ? marked.map((type) => type & ~STARTS_BUNDLE) : marked;
    const bundlesWith = (some: Int32Array): number =>
      solveForResult(this.traceback.table, { length, types, distances: some, typeSet }).bundles;
    return (this.cachedRelaxed = {
      withoutStarts: hasStarts ? bundlesWith(distances) : this.result.bundles,
      withoutDependencies: bundlesWith(new Int32Array(length + 2).fill(FAR)),
    });
  }

  slotCounts(): SlotCounts {
    return (this.cachedSlotCounts ??= this.countSlots());
  }

  private countSlots(): SlotCounts {
    const { templates } = this.profile;
    const uses = new Int32Array(templates.length);
    const emptySlots = new Array<number>(TYPE_COUNT).fill(0);
    this.traceback.reach(this.result.bundles);
    for (let index = 0; index < this.result.bundles; index++) {
      const owner = this.ownerOf(index);
      uses[owner >> 3]++;
      for (let slot = 0; slot < 3; slot++)
        if (!((owner >> slot) & 1)) emptySlots[slotOf(templates[owner >> 3], slot)]++;
    }
    let [filledSlots, starts] = [this.length, 0];
    const { types } = this.program;
    for (let at = 0; at < this.length; at++) {
      const second = this.profile.with[types[at] & ~STARTS_BUNDLE];
      if (at) starts |= types[at] & STARTS_BUNDLE;
      if (second < 0) continue;
      emptySlots[second]--;
      filledSlots++;
    }
    return { uses, emptySlots, filledSlots, hasStarts: starts !== 0 };
  }

  private causes(): Int32Array {
    return (this.cachedCauses ??= causesOfStops(this.traceback, this.program, (position) => this.numberAt(position)));
  }

  private stop(place: number): Stop {
    const forcedBy = this.causes()[place];
    const { starts, cuts } = this.traceback;
    const bundle = place >> 1;
    const between = (place & 1) === 1;
    const position = between ? starts[bundle + 1] : starts[bundle] + (cuts[bundle] & 3);
    return { bundle, between, after: position && this.numberAt(position - 1), forcedBy };
  }

  private ownerOf(index: number): number {
    const { starts, cuts, table } = this.traceback;
    const run = runAt(table, this.program.types, starts[index], starts[index + 1] - starts[index]);
    return table.firstTemplates[run * 4 + (cuts[index] & 3)];
  }

  private numberAt(position: number): number {
    return this.part?.numbers[position] ?? position + 1;
  }
}

/** Null if the profile does not take every type of the program. */
export function resultUnder(profile: Profile, program: Program): Result | null {
  const table = tableOf(profile);
  return program.typeSet & ~table.typeSet ? null : solveForResult(table, program);
}
