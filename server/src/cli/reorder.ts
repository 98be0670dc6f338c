import { dirname } from 'node:path';
import {
  applyEdits,
  describeReordered,
  type FileChange,
  hasOrderFree,
  isMoved,
  orderAsJson,
  orderSearchOf,
  refusalToReorder,
  type Reordered,
} from '../features';
import { encode } from '../text/encoding';
import { describeResult } from '../text/results';
import { counted, printable } from '../text/wording';
import type { Analysis } from '../workspace/analysis/analysis';
import type { FileId } from '../workspace/resolver/identity';
import type { ProgramIndex } from '../workspace/resolver/program-index';
import { Document } from '../workspace/store/document';
import { kindBySuffix } from '../text/paths';
import { argumentOf, argumentsOf } from './arguments';
import { NO_PROGRAMS, plan, programsAround, writeAll } from './change';
import { type Input, Inputs, programOf } from './inputs';
import { Failure, outliveReader, print, say, Status, warn, write } from './output';
import { TerminalProgress } from './progress';
import { Reporter } from './report';
import { isSameFile, makeRoom, protectInputs, save } from './save';
import { interruptibly, type Run } from './signals';

export interface ReorderOptions {
  readonly profile?: string;
  readonly output?: string;
  readonly force?: boolean;
  readonly json?: boolean;
  readonly write?: boolean;
}

type Search = NonNullable<ReturnType<typeof orderSearchOf>>;

export function reorder(paths: readonly string[], options: ReorderOptions): Promise<void> {
  if (options.write) return reorderInPlace(paths, options);
  if (paths.length > 1) throw new Failure('Name one file, or add --write to reorder several in place.');
  return reorderOne(paths[0], options);
}

async function reorderOne(path: string, { profile, output = '-', force, json }: ReorderOptions): Promise<void> {
  const inputs = new Inputs(profile);
  const input = programOf(inputs.read(argumentOf(path)));
  const analysis = inputs.analyze(input.document);
  const search = searchOf(analysis, new Reporter(inputs));
  if (output !== '-') {
    // Of the inputs, only the program may be replaced, and only by the program.
    const profiles = analysis.link instanceof Document ? [argumentOf(inputs.nameOf(analysis.link))] : [];
    protectInputs([output], json ? [input.argument, ...profiles] : profiles);
    makeRoom(dirname(output), [output], force);
  }

  await interruptibly(async (run) => {
    const { found, isFinished } = await runSearch(search, run, '. Ctrl-C keeps the best so far.');
    const isInPlace = output !== '-' && !json && isSameFile(output, input.argument);
    const index = isInPlace ? programsAround(inputs, [input.argument]) : NO_PROGRAMS;
    const bytes = json
      ? encode(`${JSON.stringify(orderAsJson(found))}\n`, 'utf8')
      : bytesAfter(input, changeTo(found, input, inputs, index));
    await (output === '-' ? write(bytes) : save(output, bytes));
    if (!isFinished) say('Interrupted, so this is the best order so far.');
    say(describeFound(found));
    if (!found.optimal) say(`No order takes fewer than ${counted(found.bound, 'bundle')}.`);
    if (output !== '-') say(`Wrote ${output}.`);
  });
}

/** It prints the names of the files that it changes. In a folder, it takes only the programs that have `order free`. */
async function reorderInPlace(paths: readonly string[], { profile }: ReorderOptions): Promise<void> {
  outliveReader();
  const inputs = new Inputs(profile);
  const reporter = new Reporter(inputs);
  const named = new Set(argumentsOf(paths).map(({ path }) => path));
  const files = [...inputs.filesOf(paths)].filter(
    ({ path, written }) => named.has(path) || kindBySuffix(written) === 'instructions',
  );
  const seen = new Set<FileId>();
  let index: ProgramIndex | undefined;
  await inputs.each(files, async (input) => {
    const { argument, document } = programOf(input);
    const name = inputs.nameOf(document);
    if (!named.has(argument.path) && !hasOrderFree(document)) return;
    if (argument.is !== 'stream' && seen.size === seen.add(inputs.idOf(document)).size) return;
    const search = searchOf(inputs.analyze(document), reporter, `${name}: `);
    await interruptibly(async (run) => {
      const { found, isFinished } = await runSearch(search, run);
      if (!isFinished) throw new Failure(`Interrupted, so ${name} was left as it is.`, Status.FaultyInput);
      say(`${name}: ${describeFound(found)}`);
      if (argument.is === 'stream') return write(bytesAfter(input, changeTo(found, input, inputs, NO_PROGRAMS)));
      if (!isMoved(found.order)) return;
      index ??= programsAround(inputs, argumentsOf(paths));
      await writeAll(inputs, changeTo(found, input, inputs, index), () => print([`${printable(name)}\n`]));
    });
  });
}

/** Reports the file's problems, and fails if it cannot be reordered. */
function searchOf(analysis: Analysis, reporter: Reporter, prefix = ''): Search {
  reporter.report(analysis);
  const search = orderSearchOf(analysis);
  if (search) return search;
  const { refusal, addLine } = refusalToReorder(analysis);
  throw new Failure(prefix + [refusal, addLine?.warning ?? []].flat().join(' '), Status.FaultyInput);
}

async function runSearch(search: Search, run: Run, hint = ''): Promise<{ found: Reordered; isFinished: boolean }> {
  const progress = new TerminalProgress('Reordering');
  const outcome = await run(search.task.run((share) => progress.show(share, () => hint)));
  progress.clear();
  return { found: search.bestSoFar(), isFinished: outcome !== undefined };
}

/** It prints the warnings. */
function changeTo(
  { order }: Reordered,
  { document }: Input,
  inputs: Inputs,
  index: ProgramIndex,
): readonly FileChange[] {
  const { programs, warnings } = plan(inputs, index, { orders: new Map([[document, order]]) });
  warnings.forEach(warn);
  return programs;
}

function bytesAfter({ document, encoding }: Input, changes: readonly FileChange[]): Uint8Array {
  return encode(applyEdits(document.source.text, changes.at(0)?.edits ?? []), encoding);
}

function describeFound(found: Reordered): string {
  return `As written: ${describeResult(found.before)}. ${describeReordered(found)}.`;
}
