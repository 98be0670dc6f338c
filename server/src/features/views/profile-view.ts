/** The data of a profile's page: its total, its templates, and a range of its programs. */
import { Cache } from '../../base/cache';
import { type Sliced, Task } from '../../base/sliced';
import { changeOf, nameOf } from '../../core/model/model';
import { type SpaceUse, spaceUseOf } from '../../core/packing/space-use';
import type { TemplateBar } from '../../picture/model';
import type { ProfilePage, ProfileParams, ProfileResult } from '../../protocol';
import { describeChange } from '../../text/results';
import { counted, grouped, printable, quoted } from '../../text/wording';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { describeTypes, emptySlotsOf, nameOfFaultyFile } from '../shared/advice-text';
import { ordersOf, proposalFor } from '../tuning/design';
import { titleOfCase } from './bundle-view';
import { comparisonOf } from './comparison';
import { hasRow, rowOfProgram, rowsOf } from './program-rows';

const ROW_LIMIT = 500;
const BAR_LIMIT = 2000;
const UNREADABLE = { refusal: 'The other profile cannot be read. It may have been deleted or renamed.' };

const spaceUses = new Cache<ProfileTotals, Task<SpaceUse>>();

/**
 * Sliced, since after an edit to the profile the space of every program has to be worked out again.
 * `compared` is the document that `compare` names, if that can be read.
 */
export function* profilePage(
  workspace: Workspace,
  document: Document,
  { line, first, count, order, opened = [], compare }: Omit<ProfileParams, 'textDocument'>,
  compared?: Document,
): Sliced<ProfileResult> {
  const totals = workspace.totalsAt(document, line);
  if (!totals) return { refusal: 'This file holds no profile that can be read. The Problems panel says why.' };
  const others = compared?.kind === 'profile' ? workspace.totalsAt(compared) : undefined;
  const counting = totals.progress ?? others?.progress;
  if (counting !== undefined) return { counting };
  if (totals.programs.length === 0 && !compare)
    return {
      refusal: `No program in the workspace uses ${quoted(document.name, 80)} yet. To try it on another profile's programs, run Compare with Another Profile….`,
    };
  const folder = workspace.files.folderFor(document);
  const space = yield* spaceUses.get(totals, [], () => new Task(() => sumSpaceUse(totals, folder))).run();
  const rows = rowsOf(workspace.files, totals, order, opened);
  const start = Math.max(Math.min(first, rows.length - count), 0);
  const design = yield* proposalFor(totals);
  const other = others && { totals: others, reorders: compare?.reorder === true };
  const page: ProfilePage = {
    summary: {
      ...space,
      title:
        document.kind === 'judge'
          ? titleOfCase(workspace.analyze(document), totals.programs[0].case)
          : `${printable(document.name)}, over ${counted(totals.programs.length, 'program')}`,
      provisional: totals.provisional,
      emptySlots: emptySlotsOf(space),
      uses: [],
      usedTemplates: 0,
    },
    notes: notesOf(totals),
    templates: barsOf(totals),
    templateCount: totals.profile.templateLines.length,
    programs: { count: rows.length, first: start, rows: rows.slice(start, start + Math.min(count, ROW_LIMIT)) },
    design,
    comparison: compare && !other ? UNREADABLE : yield* comparisonOf(totals, other, design, folder),
    hasOrderFree: [totals, others].some((one) => one && ordersOf(one, false) !== 'only'),
  };
  return { page };
}

function* sumSpaceUse({ programs, packings }: ProfileTotals, folder: string | undefined): Sliced<SpaceUse> {
  for (const solved of programs) {
    if (hasRow(solved)) continue;
    // A packing keeps its figures, so the sum afterwards is quick.
    spaceUseOf([solved.case.packing ?? []].flat());
    rowOfProgram(solved, folder);
    yield;
  }
  return spaceUseOf(packings);
}

function notesOf(totals: ProfileTotals): string[] {
  const { savedTotal, total, unread, missingTypes, faulty, profile } = totals;
  return [
    savedTotal ? `Since the profile was saved: ${describeChange(savedTotal, total) || 'no change'}.` : [],
    faulty ? `${quoted(nameOfFaultyFile(totals), 80)} has errors, so only what could be read is counted.` : [],
    missingTypes.length ? `No template takes ${describeTypes(missingTypes.map(({ type }) => type))}.` : [],
    unread.slice(0, 5).map(({ path, reason }) => printable(`Not counted: ${path} ${reason}.`)),
    unread.length > 5 ? `${grouped(unread.length - 5)} more are not counted.` : [],
    profile.templateLines.length > BAR_LIMIT ? `Only the first ${grouped(BAR_LIMIT)} templates are drawn.` : [],
  ].flat();
}

function barsOf({ profile, uses, advice }: ProfileTotals): TemplateBar[] {
  return profile.model.templates.slice(0, BAR_LIMIT).map((template, index) => {
    const without = advice?.without[index];
    return {
      name: nameOf(template),
      line: profile.templateLines[index],
      uses: uses[index],
      worth: advice && without && changeOf(advice.result, without),
    };
  });
}
