/** The table that sets a profile beside another, and beside its designs. */
import { tableOfComparison, UNCOMMON } from '../../../server/src/picture/comparison';
import type { Comparison } from '../../../server/src/picture/model';
import { listed } from '../../../server/src/text/wording';
import { make } from './host';

const LISTED_TEMPLATES = 24;

export function comparisonTable(comparison: Comparison): HTMLElement {
  const [heads, ...rows] = tableOfComparison(comparison, true);
  const uncommon = comparison.profiles.map(({ uncommon: names }) => {
    const unbroken = names.map((name) => name.replace(' ', '\u00a0'));
    return listed(unbroken, LISTED_TEMPLATES) || 'none';
  });
  const rowOf = ([name, ...cells]: readonly string[], attributes = {}): HTMLElement =>
    make('tr', attributes, make('th', { scope: 'row' }, name), ...cells.map((cell) => make('td', {}, cell)));
  return make(
    'table',
    {},
    make('thead', {}, make('tr', {}, ...heads.map((head) => make('th', { scope: 'col' }, head)))),
    make('tbody', {}, ...rows.slice(0, -3).map((row) => rowOf(row))),
    make('tfoot', {}, ...rows.slice(-3).map((row) => rowOf(row)), rowOf([UNCOMMON, ...uncommon], { class: 'detail' })),
  );
}
