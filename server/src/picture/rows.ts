/** Draws bundles: a row each, with its slots and stops. */
import { cutToFit, displayWidth } from '../text/width';
import { printable } from '../text/wording';
import { drawSelection } from './arcs';
import { CHARACTER, type Frame, type Grid, gridOf, ROW_HEIGHT, SLOT_HEIGHT } from './grid';
import type { Place, Row, Selection, Slot } from './model';
import { typeClass } from './style';
import { element, type Markup, rect, text } from './svg';

const BAR = 4;

export function drawRows(rows: readonly Row[], selection: Selection | undefined, frame: Frame): Markup {
  const grid = gridOf(frame);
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
  const [left, y] = [grid.x(0), grid.y(row.bundle)];
  const stops = row.stops.map(({ afterSlot, needed }) =>
    afterSlot === 3
      ? rect(left, y + (SLOT_HEIGHT + ROW_HEIGHT - BAR) / 2 - 2, grid.right - left, BAR - 1, stopClass(needed))
      : rect(grid.x(afterSlot) - (grid.gap + BAR) / 2, y + 0.5, BAR, SLOT_HEIGHT, stopClass(needed)),
  );
  const number = `#${row.bundle + 1}`;
  const heading = grid.isNarrow
    ? [text(0, y + 9, 'code muted', number), text(0, y + 23, 'code', row.template)]
    : [
        text(left - 7 * CHARACTER, y + 16, 'code muted end', number),
        text(left - 6 * CHARACTER, y + 16, 'code', row.template),
      ];
  const title = cutToFit(printable(row.start ?? ''), (grid.right - left) / 6.2, 'middle', columnsOf);
  const start =
    row.start === undefined
      ? []
      : [
          element(
            'path',
            { d: `M0 ${y - 7}H${left - CHARACTER}`, class: 'start' },
            element('title', {}, `--- ${row.start}`),
          ),
          ...(title ? [text(left, y - 4, 'code strong small', title)] : []),
        ];
  return element(
    'g',
    { role: 'row', 'aria-rowindex': row.bundle + 1 },
    start,
    heading,
    row.slots.map((_, slot) => drawSlot(row, slot, grid)),
    stops,
  );
}

function drawSlot(row: Row, slot: number, grid: Grid): Markup {
  const { type, isSecond } = row.slots[slot];
  const { instruction } = row.slots[isSecond ? slot - 1 : slot];
  const [x, y] = [grid.x(slot), grid.y(row.bundle)];
  const content = !instruction
    ? 'empty'
    : isSecond
      ? `the second half of instruction ${instruction.number}`
      : [`instruction ${instruction.number}`, `type ${instruction.type}`, instruction.label, instruction.comment]
          .filter(Boolean)
          .join(', ');
  const stop = row.stops.some(({ afterSlot }) => afterSlot === slot + 1) ? ', then a stop' : '';
  const name = `Bundle ${row.bundle + 1}, slot ${slot + 1} (${type}): ${content}${stop}${!instruction && row.why ? `. ${row.why}` : ''}`;
  const attributes = {
    id: slotId({ bundle: row.bundle, slot }),
    role: 'gridcell',
    'aria-label': name,
    'data-line': instruction?.line,
  };
  const parts = instruction
    ? [
        // A second half is joined to its first.
        rect(
          isSecond ? x - grid.gap : x,
          y,
          grid.slotWidth + (isSecond ? grid.gap : 0),
          SLOT_HEIGHT,
          `slot ${typeClass(instruction.type)}`,
        ),
        text(x + 6, y + 16, 'code strong', isSecond ? type : instruction.type),
        ...(isSecond ? [] : [drawCaption(instruction, x + 19, y + 16, Math.floor((grid.slotWidth - 21) / CHARACTER))]),
      ]
    : [
        rect(x, y, grid.slotWidth, SLOT_HEIGHT, 'empty'),
        rect(x + 3, y + 5, 13, 14, 'page'),
        text(x + 6, y + 16, 'code muted', type),
      ];
  return element('g', attributes, element('title', {}, name), parts);
}

/** An emoji comes from another font, and is a little wider than its two columns. */
function columnsOf(content: string): number {
  return displayWidth(content) + 0.4 * (content.match(/\p{Extended_Pictographic}/gu)?.length ?? 0);
}

/** As much of the number, the label and the comment as there is room for. A number is never cut. */
function drawCaption(
  { number, label, comment }: NonNullable<Slot['instruction']>,
  x: number,
  y: number,
  room: number,
): Markup {
  const width = (parts: readonly string[]): number => columnsOf(parts.join(' '));
  const fitted = (part: string, columns: number): string => cutToFit(printable(part), columns, 'end', columnsOf);
  // A long number says less than the comment that it would push out.
  const names = [
    comment && number > 999 && room < 30 ? '' : String(number),
    comment && number > 999 ? '' : label,
  ].filter(Boolean);
  const left = room - width(names) - (names.length ? ' # '.length : 0);
  const hasComment = comment !== '' && left >= Math.min(comment.length, names.length ? 6 : 3);
  const isCut = width(names) > room;
  const shown = !isCut
    ? names.join(' ')
    : room >= String(number).length + 3
      ? fitted(names.join(' '), room)
      : room >= String(number).length
        ? String(number)
        : '';
  return element(
    'text',
    { x, y, class: 'code' },
    shown,
    hasComment
      ? element('tspan', { class: shown ? 'muted' : '' }, `${shown ? ' # ' : ''}${fitted(comment, left)}`)
      : [],
  );
}
