/** Instructions with every constraint on their order. An *order* lists their indexes in their new sequence. */

import {
  dependencyOf,
  distanceTo,
  type Program,
  type Result,
  STARTS_BUNDLE,
  startsBundle,
  typeOfInstruction,
} from '../core/model/model';
import { programArrays, sealProgram } from '../core/model/program-arrays';
import { solveForResult } from '../core/solver/solver';
import type { RunTable } from '../core/solver/table';

export interface Instruction {
  readonly type: number;
  /** A segment runs from one `---` to the next, and they count from 0. No bundle reaches across two. */
  readonly segment: number;
  /** It goes up at each `---` and around each fixed instruction. Nothing moves into another stage. */
  readonly stage: number;
  /** The indexes of those that it needs a stop after, and of those that it only stays after. */
  readonly needs: readonly number[];
  readonly follows: readonly number[];
}

export type Block = readonly Instruction[];

export function range(from: number, to: number): number[] {
  return Array.from({ length: to - from }, (_, at) => from + at);
}

/** A program as a block in which nothing may move. */
export function blockOfProgram(program: Program): Block {
  let segment = 0;
  return range(1, program.length + 1).map((number) => {
    const dependency = dependencyOf(program, number);
    if (startsBundle(program, number)) segment++;
    const needs = dependency ? [dependency - 1] : [];
    return { type: typeOfInstruction(program, number), segment, stage: number, needs, follows: [] };
  });
}

/** Some of the instructions, in an allowed order, without their links to the others. */
export function partOfBlock(block: Block, indexes: readonly number[]): Block {
  const places = new Map(indexes.map((index, at) => [index, at]));
  const within = (links: readonly number[]): number[] =>
    links.map((link) => places.get(link) ?? -1).filter((at) => at >= 0);
  return indexes.map((index) => ({
    ...block[index],
    needs: within(block[index].needs),
    follows: within(block[index].follows),
  }));
}

/** The block as a program in some order, for the ordinary solver. Undefined if the order breaks a constraint. */
export function programInOrder(block: Block, order: readonly number[]): Program | undefined {
  if (order.length !== block.length) return undefined;
  const { types, distances } = programArrays(block.length);
  const numbers = new Array<number>(block.length).fill(0);
  let typeSet = 0;
  for (let at = 0; at < order.length; at++) {
    const { type, segment, stage, needs, follows } = block[order[at]];
    if (numbers[order[at]] || stage !== block[at].stage) return undefined;
    let latest = 0;
    for (const link of follows) if (!numbers[link]) return undefined;
    for (const link of needs) {
      if (!numbers[link]) return undefined;
      latest = Math.max(latest, numbers[link]);
    }
    numbers[order[at]] = at + 1;
    types[at] = at > 0 && segment !== block[at - 1].segment ? type | STARTS_BUNDLE : type;
    distances[at] = distanceTo(latest, at);
    typeSet |= 1 << type;
  }
  return sealProgram(types, distances, block.length, typeSet);
}

export function resultInOrder(table: RunTable, block: Block, order: readonly number[]): Result | undefined {
  const program = programInOrder(block, order);
  return program && solveForResult(table, program);
}
