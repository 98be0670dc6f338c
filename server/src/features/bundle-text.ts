/** The margin that tells where an instruction went. The inlay hints and `bundling show` both print it. */
import { letterOf, lettersOf, slotsOf, stopOf } from '../core/model';
import type { Bundle } from '../core/packing';

/** The same for all the lines of a case. */
export interface Columns {
  readonly numberWidth: number;
  readonly bundleWidth: number;
  readonly stopBetween: string;
}

export const EMPTY_SLOT = '_';
export const TEMPLATE_STOP = ';;';
const LANES = 3 + 2 * TEMPLATE_STOP.length;

export function columnsFor(instructions: number, bundles: number, isTight = false): Columns {
  return {
    numberWidth: String(instructions).length,
    bundleWidth: `#${bundles}`.length,
    stopBetween: isTight ? '══' : '══ stop',
  };
}

export function widthOf({ numberWidth, bundleWidth, stopBetween }: Columns): number {
  return numberWidth + ' ┌ '.length + bundleWidth + ' ABB  '.length + LANES + 1 + stopBetween.length;
}

/**
 * Each slot has a lane, and read row by row the lanes spell the bundle. A row shows the empty slots
 * before its instruction (the last row also those after), and a stop on the row above its gap.
 *
 *     1 ┌ #1 ABB  _  B;;
 *     2 └               B
 */
export function describeInstruction(number: number, bundle: Bundle | undefined, columns: Columns): string {
  const label = String(number).padStart(columns.numberWidth);
  if (!bundle) return `${label}   not packed`;
  const numbers = bundle.slots.filter(Boolean);
  const [opens, closes] = [number === numbers[0], number === numbers.at(-1)];
  const bracket = opens ? (closes ? '[' : '┌') : closes ? '└' : '│';
  const heading = opens ? `${`#${bundle.index + 1}`.padEnd(columns.bundleWidth)} ${lettersOf(bundle.template)}` : '';

  const stop = stopOf(bundle.template);
  const aboveStop = bundle.slots.slice(0, stop).findLast(Boolean) ?? numbers[0];
  const lanes = slotsOf(bundle.template).map((type, slot) => {
    const row = bundle.slots.slice(slot).find(Boolean) ?? numbers.at(-1);
    const cell = row !== number ? ' ' : bundle.slots[slot] ? letterOf(type) : EMPTY_SLOT;
    return cell + (stop === slot + 1 && aboveStop === number ? TEMPLATE_STOP : slot < 2 ? '  ' : '');
  });
  const between = closes && bundle.stopAfter ? columns.stopBetween : '';
  return `${label} ${bracket} ${heading.padEnd(columns.bundleWidth + 4)}  ${lanes.join('')} ${between}`.trimEnd();
}
