/** What a template is worth, in the words that hints, hovers and the command line share. */
import type { Advice } from '../../core/advice';
import type { Loss } from '../../core/loss';
import { letterOf } from '../../core/model';
import type { Tally } from '../../picture/model';
import { describeChange } from '../../text/results';
import { counted, grouped } from '../../text/wording';

/** The use counts of a profile's templates, aligned to the right. */
export function describeUses(uses: readonly number[]): string[] {
  const texts = uses.map((count) => (count ? counted(count, 'use') : 'unused'));
  const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
  return texts.map((text) => text.padStart(width));
}

/** `needed`, `without it: +3 bundles` or `without it: no change`: the effect of removing this one line. */
export function describeWorth({ result, without }: Advice, index: number): string {
  const changed = without[index];
  if (!changed) return 'needed';
  return `without it: ${describeChange(result, changed) || 'no change'}`;
}

/** Most first. */
export function emptySlotsOf({ emptySlots }: Loss): Tally[] {
  const tallies = emptySlots.map((count, type) => ({ name: letterOf(type), count }));
  return tallies.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
}

/** Where the space goes, a sentence a line. */
export function describeLoss(loss: Loss): string[] {
  const { instructions, floor, withoutDependencies, bundles, neededStops, spareStops } = loss;
  const fill = bundles ? ` (${Math.floor((100 * instructions) / (3 * bundles))}%)` : '';
  const empty = emptySlotsOf(loss).map(({ name, count }) => `${grouped(count)} ${name}`);
  return [
    `Bundles: at least ${grouped(floor)} with any profile, ${grouped(withoutDependencies - floor)} more for these templates, ${grouped(bundles - withoutDependencies)} more for the dependencies`,
    `Slots: ${grouped(instructions)} of ${grouped(3 * bundles)} filled${fill}${empty.length ? `; empty: ${empty.join(', ')}` : ''}`,
    `Stops: ${grouped(neededStops)} needed by a dependency, ${grouped(spareStops)} only because a template has one`,
  ];
}
