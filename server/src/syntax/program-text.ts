/** A program together with where it stands in its text. */
import type { Lease } from '../core/pool';
import type { LeasedProgram } from '../core/program-arrays';
import { firstIndex } from '../core/search';
import type { Digest } from './digest';
import type { Token } from './line';
import { TokenKind } from './scanner';
import type { Source } from './source';

export interface ProgramText {
  readonly program: LeasedProgram;
  /** The line that reading started at. */
  readonly origin: number;
  /** For each line since then that holds no instruction, how many instructions stand above it. */
  readonly gaps: readonly number[];
  /** For each of the source's symbols, the number of the first instruction with that label, or 0. */
  readonly labels: Lease<Int32Array>;
  /** Where each whole block of sound, plain instructions starts. The next reading copies those that stay put. */
  readonly plainBlocks: ReadonlyMap<Digest, number> | undefined;
  /** How many of the numbered lines are not well formed. */
  readonly broken: number;
  /** Whether every line, label and dependency is without error. */
  readonly sound: boolean;
}

export function lineOf({ origin, gaps }: ProgramText, number: number): number {
  return origin + number - 1 + firstIndex(gaps.length, (gap) => gaps[gap] >= number);
}

/** How many instructions stand above a line. */
export function countAbove({ origin, gaps, program }: ProgramText, line: number): number {
  const gapsAbove = firstIndex(gaps.length, (gap) => origin + gaps[gap] + gap >= line);
  return Math.min(Math.max(line - origin - gapsAbove, 0), program.length);
}

/** The number of the instruction on a line, or 0. */
export function numberAt(text: ProgramText, line: number): number {
  const number = countAbove(text, line) + 1;
  return number <= text.program.length && lineOf(text, number) === line ? number : 0;
}

/** The labels of the first `count` instructions, each with its instruction's number. */
export function* labelsUpTo({ symbols }: Source, text: ProgramText, count: number): Generator<[string, number]> {
  const labels = text.labels.array;
  for (let id = 1; id < labels.length; id++)
    if (labels[id] > 0 && labels[id] <= count) yield [symbols.nameOf(id), labels[id]];
}

/** The number of the instruction that a dependency names, or 0 if it names none. */
export function targetOf(source: Source, text: ProgramText, dependency: Token): number {
  if (dependency.kind !== TokenKind.Number) return text.labels.array.at(source.symbols.idOf(dependency.text)) ?? 0;
  return dependency.value <= text.program.length ? dependency.value : 0;
}
