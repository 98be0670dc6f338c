/** `design --reorder` against each way of using `design` and `reorder` one after the other, on seeded workloads. */
import { finish } from '../../server/src/base/sliced';
import { JointDesigner } from '../../server/src/design/joint-designer';
import { designed, reordered, threeStarts, workloadOf } from '../support/in-turns';
import { DSP_PROFILE, dspWorkload } from '../support/kernels';
import { ms, regressions, table, timed } from './measure';

const WORKLOADS = 8;

export async function benchJoint() {
  const ways = [
    'design alone',
    'reorder, design',
    'in turns',
    'from a design',
    'from all candidates',
    'best of the three',
  ];
  const { row, bounded } = table(
    'Bundles with other orders',
    'workload',
    ...ways,
    '--reorder',
    'bound',
    'time',
    '÷ design alone',
  );
  const rows = [];
  const print = (name, [plainTime, time, ...figures], bounds) =>
    row(name, ...figures, ms(time), bounded(time / plainTime, bounds));
  designed(workloadOf(DSP_PROFILE, dspWorkload(0)), 5);
  for (let seed = 1; seed <= WORKLOADS; seed++) {
    const [workload, size] = [workloadOf(DSP_PROFILE, dspWorkload(seed)), seed % 2 ? 4 : 6];
    const starts = threeStarts(workload, size).map(({ bundles }) => bundles);
    let [alone, designer, found] = [];
    const plainTime = await timed(() => (alone = designed(workload, size)));
    const time = await timed(() => {
      designer = finish(JointDesigner.prepare(workload.profile, workload.subjects, []));
      found = finish(designer.design({ size, maxStops: Infinity }));
    });
    if (found.bundles > Math.min(...starts))
      regressions.push(`Design with other orders: workload ${seed} is worse than a start`);
    const plain = [alone.bundles, designed(reordered(workload), size).bundles, ...starts, Math.min(...starts)];
    rows.push([plainTime, time, ...plain, found.bundles, designer.bound.bundles]);
    const count = workload.subjects.reduce((sum, { program }) => sum + program.length, 0);
    print(`${count} instructions, ${size} templates`, rows.at(-1), {});
  }
  print(
    'all',
    rows[0].map((_, at) => rows.reduce((sum, one) => sum + one[at], 0)),
    { goal: 12, limit: 16 },
  );
}
