/** The data of a profile's page: its total, its templates, and a range of its programs. */
import { Cache } from '../../base/cache';
import { type Sliced, Task } from '../../base/sliced';
import { changeOf, nameOf } from '../../core/model/model';
import type { SpaceUse } from '../../core/packing/space-use';
import type { TemplateBar } from '../../picture/model';
import type { ProfilePage, ProfileParams, ProfileResult } from '../../protocol';
import { describeChange, describeCodeSize } from '../../text/results';
import { counted, grouped, printable, quoted, shortened } from '../../text/wording';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { explainWaste, sectionOf } from '../annotations/hover-section';
import { hasOrderFree } from '../ordering/order-search';
import { describeTypes, emptySlotsOf, INEXACT, nameOfFaultyFile } from '../shared/advice-text';
import { proposalFor } from '../tuning/design';
import { titleOfCase } from './bundle-view';
import { comparisonOf } from './comparison';
import { hasRow, rowOfProgram, rowsOf } from './program-rows';

const ROW_LIMIT = 500;
const BAR_LIMIT = 2000;
const UNREADABLE = { refusal: 'A profile to compare with cannot be read. It may have been deleted or renamed.' };

const spaceUses = new Cache<ProfileTotals, Task<SpaceUse>>();

/**
 * Sliced, since after an edit to the profile the space of every program has to be worked out again.
 * `compared` has the documents that `compare` names, with undefined for one that cannot be read.
 */
export function* profilePage(
  workspace: Workspace,
  document: Document,
  params: Omit<ProfileParams, 'textDocument'>,
  compared: readonly (Document | undefined)[] = [],
): Sliced<ProfileResult> {
  const { line, first, count, order, opened = [], compare } = params;
  const totals = workspace.totalsAt(document, line);
  if (!totals) return { refusal: 'This file holds no profile that can be read. The Problems panel says why.' };
  const others = compared.flatMap((other) => (other?.kind === 'profile' && workspace.totalsAt(other)) || []);
  const counting = [totals, ...others].find(({ isCounting }) => isCounting)?.progress;
  if (counting !== undefined) return { counting };
  if (totals.programs.length === 0 && !compare)
    return {
      refusal: `No program in the workspace uses ${quoted(document.name, 80)} yet. To try it on another profile's programs, run Compare with Other Profiles….`,
    };
  if (!totals.isExact) return { refusal: INEXACT };
  const folder = workspace.files.folderFor(document);
  const space = yield* spaceUses.get(totals, [], () => new Task(() => measureAll(totals, folder))).run();
  const rows = rowsOf(workspace.files, totals, order, opened);
  const start = Math.max(Math.min(first, rows.length - count), 0);
  const design = yield* proposalFor(totals);
  const isReadable = others.length === compared.length;
  const page: ProfilePage = {
    summary: {
      ...space,
      title:
        document.kind === 'judge'
          ? titleOfCase(workspace.analyze(document), totals.programs[0].case)
          : `${printable(document.name)}, over ${counted(totals.programs.length, 'program')}${totals.workload.isWeighted ? ', weighted' : ''}`,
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
    comparison: isReadable ? yield* comparisonOf(workspace, totals, others, design, params) : UNREADABLE,
    hasOrderFree: [totals, ...others].some(({ programs }) => programs.some((solved) => hasOrderFree(solved.document))),
    why: params.selected && (yield* whyOfRow(totals, params.selected)),
  };
  return { page };
}

function* measureAll(totals: ProfileTotals, folder: string | undefined): Sliced<SpaceUse> {
  for (const solved of totals.programs) {
    if (hasRow(solved)) continue;
    // A packing keeps its figures, so the sum afterwards is quick.
    rowOfProgram(solved, folder);
    yield;
  }
  return totals.spaceUse;
}

/** Why a section wastes space, as the hover on its title says. */
function* whyOfRow(
  totals: ProfileTotals,
  { uri, sectionLine }: NonNullable<ProfileParams['selected']>,
): Sliced<string | undefined> {
  const solved = totals.programs.find(({ document }) => document.uri === uri);
  const found = solved && sectionOf(solved.document, solved.case, sectionLine);
  const { title = null, use } = found?.section ?? {};
  if (!use || !found?.task) return undefined;
  const { causes, cure } = explainWaste(use, yield* found.task.run());
  return `${shortened(title ?? 'The part before the first title', 80)} takes ${counted(use.bundles, 'bundle')}: ${causes.join(', ')}. ${cure}`;
}

function notesOf(totals: ProfileTotals): string[] {
  const { savedTotal, total, unread, missingTypes, faulty, profile } = totals;
  return [
    describeCodeSize(total),
    savedTotal ? `Against the saved profile: ${describeChange(savedTotal, total) || 'no change'}.` : [],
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
