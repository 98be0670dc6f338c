import { FAR, NO_TYPE, type Program, STARTS_BUNDLE } from './model';
import { bytes, int32s, Lease } from './pool';

/** Arrays for a program of up to `capacity` instructions, to be filled and then sealed. */
export function programArrays(capacity: number): Pick<Program, 'types' | 'distances'> {
  return { types: bytes(capacity + 2), distances: int32s(capacity + 2) };
}

export function sealProgram(types: Uint8Array, distances: Int32Array, length: number, typeSet: number): LeasedProgram {
  types.fill(NO_TYPE, length, length + 2);
  distances.fill(FAR, length, length + 2);
  return new LeasedProgram(length, typeSet, new Lease(types), new Lease(distances));
}

export class LeasedProgram implements Program {
  constructor(
    readonly length: number,
    readonly typeSet: number,
    private readonly leasedTypes: Lease<Uint8Array>,
    private readonly leasedDistances: Lease<Int32Array>,
  ) {}

  get types(): Uint8Array {
    return this.leasedTypes.array;
  }

  get distances(): Int32Array {
    return this.leasedDistances.array;
  }

  /** Hands the memory on. Reading an instruction throws from then on. */
  release(): void {
    this.leasedTypes.end();
    this.leasedDistances.end();
  }
}

/** Programs one after another, in memory of its own. Its result is the sum of theirs. */
export function joinPrograms(programs: readonly Program[]): Program {
  const total = programs.reduce((sum, { length }) => sum + length, 0);
  const [types, distances] = [new Uint8Array(total + 2), new Int32Array(total + 2)];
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
