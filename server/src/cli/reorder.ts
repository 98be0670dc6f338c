import { dirname } from 'node:path';
import { applyEdits, describeReordered, editForOrder, orderAsJson, orderSearchOf, refusalToReorder } from '../features';
import { encode } from '../text/encoding';
import { describeResult } from '../text/results';
import { counted } from '../text/wording';
import { Document } from '../workspace/store/document';
import { argumentOf } from './arguments';
import { Inputs, programOf } from './inputs';
import { Failure, say, Status, write } from './output';
import { TerminalProgress } from './progress';
import { Reporter } from './report';
import { makeRoom, protectInputs, save } from './save';
import { interruptibly } from './signals';

export interface ReorderOptions {
  readonly profile?: string;
  readonly output?: string;
  readonly force?: boolean;
  readonly json?: boolean;
}

export async function reorder(path: string, { profile, output = '-', force, json }: ReorderOptions): Promise<void> {
  const inputs = new Inputs(profile);
  const { argument, document, encoding } = programOf(inputs.read(argumentOf(path)));
  const analysis = inputs.analyze(document);
  new Reporter(inputs).report(analysis);
  const search = orderSearchOf(analysis);
  if (!search) {
    const { refusal, addLine } = refusalToReorder(analysis);
    throw new Failure([refusal, addLine?.warning ?? []].flat().join(' '), Status.FaultyInput);
  }
  if (output !== '-') {
    // Of the inputs, only the program may be replaced, and only by the program.
    const profiles = analysis.link instanceof Document ? [argumentOf(inputs.nameOf(analysis.link))] : [];
    protectInputs([output], json ? [argument, ...profiles] : profiles);
    makeRoom(dirname(output), [output], force);
  }

  await interruptibly(async (run) => {
    const progress = new TerminalProgress('Reordering');
    const isFinished = await run(search.task.run((share) => progress.show(share, '. Ctrl-C keeps the best so far.')));
    progress.clear();
    const found = search.bestSoFar();
    const bytes = json
      ? encode(`${JSON.stringify(orderAsJson(found))}\n`, 'utf8')
      : encode(applyEdits(document.source.text, editForOrder(document, found).edits), encoding);
    await (output === '-' ? write(bytes) : save(output, bytes));
    if (!isFinished) say('Interrupted, so this is the best order so far.');
    say(`As written: ${describeResult(found.before)}. ${describeReordered(found)}.`);
    if (!found.optimal) say(`No order takes fewer than ${counted(found.bound, 'bundle')}.`);
    if (output !== '-') say(`Wrote ${output}.`);
  });
}
