/** The rows of the profile view's table: the programs, and below each opened one its sections. */

import { Cache } from '../../base/cache';
import { changeOf, type Result } from '../../core/model/model';
import { spaceUseOf } from '../../core/packing/space-use';
import type { ProgramOrder, ProgramRow } from '../../protocol';
import { printable, shortened } from '../../text/wording';
import { packingsAroundEdit } from '../../workspace/analysis/saved-profile';
import { measureSections, titledSections, wasteOf } from '../../workspace/analysis/sections';
import type { Files } from '../../workspace/resolver/files';
import type { Document } from '../../workspace/store/document';
import { relativePath } from '../../text/paths';
import type { ProfileTotals, SolvedProgram } from '../../workspace/totals/profile-totals';

interface Sortable {
  readonly row: ProgramRow;
  /** It puts `k2` before `k10`. */
  readonly sortKey: string;
}

const orders = new Cache<ProfileTotals, ProgramRow[]>();
const programRows = new Cache<SolvedProgram, Sortable & { solved: SolvedProgram }>();
const sectionRows = new Cache<SolvedProgram, Sortable[]>();

export function rowsOf(
  files: Files,
  totals: ProfileTotals,
  order: ProgramOrder,
  opened: readonly string[],
): ProgramRow[] {
  const folder = files.folderFor(totals.document);
  return orders.get(totals, [order.by, order.descending, ...opened], () =>
    sorted(
      totals.programs.map((solved) => rowOfProgram(solved, folder)),
      order,
    ).flatMap(({ row, solved }) =>
      row.hasSections && opened.includes(row.uri)
        ? [row, ...sorted(rowsOfSections(files, solved), order).map((one) => one.row)]
        : row,
    ),
  );
}

export function hasRow(solved: SolvedProgram): boolean {
  return programRows.has(solved, []);
}

export function rowOfProgram(solved: SolvedProgram, folder: string | undefined): Sortable & { solved: SolvedProgram } {
  return programRows.get(solved, [], () => {
    const { document, case: one, saved } = solved;
    const { packing } = one;
    const row: ProgramRow = {
      uri: document.uri,
      name: nameInTable(document, folder),
      instructions: one.program.model.length,
      weight: one.program.model.weight,
      ...figuresOf(packing && { ...packing.result, floor: spaceUseOf(packing).floor }, saved, one.provisional),
      hasSections: (document.kind === 'instructions' && titledSections(document.source).length > 0) || undefined,
    };
    return { ...sortable(row), solved };
  });
}

export function nameInTable({ path, name }: Document, folder: string | undefined): string {
  return printable(path === undefined || folder === undefined ? name : relativePath(folder, path));
}

function rowsOfSections(files: Files, solved: SolvedProgram): Sortable[] {
  return sectionRows.get(solved, [], () => {
    const { document, case: one } = solved;
    const old = packingsAroundEdit(files, document, one)?.old;
    const [now, saved] = [one.packing, old].map((packing) => measureSections(document.source, one.program, packing));
    return now.map(({ title, line, instructions, use }, at) =>
      sortable({
        uri: document.uri,
        name: title === null ? '(before the first title)' : shortened(title, 200),
        sectionLine: line,
        instructions,
        ...figuresOf(use, saved[at].use, one.provisional),
      }),
    );
  });
}

function figuresOf(
  now: (Result & { floor: number }) | undefined,
  saved: Result | null | undefined,
  provisional: boolean,
): Pick<ProgramRow, 'bundles' | 'stops' | 'waste' | 'provisional' | 'change'> {
  return {
    bundles: now?.bundles ?? null,
    stops: now?.stops ?? null,
    waste: now ? wasteOf(now) : null,
    provisional,
    change: saved && now && !provisional ? changeOf(saved, now) : undefined,
  };
}

function sortable(row: ProgramRow): Sortable {
  return { row, sortKey: row.name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0')) };
}

function sorted<T extends Sortable>(rows: readonly T[], { by, descending }: ProgramOrder): T[] {
  const figure = ({ row }: T): number => {
    if (by === 'change') return row.change ? row.change.bundles * 2 ** 25 + row.change.stops : 0;
    if (by === 'weight') return row.weight ?? 1;
    return by === 'name' ? 0 : (row[by] ?? -1);
  };
  const sign = descending ? -1 : 1;
  return rows.toSorted(
    (a, b) => sign * (figure(a) - figure(b)) || (by === 'name' ? sign : 1) * (a.sortKey < b.sortKey ? -1 : 1),
  );
}
