/** A comparison as the table that the command line, the profile view and its export share. */
import { changeOf, type Result } from '../core/model/model';
import type { Total } from '../core/model/workload';
import { describeDifference, describeResult } from '../text/results';
import { counted, grouped } from '../text/wording';
import type { Comparison, Table } from './model';

export const UNCOMMON = 'Templates that not all have';

/**
 * With `isBrief`, a result is two figures, for where there is little room. The rows from `footer` on are about whole
 * profiles.
 */
export function tableOfComparison(
  { profiles, programs, omitted }: Comparison,
  isBrief: boolean,
): { table: Table; footer: number } {
  const signed = (change: number): string => `${change > 0 ? '+' : change < 0 ? '−' : ''}${grouped(Math.abs(change))}`;
  const describe = (result: Result): string =>
    isBrief ? `${grouped(result.bundles)} / ${grouped(result.stops)}` : describeResult(result);
  const difference = (change: Result): string =>
    isBrief ? `${signed(change.bundles)} / ${signed(change.stops)}` : describeDifference(change) || 'no change';
  const row = (name: string, cellOf: (total: Total, at: number) => string, otherwise = ''): string[] => [
    name,
    ...profiles.map(({ total }, at) => (total ? cellOf(total, at) : otherwise)),
  ];
  const { total: first } = profiles[0];
  const isWeighted = programs.some(({ weight }) => weight !== undefined);
  const body = [
    [isBrief ? 'bundles / stops' : '', ...profiles.map(({ name }) => name)],
    ...programs.map(({ name, weight = 1, results }) => [
      weight === 1 ? name : `${name} ×${grouped(weight)}`,
      ...results.map((result) => ('missing' in result ? `no slot for ${result.missing}` : describe(result))),
    ]),
    ...(omitted ? [[counted(omitted, 'more program'), ...profiles.map(() => '…')]] : []),
  ];
  const sums = [
    row(isWeighted ? 'Weighted total' : 'Total', describe, 'no packing'),
    row('Difference', (total, at) => (at && first ? difference(changeOf(first, total)) : '')),
    row('Without the weights', ({ unweighted }) => (unweighted ? describe(unweighted) : '')),
    ['Templates', ...profiles.map(({ templates }) => grouped(templates))],
  ];
  return { table: [...body, ...sums.filter((cells) => cells.slice(1).some(Boolean))], footer: body.length };
}
