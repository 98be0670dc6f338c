/** A program together with where it stands in its text. */
import { firstIndex } from '../../base/binary-search';
import type { Program } from '../../core/model/model';
import type { Token } from '../scanner/line';
import { TokenKind } from '../scanner/scanner';
import type { Source } from '../scanner/source';

export interface ParsedProgram {
  readonly model: Program;
  /** The line that reading started at. */
  readonly origin: number;
  /** For each line since then that holds no instruction, how many instructions stand above it. */
  readonly gaps: readonly number[];
  /** For each of the source's symbols, the number of the first instruction with that label, or 0. */
  readonly labels: Int32Array;

  /** How many of the numbered lines are not well formed. */
  readonly broken: number;
  /** Whether every line, label and dependency is without error. */
  readonly sound: boolean;
}

export function lineOf({ origin, gaps }: Pick<ParsedProgram, 'origin' | 'gaps'>, number: number): number {
  return origin + number - 1 + firstIndex(gaps.length, (gap) => gaps[gap] >= number);
}

/** How many instructions stand above a line. */
export function countAbove({ origin, gaps, model: program }: ParsedProgram, line: number): number {
  const gapsAbove = firstIndex(gaps.length, (gap) => origin + gaps[gap] + gap >= line);
  return Math.min(Math.max(line - origin - gapsAbove, 0), program.length);
}

/** The number of the instruction on a line, or 0. */
export function numberAt(text: ParsedProgram, line: number): number {
  const number = countAbove(text, line) + 1;
  return number <= text.model.length && lineOf(text, number) === line ? number : 0;
}

/** The labels of the first `count` instructions, each with its instruction's number. */
export function* labelsUpTo({ symbols }: Source, text: ParsedProgram, count: number): Generator<[string, number]> {
  const labels = text.labels;
  for (let id = 1; id < labels.length; id++)
    if (labels[id] > 0 && labels[id] <= count) yield [symbols.nameOf(id), labels[id]];
}

/** The number of the instruction that a dependency names, or 0 if it names none. */
export function targetOf(source: Source, text: ParsedProgram, dependency: Token): number {
  if (dependency.kind !== TokenKind.Number) return text.labels.at(source.symbols.idOf(dependency.text)) ?? 0;
  return dependency.value <= text.model.length ? dependency.value : 0;
}

export function hasNumberedDependency(source: Source, text: ParsedProgram): boolean {
  let found = false;
  source.eachScannedBlock(text.origin, lineOf(text, text.model.length) + 1, ({ hasNumbers }) => (found ||= hasNumbers));
  return found;
}
