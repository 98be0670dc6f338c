/** The table that sets a profile beside another, and beside its designs. */
import { tableOfComparison, UNCOMMON } from '../../../server/src/picture/comparison';
import type { Comparison } from '../../../server/src/picture/model';
import { listTemplates } from '../view/design-words';
import { make } from './host';

export function comparisonTable(comparison: Comparison): HTMLElement {
  const { table, footer } = tableOfComparison(comparison, true);
  const [heads] = table;
  const uncommon = comparison.profiles.map(({ uncommon: names }) => listTemplates(names) || 'none');
  const rowOf = ([name, ...cells]: readonly string[], attributes = {}): HTMLElement =>
    make('tr', attributes, make('th', { scope: 'row' }, name), ...cells.map((cell) => make('td', {}, cell)));
  return make(
    'table',
    {},
    make('thead', {}, make('tr', {}, ...heads.map((head) => make('th', { scope: 'col' }, ...breakable(head))))),
    make('tbody', {}, ...table.slice(1, footer).map((row) => rowOf(row))),
    make(
      'tfoot',
      {},
      ...table.slice(footer).map((row) => rowOf(row)),
      rowOf([UNCOMMON, ...uncommon], { class: 'detail' }),
    ),
  );
}

/** A long name may wrap before a dot or after a slash, and else only after many letters. */
function breakable(name: string): (string | HTMLElement)[] {
  return name
    .split(/(?=\.)|(?<=[/_])/u)
    .flatMap((part) => (part.match(/\S{1,12}|\s+/gu) ?? []).flatMap((piece) => [piece, make('wbr', {})]));
}
