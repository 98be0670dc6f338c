/** The columns of the profile view's table of programs, which its export has too. */
import type { ProgramOrder, ProgramRow } from '../../../server/src/protocol';
import { describeDifference } from '../../../server/src/text/results';
import { grouped } from '../../../server/src/text/wording';

export interface Column {
  readonly by: ProgramOrder['by'];
  readonly title: string;
  readonly tooltip?: string;
  readonly width: string;
  readonly cell: (row: ProgramRow) => string;
}

const figure = (value: number | null, { provisional }: ProgramRow): string =>
  value === null ? '–' : grouped(value) + (provisional ? '?' : '');
export const COLUMNS: readonly Column[] = [
  {
    by: 'name',
    title: 'Program',
    width: 'minmax(110px, 3fr)',
    cell: ({ name, provisional }) => (provisional ? `⚠ ${name}` : name),
  },
  {
    by: 'weight',
    title: 'Weight',
    tooltip: 'How often it counts in the total. The figures of its own row are not weighted.',
    width: '96px',
    cell: ({ weight = 1, sectionLine }) => (sectionLine === undefined ? grouped(weight) : ''),
  },
  { by: 'instructions', title: 'Instructions', width: '100px', cell: (row) => grouped(row.instructions) },
  { by: 'bundles', title: 'Bundles', width: '72px', cell: (row) => figure(row.bundles, row) },
  { by: 'stops', title: 'Stops', width: '58px', cell: (row) => figure(row.stops, row) },
  {
    by: 'waste',
    title: 'Wasted bundles',
    tooltip: 'Those beyond the bundles that would do if every slot were filled',
    width: '126px',
    cell: (row) => figure(row.waste, row),
  },
  {
    by: 'change',
    title: 'Change',
    tooltip: 'Against the saved profile',
    width: 'minmax(150px, 4fr)',
    cell: ({ change }) => (change ? describeDifference(change) || 'no change' : ''),
  },
];

/** Two columns are there only while some row has something to say in them. */
export function hasColumn(rows: readonly ProgramRow[], by: Column['by']): boolean {
  if (by === 'weight') return rows.some(({ weight = 1 }) => weight !== 1);
  return by !== 'change' || rows.some(({ change }) => change);
}
