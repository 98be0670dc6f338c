/** What the extension and the views' pages say to each other. */
import type { Picture, Place } from '../../../server/src/picture/model';
import type { DesignAnswer, ProfilePage, ProfileParams, Refusal } from '../../../server/src/protocol';

/** What is shown is out of date, and its successor is late. */
export interface Stale {
  readonly stale: true;
}

/** What a view is about. Its page keeps this over a reload. */
export interface SavedState {
  readonly uri: string;
  readonly line: number;
  readonly compare?: ProfileParams['compare'];
}

export type ToPage<Content> = (Content | Refusal | Stale) & { readonly saved?: SavedState };

export interface ToBundlePage {
  readonly picture: Picture;
  /** Whether to scroll to the selection. */
  readonly reveal: boolean;
}

export type FromBundlePage =
  /** The bundles that the page has room for. Also its first word, once it is loaded. */
  | { readonly window: { readonly first: number; readonly count: number }; readonly isFirst: boolean }
  | { readonly select: Place }
  /** Go to a line, with the focus or without. */
  | { readonly open: number; readonly focus: boolean };

export interface ToProfilePage {
  readonly page: ProfilePage;
  readonly compare: ProfileParams['compare'];
  /** The design that is shown in full, by its limit on stops. */
  readonly picked: DesignAnswer['maxStops'];
  /** Whether the plot is being worked out. */
  readonly isPlotting: boolean;
}

export type ProgramWindow = Pick<ProfileParams, 'first' | 'count' | 'order' | 'opened' | 'selected'>;

export type FromProfilePage =
  /** The programs that the table has room for. Also the page's first word. */
  | { readonly window: ProgramWindow }
  | { readonly program: string; readonly sectionLine?: number; readonly focus: boolean }
  /** Of the profile. */
  | { readonly line: number }
  | { readonly action: 'design' | 'add' | 'compare' | 'plot' }
  /** Another way to compare, or null to end the comparison. */
  | { readonly compare: ProfileParams['compare'] | null }
  /** What to do with one of the designs. */
  | { readonly design: 'pick' | 'preview' | 'save'; readonly maxStops: DesignAnswer['maxStops'] };
