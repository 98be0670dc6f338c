/** The data of a profile's page: its total, its templates, and a window of its programs. */
import { type Loss, lossOf } from '../../core/loss';
import { nameOf, type Result } from '../../core/model';
import type { Sliced } from '../../core/sliced';
import type { TemplateBar } from '../../picture/model';
import type { ProfilePage, ProfileParams, ProfileResult, ProgramOrder, ProgramRow } from '../../protocol';
import { describeChange } from '../../text/results';
import { counted, grouped, printable, quoted } from '../../text/wording';
import { knownAdvice } from '../../workspace/advice-store';
import type { Document } from '../../workspace/document';
import { folderOf, relativePath } from '../../workspace/paths';
import { usageAt } from '../../workspace/tally';
import type { Usage, User } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { culpritOf, describeTypes, emptySlotsOf } from '../shared/advice-text';
import { proposalFor } from '../tuning/design';

const ROW_LIMIT = 500;
const BAR_LIMIT = 2000;

const losses = new WeakMap<Usage, Loss>();
const orders = new WeakMap<Usage, { key: string; rows: ProgramRow[] }>();
/** A user stays the same object until its program or the profile changes. `sortKey` puts `k2` before `k10`. */
const described = new WeakMap<User, { row: ProgramRow; sortKey: string }>();

/** Sliced, since after an edit to the profile the loss of every program has to be worked out again. */
export function* profilePage(
  workspace: Workspace,
  document: Document,
  { line, first, count, order }: Omit<ProfileParams, 'textDocument'>,
): Sliced<ProfileResult> {
  const usage = usageAt(workspace, document, line);
  if (!usage) return { refusal: 'This file holds no profile that can be read. The Problems panel says why.' };
  if (usage.progress !== undefined) return { counting: usage.progress };
  if (usage.users.length === 0)
    return { refusal: `No program in the workspace uses ${quoted(document.name, 80)} yet.` };
  const folder = workspace.folderFor(document);
  if (!losses.has(usage)) {
    for (const user of usage.users) {
      if (described.has(user)) continue;
      // A packing keeps its figures, so the sum afterwards is quick.
      lossOf([user.case.packing ?? []].flat());
      describe(user, folder);
      yield;
    }
    losses.set(usage, lossOf(usage.packings));
  }
  const loss = losses.get(usage) as Loss;
  const rows = rowsOf(usage, folder, order);
  const start = Math.max(Math.min(first, rows.length - count), 0);
  const page: ProfilePage = {
    summary: {
      ...loss,
      title: `${printable(document.name)}, over ${counted(usage.users.length, 'program')}`,
      provisional: usage.provisional,
      emptySlots: emptySlotsOf(loss),
      uses: [],
      usedTemplates: 0,
    },
    notes: notesOf(usage),
    templates: barsOf(usage),
    templateCount: usage.profile.templateLines.length,
    programs: { count: rows.length, first: start, rows: rows.slice(start, start + Math.min(count, ROW_LIMIT)) },
    design: proposalFor(usage),
  };
  return { page };
}

function notesOf(usage: Usage): string[] {
  const { savedTotal, total, unread, missingTypes, faulty, profile } = usage;
  return [
    savedTotal ? `Since the profile was saved: ${describeChange(savedTotal, total) || 'no change'}.` : [],
    faulty ? `${quoted(culpritOf(usage), 80)} has errors, so only what could be read is counted.` : [],
    missingTypes.length ? `No template takes ${describeTypes(missingTypes.map(({ type }) => type))}.` : [],
    unread.slice(0, 5).map(({ path, reason }) => printable(`Not counted: ${path} ${reason}.`)),
    unread.length > 5 ? `${grouped(unread.length - 5)} more are not counted.` : [],
    profile.templateLines.length > BAR_LIMIT ? `Only the first ${grouped(BAR_LIMIT)} templates are drawn.` : [],
  ].flat();
}

function barsOf({ profile, uses, subject }: Usage): TemplateBar[] {
  const advice = knownAdvice(subject);
  return profile.profile.templates.slice(0, BAR_LIMIT).map((template, index) => {
    const without = advice?.without[index];
    return {
      name: nameOf(template),
      line: profile.templateLines[index],
      uses: uses[index],
      worth: advice && without && changeOf(advice.result, without),
    };
  });
}

function rowsOf(usage: Usage, folder: string | undefined, { by, descending }: ProgramOrder): ProgramRow[] {
  const key = `${by} ${descending}`;
  const known = orders.get(usage);
  if (known?.key === key) return known.rows;
  const figure = (row: ProgramRow): number =>
    by === 'change'
      ? row.change
        ? row.change.bundles * 2 ** 25 + row.change.stops
        : 0
      : by === 'name'
        ? 0
        : (row[by] ?? -1);
  const sign = descending ? -1 : 1;
  const rows = usage.users
    .map((user) => describe(user, folder))
    .sort(
      (a, b) => sign * (figure(a.row) - figure(b.row)) || (by === 'name' ? sign : 1) * (a.sortKey < b.sortKey ? -1 : 1),
    )
    .map(({ row }) => row);
  orders.set(usage, { key, rows });
  return rows;
}

function describe(user: User, folder: string | undefined): { row: ProgramRow; sortKey: string } {
  let known = described.get(user);
  if (known) return known;
  const row = programRowOf(user, folder);
  described.set(
    user,
    (known = { row, sortKey: row.name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, '0')) }),
  );
  return known;
}

function programRowOf({ document, case: one, saved }: User, folder: string | undefined): ProgramRow {
  const { path } = document;
  const result = one.packing?.result;
  return {
    uri: document.uri,
    name: printable(
      path === undefined || folder === undefined || folderOf(path) === folder
        ? document.name
        : relativePath(folder, path),
    ),
    instructions: one.program.program.length,
    bundles: result?.bundles ?? null,
    stops: result?.stops ?? null,
    provisional: one.provisional,
    change: saved && result && !one.provisional ? changeOf(saved, result) : undefined,
  };
}

function changeOf(from: Result, to: Result): Result {
  return { bundles: to.bundles - from.bundles, stops: to.stops - from.stops };
}
