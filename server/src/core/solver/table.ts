/**
 * A profile compiled for the solver. A *run* is one to three instruction types, written as digits
 * in base `radix`. A *cut* says where a bundle's own stop cuts the run: after 0, 1 or 2 of its
 * instructions, or nowhere. An *entry* is `run * 4 + cut`.
 *
 * Any slot may stay empty, so a run that is offered is still offered with an instruction taken out. The solver and the
 * bundle counter rely on that.
 */
import {
  type Profile,
  slotOf,
  slotTypeSet,
  STARTS_BUNDLE,
  stopOf,
  typesForSlot,
  type Template,
  TYPE_COUNT,
  typesIn,
} from '../model/model';

export const UNCUT = 3;

export class RunTable {
  /** The digit of each type; 0, which no run contains, for a type that no template takes. Also with STARTS_BUNDLE. */
  readonly digits = new Uint8Array(2 * STARTS_BUNDLE);
  readonly radix: number;
  /** For each slot type, the digits of the types that it takes. */
  readonly digitsBySlot = new Array<readonly number[]>(TYPE_COUNT);
  /** The set of types that some template takes. */
  readonly typeSet: number;
  /** For each run, a bit per cut that some template offers. */
  readonly cutSets: Uint8Array;
  /** For each offered entry, the first template that offers it: its index times 8, plus its filled slots. */
  readonly firstTemplates: Int32Array;

  constructor(profile: Profile) {
    let radix = 1;
    let typeSet = 0;
    for (const slot of typesIn(slotTypeSet(profile))) {
      this.digitsBySlot[slot] = Array.from(typesForSlot(profile, slot), (type) => {
        typeSet |= 1 << type;
        return (this.digits[type] ||= radix++);
      });
    }
    this.digits.copyWithin(STARTS_BUNDLE, 0);
    this.radix = radix;
    this.typeSet = typeSet;
    this.cutSets = new Uint8Array(radix ** 3);
    this.firstTemplates = new Int32Array(radix ** 3 * 4);
    claimEntries(this, profile.templates);
  }
}

let latest: { profile: Profile; table: RunTable } | undefined;

/** Shared by the programs of a profile that are packed in a row, so it must not be changed. */
export function tableOf(profile: Profile): RunTable {
  if (latest?.profile !== profile) latest = { profile, table: new RunTable(profile) };
  return latest.table;
}

function claimEntries(table: RunTable, templates: readonly Template[]): void {
  let index = 0;
  const claim = (entry: number, filled: number): void => {
    if (offers(table, entry)) return;
    toggle(table, entry);
    table.firstTemplates[entry] = index * 8 + filled;
  };
  for (; index < templates.length; index++) forEachEntry(table, templates[index], claim);
}

/** Visits everything that a template offers. An entry that it offers in several ways comes several times. */
export function forEachEntry(
  { digitsBySlot, radix }: RunTable,
  template: Template,
  visit: (entry: number, filled: number) => void,
): void {
  const inFirst = digitsBySlot[slotOf(template, 0)];
  const inSecond = digitsBySlot[slotOf(template, 1)];
  const inThird = digitsBySlot[slotOf(template, 2)];
  const stop = stopOf(template);
  // Index -1 leaves a slot empty. It comes last, so that an instruction gets the earliest slot it can.
  for (let a = inFirst.length - 1; a >= -1; a--) {
    const single = a < 0 ? 0 : inFirst[a];
    for (let b = inSecond.length - 1; b >= -1; b--) {
      const pair = b < 0 ? single : single * radix + inSecond[b];
      const filled = (a < 0 ? 0 : 1) | (b < 0 ? 0 : 2);
      const cut = stop === 0 ? UNCUT : (filled & 1) + (stop === 2 ? filled >> 1 : 0);
      if (filled) visit(pair * 4 + cut, filled);
      for (let c = 0; c < inThird.length; c++) visit((pair * radix + inThird[c]) * 4 + cut, filled | 4);
    }
  }
}

export function offers(table: RunTable, entry: number): boolean {
  return ((table.cutSets[entry >> 2] >> (entry & 3)) & 1) === 1;
}

export function toggle(table: RunTable, entry: number): void {
  table.cutSets[entry >> 2] ^= 1 << (entry & 3);
}

/** The run of `length` instructions from `start`. */
export function runAt({ digits, radix }: RunTable, types: Uint8Array, start: number, length: number): number {
  let run = 0;
  for (let at = start; at < start + length; at++) run = run * radix + digits[types[at]];
  return run;
}

/** Whether the solver cannot tell two tables apart. */
export function solveAlike(a: RunTable, b: RunTable): boolean {
  return (
    a === b ||
    (a.digits.every((digit, type) => digit === b.digits[type]) &&
      a.cutSets.every((cutSet, run) => cutSet === b.cutSets[run]))
  );
}
