import type { Result } from '../core/model/model';
import type { Total } from '../core/model/workload';

/** What the bundle view and the exported picture are drawn from. Plain data, fit for JSON. */
export interface Picture {
  readonly summary: Summary;
  /** A range of the bundles. */
  readonly rows: readonly Row[];
  readonly selection?: Selection;
}

export interface Summary {
  readonly title: string;
  readonly provisional: boolean;
  readonly instructions: number;
  readonly floor: number;
  readonly withoutDependencies: number;
  /** Absent where no instruction must start a bundle. */
  readonly withoutStarts?: number;
  readonly bundles: number;
  readonly neededStops: number;
  readonly spareStops: number;
  /** Most first. */
  readonly emptySlots: readonly NamedCount[];
  /** Of the most used templates. */
  readonly uses: readonly NamedCount[];
  readonly usedTemplates: number;
}

export interface NamedCount {
  readonly name: string;
  readonly count: number;
}

export interface Row {
  /** From 0. */
  readonly bundle: number;
  readonly template: string;
  /** Present if a `---` line makes the bundle start: its title, which may be empty. */
  readonly start?: string;
  readonly slots: readonly Slot[];
  /** Present if a slot is empty: the reason, as a sentence. */
  readonly why?: string;
  /** Each after a slot, from 1, and with its reason as a sentence. After slot 3 it stands between bundles. */
  readonly stops: readonly { readonly afterSlot: number; readonly needed: boolean; readonly why: string }[];
}

export interface Slot {
  readonly type: string;
  /** Whether the instruction in the slot before fills this one too. */
  readonly isSecond?: boolean;
  readonly instruction?: {
    readonly number: number;
    readonly type: string;
    readonly label: string;
    readonly comment: string;
    readonly line: number;
  };
}

/** Both from 0. */
export interface Place {
  readonly bundle: number;
  readonly slot: number;
}

export interface Selection extends Place {
  readonly line: number;
  /** The selection in a sentence. */
  readonly description: string;
  readonly dependencies: readonly Place[];
  readonly dependents: readonly Place[];
}

/** A template of a profile, with what it is good for. */
export interface TemplateBar {
  readonly name: string;
  readonly line: number;
  readonly uses: number;
  /** What the total grows by without it; null if some instruction then has no slot. Absent until advice is there. */
  readonly worth?: { readonly bundles: number; readonly stops: number } | null;
}

/** Bundles against the number of templates. */
export interface Plot {
  /** One or two. */
  readonly curves: readonly { readonly name: string; readonly points: readonly PlotPoint[] }[];
  /** The number of templates that was asked for. */
  readonly size: number;
  /** The bundles with every allowed template at once, and which profiles that is a limit for: `with slots of A and B`. */
  readonly bound: number;
  readonly reach: string;
  /** Absent if the present profile cannot pack the programs. */
  readonly present?: PlotPoint;
  /** The present profile with its best orders, if the orders were chosen too. */
  readonly reordered?: PlotPoint;
  /** Sentences about what the figures hold for. */
  readonly notes: readonly string[];
  /** Present until `bundling/plot` has worked out the points of the other sizes. */
  readonly isPending?: true;
}

/** Bundles against stops, for the designs of one size that no other beats in both. */
export interface FrontPlot extends Pick<Plot, 'size' | 'notes'> {
  readonly points: readonly Result[];
  readonly present?: Result;
  readonly reordered?: Result;
}

export interface PlotPoint {
  readonly size: number;
  readonly bundles: number;
  readonly stops: number;
}

/** What some programs take under several profiles. A design is one of those like any other. */
export interface Comparison {
  readonly profiles: readonly ComparedProfile[];
  readonly programs: readonly ComparedProgram[];
  /** How many further programs the totals include. */
  readonly omitted: number;
}

export interface ComparedProfile {
  readonly name: string;
  readonly templates: number;
  /** Those of its templates that some other profile lacks. */
  readonly uncommon: readonly string[];
  /** Null if it cannot pack some program. */
  readonly total: Total | null;
}

export interface ComparedProgram {
  readonly name: string;
  /** Present if some program's weight is not 1. */
  readonly weight?: number;
  /** For each profile, the result, or the types that it has no slot for: `type Q`. */
  readonly results: readonly (Result | { readonly missing: string })[];
}

/** The first row has the heads of the columns, and the first cell of each row names it. */
export type Table = readonly (readonly string[])[];
