/** Tables as text in columns, and as CSV. */
import type { Table } from '../picture/model';
import { displayWidth, padToWidth } from '../text/width';
import { printable } from '../text/wording';

export function aligned(table: Table, gap = '   '): string[] {
  const rows = table.map((row) => row.map(printable));
  const widths = rows[0].map((_, at) => rows.reduce((most, row) => Math.max(most, displayWidth(row[at])), 0));
  return rows.map((row) =>
    row
      .map((cell, at) => padToWidth(cell, widths[at]))
      .join(gap)
      .trimEnd(),
  );
}

/** Null is an empty cell. A spreadsheet would take text that starts like a formula for one, so that gets an apostrophe. */
export function asCsv(rows: readonly (readonly (string | number | null)[])[]): string {
  const field = (cell: string | number | null): string => {
    if (typeof cell !== 'string') return String(cell ?? '');
    const text = printable(cell).replace(/^\s*[=+\-@]/, "'$&");
    // Where the comma is the decimal sign, a spreadsheet cuts at semicolons.
    return /[",;]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return rows.map((row) => `${row.map(field).join(',')}\n`).join('');
}
