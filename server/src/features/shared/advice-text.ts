/** What a template is worth, in the words that hints, hovers and the command line share. */
import type { Addition, Advice } from '../../core/advice/advice';
import { letterOf, nameOf, type Result, typesIn } from '../../core/model/model';
import type { SpaceUse } from '../../core/packing/space-use';
import type { Bound, Design } from '../../design/designer';
import type { NamedCount } from '../../picture/model';
import type { OfferedTemplate } from '../../protocol';
import { describeChange, describeResult } from '../../text/results';
import { counted, grouped, listed } from '../../text/wording';
import { isSoundProfile } from '../../workspace/analysis/cases';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';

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
export function emptySlotsOf({ emptySlots }: SpaceUse): NamedCount[] {
  const counts = emptySlots.map((count, type) => ({ name: letterOf(type), count }));
  return counts.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
}

/** Where the space goes, a sentence a line. */
export function describeSpaceUse(space: SpaceUse): string[] {
  const { filledSlots, withoutStarts, floor, withoutDependencies, bundles, neededStops, spareStops } = space;
  const fill = bundles ? ` (${Math.floor((100 * filledSlots) / (3 * bundles))}%)` : '';
  const empty = emptySlotsOf(space).map(({ name, count }) => `${grouped(count)} ${name}`);
  const starts = withoutStarts === undefined ? '' : `, ${grouped(bundles - withoutStarts)} more for the --- lines`;
  return [
    `Bundles: at least ${grouped(floor)} with any profile, ${grouped(withoutDependencies - floor)} more for these templates, ${grouped((withoutStarts ?? bundles) - withoutDependencies)} more for the dependencies${starts}`,
    `Slots: ${grouped(filledSlots)} of ${grouped(3 * bundles)} filled${fill}${empty.length ? `; empty: ${empty.join(', ')}` : ''}`,
    `Stops: ${grouped(neededStops)} needed by a dependency, ${grouped(spareStops)} only because a template has one`,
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
export function describeTypes(types: readonly number[]): string {
  return `${types.length > 1 ? 'types' : 'type'} ${listed(types.map(letterOf))}`;
}

/** The name of the file whose errors stand in the way of advice. */
export function nameOfFaultyFile({ document, faulty }: ProfileTotals): string {
  return (faulty && (document.kind === 'judge' || isSoundProfile(document.parsed)) ? faulty.document : document).name;
}

/** `−120 bundles (−10.5%), +3 stops (+0.4%)` */
export function describeGain(before: Result, after: Result): string {
  const share = (noun: keyof Result): string[] => {
    const change = after[noun] - before[noun];
    if (change === 0) return [];
    const percentage = before[noun]
      ? ` (${change > 0 ? '+' : '−'}${Math.abs((100 * change) / before[noun]).toFixed(1)}%)`
      : '';
    return [describeChange({ bundles: 0, stops: 0 }, { bundles: 0, stops: 0, [noun]: change }) + percentage];
  };
  return [...share('bundles'), ...share('stops')].join(', ') || 'no change';
}

/** Which profiles a design's claims are about: `with slots of B and M, within 'max'`. */
export function describeReach({ slotTypes, hasLimits }: Bound): string {
  return `with slots of ${listed(typesIn(slotTypes).map(letterOf), 10)}${hasLimits ? ", within 'max'" : ''}`;
}

/** How far a design may be from the best possible. */
export function describeQuality({ bundles, optimal }: Pick<Design, 'bundles' | 'optimal'>, bound: Bound): string {
  const [above, reach] = [bundles - bound.bundles, describeReach(bound)];
  const distance =
    above === 0
      ? 'More templates of those slots would save no bundle.'
      : `Having every such template at once would save another ${counted(above, 'bundle')} (${((100 * above) / bundles).toFixed(1)}%).`;
  if (optimal) return `It is proven the best profile of its size ${reach}. ${distance}`;
  return above === 0
    ? `No profile ${reach}${bound.hasLimits ? ',' : ''} takes fewer bundles. Its stops are the fewest found, and not proven the fewest.`
    : `It is the best profile found ${reach}. It is not proven the best. ${distance}`;
}
