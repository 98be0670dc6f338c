/** A program together with where it stands in its text. */
import { firstIndex } from '../../base/binary-search';
import type { Program } from '../../core/model/model';
import type { Token } from '../scanner/line';
import { TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';

export interface ParsedProgram {
  readonly model: Program;
  /** The line that reading started at. */
  readonly firstLine: number;
  /** For each line since then that holds no instruction, how many instructions stand above it. */
  readonly gaps: readonly number[];
  /** For each of the source's symbols, the number of the first instruction with that label, or 0. */
  readonly labels: Int32Array;

  /** How many of the numbered lines are not well formed. */
  readonly broken: number;
  /** Whether every line, label and dependency is without error. */
  readonly isWellFormed: boolean;
}

export function lineOf({ firstLine, gaps }: Pick<ParsedProgram, 'firstLine' | 'gaps'>, number: number): number {
  return firstLine + number - 1 + firstIndex(gaps.length, (gap) => gaps[gap] >= number);
}

/** How many instructions stand above a line. */
export function countAbove({ firstLine, gaps, model: program }: ParsedProgram, line: number): number {
  const gapsAbove = firstIndex(gaps.length, (gap) => firstLine + gaps[gap] + gap >= line);
  return Math.min(Math.max(line - firstLine - gapsAbove, 0), program.length);
}

/** The number of the instruction on a line, or 0. */
export function numberAt(program: ParsedProgram, line: number): number {
  const number = countAbove(program, line) + 1;
  return number <= program.model.length && lineOf(program, number) === line ? number : 0;
}

/** The labels of the first `count` instructions, each with its instruction's number. */
export function* labelsUpTo({ symbols }: Source, program: ParsedProgram, count: number): Generator<[string, number]> {
  const labels = program.labels;
  for (let id = 1; id < labels.length; id++)
    if (labels[id] > 0 && labels[id] <= count) yield [symbols.nameOf(id), labels[id]];
}

/** The number of the instruction that a dependency names, or 0 if it names none. */
export function targetOf(source: Source, program: ParsedProgram, dependency: Token): number {
  if (dependency.kind !== TokenKind.Number) return program.labels.at(source.symbols.idOf(dependency.text)) ?? 0;
  return dependency.value <= program.model.length ? dependency.value : 0;
}

export function hasNumberedDependency(source: Source, program: ParsedProgram): boolean {
  let found = false;
  source.eachScannedBlock(
    program.firstLine,
    lineOf(program, program.model.length) + 1,
    ({ hasNumbers }) => (found ||= hasNumbers),
  );
  return found;
}
