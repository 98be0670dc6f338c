import { FAR, NO_TYPE, type Program } from './model';
import { bytes, int32s } from './pool';

/** Arrays for a program of up to `capacity` instructions, to be filled and then sealed. */
export function programArrays(capacity: number): Pick<Program, 'types' | 'distances'> {
  return { types: bytes(capacity + 2), distances: int32s(capacity + 2) };
}

export function sealProgram(types: Uint8Array, distances: Int32Array, length: number, typeSet: number): Program {
  types.fill(NO_TYPE, length, length + 2);
  distances.fill(FAR, length, length + 2);
  return { length, types, distances, typeSet };
}
