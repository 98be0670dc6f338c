/** Designing and reordering one after the other, as a person could with the two commands. */
import { finish } from '../../server/src/base/sliced';
import { sumResults } from '../../server/src/core/model/model';
import { Designer } from '../../server/src/design/designer';
import { bestOrderOf, inOrder } from '../../server/src/design/subjects';
import { subjectsFor } from '../../server/src/features';
import { fixture } from './fixture';

/** A profile's model, and some programs with the orders that they allow. */
export function workloadOf(profileText, texts) {
  const programs = Object.fromEntries(texts.map((text, at) => [`k${at}.binstr`, text]));
  const { workspace, document } = fixture({ 'p.bprofile': profileText, ...programs });
  const totals = workspace.totalsAt(document);
  return { profile: totals.profile.model, subjects: finish(subjectsFor(totals, true)) };
}

export function reordered({ profile, subjects }, templates = profile.templates) {
  const found = subjects.map((subject) => finish(bestOrderOf(subject, { ...profile, templates })));
  return { ...sumResults(found), profile, subjects: subjects.map((one, at) => inOrder(one, found[at].order)) };
}

export function designed({ profile, subjects }, size) {
  const programs = subjects.map(({ program }) => program);
  const found = finish(finish(Designer.prepare(profile, programs, [])).design({ size, maxStops: Infinity }));
  return { ...found, profile: { ...profile, templates: found.templates }, subjects };
}

/** Two rounds of designing and reordering: after a reordering, at once, and after a reordering with every candidate. */
export function threeStarts(workload, size) {
  const { pool } = finish(
    Designer.prepare(
      workload.profile,
      workload.subjects.map(({ program }) => program),
      [],
    ),
  ).working;
  const round = (from) => reordered(designed(from, size));
  return [reordered(workload), workload, reordered(workload, pool)].map((start) => round(round(start)));
}
