/** The question "which templates?", from a workload and options to plain data. The editor and the command line both ask it here. */
import type { OnProgress, Sliced } from '../../base/sliced';
import { couldUseOwnSlots, limitsOn } from '../../core/model/candidates';
import { nameOf, type Profile, type Template, typesIn } from '../../core/model/model';
import { type Total, totalIn } from '../../core/model/workload';
import { type Bound, type Design, type Point, Study } from '../../design/study';
import type { Subject } from '../../design/subjects';
import type { FrontPlot, Plot } from '../../picture/model';
import type { Refusal } from '../../protocol';
import { faultOfTemplate } from '../../syntax/problems/check-template';
import { isError } from '../../syntax/problems/problems';
import { parseTemplate } from '../../syntax/scanner/line';
import { describeResult, weightedMark } from '../../text/results';
import { counted, quoted } from '../../text/wording';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { hasOrderFree, obstacleToOrders, subjectOf } from '../ordering/order-search';
import { describeTypes, obstacleToFigures } from '../shared/advice-text';
import type { Change } from './change';
import {
  describeGain,
  describeLimits,
  describeQuality,
  describeReach,
  type OrderChoice,
  SHORTER_SEARCH,
} from './design-text';
import { differenceOf, inProfileOrder } from './replace-templates';

export interface DesignOptions {
  /** At most this many. By default, as many as the profile has. */
  readonly templates?: number;
  /** Keeps all present templates, and adds at most this many. */
  readonly add?: number;
  /** As a person has typed them. */
  readonly keep?: readonly string[];
  readonly reorder?: boolean;
}

export interface DesignRefusal extends Refusal {
  /** Whether the options are at fault, and not the files. */
  readonly isUsage?: true;
}

/** A design with all that is said about it. Its templates are in the order of the new profile. */
export interface DesignReport extends Design {
  readonly added: readonly Template[];
  readonly dropped: readonly Template[];
  /** What the templates gain. With other orders, that is counted from the old profile in its best orders. */
  readonly gain: string;
  readonly quality: string;
}

/** It works on the files as they are at its start, so they may be edited while it runs. */
export class Designer {
  /** The old profile with the orders written. Undefined if it cannot pack the programs. */
  readonly before: Total | undefined;
  /** The same with its best orders, once that is known, if the orders are chosen too. */
  beforeReordered: Total | undefined;
  private readonly study: Study;

  private constructor(
    readonly totals: ProfileTotals,
    readonly subjects: readonly Subject[],
    readonly orders: OrderChoice,
    readonly size: number,
    pinned: readonly Template[],
    /** About the options. */
    readonly warnings: readonly string[],
  ) {
    this.before = totals.provisional ? undefined : totals.total;
    this.study = new Study(totals.profile.model, subjects, pinned, this.before);
  }

  /** It refuses whatever can be known to fail without a search. */
  static *prepare(totals: ProfileTotals, options: DesignOptions): Sliced<Designer | DesignRefusal> {
    const { model: profile } = totals.profile;
    const documents = totals.programs.map(({ document }) => document);
    const orders = !documents.some(hasOrderFree) ? 'none may move' : options.reorder ? 'chosen too' : 'kept as written';
    const obstacle = obstacleToDesign(totals) ?? (orders === 'chosen too' ? obstacleToOrders(documents) : undefined);
    if (obstacle) return { refusal: obstacle };
    const choice = readOptions(profile, options);
    if ('refusal' in choice) return { ...choice, isUsage: true };
    const subjects = yield* subjectsOf(totals, orders === 'chosen too');
    const designer = new Designer(totals, subjects, orders, choice.size, choice.pinned, choice.warnings);
    const untaken = designer.study.untakenTypes;
    if (untaken === 0) return designer;
    const limits = limitsOn(profile, designer.bound.slotTypes | untaken | totals.workload.typeSet);
    const rules = limits.length ? `the profile's ${describeLimits(limits)}` : "the profile's 'with' rules out";
    return {
      refusal: `No template can take ${describeTypes(typesIn(untaken))}: ${rules} every one that would. Loosen that on the 'type' lines, or keep such a template.`,
    };
  }

