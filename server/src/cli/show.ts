import type { Bundle, Packing } from '../core/packing/packing';
import { spaceUseOf } from '../core/packing/space-use';
import {
  columnsFor,
  describeInstruction,
  describeSpaceUse,
  explainBundle,
  LEGEND,
  pictureOf,
  widthOf,
} from '../features';
import { CONVERTIBLE_BUNDLES, drawSheet } from '../picture/sheet';
import { lineOf } from '../syntax/parser/parsed-program';
import { describeResult } from '../text/results';
import { printable } from '../text/wording';
import { type Analysis, exactPacking } from '../workspace/analysis/analysis';
import type { Case } from '../workspace/analysis/cases';
import { argumentOf } from './arguments';
import { chooseCase, Inputs, programOf } from './inputs';
import { Failure, print, say } from './output';
import { Reporter } from './report';

export interface ShowOptions {
  readonly profile?: string;
  readonly svg?: boolean;
  readonly why?: boolean;
  readonly case?: number;
  readonly bundles?: { from: number; to: number };
}

/** Past this a picture is tens of megabytes that no viewer opens. */
const PICTURE_LIMIT = 100_000;

export async function show(path: string, options: ShowOptions): Promise<void> {
  const inputs = new Inputs(options.profile);
  const analysis = inputs.analyze(programOf(inputs.read(argumentOf(path))).document);
  new Reporter(inputs).report(analysis);
  const isSingle = analysis.cases.length > 0 && (options.svg ?? options.case);
  const cases = isSingle ? [chooseCase(analysis, options.case)] : analysis.cases;

  let gap = '';
  for (const one of cases) {
    const packing = exactPacking(one);
    if (!packing) continue;
    const { from, to } = options.bundles ?? { from: 1, to: Infinity };
    if (options.bundles && from > packing.result.bundles)
      throw new Failure(`There is no bundle ${from}: the case has ${packing.result.bundles}.`);
    const count = Math.min(to, packing.result.bundles) - from + 1;
    if (options.svg && count > PICTURE_LIMIT)
      throw new Failure('A picture holds at most 100,000 bundles. Choose some with --bundles.');
    if (options.svg && count > CONVERTIBLE_BUNDLES)
      say(
        `bundling: note: This picture is too tall for many programs, such as rsvg-convert. Draw a part of it with --bundles ${from}-${from + CONVERTIBLE_BUNDLES - 1}.`,
      );
    if (options.svg) await print([drawSheet(pictureOf(analysis, one, packing, from - 1, count), options.why)]);
    else await print(listing(analysis, one, packing, from - 1, count, gap, options.why));
    gap = '\n';
  }
  if (gap && !options.svg) await print([`\n${LEGEND}\n`]);
}

function* listing(
  analysis: Analysis,
  one: Case,
  packing: Packing,
  first: number,
  count: number,
  gap: string,
  withReasons = false,
): Generator<string> {
  const { document, cases } = analysis;
  const columns = columnsFor(packing.length, packing.result.bundles);
  const row = (number: number, bundle: Bundle): string => {
    const { text, code } = document.source.line(lineOf(one.program, number));
    const indent = /^ *$/.test(text.slice(0, code.start)) ? 0 : code.start;
    return `${describeInstruction(number, bundle, columns).padEnd(widthOf(columns))}   ${printable(text.slice(indent).trimEnd())}\n`;
  };
  yield `${gap}${cases.length > 1 ? `Case ${one.index + 1}: ` : ''}${describeResult(packing.result)}\n\n`;
  for (let index = first; index < first + count; index++) {
    const bundle = packing.bundle(index);
    for (const number of bundle.slots) if (number) yield row(number, bundle);
    const why = withReasons && explainBundle(document, one, packing, bundle).empty;
    if (why) yield `${' '.repeat(columns.numberWidth + 3)}${why}\n`;
  }
  yield `\n${describeSpaceUse(spaceUseOf(packing)).join('\n')}\n`;
}
