/** Draws the selected instruction's frame and arcs. They run between the rows and down the gutter, clear of all text and stop bars. */
import { type Grid, SLOT_HEIGHT } from './grid';
import type { Place, Row, Selection } from './model';
import { element, type Markup, rect } from './svg';

/** How far below and above a row an arc runs. A stop between bundles lies midway between the two. */
const [BELOW, ABOVE] = [5, 7.5];

export function drawSelection(selection: Selection, grid: Grid, rows: readonly Row[]): Markup[] {
  // An end far outside the rows shown is drawn just outside it, where its arc leaves the picture all the same.
  const [above, below] = [(rows.at(0)?.bundle ?? 0) - 6, (rows.at(-1)?.bundle ?? 0) + 6];
  const near = ({ bundle, slot }: Place): Place => ({ bundle: Math.min(Math.max(bundle, above), below), slot });
  const own = near(selection);
  const titled = new Set(rows.filter(({ start }) => start).map(({ bundle }) => bundle));
  return [
    rect(grid.x(own.slot), grid.y(own.bundle), grid.slotWidth, SLOT_HEIGHT, 'selected'),
    ...selection.dependencies.map((from) => drawArc(near(from), own, grid, titled, 6, 'arc')),
    ...selection.dependents.map((to) => drawArc(own, near(to), grid, titled, 12, 'arc dependent')),
  ];
}

/** From the lower edge of the earlier instruction to the later one. It enters a row from below if a title stands above that. */
function drawArc(
  from: Place,
  to: Place,
  grid: Grid,
  titled: ReadonlySet<number>,
  lane: number,
  className: string,
): Markup {
  const [x1, y1] = [grid.x(from.slot) + grid.slotWidth * 0.6, grid.y(from.bundle) + SLOT_HEIGHT];
  const [x2, y2] = [grid.x(to.slot) + grid.slotWidth * 0.4, grid.y(to.bundle)];
  const end = titled.has(to.bundle)
    ? `V${y2 + SLOT_HEIGHT + ABOVE} H${x2} V${y2 + SLOT_HEIGHT + 1}`
    : `V${y2 - ABOVE} H${x2} V${y2 - 1}`;
  const d =
    from.bundle === to.bundle
      ? `M${x1} ${y1} v${ABOVE} H${x2} V${y1 + 1}`
      : `M${x1} ${y1} v${BELOW} H${grid.right + lane} ${end}`;
  return element('path', { d: d.replace(/(\.\d\d)\d+/g, '$1'), class: className, 'marker-end': 'url(#arrow)' });
}
