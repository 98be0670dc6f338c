/** The margin that tells where an instruction went. The inlay hints and `bundling show` both print it. */
import { letterOf, lettersOf, slotOf, stopOf } from '../../core/model/model';
import type { Bundle } from '../../core/packing/packing';

/** The same for all the lines of a case. */
export interface Columns {
  readonly numberWidth: number;
  readonly bundleWidth: number;
}

const EMPTY_SLOT = '_';
const TEMPLATE_STOP = ';;';
const STOP_BETWEEN = '══ stop';
export const LEGEND = `${EMPTY_SLOT} empty slot   ${TEMPLATE_STOP} a template's stop   ${STOP_BETWEEN} between bundles`;
const LANES = 3 + 2 * TEMPLATE_STOP.length;

export function columnsFor(instructions: number, bundles: number): Columns {
  return {
    numberWidth: String(instructions).length,
    bundleWidth: `#${bundles}`.length,
  };
}

/** The narrowest, for where there is little room. */
export const WITHOUT_NUMBERS: Columns = { numberWidth: 0, bundleWidth: 0 };

export function widthOf({ numberWidth, bundleWidth }: Columns): number {
  return (
    (numberWidth && numberWidth + 1) +
    (bundleWidth && bundleWidth + 1) +
    '┌ ABB  '.length +
    LANES +
    1 +
    STOP_BETWEEN.length
  );
}

/**
 * Each slot has a lane, and read row by row the lanes spell the bundle. Empty slots and stops
 * stand on the row of the instruction before them, or else on the bundle's first.
 *
 *     1 ┌ #1 ABB  _  B;;
 *     2 └               B
 */
export function describeInstruction(number: number, bundle: Bundle | undefined, columns: Columns): string {
  const label = columns.numberWidth ? `${String(number).padStart(columns.numberWidth)} ` : '';
  if (!bundle) return `${label}  not packed`;
  const row = rowOf(number, bundle);
  const index = columns.bundleWidth ? `#${bundle.index + 1}`.padEnd(columns.bundleWidth + 1) : '';
  const heading = row.opens ? index + lettersOf(bundle.template) : '';
  const lanes = lanesOf(row, row.stopBefore || row.stopAfter);
  const between = row.stopBetween ? STOP_BETWEEN : '';
  return `${label}${row.bracket} ${heading.padEnd(index.length + 3)}  ${lanes} ${between}`.trimEnd();
}

/** What the number and the bundle's number share in a margin. Where that is too little, the bundle's goes. */
const MARGIN_NUMBERS = 10;

/** The same for a place in front of the code: always as wide, and with the stops that follow the instruction apart. */
export function describeInMargin(
  number: number,
  bundle: Bundle | undefined,
  instructions: number,
  bundles: number,
): { margin: string; stops: string } {
  const numberWidth = Math.max(String(instructions).length, 4);
  const bundleWidth = MARGIN_NUMBERS - numberWidth;
  const label = String(number).padStart(numberWidth);
  if (!bundle) return { margin: `${label}   not packed`.padEnd(MARGIN_NUMBERS + ' ┌ ABB '.length + LANES), stops: '' };
  const row = rowOf(number, bundle);
  const index = `#${bundles} `.length <= bundleWidth ? `#${bundle.index + 1}` : '';
  const heading = row.opens ? index.padEnd(bundleWidth) + lettersOf(bundle.template) : '';
  return {
    margin: `${label} ${row.bracket} ${heading.padEnd(bundleWidth + 3)} ${lanesOf(row, row.stopBefore)}`,
    stops: [row.stopAfter ? TEMPLATE_STOP : [], row.stopBetween ? STOP_BETWEEN : []].flat().join(' '),
  };
}

/** The part of a bundle that stands on one instruction's row. */
interface BundleRow {
  readonly opens: boolean;
  readonly bracket: string;
  /** For each slot its letter, EMPTY_SLOT or a space. */
  readonly slots: readonly string[];
  /** The position of the template's stop if this row shows it, before or after the instruction; else 0. */
  readonly stopBefore: number;
  readonly stopAfter: number;
  readonly stopBetween: boolean;
}

export function rowOf(number: number, { slots, secondSlot, template, stopAfter }: Bundle): BundleRow {
  const opens = number === (slots[0] || slots[1] || slots[2]);
  const closes = number === (slots[2] || slots[1] || slots[0]);
  const own = slots.indexOf(number);
  const stop = stopOf(template);
  const shows = (slot: number): boolean =>
    slot === own || (!slots[slot] && (slot < own ? opens : slot === own + 1 || !slots[1]));
  const shownStop = stop && shows(stop - 1) ? stop : 0;
  return {
    opens,
    bracket: opens ? (closes ? '[' : '┌') : closes ? '└' : '│',
    slots: slots.map((filler, slot) =>
      !shows(slot) ? ' ' : filler || slot === secondSlot ? letterOf(slotOf(template, slot)) : EMPTY_SLOT,
    ),
    stopBefore: shownStop <= own ? shownStop : 0,
    stopAfter: shownStop > own ? shownStop : 0,
    stopBetween: closes && stopAfter,
  };
}

function lanesOf({ slots }: BundleRow, stop: number): string {
  return slots[0] + (stop === 1 ? TEMPLATE_STOP : '  ') + slots[1] + (stop === 2 ? TEMPLATE_STOP : '  ') + slots[2];
}
