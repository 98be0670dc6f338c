/** The template that would fill a bundle's empty slot, with its exact gain in the one program. */

import type { TextEdit } from 'vscode-languageserver-types';
import { memoize } from '../../base/cache';
import { finish, type Sliced, Task } from '../../base/sliced';
import type { Addition } from '../../core/advice/advice';
import { fillersFor, Gains } from '../../core/advice/fillers';
import { candidatesFor, type LimitingClause } from '../../core/model/candidates';
import { nameOf, slotTypeSet, typeOfInstruction, typesIn } from '../../core/model/model';
import type { Bundle, Packing } from '../../core/packing/packing';
import { numberAt } from '../../syntax/parser/parsed-program';
import { describeChange } from '../../text/results';
import { type Analysis, caseAt, exactPacking } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { addTemplate } from '../shared/template-edits';

/** Up to this many instructions times templates are weighed while a hover waits. That takes about a millisecond. */
const WEIGHED_AT_ONCE = 40_000;
/** A profile with more possible templates than this has them weighed only for a code action. */
const WEIGHED_AHEAD = 4000;
/** A shorter program needs no work ahead. */
const SHORT_PROGRAM = 200;

const gainsOf = memoize(({ profile, program }: Packing) => new Gains(profile, program));
const weighingTaskOf = memoize(
  (packing: Packing) =>
    new Task((progress) => {
      const isFew = 3 * typesIn(slotTypeSet(packing.profile)).length ** 3 <= WEIGHED_AHEAD;
      return gainsOf(packing).weigh(isFew ? candidatesFor(packing.profile) : [], progress);
    }),
);

/** Weighing every template ahead of time lets the hovers of a long program answer at once. */
export function weighingTasksOf({ cases }: Analysis): Task<unknown>[] {
  return cases.kept.flatMap((one) => {
    const packing = exactPacking(one);
    return packing && packing.length > SHORT_PROGRAM ? weighingTaskOf(packing) : [];
  });
}

/** The best template, or the clause that forbids all. Undefined if none would help, or if the answer is not there yet. */
export function fillerOf(one: Case, bundle: Bundle): Addition | LimitingClause | undefined {
  const fillers = fillersOf(one, bundle);
  if (!Array.isArray(fillers)) return fillers;
  if (!one.packing) return undefined;
  const gains = gainsOf(one.packing);
  const { length } = one.packing;
  if (length <= SHORT_PROGRAM || fillers.length * length <= WEIGHED_AT_ONCE) finish(gains.weigh(fillers));
  return gains.bestOf(fillers);
}

/** Afterwards `fillsAt` has its whole answer. */
export function* weighFillsAt(analysis: Analysis, line: number): Sliced<void> {
  const one = caseAt(analysis, line);
  if (!one?.packing) return;
  for (const bundle of bundlesAround(one, numberAt(one.program, line))) {
    const fillers = fillersOf(one, bundle);
    if (Array.isArray(fillers)) yield* gainsOf(one.packing).weigh(fillers);
  }
}

export interface Fill {
  /** Like `MMF 1`, and like `−2 bundles`. */
  readonly name: string;
  readonly gain: string;
  /** The document with the profile, and the edits that add the template to it. */
  readonly target: Document;
  readonly edits: TextEdit[];
}

/** The templates that would fill an empty slot before or after the instruction on a line. */
export function fillsAt(workspace: Workspace, document: Document, line: number): Fill[] {
  const one = caseAt(workspace.analyze(document), line);
  const { packing, profile } = one ?? {};
  if (!one || !packing || !profile) return [];
  const fills = bundlesAround(one, numberAt(one.program, line)).flatMap((bundle): Fill | [] => {
    const best = fillerOf(one, bundle);
    const gain = typeof best === 'object' ? describeChange(packing.result, best.result) : '';
    if (typeof best !== 'object' || !gain) return [];
    const target = profile.document;
    return { name: nameOf(best.template), gain, target, edits: addTemplate(workspace, target, line, best.template) };
  });
  return fills.filter(({ name }, at) => at === 0 || name !== fills[0].name);
}

/** An instruction's bundle and, if it is the first in that, the bundle before. */
function bundlesAround({ packing }: Case, number: number): Bundle[] {
  const own = number ? packing?.bundleOf(number) : undefined;
  if (!own || !packing) return [];
  return own.index > 0 && own.slots.find(Boolean) === number ? [own, packing.bundle(own.index - 1)] : [own];
}

function fillersOf(one: Case, bundle: Bundle): ReturnType<typeof fillersFor> {
  const packing = exactPacking(one);
  const end = packing?.endOf(bundle);
  if (!packing || (end?.why !== 'types' && end?.why !== 'dependency')) return undefined;
  return fillersFor(
    packing.profile,
    end.numbers.map((number) => typeOfInstruction(packing.program, number)),
    end.cutSet,
  );
}
