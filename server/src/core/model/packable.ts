/** The part of a program that a profile can pack, for a provisional result. */
import { FAR, type Program, STARTS_BUNDLE } from './model';
import { programArrays, sealProgram } from './program-arrays';

export interface PackablePart {
  readonly program: Program;
  /** The number that each instruction has in the whole program. */
  readonly numbers: Int32Array;
}

/** Leaves out the instructions whose type is not in `typeSet`, and the dependencies on them. */
export function packablePart(whole: Program, typeSet: number): PackablePart {
  const { types: allTypes, distances: allDistances } = whole;
  const { types, distances } = programArrays(whole.length);
  const numbers = new Int32Array(whole.length);
  const newNumbers = new Int32Array(whole.length + 1);
  let length = 0;
  let starts = 0;
  for (let at = 0; at < whole.length; at++) {
    starts |= allTypes[at] & STARTS_BUNDLE;
    if (!((typeSet >> (allTypes[at] & ~STARTS_BUNDLE)) & 1)) continue;
    const dependency = newNumbers[Math.max(at + 1 - allDistances[at], 0)];
    types[length] = allTypes[at] | starts;
    distances[length] = dependency ? length + 1 - dependency : FAR;
    numbers[length] = at + 1;
    newNumbers[at + 1] = ++length;
    starts = 0;
  }

  return { program: sealProgram(types, distances, length, whole.typeSet & typeSet), numbers };
}
