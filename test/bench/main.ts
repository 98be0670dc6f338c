/** Runs the parts named on the command line, or all. docs/performance.md describes the method. */
import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { benchAdvice } from './advice';
import { benchDesign } from './design';
import { benchBatches, benchEdits, benchEditsDuringAdvice, benchMemory, benchTemplateEdits } from './edits';
import { benchExplaining } from './explaining';
import { benchFolder } from './folder';
import { benchGrowth } from './growth';
import { benchImport } from './import';
import { benchJoint } from './joint';
import { benchLimits } from './limits';
import { IS_FULL, regressions, unmetGoals } from './measure';
import { benchRelease } from './release';
import { benchReorder } from './reorder';
import { benchScreen } from './screen';
import { benchSolve } from './solve';
import { benchWorker } from './worker';

const PARTS = {
  screen: benchScreen,
  release: benchRelease,
  solve: benchSolve,
  edits: benchEdits,
  templates: benchTemplateEdits,
  busy: benchEditsDuringAdvice,
  batches: benchBatches,
  memory: benchMemory,
  growth: benchGrowth,
  advice: benchAdvice,
  folder: benchFolder,
  import: benchImport,
  design: benchDesign,
  joint: benchJoint,
  explaining: benchExplaining,
  reorder: benchReorder,
  worker: benchWorker,
  limits: benchLimits,
};

/** The processor time so far that was spent working, and that the host of a virtual machine took away. Linux only. */
function ticks() {
  const fields = existsSync('/proc/stat') ? readFileSync('/proc/stat', 'utf8').split(/\s+/).map(Number) : [];
  return { busy: fields[1] + fields[3], stolen: fields[8] };
}

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part '${unknown}'. Choose from: ${Object.keys(PARTS).join(', ')}.`);
  // It doubles Node's start-up.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of names.length ? names : Object.keys(PARTS).filter((part) => IS_FULL || part !== 'limits')) {
    const before = ticks();
    await PARTS[name]();
    const share = (ticks().stolen - before.stolen) / (ticks().busy - before.busy);
    if (share > 0.01)
      console.log(`\nThe host stole time from this part: ${Math.round(100 * share)}% of the time worked.`);
  }
  console.log(unmetGoals.length ? `\nGoals not met:\n${unmetGoals.join('\n')}` : '\nEvery goal is met.');
  console.log(regressions.length ? `\nRegressions:\n${regressions.join('\n')}` : '\nNo regression.');
  process.exitCode = regressions.length ? 1 : 0;
}

main(process.argv.slice(2).filter((name) => name !== '--full'));
