/** What a template is worth, in the words that hints, hovers and the command line share. */
import type { Addition, Advice } from '../../core/advice/advice';
import { letterOf, nameOf, type Result, typesIn } from '../../core/model/model';
import type { SpaceUse } from '../../core/packing/space-use';
import type { Bound, Design } from '../../design/designer';
import type { NamedCount } from '../../picture/model';
import type { OfferedTemplate } from '../../protocol';
import { describeChange, describeDifference, describeResult } from '../../text/results';
import { causesOfWaste, IF_FULL, kindsOfStops } from '../../text/space';
import { counted, grouped, listed } from '../../text/wording';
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
    outcome: describeResult(result),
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

/** `−120 bundles (−10.5%), +3 stops (+0.4%)` */
export function describeGain(before: Result, after: Result): string {
  const share = (noun: keyof Result): string[] => {
    const change = after[noun] - before[noun];
    if (change === 0) return [];
    const percentage = before[noun]
      ? ` (${change > 0 ? '+' : '−'}${Math.abs((100 * change) / before[noun]).toFixed(1)}%)`
      : '';
    return [describeDifference({ bundles: 0, stops: 0, [noun]: change }) + percentage];
  };
  return [...share('bundles'), ...share('stops')].join(', ') || 'no change';
}

/** Which orders a design's claims are about: the only ones there are, those written though others are allowed, or all allowed. */
export type Orders = 'only' | 'written' | 'any';

/** Which templates a design's claims are about: `with slots of types B and M`. */
export function describeReach({ slotTypes, hasLimits }: Bound): string {
  return `with slots of ${describeTypes(typesIn(slotTypes), 10)}${hasLimits ? ", and none that the profile's 'max' rules out" : ''}`;
}

/** The same as a sentence. */
export function describeScope(bound: Bound): string {
  return `The search tried only templates ${describeReach(bound)}.`;
}

/** How far a design may be from the best possible, among the templates of `describeReach`. */
export function describeQuality(
  { bundles, optimal }: Pick<Design, 'bundles' | 'optimal'>,
  bound: Bound,
  orders: Orders,
): string {
  const above = bundles - bound.bundles;
  const order = { only: '', written: ' for the order written', any: ' in any allowed order' }[orders];
  const share = `${orders === 'any' ? 'at most ' : ''}another ${counted(above, 'bundle')} (${((100 * above) / bundles).toFixed(1)}%)`;
  const distance =
    above > 0 ? `Having every template at once would save ${share}` : 'More templates would save no bundle';
  const end = above === 0 && bound.hasLimits ? ", apart from any that 'max' rules out." : '.';
  if (optimal) return `It is proven the best profile of its size${order}. ${distance}${end}`;
  return above === 0
    ? `${distance}${order}${end} Its stops are the fewest found, and not proven the fewest.`
    : `It is the best profile found, and not proven the best. ${distance}${order}${end}`;
}
