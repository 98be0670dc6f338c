/** The part of a program that a profile can pack, for a provisional result. */
import { dependencyOf, distanceTo, type Program, STARTS_BUNDLE } from './model';
import { programArrays, sealProgram } from './program-arrays';
import { Workload } from './workload';

export interface PackablePart {
  readonly program: Program;
  /** The number that each instruction has in the whole program. */
  readonly numbers: Int32Array;
}

/** The packable part of each program. */
export function packableWorkload({ programs }: Workload, typeSet: number): Workload {
  return new Workload(programs.map((program) => packablePart(program, typeSet).program));
}

/** Leaves out the instructions whose type is not in `typeSet`, and the dependencies on them. */
export function packablePart(whole: Program, typeSet: number): PackablePart {
  const { types: allTypes } = whole;
  const { types, distances } = programArrays(whole.length);
  const numbers = new Int32Array(whole.length);
  const newNumbers = new Int32Array(whole.length + 1);
  let length = 0;
  let starts = 0;
  for (let at = 0; at < whole.length; at++) {
    starts |= allTypes[at] & STARTS_BUNDLE;
    if (!((typeSet >> (allTypes[at] & ~STARTS_BUNDLE)) & 1)) continue;
    const deciding = dependencyOf(whole, at + 1);
    const others = deciding && !newNumbers[deciding] ? whole.dependenciesOf?.(at + 1) : undefined;
    const dependency = others ? Math.max(...others.map((number) => newNumbers[number])) : newNumbers[deciding];
    types[length] = allTypes[at] | starts;
    distances[length] = distanceTo(dependency, length);
    numbers[length] = at + 1;
    newNumbers[at + 1] = ++length;
    starts = 0;
  }

  return {
    program: { ...sealProgram(types, distances, length, whole.typeSet & typeSet), weight: whole.weight },
    numbers,
  };
}
