/** What a design gains and what it claims, in the words that the editor and the command line share. */
import { type Result, typesIn } from '../../core/model/model';
import { type Bound, type Design, SMALL_WORKLOAD } from '../../design/study';
import { describeDifference } from '../../text/results';
import { counted, grouped, listed } from '../../text/wording';
import { describeTypes } from '../shared/advice-text';

/** How a design treats the orders of the programs. */
export type OrderChoice = 'none may move' | 'kept as written' | 'chosen too';

export const SHORTER_SEARCH = `The programs have more than ${grouped(SMALL_WORKLOAD)} instructions, so the search was shorter, and other options may lead to a better design.`;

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

/** `'max' rules out`, `'max' and 'at' rule out` */
export function describeLimits(limits: readonly string[]): string {
  return `${listed(limits.map((name) => `'${name}'`))} ${limits.length > 1 ? 'rule' : 'rules'} out`;
}

/** Which templates a design's claims are about: `with slots of types B and M`. */
export function describeReach({ slotTypes, limits }: Bound): string {
  const rules = limits.length ? `, and none that the profile's ${describeLimits(limits)}` : '';
  return `with slots of ${describeTypes(typesIn(slotTypes), 10)}${rules}`;
}

/** How far a design may be from the best possible, among the templates of `describeReach`. */
export function describeQuality(
  { bundles, optimal, maxStops, isPresent }: Design,
  bound: Bound,
  orders: OrderChoice,
): string {
  const above = bundles - bound.bundles;
  const order = {
    'none may move': '',
    'kept as written': ' for the order written',
    'chosen too': ' in any allowed order',
  }[orders];
  const limit = maxStops === Infinity ? '' : ` with at most ${counted(maxStops, 'stop')}`;
  const share = `${orders === 'chosen too' ? 'at most ' : ''}another ${counted(above, 'bundle')} (${((100 * above) / bundles).toFixed(1)}%)`;
  const distance =
    above > 0 ? `Having every template at once would save ${share}` : 'More templates would save no bundle';
  const end = above === 0 && bound.limits.length ? `, apart from any that ${describeLimits(bound.limits)}.` : '.';
  const start = isPresent ? 'Nothing better than the present profile was found. ' : '';
  if (optimal)
    return `${start}It is proven the best${limit ? `${limit}, among profiles` : ' profile'} of its size${order}. ${distance}${end}`;
  return above === 0
    ? `${start}${distance}${order}${end} Its stops are the fewest found, and not proven the fewest.`
    : `${start}It is the best profile found${limit}, and not proven the best. ${distance}${order}${end}`;
}
