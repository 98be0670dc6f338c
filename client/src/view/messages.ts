/** What the extension and the bundle view's page say to each other. */
import type { Picture, Place } from '../../../server/src/picture/model';
import type { Refusal } from '../../../server/src/protocol';

export type ToPage =
  | { readonly picture: Picture; /** Whether to scroll to the selection. */ readonly reveal: boolean }
  | Refusal
  /** What is shown is out of date, and its successor is late. */
  | { readonly stale: true };

export type FromPage =
  /** The bundles that the page has room for. Also its first word, once it is loaded. */
  | { readonly window: { readonly first: number; readonly count: number } }
  | { readonly select: Place }
  /** Go to a line, with the focus or without. */
  | { readonly open: number; readonly focus: boolean };
