/**
 * Designs for small workloads: whether they agree, how good they are, and how long they take. The yardsticks are plain annealing
 * and the last release. WORKLOAD names a folder of imported programs, whose designs are timed too.
 */
import { execFileSync } from 'node:child_process';
import { CLI, folderWith } from '../support/cli';
import { annealedTotals, beatenAmong, designOf, frontOf, paretoPoints, workloadOf } from '../support/designs';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';
import { inTurns, IS_FULL, ms, regressions, table, timed } from './measure';
import { RELEASE, releasedCli } from './release';

const SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];
const ANNEALING_STEPS = IS_FULL ? 400_000 : 100_000;
const sizeFor = (seed) => (seed % 2 ? 4 : 6);
const optionsFor = (size, reorder) => ['--templates', String(size), ...(reorder ? ['--reorder'] : [])];

const folderOf = (texts) =>
  folderWith({ 'p.bprofile': DSP_PROFILE, ...Object.fromEntries(texts.map((text, at) => [`k${at}.binstr`, text])) });

const design = (cli, cwd, options, profile = 'p.bprofile') =>
  execFileSync(process.execPath, [cli, 'design', profile, ...options], { cwd, encoding: 'utf8', stdio: 'pipe' });

/** Undefined where it finds no profile within the limit. */
function releasedResult(cwd, options) {
  try {
    return JSON.parse(design(releasedCli(), cwd, [...options, '--json']));
  } catch (error) {
    if (error.status !== 1) throw error;
  }
}

export async function benchJoint() {
  agreement();
  quality();
  await times();
}

function agreement() {
  const { row, bounded } = table('Designs that another of ours beats', 'orders', 'designs', 'beaten');
  for (const reorder of [false, true]) {
    let [count, beaten] = [0, 0];
    for (const seed of SEEDS.slice(0, reorder ? 2 : 8)) {
      const workload = workloadOf(DSP_PROFILE, dspWorkload(seed), reorder);
      const { stops } = designOf(workload, 4);
      const asked = [3, 4, 5, 6, 7].flatMap((size) =>
        [Infinity, stops, stops - 2, stops - 5].map((maxStops) => ({
          size,
          maxStops,
          found: designOf(workload, size, { maxStops }),
        })),
      );
      count += asked.length;
      beaten += beatenAmong(asked).length;
    }
    row(reorder ? 'chosen too' : 'as written', count, bounded(beaten, 0, String));
  }
}

function quality() {
  const { row, bounded } = table(
    `Eight workloads, against annealing and ${RELEASE}`,
    'orders',
    'bundles and stops',
    'then',
    'points of the yardsticks',
    'share that the front misses',
  );
  for (const reorder of [false, true]) {
    const [now, then] = [0, 1].map(() => ({ bundles: 0, stops: 0 }));
    let [count, missed] = [0, 0];
    for (const seed of SEEDS) {
      const [texts, size] = [dspWorkload(seed), sizeFor(seed)];
      const [workload, cwd, options] = [
        workloadOf(DSP_PROFILE, texts, reorder),
        folderOf(texts),
        optionsFor(size, reorder),
      ];
      const front = frontOf(workload, size);
      const released = [[], ['--max-stops', 'current']].map((limit) => releasedResult(cwd, [...options, ...limit]));
      const points = paretoPoints([...annealedTotals(workload, size, ANNEALING_STEPS), ...released.filter(Boolean)]);
      count += points.length;
      missed += points.filter(
        ([bundles, stops]) => !front.some((one) => one.bundles <= bundles && one.stops <= stops),
      ).length;
      for (const figure of ['bundles', 'stops']) {
        now[figure] += front[0][figure];
        then[figure] += released[0][figure];
      }
    }
    if (now.bundles > then.bundles) regressions.push('Designs for small workloads: more bundles than the release');
    row(
      reorder ? 'chosen too' : 'as written',
      ...[now, then].map(({ bundles, stops }) => `${bundles} and ${stops}`),
      count,
      bounded(missed / count, { goal: 0, limit: 0.1 }, (share) => `${Math.round(100 * share)}%`),
    );
  }
}

async function times() {
  const { row, bounded } = table(`The time of a design, against ${RELEASE}`, 'work', 'now', 'then', 'ratio');
  const folders = SEEDS.slice(0, 4).map((seed) => folderOf(dspWorkload(seed)));
  for (const reorder of [false, true]) {
    for (const [size, plot, bounds] of [
      [4, [], { goal: 1, limit: 3 }],
      [8, [], { goal: 1, limit: 3 }],
      [6, ['--svg'], 0.5],
    ]) {
      const options = [...optionsFor(size, reorder), ...plot];
      const [now, then] = await inTurns(
        1,
        ...[CLI, releasedCli()].map((cli) => () => timed(() => folders.map((cwd) => design(cli, cwd, options)))),
      );
      row(`four workloads, ${options.join(' ')}`, ms(now), ms(then), bounded(now / then, bounds));
    }
  }
  const cwd = process.env.WORKLOAD;
  if (!cwd) return;
  const real = (cli, options) => () => timed(() => design(cli, cwd, options, 'itanium.bprofile'));
  let plain;
  for (const options of [['--max-stops', 'current'], []]) {
    const [now, then] = await inTurns(3, real(CLI, options), real(releasedCli(), options));
    row(['WORKLOAD', ...options].join(' '), ms(now), ms(then), bounded(now / then, { goal: 1, limit: 1.25 }));
    plain = now;
  }
  const front = await real(CLI, ['--pareto'])();
  row('WORKLOAD --pareto, against one design of now', ms(front), ms(plain), bounded(front / plain, 10));
}
