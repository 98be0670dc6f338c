/** A comparison as the table that the command line, the profile view and its export share. */
import { changeOf, type Result } from '../core/model/model';
import { describeDifference, describeResult } from '../text/results';
import { counted, grouped } from '../text/wording';
import type { Comparison, Table } from './model';

export const UNCOMMON = 'Templates that not all have';

/** With `isBrief`, a result is two figures, for where there is little room. The last three rows are about whole profiles. */
export function tableOfComparison({ profiles, programs, omitted }: Comparison, isBrief: boolean): Table {
  const signed = (change: number): string => `${change > 0 ? '+' : change < 0 ? '−' : ''}${grouped(Math.abs(change))}`;
  const describe = (result: Result): string =>
    isBrief ? `${grouped(result.bundles)} / ${grouped(result.stops)}` : describeResult(result);
  const difference = (change: Result): string =>
    isBrief ? `${signed(change.bundles)} / ${signed(change.stops)}` : describeDifference(change) || 'no change';
  const { total: first } = profiles[0];
  return [
    [isBrief ? 'bundles / stops' : '', ...profiles.map(({ name }) => name)],
    ...programs.map(({ name, results }) => [
      name,
      ...results.map((result) => ('missing' in result ? `no slot for ${result.missing}` : describe(result))),
    ]),
    ...(omitted ? [[counted(omitted, 'more program'), ...profiles.map(() => '…')]] : []),
    ['Total', ...profiles.map(({ total }) => (total ? describe(total) : 'no packing'))],
    [
      'Difference',
      ...profiles.map(({ total }, at) => (at && first && total ? difference(changeOf(first, total)) : '')),
    ],
    ['Templates', ...profiles.map(({ templates }) => grouped(templates))],
  ];
}
