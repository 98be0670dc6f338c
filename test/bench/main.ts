/** Runs the parts named on the command line, or all. docs/performance.md describes the method. */
import { cpus } from 'node:os';
import { benchAdvice } from './advice';
import {
  benchBatches,
  benchEdits,
  benchEditsDuringAdvice,
  benchGrowth,
  benchMemory,
  benchTemplateEdits,
} from './edits';
import { misses } from './measure';
import { benchSolve } from './solve';

const PARTS = {
  solve: benchSolve,
  edits: benchEdits,
  templates: benchTemplateEdits,
  busy: benchEditsDuringAdvice,
  batches: benchBatches,
  memory: benchMemory,
  growth: benchGrowth,
  advice: benchAdvice,
};

async function main(names) {
  const unknown = names.find((name) => !Object.hasOwn(PARTS, name));
  if (unknown) throw new Error(`There is no part '${unknown}'. Choose from: ${Object.keys(PARTS).join(', ')}.`);
  // It doubles Node's start-up.
  delete process.env.NODE_EXTRA_CA_CERTS;
  console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of names.length ? names : Object.keys(PARTS)) await PARTS[name]();
  console.log(misses.length ? `\nBounds missed:\n${misses.join('\n')}` : '\nEvery bound was kept.');
  process.exitCode = misses.length ? 1 : 0;
}

main(process.argv.slice(2));
