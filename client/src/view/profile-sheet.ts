/** What the profile view shows, as an SVG file. */
import { drawProfileSheet } from '../../../server/src/picture/sheet';
import type { ProfilePage, Refusal } from '../../../server/src/protocol';
import { grouped } from '../../../server/src/text/wording';
import { COLUMNS } from './program-columns';

export function sheetFor(page: ProfilePage): { svg: string } | Refusal {
  const { summary, templates, design, comparison } = page;
  const { rows, count } = page.programs;
  if (count === 0 && comparison && 'refusal' in comparison) return comparison;
  const columns = COLUMNS.filter(({ by }) => by !== 'change' || rows.some(({ change }) => change));
  const programs = [
    columns.map(({ title }) => title),
    ...rows.map((row) =>
      columns.map(({ cell }, at) => (at === 0 && row.sectionLine !== undefined ? '    ' : '') + cell(row)),
    ),
    ...(count > rows.length ? [columns.map((_, at) => (at ? '' : `and ${grouped(count - rows.length)} more`))] : []),
  ];
  const shown = design && 'plot' in design ? design : undefined;
  const answers = shown?.answers
    .filter(({ isRepeat }) => !isRepeat)
    .map(({ title, outcome, gain, quality, state }) => [
      `${title}: ${outcome}`,
      gain,
      quality,
      state === 'present' ? 'This is the profile now.' : '',
    ]);
  return {
    svg: drawProfileSheet({
      summary,
      notes: [
        ...page.notes,
        ...[design, comparison].flatMap((part) => (part && 'refusal' in part ? part.refusal : [])),
      ],
      programs,
      templates,
      design: shown && answers && { answers, plot: shown.plot },
      comparison: comparison && 'profiles' in comparison ? comparison : undefined,
    }),
  };
}
