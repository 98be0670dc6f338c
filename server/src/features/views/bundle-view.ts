/** The data of the bundle view, for a range of a case's bundles. */
import { letterOf, nameOf, slotsOf, stopOf, typeOfInstruction } from '../../core/model/model';
import type { Bundle, Packing } from '../../core/packing/packing';
import { spaceUseOf } from '../../core/packing/space-use';
import type { NamedCount, Picture, Place, Row, Selection, Summary } from '../../picture/model';
import { CONVERTIBLE_BUNDLES, drawSheet } from '../../picture/sheet';
import type { Refusal, ViewParams, ViewResult } from '../../protocol';
import { countAbove, lineOf } from '../../syntax/parser/parsed-program';
import { titleOf } from '../../syntax/scanner/line';
import { LineKind } from '../../syntax/scanner/line-kind';
import { grouped, listed, printable, shortened } from '../../text/wording';
import { type Analysis, caseAt } from '../../workspace/analysis/analysis';
import type { Case } from '../../workspace/analysis/cases';
import { emptySlotsOf } from '../shared/advice-text';
import { dependenciesOf, mentionsOf } from '../../syntax/parser/dependencies';
import { explainBundle } from '../shared/why-text';

const ROW_LIMIT = 500;
const ARC_LIMIT = 24;
const BAR_LIMIT = 12;
const NOTHING = 'Nothing can be packed yet. The Problems panel says why.';

export function view(analysis: Analysis, { line, first, count, select }: Omit<ViewParams, 'textDocument'>): ViewResult {
  const { version } = analysis.document;
  const one = caseAt(analysis, line);
  const packing = one?.packing;
  if (!one || !packing?.length) return { version, refusal: NOTHING };
  const number = select
    ? numberNear(packing, select)
    : Math.min(countAbove(one.program, line) + 1, one.program.model.length);
  const picture = pictureOf(analysis, one, packing, first, Math.min(count, ROW_LIMIT));
  return { version, picture: { ...picture, selection: selectionOf(analysis, one, packing, number) } };
}

/** The whole case as an SVG file, or as many bundles as one holds: from the bundle `from`, or else from the one on `line`. */
export function svgOf(analysis: Analysis, line: number, from?: number): { svg: string; note?: string } | Refusal {
  const one = caseAt(analysis, line);
  const packing = one?.packing;
  if (!one || !packing?.length) return { refusal: NOTHING };
  const isWhole = packing.result.bundles <= CONVERTIBLE_BUNDLES;
  const first = isWhole
    ? 0
    : (from ?? packing.bundleOf(countAbove(one.program, line) + 1)?.index ?? packing.result.bundles);
  const picture = pictureOf(analysis, one, packing, first, CONVERTIBLE_BUNDLES);
  const [head, tail] = [picture.rows[0].bundle + 1, picture.rows[0].bundle + picture.rows.length].map(grouped);
  const note = isWhole
    ? undefined
    : `It has bundles ${head} to ${tail}. 'bundling show --svg --bundles' draws any others.`;
  return { svg: drawSheet(picture, true), note };
}

/** A range past the end moves back to the last bundles. */
export function pictureOf(analysis: Analysis, one: Case, packing: Packing, first: number, count: number): Picture {
  const length = Math.min(count, packing.result.bundles);
  const start = Math.max(Math.min(first, packing.result.bundles - length), 0);
  const rows = Array.from({ length }, (_, at) => viewRowOf(analysis, one, packing, packing.bundle(start + at)));
  return { summary: summaryOf(analysis, one, packing), rows };
}

/** `a.bundling, case 2 of 3`, or only the file's name. */
export function titleOfCase({ document, cases }: Analysis, { index }: Case): string {
  return (
    printable(document.name) + (cases.length > 1 ? `, case ${grouped(index + 1)} of ${grouped(cases.length)}` : '')
  );
}

