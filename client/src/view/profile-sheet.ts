/** What the profile view shows, as an SVG file. */
import { drawProfileSheet } from '../../../server/src/picture/sheet';
import type { DesignAnswer, ProfilePage, ProgramRow, Refusal } from '../../../server/src/protocol';
import { grouped } from '../../../server/src/text/wording';
import { pickedIn, sentencesOn } from './design-words';
import { COLUMNS, hasColumn } from './program-columns';

/** A longer table would not be read on a slide. */
export const EXPORTED_ROWS = 50;

/** `page` lists only programs. `sections` are those of the programs that are open, and get the rows that are left. */
export function sheetFor(
  page: ProfilePage,
  picked: DesignAnswer['maxStops'] = null,
  sections: readonly ProgramRow[] = [],
): { svg: string } | Refusal {
  const { summary, templates, design, comparison } = page;
  const { rows: own, count } = page.programs;
  const share = Math.floor((EXPORTED_ROWS - own.length) / new Set(sections.map(({ uri }) => uri)).size);
  const rows = own.flatMap((row) => [row, ...sections.filter(({ uri }) => uri === row.uri).slice(0, share)]);
  if (count === 0 && comparison && 'refusal' in comparison) return comparison;
  const columns = COLUMNS.filter(({ by }) => hasColumn(rows, by));
  const programs = [
    columns.map(({ title }) => title),
    ...rows.map((row) =>
      columns.map(({ cell }, at) => (at === 0 && row.sectionLine !== undefined ? '    ' : '') + cell(row)),
    ),
    ...(count > own.length ? [columns.map((_, at) => (at ? '' : `and ${grouped(count - own.length)} more`))] : []),
  ];
  const shown = design && 'plot' in design ? design : undefined;
  const answer = shown && pickedIn(shown, picked);
  const others = shown?.front.filter((row) => row !== answer).map(({ outcome }) => outcome) ?? [];
  const answers = answer && [
    [
      `${answer.title}: ${answer.outcome}`,
      ...Object.values(sentencesOn(shown, answer)).flat(),
      answer.state === 'present' ? 'This is the profile now.' : '',
    ],
    ...(others.length ? [['Other designs of this size', `${others.join('; ')}.`]] : []),
  ];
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