  /** Whether one search gives all the answers, so that the front costs nothing more than a design. */
  get isSmall(): boolean {
    return this.study.isSmall;
  }

  get bound(): Bound {
    return this.study.bound;
  }

  /** Sentences about what the figures hold for. */
  get notes(): string[] {
    const { bound, before, totals } = this;
    // A person expects a search over the types of the programs, within the limits that they have written.
    const isNarrow =
      typesIn(totals.workload.typeSet & ~bound.slotTypes).some((type) =>
        couldUseOwnSlots(totals.profile.model, type, bound.slotTypes),
      ) ||
      (before && before.bundles < bound.bundles);
    return [
      isNarrow ? `The search tried only templates ${describeReach(bound)}.` : [],
      this.isSmall ? [] : SHORTER_SEARCH,
    ].flat();
  }

  /** The densest design with at most so many stops. */
  *design(maxStops: number, progress: OnProgress): Sliced<DesignReport | Refusal> {
    const constraints = { size: this.size, maxStops };
    const design = yield* this.study.design(constraints, progress);
    if (design) return yield* this.reportOn(design);
    const [size, fewest] = [counted(this.size, 'template'), this.study.fewestStops(constraints)];
    if (fewest !== undefined)
      return {
        refusal: `No profile of ${size} was found that has at most ${counted(maxStops, 'stop')}. The search came down to ${counted(fewest, 'stop')}. Allow that many, or more templates.`,
      };
    const { limits } = this.bound;
    const loosen = limits.length ? `, or some of those that ${describeLimits(limits)}` : '';
    return { refusal: `No profile of ${size} was found that gives every type a slot. Allow more templates${loosen}.` };
  }

  bundlesSoFar(maxStops: number): number | undefined {
    return this.study.bundlesSoFar({ size: this.size, maxStops });
  }

  /** For a search that was dropped. */
  *bestSoFar(maxStops: number): Sliced<DesignReport | undefined> {
    const design = yield* this.study.bestSoFar({ size: this.size, maxStops });
    return design && this.describe(design);
  }

  /** The Pareto front, densest first. `onRow` hears of each design as it is found, in case the rest is dropped. */
  *front(progress: OnProgress, onRow: (row: DesignReport) => void = () => undefined): Sliced<DesignReport[]> {
    const designs = yield* this.study.front(this.size, progress, (design) => onRow(this.describe(design)));
    const rows: DesignReport[] = [];
    for (const design of designs) rows.push(yield* this.reportOn(design));
    return rows;
  }

  /** Bundles against the number of templates, with a curve for each limit on stops. Call it after `design`, with the same limits. */
  *plot(curves: readonly { name: string; maxStops: number }[], progress: OnProgress): Sliced<Plot> {
    const limits = curves.map(({ maxStops }) => maxStops);
    const points = yield* this.study.curves(this.size, limits, progress);
    return this.plotOf(curves.map(({ name }, at) => ({ name, points: points[at] })));
  }

  plotOf(curves: readonly { name: string; points: readonly Point[] }[]): Plot {
    const { bound, before, beforeReordered, size } = this;
    const presentSize = new Set(this.totals.profile.model.templates).size;
    const rough = this.isSmall ? [] : ['The points of the other sizes come from a still shorter search.'];
    return {
      curves,
      size,
      bound: bound.bundles,
      reach: describeReach(bound),
      present: before && { size: presentSize, bundles: before.bundles, stops: before.stops },
      reordered: beforeReordered && {
        size: presentSize,
        bundles: beforeReordered.bundles,
        stops: beforeReordered.stops,
      },
      notes: [...this.notesOnPlots, ...rough],
    };
  }

  frontPlotOf(rows: readonly DesignReport[]): FrontPlot {
    const { before: present, beforeReordered: reordered, size } = this;
    return { points: rows.map(totalIn), size, present, reordered, notes: this.notesOnPlots };
  }

