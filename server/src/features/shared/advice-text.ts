/** What a template is worth, in the words that hints, hovers and the command line share. */
import type { Addition, Advice } from '../../core/advice/advice';
import { letterOf, nameOf, type Result } from '../../core/model/model';
import type { SpaceUse } from '../../core/packing/space-use';
import type { NamedCount } from '../../picture/model';
import type { OfferedTemplate } from '../../protocol';
import { describeChange, describeTotal } from '../../text/results';
import { causesOfWaste, IF_FULL, kindsOfStops } from '../../text/space';
import { counted, grouped, listed, quoted } from '../../text/wording';
import { isErrorFreeProfile } from '../../workspace/analysis/cases';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';

/** The use counts of a profile's templates, aligned to the right. */
export function describeUses(uses: readonly number[]): string[] {
  const texts = uses.map((count) => (count ? counted(count, 'use') : 'unused'));
  const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
  return texts.map((text) => text.padStart(width));
}

/** `needed`, `without it: +3 bundles` or `others can replace it`: the effect of removing this one line. */
export function describeWorth({ result, without }: Advice, index: number, uses: number): string {
  const changed = without[index];
  if (!changed) return 'needed';
  const change = describeChange(result, changed);
  return change ? `without it: ${change}` : uses ? 'others can replace it' : 'can be removed';
}

/** Most first. */
export function emptySlotsOf({ emptySlots }: SpaceUse): NamedCount[] {
  const counts = emptySlots.map((count, type) => ({ name: letterOf(type), count }));
  return counts.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
}

/** Where the space goes, a sentence a line. */
export function describeSpaceUse(space: SpaceUse): string[] {
  const { filledSlots, floor, bundles } = space;
  const fill = bundles ? ` (${Math.floor((100 * filledSlots) / (3 * bundles))}%)` : '';
  const empty = emptySlotsOf(space).map(({ name, count }) => `${grouped(count)} ${name}`);
  const captions = (parts: readonly { caption: string }[]): string[] => parts.map(({ caption }) => caption);
  return [
    `Bundles: ${[`${grouped(floor)} ${IF_FULL}`, ...captions(causesOfWaste(space))].join(', ')}`,
    `Slots: ${grouped(filledSlots)} of ${grouped(3 * bundles)} filled${fill}${empty.length ? `; empty: ${empty.join(', ')}` : ''}`,
    captions(kindsOfStops(space)).join(', and ') || 'No stops',
  ];
}

export function describeAddition(before: Result, { template, result }: Addition): Omit<OfferedTemplate, 'edits'> {
  return {
    name: nameOf(template),
    gain: describeChange(before, result) || 'no change',
    outcome: describeTotal(result),
  };
}

/** `type Q`, `types Q and R` */
export function describeTypes(types: readonly number[], most?: number): string {
  return `${types.length > 1 ? 'types' : 'type'} ${listed(types.map(letterOf), most)}`;
}

/** The name of the file whose errors stand in the way of advice. */
export function nameOfFaultyFile({ document, faulty }: ProfileTotals): string {
  return (faulty && (document.kind === 'judge' || isErrorFreeProfile(document.parsed)) ? faulty.document : document)
    .name;
}

export const INEXACT = 'The weights are too large for an exact total. Divide them all by the same number.';

/** Why there are no exact figures for any change to a profile, if so. */
export function obstacleToFigures(totals: ProfileTotals): string | undefined {
  if (totals.faulty)
    return `The figures cannot be exact while there are errors. Fix those in ${quoted(nameOfFaultyFile(totals), 80)} first.`;
  return totals.isExact ? undefined : INEXACT;
}
