/** Design against the plain exchange search, both in this process. WORKLOAD names a folder of imported programs to add. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compareResults } from '../../server/src/core/model/model';
import { example } from '../support/cli';
import { designOf } from '../support/designs';
import {
  instructionLines,
  profileOf,
  programOf,
  randomFrom,
  realisticProgram,
  templateLines,
} from '../support/generate';
import { plainSearch, resultOf } from '../support/plain-search';
import { IS_FULL, ms, regressions, table, TEMPLATE_COUNTS } from './measure';

const ITANIUM = profileOf(example('itanium.bprofile'));
const describe = ({ bundles, stops }) => `${bundles.toLocaleString('en')} and ${stops.toLocaleString('en')}`;

function clocked(work) {
  const start = performance.now();
  return { ...work(), time: performance.now() - start };
}

const design = (profile, programs, maxStops = Infinity) =>
  clocked(() =>
    designOf({ profile, subjects: programs.map((program) => ({ program })) }, profile.templates.length, { maxStops }),
  );

function realPrograms() {
  const folder = process.env.WORKLOAD;
  const names = folder ? readdirSync(folder).filter((name) => name.endsWith('.binstr')) : [];
  return names.map((name) => ({ name, program: programOf(readFileSync(join(folder, name), 'utf8')) }));
}

const limitsFor = (programs) => [
  ['none', Infinity],
  ['no more', resultOf(ITANIUM, ITANIUM.templates, programs).stops],
];

export function benchDesign() {
  const real = realPrograms();
  const generated = (count) => [1, 2, 3].map((seed) => programOf(realisticProgram(count / 3, seed)));
  const workloads = [
    IS_FULL ? ['generated, 300,000', generated(300_000)] : ['generated, 150,000', generated(150_000)],
    ...(real.length ? [['WORKLOAD', real.map(({ program }) => program)]] : []),
  ];
  const { row, bounded } = table(
    'Designing twelve templates',
    'programs',
    'limit of stops',
    'design',
    'time',
    'plain search',
    'time',
    'ratio',
  );
  for (const [name, programs] of workloads) {
    for (const [limit, maxStops] of limitsFor(programs)) {
      const [ours, plain] = [
        design(ITANIUM, programs, maxStops),
        clocked(() => plainSearch(ITANIUM, programs, maxStops)),
      ];
      if (compareResults(ours, plain) > 0) regressions.push(`Design on ${name}: worse than the plain search`);
      row(
        name,
        limit,
        describe(ours),
        ms(ours.time),
        describe(plain),
        ms(plain.time),
        bounded(ours.time / plain.time, { goal: 0.1, limit: 0.2 }, (share) => `1/${Math.round(1 / share)}`),
      );
    }
  }

  const growth = table('Design at ten times the instructions', 'instructions', 'time', 'at a tenth', 'ratio');
  const [small, large] = [90_000, 900_000].map((count) => design(ITANIUM, generated(count)).time);
  growth.row('900,000', ms(large), ms(small), growth.bounded(large / small, { goal: 10, limit: 15 }));

  const judge = table('Design for judge input of 100,000 instructions', 'templates', 'before', 'after', 'time');
  for (const templates of IS_FULL ? TEMPLATE_COUNTS : [200]) {
    const random = randomFrom(3);
    const [profile, programs] = [
      profileOf(templateLines(templates, random).join('\n')),
      [programOf(instructionLines(100_000, random).join('\n'))],
    ];
    const found = design(profile, programs);
    judge.row(templates, describe(resultOf(profile, profile.templates, programs)), describe(found), ms(found.time));
  }
  if (real.length > 1) leaveOneOut(real);
}

function leaveOneOut(real) {
  const { row } = table(
    'A profile designed on the other programs',
    'program',
    'limit of stops',
    "Itanium's",
    'designed on the others',
    'designed on itself',
  );
  for (const { name, program } of real) {
    const others = real.map((one) => one.program).filter((one) => one !== program);
    limitsFor(others).forEach(([limit, maxStops], index) => {
      const profiles = [
        ITANIUM,
        design(ITANIUM, others, maxStops),
        design(ITANIUM, [program], limitsFor([program])[index][1]),
      ];
      row(name, limit, ...profiles.map(({ templates }) => describe(resultOf(ITANIUM, templates, [program]))));
    });
  }
}
