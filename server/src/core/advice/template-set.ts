/** A profile that templates are added to and removed from, over one workload. Advice and design try their changes on it. */
import type { Sliced } from '../../base/sliced';
import { type Profile, type Template, typesIn } from '../model/model';
import type { JoinedWorkload } from '../model/workload';
import { forEachEntry, RunTable, toggle } from '../solver/table';
import { BundleCounter, LANES } from './bundle-counter';

export class TemplateSet {
  /** As the templates stand now. */
  readonly table: RunTable;
  /** For each entry, how many of the templates offer it, and all lanes if any does. */
  private readonly providers: Int32Array;
  private readonly offered: Int32Array;
  private readonly entries = new Map<Template, readonly number[]>();
  private counter: BundleCounter | undefined;

  /** Starts empty. The templates that come may have the slot types of `profile`'s, which must take the workload's types. */
  constructor(
    profile: Profile,
    readonly workload: JoinedWorkload,
  ) {
    this.table = new RunTable(profile);
    this.table.cutSets.fill(0);
    this.providers = new Int32Array(this.table.firstTemplates.length);
    this.offered = new Int32Array(this.table.firstTemplates.length);
  }

  /** How many positions a count of up to 32 changes goes through, once there has been one. */
  get countSize(): number {
    return this.counter?.size ?? 0;
  }

  add(template: Template): void {
    for (const entry of this.entriesOf(template)) if (this.providers[entry]++ === 0) this.flip(entry);
  }

  remove(template: Template): void {
    for (const entry of this.entriesOf(template)) if (--this.providers[entry] === 0) this.flip(entry);
  }

  /** The entries that would come with a template. */
  gainedWith(template: Template): number[] {
    return this.entriesOf(template).filter((entry) => this.providers[entry] === 0);
  }

  /** The entries that would go with one of the templates. */
  lostWithout(template: Template): number[] {
    return this.entriesOf(template).filter((entry) => this.providers[entry] === 1);
  }

  get takesProgram(): boolean {
    const { cutSets, digits } = this.table;
    return typesIn(this.workload.program.typeSet).every((type) => cutSets[digits[type]] !== 0);
  }

  /** The bundles with each template added alone. A figure means nothing where some type would have no slot. */
  bundlesWithEach(templates: readonly Template[]): Sliced<number[]> {
    return this.countChanges(templates, 0);
  }

  /** The same with each of the templates removed alone. */
  bundlesWithoutEach(templates: readonly Template[]): Sliced<number[]> {
    return this.countChanges(templates, 1);
  }

  /** Each template flips, in its own lane, those of its entries that have this many providers. */
  private *countChanges(templates: readonly Template[], providerCount: number): Sliced<number[]> {
    const { offered, providers } = this;
    const counter = (this.counter ??= yield* BundleCounter.prepare(this.table, this.workload));
    const bundles: number[] = [];
    for (let first = 0; first < templates.length; first += LANES) {
      const batch = templates.slice(first, first + LANES).map((template) => this.entriesOf(template));
      const flipLanes = (): void =>
        batch.forEach((entries, lane) => {
          for (const entry of entries) if (providers[entry] === providerCount) offered[entry] ^= 1 << lane;
        });
      flipLanes();
      bundles.push(...(yield* counter.count(offered)).slice(0, batch.length));
      flipLanes();
      yield;
    }
    return bundles;
  }

  private flip(entry: number): void {
    toggle(this.table, entry);
    this.offered[entry] = ~this.offered[entry];
  }

  entriesOf(template: Template): readonly number[] {
    let entries = this.entries.get(template);
    if (entries) return entries;
    const found = new Set<number>();
    forEachEntry(this.table, template, (entry) => found.add(entry));
    this.entries.set(template, (entries = [...found]));
    return entries;
  }
}
