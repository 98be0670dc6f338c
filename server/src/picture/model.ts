/** What the bundle view and the exported picture are drawn from. Plain data, fit for JSON. */
export interface Picture {
  readonly summary: Summary;
  /** A window of the bundles. */
  readonly rows: readonly Row[];
  readonly selection?: Selection;
}

export interface Summary {
  readonly title: string;
  readonly provisional: boolean;
  readonly instructions: number;
  readonly floor: number;
  readonly withoutDependencies: number;
  readonly bundles: number;
  readonly neededStops: number;
  readonly spareStops: number;
  /** Most first. */
  readonly emptySlots: readonly Tally[];
  /** Of the most used templates. */
  readonly uses: readonly Tally[];
  readonly usedTemplates: number;
}

export interface Tally {
  readonly name: string;
  readonly count: number;
}

export interface Row {
  /** From 0. */
  readonly bundle: number;
  readonly template: string;
  readonly slots: readonly Slot[];
  /** Each after a slot, from 1; after slot 3 it stands between bundles. */
  readonly stops: readonly { readonly afterSlot: number; readonly needed: boolean }[];
}

export interface Slot {
  readonly type: string;
  readonly instruction?: {
    readonly number: number;
    readonly type: string;
    readonly label: string;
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
