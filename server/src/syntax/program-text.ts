/** A program together with where it stands in its text. */
import type { Program } from '../core/model';
import { firstIndex } from '../core/search';
import type { Token } from './line';
import { TokenKind } from './scanner';
import type { Source } from './source';

export interface ProgramText {
  readonly program: Program;
  /** Instruction `n` stands on line `origin + offsets[n - 1]`. */
  readonly origin: number;
  readonly offsets: Int32Array;
  /** For each of the source's symbols, the number of the first instruction with that label, or 0. */
  readonly labels: Int32Array;
  /** How many of the numbered lines are not well formed. */
  readonly broken: number;
  /** Whether every line, label and dependency is without error. */
  readonly sound: boolean;
}

export function lineOf(text: ProgramText, number: number): number {
  return text.origin + text.offsets[number - 1];
}

/** How many instructions stand above a line. */
export function countAbove(text: ProgramText, line: number): number {
  return firstIndex(text.program.length, (at) => text.origin + text.offsets[at] >= line);
}

/** The number of the instruction on a line, or 0. */
export function numberAt(text: ProgramText, line: number): number {
  const number = countAbove(text, line) + 1;
  return number <= text.program.length && lineOf(text, number) === line ? number : 0;
}

/** The number of the instruction that a dependency names, or 0 if it names none. */
export function targetOf(source: Source, text: ProgramText, dependency: Token): number {
  if (dependency.kind !== TokenKind.Number) return text.labels.at(source.symbols.idOf(dependency.text)) ?? 0;
  return dependency.value <= text.program.length ? dependency.value : 0;
}
