/**
 * A profile compiled for the solver. A *run* is one to three instruction types, written as digits
 * in base `radix`. An *option* says where a bundle's own stop cuts the run: after 0, 1 or 2 of its
 * instructions, or nowhere. An *entry* is `run * 4 + option`.
 */
import {
  type Profile,
  slotOf,
  slotTypeSet,
  STARTS_BUNDLE,
  stopOf,
  takersOf,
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
  readonly takers = new Array<readonly number[]>(TYPE_COUNT);
  /** The set of types that some template takes. */
  readonly typeSet: number;
  /** For each run, a bit per option that some template offers. */
  readonly options: Uint8Array;
  /** For each offered entry, the first template that offers it: its index times 8, plus its filled slots. */
  readonly owners: Int32Array;

  constructor(profile: Profile) {
    let radix = 1;
    let typeSet = 0;
    for (const slot of typesIn(slotTypeSet(profile))) {
      this.takers[slot] = Array.from(takersOf(profile, slot), (type) => {
        typeSet |= 1 << type;
        return (this.digits[type] ||= radix++);
      });
    }
    this.digits.copyWithin(STARTS_BUNDLE, 0);
    this.radix = radix;
    this.typeSet = typeSet;
    this.options = new Uint8Array(radix ** 3);
    this.owners = new Int32Array(radix ** 3 * 4);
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
    table.owners[entry] = index * 8 + filled;
  };
  for (; index < templates.length; index++) forEachEntry(table, templates[index], claim);
}

/** Visits everything that a template offers. An entry that it offers in several ways comes several times. */
export function forEachEntry(
  { takers, radix }: RunTable,
  template: Template,
  visit: (entry: number, filled: number) => void,
): void {
  const firsts = takers[slotOf(template, 0)];
  const seconds = takers[slotOf(template, 1)];
  const thirds = takers[slotOf(template, 2)];
  const stop = stopOf(template);
  // Index -1 leaves a slot empty. It comes last, so that an instruction gets the earliest slot it can.
  for (let a = firsts.length - 1; a >= -1; a--) {
    const single = a < 0 ? 0 : firsts[a];
    for (let b = seconds.length - 1; b >= -1; b--) {
      const pair = b < 0 ? single : single * radix + seconds[b];
      const filled = (a < 0 ? 0 : 1) | (b < 0 ? 0 : 2);
      const option = stop === 0 ? UNCUT : (filled & 1) + (stop === 2 ? filled >> 1 : 0);
      if (filled) visit(pair * 4 + option, filled);
      for (let c = 0; c < thirds.length; c++) visit((pair * radix + thirds[c]) * 4 + option, filled | 4);
    }
  }
}

export function offers(table: RunTable, entry: number): boolean {
  return ((table.options[entry >> 2] >> (entry & 3)) & 1) === 1;
}

export function toggle(table: RunTable, entry: number): void {
  table.options[entry >> 2] ^= 1 << (entry & 3);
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
      a.options.every((options, run) => options === b.options[run]))
  );
}
