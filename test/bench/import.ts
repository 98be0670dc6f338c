/** Importing generated code of the shape of real programs, and working on what comes out. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { closeSync, openSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { finish } from '../../server/src/base/sliced';
import { advise } from '../../server/src/core/advice/advice';
import { Workload } from '../../server/src/core/model/workload';
import { Packing } from '../../server/src/core/packing/packing';
import { assemble, BINUTILS, hasBinutils } from '../support/binutils';
import { CLI, example } from '../support/cli';
import { profileOf, programOf, realisticAssembly } from '../support/generate';
import { withSessions } from './edits';
import { HERE, inTurns, median, megabytes, ms, quantile, sample, table, timed } from './measure';
import { openSession } from './session';

const INSTRUCTIONS = 300_000;

function tools(instructions) {
  const cwd = assemble(realisticAssembly(instructions, 1), '--no-warn');
  const into =
    (name, program, ...args) =>
    () =>
      timed(() => {
        const output = openSync(join(cwd, name), 'w');
        execFileSync(program, args, { cwd, stdio: ['ignore', output, 'ignore'] });
        closeSync(output);
      });
  return {
    list: into('code.lst', 'ia64-linux-gnu-objdump', '-d', '-z', 'code.o'),
    import: into('code.binstr', process.execPath, CLI, 'import', 'code.lst'),
    text: () => readFileSync(join(cwd, 'code.binstr'), 'utf8'),
    sizes() {
      const args = ['-r', join(HERE, 'memory-probe.cjs'), CLI, 'import', 'code.lst'];
      const peakFile = join(cwd, 'peak');
      execFileSync(process.execPath, args, { cwd, stdio: 'ignore', env: { ...process.env, PEAK_FILE: peakFile } });
      return [Number(readFileSync(peakFile, 'utf8')), statSync(join(cwd, 'code.binstr')).size];
    },
  };
}

export async function benchImport() {
  if (!hasBinutils()) throw new Error(`This part needs ${BINUTILS}.`);
  const { row, bounded } = table('Imported code, 300,000 instructions', 'work', 'measured', 'yardstick', 'ratio');
  const [usual, large] = [tools(INSTRUCTIONS), tools(4 * INSTRUCTIONS)];
  const [listing, importing] = await inTurns(7, usual.list, usual.import);
  row('import, against objdump', ms(importing), ms(listing), bounded(importing / listing, { goal: 2, limit: 2.6 }));
  await inTurns(1, large.list, large.import);
  const [[peak, size], [largePeak, largeSize]] = [usual.sizes(), large.sizes()];
  row(
    'peak memory at four times the code, against at one',
    megabytes(largePeak),
    megabytes(peak),
    bounded(largePeak / peak, largeSize / size),
  );

  const [profileText, text] = [example('itanium.bprofile'), usual.text().replace('itanium.bprofile', 'big.bprofile')];
  const given = { profile: profileText.split('\n'), program: text.trimEnd().split('\n'), letters: 'AMIB' };
  for (const [name, options] of [
    ['the imported program', { given }],
    ['any labelled program of its size', { templates: 24, instructions: INSTRUCTIONS }],
  ]) {
    await withSessions({ ...options, form: 'labels' }, async (ours, idle) => {
      const [changed, idleChanged, inserted, idleInserted] = await sample(
        60,
        ours.changeLine,
        idle.changeLine,
        ours.insertLine,
        idle.insertLine,
      );
      const [times, yardstick] = [[...changed, ...inserted], median([...idleChanged, ...idleInserted])];
      row(
        `an edit in ${name}, against the idle server`,
        `${ms(median(times))}, p95 ${ms(quantile(times, 0.95))}`,
        ms(yardstick),
        bounded(median(times) / yardstick, 3),
      );
    });
  }

  const session = await openSession({ given, form: 'labels' });
  const [alone] = await sample(60, session.changeLine);
  const designing = session.design().then(() => undefined);
  const [meanwhile] = await sample(60, session.changeLine);
  assert.equal(await Promise.race([designing, 'running']), 'running');
  row(
    'an edit during a design, against one without',
    ms(median(meanwhile)),
    ms(median(alone)),
    bounded(median(meanwhile) / median(alone), { goal: 1.5, limit: 2 }),
  );
  await designing;
  await session.client.stop();

  const [profile, program] = [profileOf(profileText), programOf(text)];
  const [advice, solve] = await inTurns(
    9,
    () => timed(() => finish(advise(profile, new Workload([program])))),
    () => timed(() => new Packing(profile, program)),
  );
  row('advice, against one solve', ms(advice), ms(solve), bounded(advice / solve, { goal: 50, limit: 80 }));
}
