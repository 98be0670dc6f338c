/** The part of a program that a profile can pack, for a provisional result. */
import { FAR, type Program } from './model';
import { int32s, release } from './pool';
import { programArrays, sealProgram } from './program-arrays';

export interface PackablePart {
  readonly program: Program;
  /** The number that each instruction has in the whole program. Absent where nothing is left out. */
  readonly numbers?: Int32Array;
}

/** Leaves out the instructions whose type is not in `typeSet`, and the dependencies on them. */
export function packablePart(whole: Program, typeSet: number): PackablePart {
  if ((whole.typeSet & ~typeSet) === 0) return { program: whole };
  const { types, distances } = programArrays(whole.length);
  const numbers = int32s(whole.length);
  const newNumbers = int32s(whole.length + 1).fill(0);
  let length = 0;
  for (let at = 0; at < whole.length; at++) {
    if (!((typeSet >> whole.types[at]) & 1)) continue;
    const dependency = newNumbers[Math.max(at + 1 - whole.distances[at], 0)];
    types[length] = whole.types[at];
    distances[length] = dependency ? length + 1 - dependency : FAR;
    numbers[length] = at + 1;
    newNumbers[at + 1] = ++length;
  }
  release(newNumbers);
  return { program: sealProgram(types, distances, length, whole.typeSet & typeSet), numbers };
}
