/** The table of the profile view that sets a profile beside others, and beside its designs. */
import { Cache } from '../../base/cache';
import type { Sliced } from '../../base/sliced';
import type { Profile } from '../../core/model/model';
import type { ComparedProgram, Comparison } from '../../picture/model';
import type { DesignAnswer, DesignShown, ProfileParams, Refusal } from '../../protocol';
import { describeTotal } from '../../text/results';
import { quoted } from '../../text/wording';
import { isErrorFreeProfile } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import type { Workspace } from '../../workspace/workspace';
import { nameOfFaultyFile } from '../shared/advice-text';
import { compareProfiles, type Contender, type NamedProgram } from '../tuning/compare';
import { chosenIn } from '../tuning/design';
import type { DesignReport } from '../tuning/designer';
import { proposals } from '../tuning/proposal';
import { nameInTable } from './program-rows';

/** Of more programs than this, it lists those that differ the most. */
const ROW_LIMIT = 100;

/** Undefined if there is nothing to compare with. `others` are the profiles that `params.compare` names. */
export function* comparisonOf(
  workspace: Workspace,
  totals: ProfileTotals,
  others: readonly ProfileTotals[],
  design: DesignShown | undefined,
  params: Pick<ProfileParams, 'compare' | 'design'>,
): Sliced<Comparison | Refusal | undefined> {
  const designs = designsOnOffer(totals, design, params.design);
  if (others.length + designs.length === 0) return undefined;
  // The differences are from the first, so a profile that no program uses yet comes last.
  const files = totals.programs.length ? [totals, ...others] : [...others, totals];
  const hasErrors = (name: string): Refusal => ({
    refusal: `${quoted(name, 80)} has errors. Fix them to see the comparison.`,
  });
  const faulty = files.find(
    ({ document, faulty }) => faulty ?? (document.kind === 'profile' && !isErrorFreeProfile(document.parsed)),
  );
  if (faulty) return hasErrors(nameOfFaultyFile(faulty));
  const folder = workspace.files.folderFor(totals.document);
  const chosen = others.length
    ? yield* programsOfAll(workspace, files)
    : totals.programs.map(({ document, case: { program } }) => ({ document, program }));
  const broken = chosen.find(({ document }) => document.kind === 'instructions' && document.parsed.problems.errors);
  if (broken) return hasErrors(broken.document.name);
  if (chosen.length === 0) return { refusal: 'No program in the workspace uses any of these profiles.' };

  // A design with other orders is set beside the best orders of the old profile, so that only its templates get credit.
  const reorders = params.compare ? params.compare.reorder === true : !!params.design && designs[0].reorders;
  const contenders = [
    ...files.map(({ document, profile }) => ({
      name: nameInTable(document, folder),
      profile: profile.model,
      reorders,
    })),
    ...designs,
  ].map((one) => ({ ...one, name: one.name + (one.reorders ? ', reordered' : '') }));
  const programs = chosen.map((one) => ({ ...one, name: nameInTable(one.document, folder) }));
  const whole = yield* compareProfiles(contenders, programs);
  if ('refusal' in whole || programs.length <= ROW_LIMIT) return whole;
  const ranked = whole.programs.map((program) => ({ program, spread: spreadOf(program) }));
  const listed = ranked.sort((a, b) => b.spread - a.spread).slice(0, ROW_LIMIT);
  return { ...whole, programs: listed.map(({ program }) => program), omitted: programs.length - ROW_LIMIT };
}

/** The programs that `bundling compare` would choose, if it were given the workspace. */
function* programsOfAll(
  { files, resolver: { indexer } }: Workspace,
  all: readonly ProfileTotals[],
): Sliced<Omit<NamedProgram, 'name'>[]> {
  const ids = all.map(({ document }) => files.idOf(document));
  const documents = new Map<string, Document>();
  for (const folder of new Set(all.map(({ document }) => files.folderFor(document))))
    for (const { id, document } of indexer.programsOf(yield* indexer.index(folder), ids)) documents.set(id, document);
  return [...documents.values()].flatMap((document) =>
    document.parsed.kind === 'instructions' ? { document, program: document.parsed.program } : [],
  );
}

/** The design that the person has picked. For a client that picks none, the two answers. */
function designsOnOffer(
  totals: ProfileTotals,
  shown: DesignShown | undefined,
  picked: ProfileParams['design'],
): Contender[] {
  const proposal = proposals.get(totals.document.address);
  if (!proposal || !shown || 'refusal' in shown) return [];
  const isOpen = ({ state, isRepeat }: DesignAnswer): boolean => state === 'open' && !isRepeat;
  const own = picked && (chosenIn(proposal, picked) ?? proposal.rows[0]);
  const designs = own
    ? [{ name: 'This design', design: own }].filter(() =>
        shown.front.some((row) => isOpen(row) && row.outcome === describeTotal(own)),
      )
    : proposal.answers
        .map((design, at) => ({ name: at ? 'No more stops' : 'Densest', design }))
        .filter((_, at) => isOpen(shown.answers[at]));
  return designs.map(({ name, design }) => ({
    name,
    profile: profileOfDesign.get(design, [], () => ({ ...totals.profile.model, templates: design.templates })),
    reorders: proposal.designer.orders === 'chosen too' && !design.isPresent,
  }));
}

/** Results are filed under the profile, so a design keeps one. */
const profileOfDesign = new Cache<DesignReport, Profile>();

/** A program that some profile cannot pack differs more than any other. */
function spreadOf({ results, weight = 1 }: ComparedProgram): number {
  const bundles = results.map((result) => ('bundles' in result ? result.bundles : -(2 ** 30)));
  return Math.max(weight, 1) * (Math.max(...bundles, 0) - Math.min(...bundles));
}
