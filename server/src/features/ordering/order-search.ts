/** The search for a better order of an instruction file, and the words for what it finds. */

import { Cache } from '../../base/cache';
import { finish, type Sliced, Task } from '../../base/sliced';
import { compareResults, type Profile, startsBundle, typeOfInstruction } from '../../core/model/model';
import type { Subject } from '../../design/subjects';
import type { NoOrder } from '../../protocol';
import type { Block, Instruction } from '../../reorder/block';
import { type Reordered, Reorderer } from '../../reorder/reorderer';
import { lineOf, type ParsedProgram, targetOf } from '../../syntax/parser/parsed-program';
import { DIRECTIVE_FORMS, LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import { IMPORT_MARK } from '../../text/spelling';
import { describeResult } from '../../text/results';
import { grouped, quoted } from '../../text/wording';
import { type Analysis, exactPacking } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { firstLineOf, lastLineOf } from '../shared/moved-lines';
import { insertLineAbove, insertLineBelow } from '../shared/text-edits';

const IMPORTED =
  'This program was imported, so it records only its stops, and not which instruction needs which. Another order would most likely break it, unless you add every dependency yourself.';

/** The search holds an object for each. */
const MOST_INSTRUCTIONS = 1_000_000;
const TOO_LONG = `A program of more than ${grouped(MOST_INSTRUCTIONS)} instructions cannot be reordered. Split it into smaller files.`;
/** Instructions between two yields. */
const SLICE = 1000;

export interface OrderSearch {
  readonly task: Task<Reordered>;
  bestSoFar(): Reordered;
}

const searches = new Cache<Case, OrderSearch>();

/** The same search until the file or its profile changes. Undefined where `refusalToReorder` has a reason. */
export function orderSearchOf({ document, parsed, cases }: Analysis): OrderSearch | undefined {
  const one = parsed.kind === 'instructions' && parsed.directives.order ? cases.at(0) : undefined;
  const packing = one && exactPacking(one);
  if (!one || !packing || packing.length > MOST_INSTRUCTIONS) return undefined;
  return searches.get(one, [], () => {
    let reorderer: Reorderer | undefined;
    const prepare = function* (): Sliced<Reorderer> {
      return new Reorderer(yield* blockOf(document.source, one.program, packing.profile), packing);
    };
    const task = new Task(function* (progress) {
      reorderer = yield* prepare();
      const found = yield* reorderer.search(progress);
      reorderer = undefined;
      return found;
    });
    return { task, bestSoFar: () => task.result ?? (reorderer ?? finish(prepare())).bestSoFar() };
  });
}

export function hasOrderFree({ parsed }: Document): boolean {
  return parsed.kind === 'instructions' && parsed.directives.order !== undefined;
}

/** Why the orders of some programs cannot be searched, if so. */
export function obstacleToOrders(documents: readonly Document[]): string | undefined {
  const long = documents.find(
    (document) =>
      hasOrderFree(document) &&
      document.parsed.kind === 'instructions' &&
      document.parsed.program.model.length > MOST_INSTRUCTIONS,
  );
  return long && `${quoted(long.name, 80)} is too long. ${TOO_LONG}`;
}

/** A program without errors, with the orders that it allows under a profile's `type` lines. */
export function* subjectOf(document: Document, program: ParsedProgram, profile: Profile): Sliced<Subject> {
  const block = hasOrderFree(document) ? yield* blockOf(document.source, program, profile) : undefined;
  return { program: program.model, block };
}

/** Whether to point out reordering in a file without `order free`: it has room to gain a bundle, and was not imported. */
export function mayGainByOrder({ document, parsed, cases }: Analysis): boolean {
  const packing = parsed.kind === 'instructions' && !parsed.directives.order ? exactPacking(cases.kept[0]) : undefined;
  if (!packing || packing.length > MOST_INSTRUCTIONS || isImported(document.source)) return false;
  return packing.result.bundles > Math.ceil(packing.length / 3);
}

/** The import's mark may stand on any comment line, since people write above it. */
function isImported(source: Source): boolean {
  for (const line of source.linesOf(LineKind.Blank)) if (source.lineText(line).includes(IMPORT_MARK)) return true;
  return false;
}

export function refusalToReorder({ document, parsed }: Analysis): NoOrder {
  if (document.kind !== 'instructions')
    return {
      refusal:
        document.kind === 'judge'
          ? "Judge input lists only one dependency for each instruction, so it is never reordered. Convert it to an instruction file, add the others, and add the line 'order free'."
          : 'Only an instruction file can be reordered.',
    };
  if (parsed.kind === 'instructions' && parsed.program.model.length > MOST_INSTRUCTIONS) return { refusal: TOO_LONG };
  if (parsed.kind !== 'instructions' || parsed.directives.order)
    return { refusal: 'The file or its profile has errors. Fix them first.' };
  const { source } = document;
  const line = parsed.directives.profile?.line;
  const first = Math.min(source.next(NOT_BLANK, 0), source.lineCount - 1);
  const edit =
    line === undefined
      ? insertLineAbove(document, firstLineOf(source, first), 'order free')
      : insertLineBelow(document, lastLineOf(source, line), 'order free');
  return {
    refusal: `The file has no 'order free' line. ${DIRECTIVE_FORMS.order.meaning}`,
    addLine: { edits: [edit], warning: isImported(source) ? IMPORTED : undefined },
  };
}

/** `In another order: 5 bundles, 3 stops (proven best)` */
export function describeReordered(found: Reordered): string {
  if (compareResults(found, found.before) < 0)
    return `In another order: ${describeResult(found)} (${found.optimal ? 'proven best' : 'not proven best'})`;
  return found.optimal ? 'This order is the best (proven)' : 'No better order found (not proven best)';
}

function* blockOf(source: Source, program: ParsedProgram, { fixed }: Profile): Sliced<Block> {
  const block: Instruction[] = [];
  const { model } = program;
  let [segment, stage, wasFixed] = [0, 0, false];
  for (let number = 1; number <= model.length; number++) {
    const type = typeOfInstruction(model, number);
    const isFixed = fixed[type] === 1;
    if (startsBundle(model, number)) segment++;
    if (startsBundle(model, number) || isFixed || wasFixed) stage++;
    wasFixed = isFixed;
    const [needs, follows]: number[][] = [[], []];
    for (const token of source.line(lineOf(program, number)).instruction?.dependencies ?? []) {
      const target = targetOf(source, program, token);
      if (target) (token.isOrderOnly ? follows : needs).push(target - 1);
    }
    block.push({ type, segment, stage, needs, follows });
    if (number % SLICE === 0) yield;
  }
  return block;
}