function summaryOf(analysis: Analysis, one: Case, packing: Packing): Summary {
  const { document } = analysis;
  const space = spaceUseOf(packing);
  const uses = usesOf(packing);
  const profile = document.kind === 'judge' ? undefined : one.profile?.document;
  const title = titleOfCase(analysis, one) + (profile ? `, packed with ${printable(profile.name)}` : '');
  return {
    ...space,
    title,
    provisional: one.provisional,
    emptySlots: emptySlotsOf(space),
    uses: uses.slice(0, BAR_LIMIT),
    usedTemplates: uses.length,
  };
}

function usesOf(packing: Packing): NamedCount[] {
  const { uses } = packing.slotCounts();
  const used = packing.profile.templates.flatMap((template, index) =>
    uses[index] ? { name: nameOf(template), count: uses[index] } : [],
  );
  return used.sort((a, b) => b.count - a.count);
}

function viewRowOf({ document }: Analysis, one: Case, packing: Packing, bundle: Bundle): Row {
  const { program } = one;
  const slots = slotsOf(bundle.template).map((type, slot) => {
    const number = bundle.slots[slot];
    if (!number) return { type: letterOf(type), ...(slot === bundle.secondSlot && { isSecond: true }) };
    const line = lineOf(program, number);
    const text = document.source.line(line);
    const [label, comment] = [text.instruction?.label?.text ?? '', text.comment.replace(/^#+/, '').trim()].map((part) =>
      shortened(part, 80),
    );
    return {
      type: letterOf(type),
      instruction: { number, label, comment, type: letterOf(typeOfInstruction(program.model, number)), line },
    };
  });
  const first = bundle.slots.find(Boolean) ?? 0;
  const [above, own] = [first > 1 ? lineOf(program, first - 1) : -1, lineOf(program, first)];
  const mark =
    document.source.next(LineKind.Start, above + 1, own) < own ? document.source.previous(LineKind.Start, own) : -1;
  const start = mark < 0 ? undefined : shortened(titleOf(document.source.line(mark)), 200);
  const reasons = explainBundle(document, one, packing, bundle);
  const stops = packing.stopsOf(bundle).map((stop, at) => ({
    afterSlot: stop.between ? 3 : stopOf(bundle.template),
    needed: stop.forcedBy > 0,
    why: reasons.stops[at],
  }));
  return { bundle: bundle.index, template: nameOf(bundle.template), start, slots, stops, why: reasons.empty };
}

function selectionOf(
  { document: { source } }: Analysis,
  { program }: Case,
  packing: Packing,
  number: number,
): Selection | undefined {
  const placeOf = (other: number): Place | [] => {
    const bundle = packing.bundleOf(other);
    return bundle ? { bundle: bundle.index, slot: bundle.slots.indexOf(other) } : [];
  };
  const place = placeOf(number);
  if (Array.isArray(place)) return undefined;
  const dependencies = dependenciesOf(source, program, number);
  const onlyAfter = dependenciesOf(source, program, number, 'order only');
  const mentions = mentionsOf(source, program, number, ARC_LIMIT).map((mention) => mention.number);
  const dependents = [...new Set(mentions)].filter((other) => other > number);
  const names = (numbers: number[]): string =>
    numbers.length >= ARC_LIMIT
      ? `${numbers.slice(0, 3).join(', ')} and many more`
      : listed(numbers.map(String), 4) || 'none';
  return {
    ...place,
    line: lineOf(program, number),
    description: `Instruction ${number}. Depends on: ${names(dependenciesOf(source, program, number, 'with a stop'))}.${onlyAfter.length ? ` Stays after: ${names(onlyAfter)}.` : ''} Needed by: ${names(dependents)}.`,
    dependencies: dependencies.slice(-ARC_LIMIT).flatMap(placeOf),
    dependents: dependents.flatMap(placeOf),
  };
}

/** The instruction in a slot or, if that is empty, the nearest one in its bundle. */
function numberNear(packing: Packing, { bundle, slot }: Place): number {
  const { slots } = packing.bundle(Math.max(Math.min(bundle, packing.result.bundles - 1), 0));
  return [slot, slot - 1, slot + 1, 0, 1, 2].map((at) => slots[at]).find(Boolean) ?? 0;
}
