import { basename, dirname, sep } from 'node:path';
import { type ConvertedFiles, convertToFiles, convertToJudge } from '../features';
import { encode } from '../text/encoding';
import { printable } from '../text/wording';
import { Document } from '../workspace/store/document';
import { stemOf } from '../text/paths';
import { type Argument, argumentOf, argumentsOf } from './arguments';
import { Inputs, programOf } from './inputs';
import { Failure, outliveReader, print, say, Status } from './output';
import { Reporter } from './report';
import { makeRoom, protectInputs, save } from './save';

export interface ConvertOptions {
  readonly profile?: string;
  readonly output?: string;
  readonly force?: boolean;
}

export async function convert(paths: readonly string[], options: ConvertOptions): Promise<void> {
  const inputs = new Inputs(options.profile);
  const reporter = new Reporter(inputs);
  const all = argumentsOf(paths);
  const analyses = all.map((argument) => inputs.analyze(programOf(inputs.read(argument)).document));
  const isJudge = analyses.some(({ document }) => document.kind === 'judge');
  if (isJudge && analyses.length > 1)
    throw new Failure('Convert one judge file at a time, or any number of instruction files.');
  for (const analysis of analyses) reporter.report(analysis);
  if (reporter.errors) return;

  if (isJudge) {
    const [{ written, path }] = all;
    const converted = convertToFiles(analyses[0], path === undefined ? 'case' : stemOf(path));
    if ('refusal' in converted) throw new Failure(converted.refusal, Status.FaultyInput);
    return saveAll(options.output ?? (path === undefined ? '.' : dirname(written)), converted, all, options);
  }
  const converted = convertToJudge(analyses);
  if ('refusal' in converted) throw new Failure(converted.refusal, Status.FaultyInput);
  for (const note of converted.notes) say(`bundling: note: ${note}`);
  if (options.output === undefined) return print([converted.text]);
  const name = basename(options.output);
  const profiles = analyses.flatMap(({ link }) => (link instanceof Document ? argumentOf(inputs.nameOf(link)) : []));
  return saveAll(
    dirname(options.output),
    { names: () => [name], files: () => [{ name, text: converted.text }] },
    [...all, ...profiles],
    options,
  );
}

/** Prints the names. */
async function saveAll(
  folder: string,
  converted: ConvertedFiles,
  inputs: readonly Argument[],
  { force }: ConvertOptions,
): Promise<void> {
  outliveReader();
  // Not `join`, which would read `..` as text.
  const pathOf = (name: string): string => (folder === '.' ? name : folder.replace(/[\\/]$/, '') + sep + name);
  protectInputs(Array.from(converted.names(), pathOf), inputs);
  makeRoom(folder, Array.from(converted.names(), pathOf), force);
  for (const note of new Inputs().warningsOnWriting(folder, converted.names())) say(`bundling: note: ${note}`);
  for (const { name, text } of converted.files()) {
    await save(pathOf(name), encode(text, 'utf8'));
    await print([`${printable(pathOf(name))}\n`]);
  }
}
