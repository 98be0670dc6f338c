/** The table of the profile view that sets a profile beside another, and beside its designs. */
import type { Sliced } from '../../base/sliced';
import type { ComparedProgram, Comparison } from '../../picture/model';
import type { DesignShown, Refusal } from '../../protocol';
import { quoted } from '../../text/wording';
import { isErrorFreeProfile } from '../../workspace/analysis/cases';
import type { ProfileTotals } from '../../workspace/totals/profile-totals';
import { obstacleToOrders } from '../ordering/order-search';
import { nameOfFaultyFile } from '../shared/advice-text';
import { compareProfiles, type Contender } from '../tuning/compare';
import { proposals } from '../tuning/proposal';
import { nameInTable } from './program-rows';

/** Of more programs than this, it lists those that differ the most. */
const ROW_LIMIT = 100;

/** The profile that the view's own is compared with. */
export interface Other {
  readonly totals: ProfileTotals;
  readonly reorders: boolean;
}

/** Undefined if there is nothing to compare with. `folder` is the one that names start from. */
export function* comparisonOf(
  totals: ProfileTotals,
  other: Other | undefined,
  design: DesignShown | undefined,
  folder: string | undefined,
): Sliced<Comparison | Refusal | undefined> {
  const designs = designsOnOffer(totals, design);
  if (!other && designs.length === 0) return undefined;
  // The differences are from the first, so a profile that no program uses yet comes second.
  const files = !other ? [totals] : totals.programs.length ? [totals, other.totals] : [other.totals, totals];
  const reorders = other?.reorders ?? false;
  const faulty = files.find(
    ({ document, faulty }) => faulty ?? (document.kind === 'profile' && !isErrorFreeProfile(document.parsed)),
  );
  if (faulty) return { refusal: `${quoted(nameOfFaultyFile(faulty), 80)} has errors. Fix them to see the comparison.` };
  const programs = [...new Map(files.flatMap((one) => one.programs).map((one) => [one.document, one])).values()];
  if (programs.length === 0) return { refusal: 'No program in the workspace uses either profile.' };
  const obstacle = reorders ? obstacleToOrders(programs) : undefined;
  if (obstacle) return { refusal: obstacle };

  const contenders = [
    ...files.map(({ document, profile }) => ({
      name: nameInTable(document, folder),
      profile: profile.model,
      reorders,
    })),
    ...designs,
  ].map((one) => ({ ...one, name: one.name + (one.reorders ? ', reordered' : '') }));
  const whole = yield* compareProfiles(contenders, programs, ({ document }) => nameInTable(document, folder));
  if (programs.length <= ROW_LIMIT) return whole;
  const ranked = whole.programs.map((program) => ({ program, spread: spreadOf(program) }));
  const listed = ranked.sort((a, b) => b.spread - a.spread).slice(0, ROW_LIMIT);
  return { ...whole, programs: listed.map(({ program }) => program), omitted: programs.length - ROW_LIMIT };
}

function designsOnOffer({ document }: ProfileTotals, design: DesignShown | undefined): Contender[] {
  const proposal = proposals.get(document.address);
  if (!proposal || !design || 'refusal' in design) return [];
  return proposal.answers
    .map(({ profile }, at) => ({ name: at ? 'No more stops' : 'Densest', profile, reorders: proposal.reorders }))
    .filter((_, at) => design.answers[at].state === 'open' && !design.answers[at].isRepeat);
}

/** A program that some profile cannot pack differs more than any other. */
function spreadOf({ results }: ComparedProgram): number {
  const bundles = results.map((result) => ('bundles' in result ? result.bundles : -(2 ** 30)));
  return Math.max(...bundles, 0) - Math.min(...bundles);
}
