/** Draws bundles: a row each, with its slots and stops, and the arcs of the selected instruction. */
import { shortened } from '../text/wording';
import type { Place, Row, Selection, Slot } from './model';
import { typeClass } from './style';
import { element, type Markup, rect, text } from './svg';

export const ROW_HEIGHT = 36;
const SLOT_HEIGHT = 24;
const GAP = 14;
const BAR = 4;
const CHARACTER = 7.3;

export interface Frame {
  readonly width: number;
  /** Of the whole packing, which decides the room for bundle numbers. */
  readonly bundles: number;
  /** The distance from the top of bundle 0 to the top of the drawing. */
  readonly top: number;
}

interface Grid {
  readonly slotWidth: number;
  x(slot: number): number;
  y(bundle: number): number;
}

export function drawRows(rows: readonly Row[], selection: Selection | undefined, frame: Frame): Markup {
  const left = (String(frame.bundles).length + 8) * CHARACTER + 4;
  const slotWidth = Math.max((frame.width - left - 2 * GAP - 8) / 3, 30);
  const grid: Grid = {
    slotWidth,
    x: (slot) => left + slot * (slotWidth + GAP),
    y: (bundle) => bundle * ROW_HEIGHT - frame.top + 4,
  };
  return element(
    'g',
    {},
    rows.map((row) => drawRow(row, grid)),
    selection ? drawSelection(selection, grid, rows) : [],
  );
}

export function slotId({ bundle, slot }: Place): string {
  return `slot-${bundle}-${slot}`;
}

export function stopClass(needed: boolean): string {
  return needed ? 'stop' : 'stop spare';
}

function drawRow(row: Row, grid: Grid): Markup {
  const y = grid.y(row.bundle);
  const stops = row.stops.map(({ afterSlot, needed }) =>
    afterSlot === 3
      ? rect(
          grid.x(0),
          y + (SLOT_HEIGHT + ROW_HEIGHT - BAR) / 2 + 0.5,
          grid.x(3) - GAP - grid.x(0),
          BAR - 1,
          stopClass(needed),
        )
      : rect(grid.x(afterSlot) - (GAP + BAR) / 2, y - 1, BAR, SLOT_HEIGHT + 2, stopClass(needed)),
  );
  return element(
    'g',
    { role: 'row', 'aria-rowindex': row.bundle + 1 },
    text(grid.x(0) - 7 * CHARACTER, y + 16, 'code muted end', `#${row.bundle + 1}`),
    text(grid.x(0) - 6 * CHARACTER, y + 16, 'code', row.template),
    row.slots.map((slot, index) => drawSlot(row, slot, index, grid)),
    stops,
  );
}

function drawSlot(row: Row, { type, instruction }: Slot, slot: number, grid: Grid): Markup {
  const [x, y] = [grid.x(slot), grid.y(row.bundle)];
  const content = instruction
    ? `instruction ${instruction.number}, type ${instruction.type} ${instruction.label}`.trim()
    : 'empty';
  const stop = row.stops.some(({ afterSlot }) => afterSlot === slot + 1) ? ', then a stop' : '';
  const name = `Bundle ${row.bundle + 1}, slot ${slot + 1} (${type}): ${content}${stop}`;
  const attributes = {
    id: slotId({ bundle: row.bundle, slot }),
    role: 'gridcell',
    'aria-label': name,
    'data-line': instruction?.line,
  };
  if (!instruction) {
    const parts = [
      rect(x, y, grid.slotWidth, SLOT_HEIGHT, 'empty'),
      rect(x + 4, y + 5, 13, 14, 'page'),
      text(x + 7, y + 16, 'code muted', type),
    ];
    return element('g', attributes, element('title', {}, name), parts);
  }
  const room = Math.floor((grid.slotWidth - 24) / CHARACTER);
  const caption = `${instruction.number} ${instruction.label}`.trim();
  return element(
    'g',
    attributes,
    element('title', {}, name),
    rect(x, y, grid.slotWidth, SLOT_HEIGHT, `slot ${typeClass(instruction.type)}`),
    text(x + 7, y + 16, 'code strong', instruction.type),
    text(x + 21, y + 16, 'code', shortened(caption, Math.max(room, 2))),
  );
}

function drawSelection(selection: Selection, grid: Grid, rows: readonly Row[]): Markup[] {
  // An end far outside the window is drawn just outside it, where its arc leaves the picture all the same.
  const [above, below] = [(rows.at(0)?.bundle ?? 0) - 6, (rows.at(-1)?.bundle ?? 0) + 6];
  const near = ({ bundle, slot }: Place): Place => ({ bundle: Math.min(Math.max(bundle, above), below), slot });
  const { bundle, slot } = near(selection);
  return [
    rect(grid.x(slot), grid.y(bundle), grid.slotWidth, SLOT_HEIGHT, 'selected'),
    ...selection.dependencies.map((from) => drawArc(near(from), near(selection), grid, 'arc')),
    ...selection.dependents.map((to) => drawArc(near(selection), near(to), grid, 'arc dependent')),
  ];
}

/** From the lower edge of the earlier instruction to the later one, near the slots' right ends, clear of their text. */
function drawArc(from: Place, to: Place, grid: Grid, className: string): Markup {
  const [x1, y1] = [grid.x(from.slot) + grid.slotWidth - 10, grid.y(from.bundle) + SLOT_HEIGHT - 6];
  const [x2, y2] = [grid.x(to.slot) + grid.slotWidth - 20, grid.y(to.bundle) + 6];
  const d =
    from.bundle === to.bundle
      ? `M${x1} ${y1} C${x1} ${y1 + 18} ${x2} ${y1 + 22} ${x2} ${y1}`
      : `M${x1} ${y1} C${x1} ${y1 + 20} ${x2} ${y2 - 24} ${x2} ${y2}`;
  return element('path', { d, class: className, 'marker-end': 'url(#arrow)' });
}
