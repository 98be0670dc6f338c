import { FAR, NO_TYPE, type Program, STARTS_BUNDLE } from './model';

/** Arrays for a program of up to `capacity` instructions, to be filled and then sealed. */
export function programArrays(capacity: number): Pick<Program, 'types' | 'distances'> {
  return { types: new Uint8Array(capacity + 2), distances: new Int32Array(capacity + 2) };
}

export function sealProgram(types: Uint8Array, distances: Int32Array, length: number, typeSet: number): Program {
  types.fill(NO_TYPE, length, length + 2);
  distances.fill(FAR, length, length + 2);
  return { length, types, distances, typeSet };
}

/** Programs one after another, in memory of its own. Its result is the sum of theirs. */
export function joinPrograms(programs: readonly Program[]): Program {
  const total = programs.reduce((sum, { length }) => sum + length, 0);
  const { types, distances } = programArrays(total);
  let [start, typeSet] = [0, 0];
  for (const program of programs) {
    const { length, types: ownTypes, distances: ownDistances } = program;
    for (let at = 0; at < length; at++) {
      types[start + at] = ownTypes[at];
      distances[start + at] = ownDistances[at];
    }
    types[start] |= STARTS_BUNDLE;
    start += length;
    typeSet |= program.typeSet;
  }
  return sealProgram(types, distances, total, typeSet);
}

/** The instructions from position `start` and before `end`, in the same memory. */
export function partOf({ types, distances, typeSet }: Program, start: number, end: number): Program {
  return { length: end - start, types: types.subarray(start), distances: distances.subarray(start), typeSet };
}
