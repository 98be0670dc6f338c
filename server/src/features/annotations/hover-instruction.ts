/** The hovers on an instruction and on its hint: the bundle as a table, with the reason for each of its stops. */
import {
  dependencyOf,
  letterOf,
  nameOf,
  NO_TYPE,
  slotsOf,
  startsBundle,
  stopOf,
  typeOfInstruction,
} from '../../core/model/model';
import type { Bundle, Packing, Stop } from '../../core/packing/packing';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import { lineOf } from '../../syntax/parser/parsed-program';
import { START_MARK } from '../../syntax/scanner/line-kind';
import { grouped, listed, shortened } from '../../text/wording';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { EMPTY_SLOT, rowOf, STOP_BETWEEN, TEMPLATE_STOP } from '../shared/bundle-text';
import { dependenciesOf, labelOf } from '../../syntax/parser/dependencies';
import { asMarkdown, linkToLine } from '../shared/markdown';

/** `reasons` come right after the title, since an editor shows only the first lines of a hover without scrolling. */
export function hoverInstruction(document: Document, one: Case, number: number, reasons: readonly string[]): string[] {
  const { program, packing, profile } = one;
  const type = typeOfInstruction(program.model, number);
  const about = type === NO_TYPE ? '' : ` · type ${describeType(profile, type)}`;
  const title = `**Instruction ${number}**${about}`;
  const bundle = packing?.bundleOf(number);
  if (!packing || !bundle) return [title, whyNotPacked(one, number)];
  return [
    title,
    ...reasons,
    ...describeDependencies(document, one, packing, number),
    ...describeOrder(document, one, number),
    ...describeBundle(document, one, packing, bundle, number),
  ];
}

/** Also says what the signs on this one row mean. */
export function hoverHint(document: Document, one: Case, number: number): string[] {
  const bundle = one.packing?.bundleOf(number);
  if (!one.packing || !bundle) return [whyNotPacked(one, number)];
  const { bracket, slots } = rowOf(number, bundle);
  const brackets: Record<string, string> = {
    '┌': 'starts the bundle',
    '│': 'continues the bundle',
    '└': 'ends the bundle',
    '[': 'is a bundle of one instruction',
  };
  const signs = [
    `This is instruction ${number}`,
    `\`${bracket}\` ${brackets[bracket]}`,
    `\`${slots[bundle.slots.indexOf(number)]}\` is the slot that it takes`,
    ...(slots.includes(EMPTY_SLOT) ? [`\`${EMPTY_SLOT}\` is an empty slot`] : []),
  ];
  return [...describeBundle(document, one, one.packing, bundle, number), `${signs.join(', ')}.`];
}

export function describeType(profile: ParsedProfile | undefined, type: number): string {
  const description = profile?.typeLines.get(type)?.description;
  return description ? `${letterOf(type)} (${asMarkdown(description)})` : letterOf(type);
}

function whyNotPacked({ program, profile }: Case, number: number): string {
  const type = typeOfInstruction(program.model, number);
  if (profile?.model.with.includes(type)) return 'Not packed: its type is only the second slot of another instruction.';
  const isUnread = type === NO_TYPE;
  return `Not packed: ${isUnread ? 'the line cannot be read' : profile ? 'no template takes its type' : 'there is no profile with templates'}.`;
}

function describeBundle(document: Document, one: Case, packing: Packing, bundle: Bundle, number: number): string[] {
  const { profile, program } = one;
  const name = (other: number): string => nameOfInstruction(document, one, other, number);
  const reason = ({ forcedBy }: Stop): string =>
    forcedBy
      ? `stop, because ${name(forcedBy)} depends on ${name(dependencyOf(program.model, forcedBy))}`
      : 'stop, only because the template has it';
  const stops = packing.stopsOf(bundle);
  const rows = slotsOf(bundle.template).flatMap((type, slot) => [
    [
      letterOf(type),
      bundle.slots[slot]
        ? name(bundle.slots[slot])
        : slot === bundle.secondSlot
          ? `the second half of ${name(bundle.slots[slot - 1])}`
          : 'empty',
    ],
    ...(stopOf(bundle.template) === slot + 1 ? [[TEMPLATE_STOP, reason(stops[0])]] : []),
  ]);
  if (bundle.stopAfter) rows.push([STOP_BETWEEN, reason(stops[stops.length - 1])]);
  const next = Math.max(...bundle.slots) + 1;
  if (next <= program.model.length && startsBundle(program.model, next) && !packing.endOf(bundle))
    rows.push([START_MARK, `${name(next)} must start a new bundle`]);
  const template = profile
    ? linkToLine(nameOf(bundle.template), profile.document.uri, profile.templateLines[bundle.templateIndex])
    : '';
  return [
    `**Bundle #${bundle.index + 1}** of ${grouped(packing.result.bundles)} · template ${template}`,
    ['| slot | holds |', '| :-: | :-- |', ...rows.map(([sign, content]) => `| \`${sign}\` | ${content} |`)].join('\n'),
  ];
}

/** Says nothing of a stop that the table explains with this very instruction. */
function describeDependencies(document: Document, one: Case, packing: Packing, number: number): string[] {
  const latest = dependencyOf(one.program.model, number);
  if (!latest) return [];
  const names = dependenciesOf(document.source, one.program, number, 'with a stop').map((other) =>
    nameOfInstruction(document, one, other, number),
  );
  const stop = packing.bundleOf(latest) && packing.stopServing(number, latest);
  if (!stop) return [`Depends on ${listed(names)}.`];
  const isInTable = stop.forcedBy === number && stop.bundle === packing.bundleOf(number)?.index;
  if (isInTable) return names.length > 1 ? [`Depends on ${listed(names)}.`] : [];
  const place = stop.between
    ? `between bundles #${stop.bundle + 1} and #${stop.bundle + 2}`
    : `inside bundle #${stop.bundle + 1}`;
  return [`Depends on ${listed(names)}, so it comes after the stop ${place}.`];
}

function describeOrder(document: Document, one: Case, number: number): string[] {
  const earlier = dependenciesOf(document.source, one.program, number, 'order only');
  const names = earlier.map((other) => nameOfInstruction(document, one, other, number));
  return names.length ? [`Stays after ${listed(names)} in any order, but needs no stop for that.`] : [];
}

/** A link to the line, but for the instruction that the hover is about. */
export function nameOfInstruction(
  { source, uri }: Document,
  { program }: Case,
  number: number,
  hovered: number,
): string {
  const label = labelOf(source, program, number);
  const caption = label ? `${number} (${asMarkdown(shortened(label.text, 40))})` : String(number);
  return number === hovered ? `**${caption}**` : linkToLine(caption, uri, lineOf(program, number));
}
