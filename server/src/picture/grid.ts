/** Where the rows, slots and arcs of the bundle view lie. */

export const ROW_HEIGHT = 48;
export const SLOT_HEIGHT = 24;
/** The width of a character in the code font. */
export const CHARACTER = 7.3;
/** Below this width the bundle's number stands above its template, and the gaps shrink. */
const NARROW = 420;

export interface Frame {
  readonly width: number;
  /** Of the whole packing, which decides the room for bundle numbers. */
  readonly bundles: number;
  /** The distance from the top of bundle 0 to the top of the drawing. */
  readonly top: number;
}

export interface Grid {
  readonly isNarrow: boolean;
  readonly gap: number;
  readonly slotWidth: number;
  /** Where the last slot ends. Beyond it is the gutter that the arcs run in. */
  readonly right: number;
  x(slot: number): number;
  y(bundle: number): number;
}

export function gridOf({ width, bundles, top }: Frame): Grid {
  const isNarrow = width < NARROW;
  const digits = String(bundles).length + 1;
  const left = (isNarrow ? Math.max(digits, 5) + 1 : digits + 7) * CHARACTER + 2;
  const gap = isNarrow ? 10 : 14;
  const slotWidth = Math.max((width - left - 2 * gap - 18) / 3, 22);
  return {
    isNarrow,
    gap,
    slotWidth,
    right: left + 3 * slotWidth + 2 * gap,
    x: (slot) => left + slot * (slotWidth + gap),
    y: (bundle) => bundle * ROW_HEIGHT - top + (ROW_HEIGHT - SLOT_HEIGHT) / 2,
  };
}
