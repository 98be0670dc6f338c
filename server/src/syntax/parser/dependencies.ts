/** Who depends on whom, by number or by label. */
import { lineOf, numberAt, type ParsedProgram, targetOf } from './parsed-program';
import type { Token } from '../scanner/line';
import { dependencyCountAt, referenceAt } from '../scanner/scanned-block';
import type { Source } from '../scanner/source';

export interface Mention {
  /** The instruction that has the dependency. */
  readonly number: number;
  readonly line: number;
  readonly token: Token;
}

export function labelOf(source: Source, program: ParsedProgram, number: number): Token | undefined {
  return source.line(lineOf(program, number)).instruction?.label;
}

/** The earlier instructions that an instruction names, each once, in order. */
export function dependenciesOf(
  source: Source,
  program: ParsedProgram,
  number: number,
  kind?: 'with a stop' | 'order only',
): number[] {
  const tokens = source.line(lineOf(program, number)).instruction?.dependencies ?? [];
  const targets = tokens
    .filter(({ isOrderOnly }) => kind === undefined || kind === (isOrderOnly ? 'order only' : 'with a stop'))
    .map((token) => targetOf(source, program, token))
    .filter((target) => target > 0 && target < number);
  return [...new Set(targets)].sort((a, b) => a - b);
}

/** The dependencies that name an instruction, in the order of the text, from at most `limit` lines. */
export function mentionsOf(source: Source, program: ParsedProgram, target: number, limit = Infinity): Mention[] {
  const names = (reference: number): boolean => (reference < 0 ? program.labels[-reference] : reference) === target;
  return linesWith(source, program, names, limit).flatMap((line) =>
    (source.line(line).instruction?.dependencies ?? [])
      .filter((token) => targetOf(source, program, token) === target)
      .map((token) => ({ number: numberAt(program, line), line, token })),
  );
}

/** The first `limit` lines with a dependency that passes a test. */
function linesWith(
  source: Source,
  program: ParsedProgram,
  passes: (reference: number) => boolean,
  limit: number,
): number[] {
  const lines: number[] = [];
  const to = lineOf(program, program.model.length) + 1;
  source.eachScannedBlock(program.firstLine, to, (block, first, start, end) => {
    for (let at = start; at < end && lines.length < limit; at++) {
      let index = dependencyCountAt(block, at) - 1;
      while (index >= 0 && !passes(referenceAt(block, at, index))) index--;
      if (index >= 0) lines.push(first + at);
    }
  });
  return lines;
}
