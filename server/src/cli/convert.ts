import { lstatSync, mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { convertToFiles } from '../features/conversion/convert-to-files';
import { convertToJudge } from '../features/conversion/convert-to-judge';
import { encode } from '../host/encoding';
import { listed } from '../text/wording';
import type { Analysis } from '../workspace/analysis';
import { stemOf } from '../workspace/uri';
import { Inputs, STANDARD_INPUT } from './inputs';
import { Failure, print, say, Status } from './output';
import { BRIEF_LIMIT, Reporter } from './report';
import { save } from './save';
import { programOf } from './solve';

export interface ConvertOptions {
  readonly profile?: string;
  readonly output?: string;
  readonly force?: boolean;
}

export async function convert(paths: readonly string[], options: ConvertOptions): Promise<void> {
  const inputs = new Inputs(BRIEF_LIMIT, options.profile);
  const reporter = new Reporter(inputs);
  const analyses: Analysis[] = [];
  for (const path of paths) analyses.push(inputs.analyze(programOf(inputs.read(path)).document));
  const isJudge = analyses.some(({ document }) => document.kind === 'judge');
  if (isJudge && analyses.length > 1)
    throw new Failure('Convert one judge file at a time, or any number of instruction files.');
  for (const analysis of analyses) reporter.report(analysis);
  if (reporter.errors) return;

  if (isJudge) {
    const converted = convertToFiles(
      analyses[0],
      paths[0] === STANDARD_INPUT ? 'case' : stemOf(analyses[0].document.key),
    );
    if ('refusal' in converted) throw new Failure(converted.refusal, Status.FaultyInput);
    const folder = options.output ?? dirname(paths[0]);
    return saveAll(
      converted.files.map(({ name, text }) => ({ path: join(folder, name), text })),
      options,
    );
  }
  const converted = convertToJudge(analyses);
  if ('refusal' in converted) throw new Failure(converted.refusal, Status.FaultyInput);
  for (const note of converted.notes) say(`bundling: note: ${note}`);
  return options.output === undefined
    ? print([converted.text])
    : saveAll([{ path: options.output, text: converted.text }], options);
}

/** Writes nothing if any of the files is there already, unless forced. Prints the names. */
async function saveAll(files: readonly { path: string; text: string }[], { force }: ConvertOptions): Promise<void> {
  const folder = dirname(files[0].path);
  try {
    mkdirSync(folder, { recursive: true });
  } catch {
    throw new Failure(`The folder ${folder} cannot be created.`);
  }
  const taken = files.map(({ path }) => path).filter((path) => lstatSync(path, { throwIfNoEntry: false }));
  if (taken.length && !force)
    throw new Failure(
      `Nothing was written, because this would overwrite ${listed(taken)}. Use --force, or --output for another place.`,
    );
  for (const { path, text } of files) save(path, encode(text, 'utf8'));
  await print(files.map(({ path }) => `${path}\n`));
}
