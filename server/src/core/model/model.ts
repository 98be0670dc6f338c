/** The vocabulary of the model. A type is 0 for A up to 25 for Z. */

export const TYPE_COUNT = 26;

/** The type of a line that holds an instruction's number but could not be read. */
export const NO_TYPE = TYPE_COUNT;

/** Beside the type in `Program.types`: the instruction must be the first of its bundle. */
export const STARTS_BUNDLE = 32;

/** The distance of an instruction that depends on nothing: further than any program is long. */
export const FAR = 2 ** 25 - 1;

/** Three slot types and a stop position in one number. Numeric order is alphabetical order. */
export type Template = number;

/** What a profile's `type` lines say. Each list is named after its clause, and has an entry for every type. */
export interface TypeRules {
  /** The set (a bit per type) of other slot types that it fits. */
  readonly fits: readonly number[];
  /** The type of the next slot, if an instruction of this type fills that too; else -1. */
  readonly with: readonly number[];
  /** How many slots of the type a template should have at most. */
  readonly max: readonly number[];
  /** The set (a bit per slot, from 0) of the places in a template where a slot of the type should stand. */
  readonly at: readonly number[];
  /** 1 if no instruction may be moved past one of this type. Packing does not look at it. */
  readonly fixed: readonly number[];
}

/** Its templates keep together the slots that `with` pairs. */
export interface Profile extends TypeRules {
  readonly templates: readonly Template[];
}

/** Both arrays hold two spare entries, so that looking three ahead never leaves them. */
export interface Program {
  readonly length: number;
  /** Each a type, perhaps with STARTS_BUNDLE. */
  readonly types: Uint8Array;
  /** How many instructions back the deciding dependency lies: 1 for the previous one, or FAR. */
  readonly distances: Int32Array;
  /** The set (a bit per type) of types that occur. */
  readonly typeSet: number;
  /** How often it runs, in proportion to the others of a workload. Absent means 1. Its own result is never weighted. */
  readonly weight?: number;
  /** All that an instruction needs a stop after, for when the deciding one cannot be packed. Judge input has one each, and lacks it. */
  readonly dependenciesOf?: (number: number) => readonly number[];
}

export interface Result {
  readonly bundles: number;
  readonly stops: number;
}

export const ANY_SLOT = 0b111;

export const NO_RULES: TypeRules = {
  fits: new Array<number>(TYPE_COUNT).fill(0),
  with: new Array<number>(TYPE_COUNT).fill(-1),
  max: new Array<number>(TYPE_COUNT).fill(Infinity),
  at: new Array<number>(TYPE_COUNT).fill(ANY_SLOT),
  fixed: new Array<number>(TYPE_COUNT).fill(0),
};

export function makeTemplate(first: number, second: number, third: number, stop: number): Template {
  return ((first * TYPE_COUNT + second) * TYPE_COUNT + third) * 3 + stop;
}

export function slotsOf(template: Template): [number, number, number] {
  return [slotOf(template, 0), slotOf(template, 1), slotOf(template, 2)];
}

/** The type of one slot, from 0. */
export function slotOf(template: Template, slot: number): number {
  const weight = slot === 2 ? 3 : slot === 1 ? 3 * TYPE_COUNT : 3 * TYPE_COUNT * TYPE_COUNT;
  return ((template / weight) | 0) % TYPE_COUNT;
}

export function stopOf(template: Template): number {
  return template % 3;
}

export function letterOf(type: number): string {
  return String.fromCharCode(65 + type);
}

/** The slot types alone: `ABB`. */
export function lettersOf(template: Template): string {
  return letterOf(slotOf(template, 0)) + letterOf(slotOf(template, 1)) + letterOf(slotOf(template, 2));
}

/** The template as a profile spells it: `ABB 2`. */
export function nameOf(template: Template): string {
  return `${lettersOf(template)} ${stopOf(template)}`;
}

/** The members of a set of types, in order. */
export function typesIn(set: number): number[] {
  const types: number[] = [];
  for (let type = 0; type < TYPE_COUNT; type++) if ((set >> type) & 1) types.push(type);
  return types;
}

/** The set of types that have a slot of their own in some template. */
export function slotTypeSet(profile: Pick<Profile, 'templates'>): number {
  let set = 0;
  for (const template of profile.templates) {
    set |= (1 << slotOf(template, 0)) | (1 << slotOf(template, 1)) | (1 << slotOf(template, 2));
  }
  return set;
}

/** The types that a slot takes: its own first, then those that fit it. None for the second slot of a pair. */
export function typesForSlot(rules: TypeRules, slot: number): number[] {
  if (rules.with.includes(slot)) return [];
  const types = [slot];
  for (let type = 0; type < TYPE_COUNT; type++)
    if (type !== slot && (rules.fits[type] >> slot) & 1 && !rules.with.includes(type)) types.push(type);
  return types;
}

/** The set of types that some template takes. */
export function takenTypeSet(profile: Profile): number {
  return setOfTypes(typesIn(slotTypeSet(profile)).flatMap((slot) => typesForSlot(profile, slot)));
}

export function setOfTypes(types: readonly number[]): number {
  return types.reduce((set, type) => set | (1 << type), 0);
}

export function startsBundle(program: Program, number: number): boolean {
  return (program.types[number - 1] & STARTS_BUNDLE) !== 0;
}

export function typeOfInstruction(program: Program, number: number): number {
  return program.types[number - 1] & ~STARTS_BUNDLE;
}

/**
 * The entry of `distances` for the instruction at a position (from 0) that waits for instruction `dependency`, or for none
 * if that is 0. It has no branch: every edit does this for every line, and the wrong guesses would add a fifth to its time.
 */
export function distanceTo(dependency: number, position: number): number {
  return (position + 1 - dependency) | (((dependency - 1) >> 31) & FAR);
}

/** The number of the instruction that instruction `number` waits for, or 0. */
export function dependencyOf(program: Program, number: number): number {
  return Math.max(number - program.distances[number - 1], 0);
}

export function compareResults(a: Result, b: Result): number {
  return a.bundles - b.bundles || a.stops - b.stops;
}

export function sumResults(results: readonly Result[]): Result {
  return results.reduce((a, b) => ({ bundles: a.bundles + b.bundles, stops: a.stops + b.stops }), {
    bundles: 0,
    stops: 0,
  });
}

export function changeOf(from: Result, to: Result): Result {
  return { bundles: to.bundles - from.bundles, stops: to.stops - from.stops };
}
