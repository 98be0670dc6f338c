import { lettersOf, stopOf } from '../core/model/model';
import { exactPacking } from '../workspace/analysis/analysis';
import type { Case } from '../workspace/analysis/cases';
import { argumentsOf, STANDARD_INPUT } from './arguments';
import { Inputs, programOf } from './inputs';
import { print } from './output';
import { Reporter } from './report';

export async function solve(paths: readonly string[], options: { profile?: string; json?: boolean }): Promise<void> {
  const inputs = new Inputs(options.profile);
  const reporter = new Reporter(inputs);
  let separator = '';
  if (options.json) await print(['{"cases":[']);
  await inputs.each(argumentsOf(paths.length ? paths : [STANDARD_INPUT]), (input) => {
    const cases = reporter.casesOf(inputs.analyze(programOf(input).document));
    return print(options.json ? asJson(cases) : asLines(cases));
  });
  if (options.json) await print([']}\n']);

  function* asJson(cases: Iterable<Case>): Generator<string> {
    for (const one of cases) {
      const packing = exactPacking(one);
      yield `${separator}{"bundles":${packing?.result.bundles ?? 'null'},"stops":${packing?.result.stops ?? 'null'},"packing":[`;
      for (let index = 0; packing && index < packing.result.bundles; index++) {
        const bundle = packing.bundle(index);
        const { template, slots, stopAfter } = bundle;
        const entry = {
          template: lettersOf(template),
          stop: stopOf(template),
          slots: slots.map((number) => number || null),
          stopAfter,
          why: packing.endOf(bundle)?.why,
        };
        yield (index ? ',' : '') + JSON.stringify(entry);
      }
      yield ']}';
      separator = ',';
    }
  }
}

function* asLines(cases: Iterable<Case>): Generator<string> {
  for (const one of cases) {
    const result = exactPacking(one)?.result;
    if (result) yield `${result.bundles} ${result.stops}\n`;
  }
}
