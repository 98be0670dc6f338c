/** The margin that tells where an instruction went. The inlay hints and `bundling show` both print it. */
import { letterOf, lettersOf, slotOf, stopOf } from '../../core/model';
import type { Bundle } from '../../core/packing';

/** The same for all the lines of a case. */
export interface Columns {
  readonly numberWidth: number;
  readonly bundleWidth: number;
  readonly stopBetween: string;
}

export const EMPTY_SLOT = '_';
export const TEMPLATE_STOP = ';;';
export const STOP_BETWEEN = '══';
const LANES = 3 + 2 * TEMPLATE_STOP.length;

export function columnsFor(instructions: number, bundles: number, isTight = false): Columns {
  return {
    numberWidth: String(instructions).length,
    bundleWidth: `#${bundles}`.length,
    stopBetween: isTight ? STOP_BETWEEN : `${STOP_BETWEEN} stop`,
  };
}

export function widthOf({ numberWidth, bundleWidth, stopBetween }: Columns): number {
  return numberWidth + ' ┌ '.length + bundleWidth + ' ABB  '.length + LANES + 1 + stopBetween.length;
}

/**
 * Each slot has a lane, and read row by row the lanes spell the bundle. Empty slots and stops
 * stand on the row of the instruction before them, or else on the bundle's first.
 *
 *     1 ┌ #1 ABB  _  B;;
 *     2 └               B
 */
export function describeInstruction(number: number, bundle: Bundle | undefined, columns: Columns): string {
  const label = String(number).padStart(columns.numberWidth);
  if (!bundle) return `${label}   not packed`;
  const { slots, template } = bundle;
  const opens = number === (slots[0] || slots[1] || slots[2]);
  const closes = number === (slots[2] || slots[1] || slots[0]);
  const bracket = opens ? (closes ? '[' : '┌') : closes ? '└' : '│';
  const heading = opens ? `#${bundle.index + 1}`.padEnd(columns.bundleWidth + 1) + lettersOf(template) : '';

  const own = slots.indexOf(number);
  const stop = stopOf(template);
  let lanes = '';
  for (let slot = 0; slot < 3; slot++) {
    const isShownEmpty = !slots[slot] && (slot < own ? opens : slot === own + 1 || !slots[1]);
    const isShownStop = stop === slot + 1 && (slot < own ? opens : slot === own || !slots[slot]);
    lanes += slot === own ? letterOf(slotOf(template, slot)) : isShownEmpty ? EMPTY_SLOT : ' ';
    if (slot < 2) lanes += isShownStop ? TEMPLATE_STOP : '  ';
  }
  const between = closes && bundle.stopAfter ? columns.stopBetween : '';
  return `${label} ${bracket} ${heading.padEnd(columns.bundleWidth + 4)}  ${lanes} ${between}`.trimEnd();
}
