/** What a search for profiles works on, and the one way in which it scores a profile. */
import type { Sliced } from '../base/sliced';
import type { Profile, Result, Template } from '../core/model/model';
import { Workload } from '../core/model/workload';
import { leastStopsOf } from '../reorder/bounds';
import type { Reordered } from '../reorder/reorderer';
import type { Trial } from './archive';
import { StopLimit } from './stop-limit';
import { bestOrderOf, inOrder, type Subject } from './subjects';
import { WorkingProfile } from './working-profile';

export interface Scored extends Trial {
  /** No allowed orders take fewer bundles under these templates. */
  readonly bound: number;
  /** Whether it is proven that no other orders do better under these templates. */
  readonly isProven: boolean;
}

export class Problem {
  readonly workload: Workload;
  /** Whether some program may be reordered. */
  readonly reorders: boolean;
  /** The programs in the orders written. */
  readonly working: WorkingProfile;
  /** No profile has fewer stops, in any allowed order. */
  readonly leastStops: number;
  /** The slices that scoring has taken so far. It is a measure of time that is the same on every machine. */
  slices = 0;

  /** `subjects` are the programs that count, in the order of `compareSubjects`. `typeSet` has the types that need a slot. */
  constructor(
    readonly old: Profile,
    readonly subjects: readonly Subject[],
    readonly pinned: readonly Template[],
    private readonly typeSet: number,
  ) {
    this.workload = new Workload(subjects.map(({ program }) => program));
    this.reorders = subjects.some(({ block }) => block);
    this.working = new WorkingProfile(old, this.workload, pinned, typeSet);
    this.leastStops = !this.reorders
      ? this.working.leastStops
      : this.workload.sum((at) => {
          const { program, block } = subjects[at];
          return block ? leastStopsOf(this.working.table, block) : new StopLimit(program).least;
        });
  }

  /**
   * The result of templates that take every type. A program that may move gets the order that `bundling reorder` gives from
   * the order written. So every figure of a design is one that a person gets by running that command.
   */
  *score(templates: readonly Template[]): Sliced<Scored> {
    const { workload, working } = this;
    if (!this.reorders) {
      working.load(templates);
      const result = (yield* working.solve()) as Result;
      return { ...result, templates, orders: [], bound: result.bundles, isProven: true };
    }
    const profile = { ...this.old, templates };
    const found: Reordered[] = [];
    for (const subject of this.subjects) {
      const work = bestOrderOf(subject, profile);
      let step = work.next();
      for (; !step.done; step = work.next()) {
        this.slices++;
        yield;
      }
      found.push(step.value);
    }
    const { bundles, stops } = workload.total(found);
    return {
      bundles,
      stops,
      templates,
      orders: found.map(({ order }) => order),
      bound: workload.sum((at) => found[at].bound),
      isProven: found.every(({ optimal }) => optimal),
    };
  }

  inOrders(orders: Trial['orders']): Subject[] {
    return this.subjects.map((subject, at) => inOrder(subject, orders.at(at) ?? []));
  }

  /** The programs in some orders, to try changes to the templates on. */
  workingIn(orders: Trial['orders']): WorkingProfile {
    if (orders.length === 0) return this.working;
    const workload = new Workload(this.inOrders(orders).map(({ program }) => program));
    return new WorkingProfile(this.old, workload, this.pinned, this.typeSet);
  }
}
