/** What each template of a profile is worth, and which to add. Every figure is what a fresh solve gives. */
import type { OnProgress, Sliced } from '../../base/sliced';
import { candidatesFor } from '../model/candidates';
import { compareResults, type Profile, takenTypeSet, type Template, typesIn } from '../model/model';
import { packableWorkload } from '../model/packable';
import type { JoinedWorkload, Total, Workload } from '../model/workload';
import { totalUnder } from '../solver/solver';
import { TemplateSet } from './template-set';
import { TrialSolver } from './trial-solver';

export interface Advice {
  /** The total over all programs. */
  readonly result: Total;
  /** For each template, the total without that one line; null if a program could then not be packed. */
  readonly without: readonly (Total | null)[];
  /** The best templates to add, best first. Each improves the result. */
  readonly additions: readonly Addition[];
}

export interface Addition {
  readonly template: Template;
  readonly result: Total;
}

const ADDITION_COUNT = 10;
/** Preparing a `TrialSolver` costs about a dozen solves, so for up to this many changes it is quicker to solve each. */
const FEW_CHANGES = 40;

/** The profile must take every type of the programs. `progress` hears the share done, from 0 to 1. */
export function* advise(profile: Profile, workload: Workload, progress: OnProgress = () => undefined): Sliced<Advice> {
  const set = yield* setOf(profile, profile, workload.joined());
  const result = yield* solved(set);
  const useful: Template[] = [];
  for (const template of candidatesFor(profile)) {
    if (set.gainedWith(template).length) useful.push(template);
    yield;
  }
  const contenders = yield* contendersOf(set, useful);
  const total = profile.templates.length + contenders.length;
  const trial = yield* trialFor(set, total);
  let done = 0;

  function* resultAfter(entries: readonly number[]): Sliced<Total> {
    progress(done++ / total);
    yield;
    return entries.length === 0 ? result : yield* trial ? trial.resolve(entries) : solved(set);
  }

  const without: (Total | null)[] = [];
  for (const template of profile.templates) {
    const entries = set.lostWithout(template);
    set.remove(template);
    without.push(set.takesProgram ? yield* resultAfter(entries) : null);
    set.add(template);
  }
  const additions = yield* rank(set, contenders, resultAfter);
  return { result, without, additions: additions.filter((one) => compareResults(one.result, result) < 0) };
}

/**
 * For programs with types that no template takes: the best of the templates that take as many of those as one can.
 * The results are of what the profile can pack with it.
 */
export function* adviseOnMissing(profile: Profile, workload: Workload): Sliced<Addition[]> {
  const taken = takenTypeSet(profile);
  const missing = workload.typeSet & ~taken;
  const all = candidatesFor(profile, missing);
  const gains = all.map((template) => takenTypeSet({ ...profile, templates: [template] }) & missing);
  const most = gains.reduce((best, gain) => (typesIn(gain).length > typesIn(best).length ? gain : best), 0);
  if (most === 0) return [];
  const candidates = all.filter((_, index) => gains[index] === most);
  const slots = { ...profile, templates: [...profile.templates, ...candidates] };
  const set = yield* setOf(slots, profile, packableWorkload(workload, taken | most).joined());
  return yield* rank(set, yield* contendersOf(set, candidates), () => solved(set));
}

/** Undefined if it would not pay for so few changes. */
export function* trialFor({ table, workload }: TemplateSet, changes: number): Sliced<TrialSolver | undefined> {
  return changes > FEW_CHANGES ? yield* TrialSolver.prepare(table, workload) : undefined;
}

export function* setOf(slots: Profile, { templates }: Profile, workload: JoinedWorkload): Sliced<TemplateSet> {
  const set = new TemplateSet(slots, workload);
  for (const template of templates) {
    set.add(template);
    yield;
  }
  return set;
}

export function solved({ table, workload }: TemplateSet): Sliced<Total> {
  return totalUnder(table, workload.parts);
}

/** Those that save the most of some number of bundles, best first. */
export function* bestAdditions(set: TemplateSet, candidates: readonly Template[], before: number): Sliced<Addition[]> {
  const bundles = yield* set.bundlesWithEach(candidates);
  const fewest = bundles.reduce((least, count) => Math.min(least, count), before - 1);
  return yield* rank(
    set,
    candidates.filter((_, index) => bundles[index] === fewest),
    () => solved(set),
  );
}

/** Bundles come first and are quick to count, which leaves only the best ten and those that tie with them. */
function* contendersOf(set: TemplateSet, candidates: readonly Template[]): Sliced<Template[]> {
  const bundles = yield* set.bundlesWithEach(candidates);
  const tenth = bundles.toSorted((a, b) => a - b).at(ADDITION_COUNT - 1) ?? Infinity;
  return candidates.filter((_, index) => bundles[index] <= tenth);
}

function* rank(
  set: TemplateSet,
  templates: readonly Template[],
  resultAfter: (entries: readonly number[]) => Sliced<Total>,
): Sliced<Addition[]> {
  const additions: Addition[] = [];
  for (const template of templates) {
    additions.push({ template, result: yield* resultWith(set, template, resultAfter) });
    yield;
  }
  return additions
    .sort((a, b) => compareResults(a.result, b.result) || a.template - b.template)
    .slice(0, ADDITION_COUNT);
}

/** Adds a template for as long as `resultAfter` works. That is given the entries of the table that the template brings. */
export function* resultWith(
  set: TemplateSet,
  template: Template,
  resultAfter: (entries: readonly number[]) => Sliced<Total>,
): Sliced<Total> {
  const entries = set.gainedWith(template);
  set.add(template);
  const result = yield* resultAfter(entries);
  set.remove(template);
  return result;
}