  /** `18 bundles, 14 stops as written, and 15 bundles, 9 stops in its best orders` */
  describeBefore(): string {
    const { before, beforeReordered } = this;
    if (!before) return 'no packing';
    const reordered = beforeReordered ? ` as written, and ${describeResult(beforeReordered)} in the best orders` : '';
    return describeResult(before) + reordered + weightedMark(before);
  }

  /** What applying a design changes. */
  changeFor({ templates, orders }: Design, totals = this.totals): Change {
    return {
      design: { totals, templates },
      orders: new Map(totals.programs.map(({ document }, at) => [document, orders[at]])),
    };
  }

  private get notesOnPlots(): string[] {
    const order = {
      'none may move': [],
      'kept as written': 'All figures are for the order written.',
      'chosen too': 'Each design is shown with its best orders.',
    }[this.orders];
    return [this.notes, order, this.totals.workload.isWeighted ? 'The figures are weighted.' : []].flat();
  }

  private *reportOn(design: Design): Sliced<DesignReport> {
    if (this.orders === 'chosen too' && this.before && !this.beforeReordered)
      this.beforeReordered = totalIn((yield* this.study.reordered()) as Design);
    return this.describe(design);
  }

  private describe(design: Design): DesignReport {
    const { templates: old } = this.totals.profile.model;
    const { before, beforeReordered, orders } = this;
    const from = design.isPresent ? before : (beforeReordered ?? before);
    const credit =
      orders !== 'chosen too' || design.isPresent
        ? ''
        : beforeReordered
          ? ' from the templates'
          : ' from the templates and the orders';
    return {
      ...design,
      ...differenceOf(old, design.templates),
      templates: inProfileOrder(old, design.templates),
      gain: from ? describeGain(from, design) + credit : '',
      quality: describeQuality(design, this.bound, orders),
    };
  }
}

/** The programs, with the orders that they allow if those count. */
export function* subjectsOf({ programs, profile }: ProfileTotals, reorders: boolean): Sliced<Subject[]> {
  const subjects: Subject[] = [];
  for (const { document, case: one } of programs) {
    subjects.push(reorders ? yield* subjectOf(document, one.program, profile.model) : { program: one.program.model });
    if (reorders) yield;
  }
  return subjects;
}

function obstacleToDesign(totals: ProfileTotals): string | undefined {
  if (totals.programs.length === 0)
    return 'No program in the workspace uses this profile, so there is nothing to design it for.';
  const isIdle = totals.workload.sum(() => 1) === 0;
  return (
    obstacleToFigures(totals) ??
    (isIdle
      ? 'Every program has the weight 0, so there is nothing to design for. Give one a weight from 1.'
      : undefined)
  );
}

function readOptions(
  profile: Profile,
  { templates, add, keep = [] }: DesignOptions,
): { size: number; pinned: Template[]; warnings: string[] } | Refusal {
  const present = [...new Set(profile.templates)];
  const pinned = new Set(add === undefined ? [] : present);
  const warnings: string[] = [];
  for (const text of keep) {
    const template = parseTemplate(text);
    if (template === undefined) return { refusal: `${quoted(text)} is not a template to keep. Write it like MII0.` };
    const fault = faultOfTemplate(profile, template);
    if (fault && isError(fault.code)) return { refusal: `${nameOf(template)} cannot be kept. ${fault.message}` };
    if (fault) warnings.push(fault.message);
    pinned.add(template);
  }
  const size = add === undefined ? (templates ?? present.length) : present.length + add;
  if (size === 0 && templates === undefined && add === undefined)
    return { refusal: 'The profile has no templates yet. Say how many it may have with --templates.' };
  if (!Number.isInteger(size) || (add ?? size) < 1)
    return { refusal: 'The number of templates must be a whole number from 1.' };
  if (pinned.size > size)
    return {
      refusal: `That keeps ${counted(pinned.size, 'template')}, but the profile may have only ${size}. Allow more, or keep fewer.`,
    };
  return { size, pinned: [...pinned], warnings };
}
