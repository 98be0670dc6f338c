/** The templates that would let the next instruction into a bundle, and what each would gain in the program. */

import type { OnProgress, Sliced } from '../../base/sliced';
import { type LimitingClause, LIMITS } from '../model/candidates';
import {
  compareResults,
  makeTemplate,
  type Profile,
  type Program,
  type Result,
  slotTypeSet,
  type Template,
  typesIn,
} from '../model/model';
import { alone } from '../model/workload';
import { forEachEntry, tableOf } from '../solver/table';
import { type Addition, resultWith, setOf, solved, trialFor } from './advice';

/** In alphabetical order. If there are none, the clause that forbids them. Undefined if no clause is known to. */
export function fillersFor(
  profile: Profile,
  types: readonly number[],
  cutSet: number,
): Template[] | LimitingClause | undefined {
  if (cutSet === 0) return undefined;
  const table = tableOf(profile);
  const digits = types.map((type) => table.digits[type]);
  const run = digits.reduce((sum, digit) => sum * table.radix + digit);
  const slotTypes = typesIn(slotTypeSet(profile));
  /** How many of the instructions have their slots after one more slot. */
  const placedAfter = (placed: number, slot: number): number =>
    placed + (table.digitsBySlot[slot].includes(digits[placed]) ? 1 : 0);
  const found = new Set<Template>();
  for (const first of slotTypes) {
    for (const second of slotTypes) {
      const placed = placedAfter(placedAfter(0, first), second);
      for (const third of placed + 1 < types.length ? [] : slotTypes) {
        for (const stop of placedAfter(placed, third) < types.length ? [] : [0, 1, 2]) {
          const template = makeTemplate(first, second, third, stop);
          forEachEntry(
            table,
            template,
            (entry) => entry >> 2 === run && (cutSet >> (entry & 3)) & 1 && found.add(template),
          );
        }
      }
    }
  }
  if (found.size === 0) return types.some((type) => profile.with[type] >= 0) ? 'with' : undefined;
  let allowed = [...found];
  for (const clause of Object.keys(LIMITS) as LimitingClause[]) {
    allowed = allowed.filter((template) => LIMITS[clause](profile, template) < 0);
    if (allowed.length === 0) return clause;
  }
  return allowed;
}

/** The result of one program with each of some templates added alone. It keeps what it has worked out. */
export class Gains {
  private readonly results = new Map<Template, Result>();

  /** The profile must take every type of the program. */
  constructor(
    private readonly profile: Profile,
    private readonly program: Program,
  ) {}

  /** Undefined unless all of them have been weighed. */
  bestOf(templates: readonly Template[]): Addition | undefined {
    const known = templates.flatMap((template) => {
      const result = this.results.get(template);
      return result ? { template, result } : [];
    });
    return known.length < templates.length ? undefined : known.sort((a, b) => compareResults(a.result, b.result)).at(0);
  }

  *weigh(templates: readonly Template[], progress?: OnProgress): Sliced<this> {
    const open = templates.filter((template) => !this.results.has(template));
    if (open.length === 0) return this;
    const set = yield* setOf(this.profile, this.profile, alone(this.program));
    const trial = yield* trialFor(set, open.length);
    for (const [done, template] of open.entries()) {
      const result = yield* resultWith(set, template, (entries) => (trial ? trial.resolve(entries) : solved(set)));
      this.results.set(template, result);
      progress?.(done / open.length);
      yield;
    }
    return this;
  }
}
