/** Designs without a shell, and the yardsticks that they are held against. */
import { randomFrom } from '../../server/src/base/random';
import { finish } from '../../server/src/base/sliced';
import { candidatesFor } from '../../server/src/core/model/candidates';
import { compareResults, takenTypeSet } from '../../server/src/core/model/model';
import { resultUnder } from '../../server/src/core/packing/packing';
import { solveForResult } from '../../server/src/core/solver/solver';
import { tableOf } from '../../server/src/core/solver/table';
import { Study } from '../../server/src/design/study';
import { bestOrderOf, inOrder } from '../../server/src/design/subjects';
import { subjectOf } from '../../server/src/features/ordering/order-search';
import { programInOrder } from '../../server/src/reorder/block';
import { fixture } from './fixture';

const QUIET = () => undefined;

/** A profile's model, and some programs. With `reorder`, each has the orders that it allows. */
export function workloadOf(profileText, texts, reorder = true) {
  const programs = Object.fromEntries(texts.map((text, at) => [`k${String(at).padStart(3, '0')}.binstr`, text]));
  const { workspace, document } = fixture({ 'p.bprofile': profileText, ...programs });
  const totals = workspace.totalsAt(document);
  const profile = totals.profile.model;
  const subjects = totals.programs.map((solved) => finish(subjectOf(solved.document, solved.case.program, profile)));
  return { profile, subjects: reorder ? subjects : subjects.map(({ program }) => ({ program })) };
}

const weighted = (subjects, results) => {
  const sum = (figure) => results.reduce((all, one, at) => all + (subjects[at].program.weight ?? 1) * one[figure], 0);
  return { bundles: sum('bundles'), stops: sum('stops') };
};

/** The total of some templates, with each program that may move in the order that `bundling reorder` gives. */
export function totalOf({ profile, subjects }, templates) {
  const changed = { ...profile, templates };
  return weighted(
    subjects,
    subjects.map((subject) => finish(bestOrderOf(subject, changed))),
  );
}

export function studyOf({ profile, subjects }, keep = []) {
  const results = subjects.map(({ program }) => resultUnder(profile, program));
  return new Study(profile, subjects, keep, results.includes(null) ? undefined : weighted(subjects, results));
}

/** Each call searches afresh, as a run of the command does. */
export function designOf(workload, size, { maxStops = Infinity, keep = [] } = {}) {
  return finish(studyOf(workload, keep).design({ size, maxStops }, QUIET));
}

export const frontOf = (workload, size, keep = []) => finish(studyOf(workload, keep).front(size, QUIET));

/** `[bundles, stops]` of the results that no other beats in both, densest first. */
export function paretoPoints(results) {
  const sorted = results.map(({ bundles, stops }) => [bundles, stops]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  return sorted.filter(([, stops], at) => sorted.slice(0, at).every((other) => other[1] > stops));
}

export function* subsets(items, most, from = 0) {
  yield [];
  for (let at = from; most > 0 && at < items.length; at++)
    for (const rest of subsets(items, most - 1, at + 1)) yield [items[at], ...rest];
}

const takesAll = (profile, templates) => (takenTypeSet(profile) & ~takenTypeSet({ ...profile, templates })) === 0;

/** The total of every profile of at most `size` templates. */
export function bruteForce(workload, size, keep = []) {
  return Array.from(subsets(candidatesFor(workload.profile), size - keep.length), (rest) => [...keep, ...rest])
    .filter((templates) => takesAll(workload.profile, templates))
    .map((templates) => totalOf(workload, templates));
}

/**
 * Plain annealing, at several prices for a stop. A step puts a random candidate in place of a random template, or swaps two
 * neighbouring instructions. It returns the exact totals of the profiles that were on its front.
 */
export function annealedTotals(workload, size, steps, prices = [0.03, 0.25, 0.5, 1, 2]) {
  const { profile, subjects } = workload;
  const [candidates, random] = [candidatesFor(profile), randomFrom(size)];
  const pick = (items) => items[random(items.length)];
  const found = [];
  for (const price of prices) {
    let templates = [];
    while (!takesAll(profile, templates)) templates = Array.from({ length: size }, () => pick(candidates));
    const orders = subjects.map(({ program }) => Array.from({ length: program.length }, (_, at) => at));
    let state = {
      templates,
      table: tableOf({ ...profile, templates }),
      programs: subjects.map((one) => one.program),
      orders,
    };
    let [cost, front] = [Infinity, []];
    for (let step = 0; step < steps; step++) {
      const at = random(subjects.length);
      let next;
      if (subjects[at].block && step % 8) {
        const place = random(orders[at].length - 1);
        const order = state.orders[at].toSpliced(place, 2, state.orders[at][place + 1], state.orders[at][place]);
        const program = programInOrder(subjects[at].block, order);
        if (!program) continue;
        next = { ...state, programs: state.programs.with(at, program), orders: state.orders.with(at, order) };
      } else {
        templates = state.templates.with(random(size), pick(candidates));
        if (!takesAll(profile, templates)) continue;
        next = { ...state, templates, table: tableOf({ ...profile, templates }) };
      }
      const { bundles, stops } = weighted(
        subjects,
        next.programs.map((program) => solveForResult(next.table, program)),
      );
      if (front.every((one) => bundles < one.bundles || stops < one.stops))
        front = [...front.filter((one) => one.bundles < bundles || one.stops < stops), { bundles, stops, ...next }];
      const temperature = 0.5 * 0.2 ** (step / steps);
      if (bundles + price * stops <= cost - temperature * Math.log((random(2 ** 20) + 1) / 2 ** 20))
        [state, cost] = [next, bundles + price * stops];
    }
    found.push(...front.map((one) => totalOf(workload, one.templates)));
  }
  return found;
}

/** Of some questions, each with `size`, `maxStops` and what was `found`, those whose answer another answer beats within their limits. */
export function beatenAmong(asked) {
  const beats = (other, { size, maxStops, found }) =>
    other?.templates.length <= size && other.stops <= maxStops && (!found || compareResults(other, found) < 0);
  return asked.filter((question) => asked.some((other) => beats(other.found, question)));
}

/** Two rounds of designing and reordering, as a person could with the two commands, from each of three starts. */
export function inTurns(workload, size) {
  const reordered = ({ profile, subjects }, templates = profile.templates) => {
    const found = subjects.map((subject) => finish(bestOrderOf(subject, { ...profile, templates })));
    return {
      ...weighted(subjects, found),
      profile,
      subjects: subjects.map((one, at) => inOrder(one, found[at].order)),
    };
  };
  const round = ({ profile, subjects }) => {
    const { templates } = designOf({ profile, subjects: subjects.map(({ program }) => ({ program })) }, size);
    return reordered({ profile: { ...profile, templates }, subjects });
  };
  const starts = [reordered(workload), workload, reordered(workload, candidatesFor(workload.profile))];
  return starts.map((start) => round(round(start)));
}
