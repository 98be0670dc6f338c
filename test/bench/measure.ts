/** Timing, and the tables that the benchmark prints. */
import { join } from 'node:path';
import { ROOT } from '../support/cli';

export const HERE = join(ROOT, 'test', 'bench');
/** With `--full`, every shape of input is measured, and for longer. */
export const IS_FULL = process.argv.includes('--full');
export const TEMPLATE_COUNTS = [24, 200, 1500];

export function quantile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(Math.floor(values.length * share), values.length - 1)];
}

export const median = (values) => quantile(values, 0.5);

export async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The times of some actions. They take turns, so that a busy moment of the machine hits all alike. */
async function timesOf(warmUps, rounds, actions) {
  const times = actions.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, action] of actions.entries()) {
      const time = await action();
      if (round >= 0) times[index].push(time);
    }
  }
  return times;
}

export const sample = (rounds, ...actions) => timesOf(20, rounds, actions);

/** The medians, for actions that take long. */
export const inTurns = async (rounds, ...actions) => (await timesOf(0, rounds, actions)).map(median);

export const ms = (value) => `${value.toFixed(value < 20 ? 1 : 0)} ms`;
export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(0)} MB`;
export const ratio = (value) => `${value.toFixed(value < 10 ? 2 : 0)}×`;
export const density = (dense) => (dense ? 'dense' : 'sparse');

/** Figures past their limit, which fail the run, and figures that only fall short of their goal. */
export const regressions = [];
export const unmetGoals = [];

/** Prints a Markdown table, a row at a time. */
export function table(title, ...columns) {
  const print = (cells) => console.log(`| ${cells.join(' | ')} |`);
  console.log(`\n### ${title}\n`);
  print(columns);
  print(columns.map(() => '---'));
  return {
    row: (...cells) => print(cells),
    /** `bounds` is a limit, or has a `goal` to aim for and a `limit` that today's figure keeps with room for noise. */
    bounded(value, bounds, format = ratio) {
      const { goal = Infinity, limit = Infinity } = typeof bounds === 'number' ? { limit: bounds } : bounds;
      if (value <= Math.min(goal, limit)) return format(value);
      const [list, bound, mark] =
        value > limit ? [regressions, limit, 'regression'] : [unmetGoals, goal, 'goal not met'];
      list.push(`${title}: ${format(value)}, above ${format(bound)}`);
      return `**${format(value)} (${mark})**`;
    },
  };
}
