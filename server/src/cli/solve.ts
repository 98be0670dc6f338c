import { lettersOf, stopOf } from '../core/model';
import type { Packing } from '../core/packing';
import { exactPacking } from '../workspace/analysis';
import { type Input, Inputs, STANDARD_INPUT } from './inputs';
import { Failure, print } from './output';
import { BRIEF_LIMIT, Reporter } from './report';

export async function solve(paths: readonly string[], options: { profile?: string; json?: boolean }): Promise<void> {
  const inputs = new Inputs(BRIEF_LIMIT, options.profile);
  const reporter = new Reporter(inputs);
  let separator = '';
  if (options.json) await print(['{"cases":[']);
  await inputs.each(paths.length ? paths : [STANDARD_INPUT], async (input) => {
    const analysis = inputs.analyze(programOf(input).document);
    reporter.report(analysis);
    const packings = analysis.cases.map(exactPacking);
    await print(
      options.json
        ? asJson(packings)
        : packings.flatMap((packing) => (packing ? `${packing.result.bundles} ${packing.result.stops}\n` : [])),
    );
  });
  if (options.json) await print([']}\n']);

  function* asJson(packings: readonly (Packing | undefined)[]): Generator<string> {
    for (const packing of packings) {
      yield `${separator}{"bundles":${packing?.result.bundles ?? 'null'},"stops":${packing?.result.stops ?? 'null'},"packing":[`;
      for (let index = 0; packing && index < packing.result.bundles; index++) {
        const { template, slots, stopAfter } = packing.bundle(index);
        const entry = {
          template: lettersOf(template),
          stop: stopOf(template),
          slots: slots.map((number) => number || null),
          stopAfter,
        };
        yield (index ? ',' : '') + JSON.stringify(entry);
      }
      yield ']}';
      separator = ',';
    }
  }
}

export function programOf(input: Input): Input {
  if (input.document.kind !== 'profile') return input;
  throw new Failure(
    `${input.path} is a profile. Name an instruction file or judge input, and a profile with --profile.`,
  );
}

/** The case that `--case` names, from 1; without the option, the only one. */
export function chooseCase<T>(cases: readonly T[], number: number | undefined): T {
  if (number === undefined && cases.length > 1)
    throw new Failure(`The file has ${cases.length} cases. Choose one with --case.`);
  const chosen = cases.at((number ?? 1) - 1);
  if (chosen === undefined) throw new Failure(`There is no case ${number ?? 1}: the file has ${cases.length}.`);
  return chosen;
}
