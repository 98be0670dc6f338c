/** The hover on an instruction: its bundle, and why it is there. The hover on its hint explains the hint's signs instead. */
import { firstIndex } from '../../base/binary-search';
import {
  compareResults,
  letterOf,
  nameOf,
  NO_TYPE,
  slotsOf,
  stopOf,
  typeOfInstruction,
  typesForSlot,
} from '../../core/model/model';
import type { Bundle, Packing, Stop } from '../../core/packing/packing';
import { colourOf } from '../../picture/style';
import { SERVER_COMMANDS } from '../../protocol';
import { dependenciesOf } from '../../syntax/parser/dependencies';
import type { ParsedProfile } from '../../syntax/parser/parse-profile';
import { lineOf } from '../../syntax/parser/parsed-program';
import { describeChange, describeDifference } from '../../text/results';
import { grouped, listed, shortened } from '../../text/wording';
import type { Case } from '../../workspace/analysis/cases';
import { packingsAroundEdit } from '../../workspace/analysis/saved-profile';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { rowOf } from '../shared/bundle-text';
import { asMarkdown, type HoverSupport, linkToCommand, linkToLine } from '../shared/markdown';
import { describeEnd, describeStop, nameOnScreen } from '../shared/why-text';
import { piecesBetween } from '../tuning/changes';
import { fillerOf } from '../tuning/fill-slot';

const SPACE = '&nbsp;';
const FORBIDDEN = {
  max: 'A template for that would have more slots of one type than the profile allows.',
  at: "A template that would let it in breaks an 'at' of the profile.",
  with: 'No template has room for that, since one of them fills two slots.',
};

/** An instruction that is packed, and how to write about it. */
interface Subject {
  readonly document: Document;
  readonly one: Case;
  readonly packing: Packing;
  readonly number: number;
  readonly support: HoverSupport;
}

export function hoverInstruction(
  workspace: Workspace,
  document: Document,
  one: Case,
  { number, isOnHint }: { number: number; isOnHint: boolean },
  support: HoverSupport,
): string[] {
  const { program, packing, profile } = one;
  const type = typeOfInstruction(program.model, number);
  const bundle = packing?.bundleOf(number);
  if (!packing || !bundle || !profile) return [`**Instruction ${number}** is not packed: ${whyNotPacked(one, type)}.`];
  const subject = { document, one, packing, number, support };
  const template = linkToLine(
    nameOf(bundle.template),
    profile.document.uri,
    profile.templateLines[bundle.templateIndex],
    support,
  );
  const about = profile.typeLines.get(type)?.description
    ? ` · ${asMarkdown(nameFor(subject, number, 12))} has type ${describeType(profile, type)}`
    : '';
  const marks = isOnHint ? marksOn(subject, bundle) : undefined;
  return [
    `**Bundle #${bundle.index + 1}** of ${grouped(packing.result.bundles)} · template ${template}${about}`,
    drawBundle(subject, bundle),
    ...(changeSinceSaved(workspace, subject) ?? marks ?? keptOut(subject, bundle) ?? placement(subject, bundle)),
  ];
}

export function describeType(profile: ParsedProfile, type: number): string {
  const description = profile.typeLines.get(type)?.description;
  return description ? `${letterOf(type)} (${asMarkdown(shortened(description, 40))})` : letterOf(type);
}

function whyNotPacked({ profile }: Case, type: number): string {
  if (profile?.model.with.includes(type)) return 'its type is only the second slot of another instruction';
  return type === NO_TYPE
    ? 'the line cannot be read'
    : profile
      ? 'no template takes its type'
      : 'there is no profile with templates';
}

/** Explains the mark that a line gets where the unsaved profile packs the program differently. */
function changeSinceSaved(workspace: Workspace, { document, one, number }: Subject): string[] | undefined {
  const packings = packingsAroundEdit(workspace.files, document, one);
  const pieces = packings ? piecesBetween(packings) : [];
  const piece = pieces.at(firstIndex(pieces.length, (at) => pieces[at].first >= number));
  if (!packings || piece?.first !== number) return undefined;
  const where = piece.first === piece.last ? 'this instruction' : `instructions ${piece.first} to ${piece.last}`;
  const isPrice = (piece.bundles || piece.stops) > 0 && compareResults(packings.now.result, packings.old.result) <= 0;
  const why = isPrice
    ? ' The best packing of the whole program accepts that, and gains at least as much elsewhere.'
    : '';
  return [`Against the saved profile: ${describeDifference(piece)} for ${where}.${why}`];
}

/** The stops that the instruction's hint shows, and the empty slot beside them. Undefined if it shows no stop. */
function marksOn(subject: Subject, bundle: Bundle): string[] | undefined {
  const { packing, number } = subject;
  const row = rowOf(number, bundle);
  const stops = packing
    .stopsOf(bundle)
    .filter(({ between }) => (between ? row.stopBetween : row.stopBefore || row.stopAfter));
  const reasons = stops.map((stop) => describeStop(packing, stop, (other) => mention(subject, other), placeOf(stop)));
  return stops.length ? [...reasons, ...(emptySlotAfter(subject, bundle) ?? [])].slice(0, 2) : undefined;
}

function placeOf({ between, bundle }: Stop): string {
  return `${between ? 'after' : 'inside'} bundle #${bundle + 1}`;
}

/** Explains an empty slot, in the hover on the last instruction of its bundle. */
function emptySlotAfter(subject: Subject, bundle: Bundle): string[] | undefined {
  const end = Math.max(...bundle.slots) === subject.number ? subject.packing.endOf(bundle) : undefined;
  const empty = bundle.slots.findIndex((number, slot) => !number && slot !== bundle.secondSlot);
  const next = end && bundle.slots.slice(empty).find(Boolean);
  if (next && (bundle.slots[2] || bundle.secondSlot === 2)) {
    const { packing, one } = subject;
    const type = typeOfInstruction(one.program.model, next);
    const fits = typesForSlot(packing.profile, slotsOf(bundle.template)[empty]).includes(type);
    const cause = fits ? "stands after the template's stop" : `has type ${letterOf(type)}, which does not fit it`;
    return [`Slot ${empty + 1} stays empty, since ${mention(subject, next)} comes next and ${cause}.`];
  }
  if (end?.why === 'end') return ['The program ends here, so a slot stays empty.'];
  return end && [`A slot stays empty, since ${mention(subject, Math.max(...end.numbers))} starts the next bundle.`];
}

/** If the bundle before has an empty slot, says why the instruction is not there, and which template would best let it in. */
function keptOut(subject: Subject, bundle: Bundle): string[] | undefined {
  const { document, one, packing, number, support } = subject;
  const before =
    bundle.index > 0 && bundle.slots.find(Boolean) === number ? packing.bundle(bundle.index - 1) : undefined;
  const end = before && packing.endOf(before);
  if (!end) return undefined;
  const reason = describeEnd(one.program, packing, end, (other) => mention(subject, other), ` bundle #${bundle.index}`);
  const best = fillerOf(one, before);
  if (typeof best !== 'object') return [best ? `${reason} ${FORBIDDEN[best]}` : reason];
  const [name, gain] = [nameOf(best.template), describeChange(packing.result, best.result)];
  if (!gain) return [reason];
  const args = [document.uri, document.version, lineOf(one.program, number), name, gain];
  const add = support.commandLinks ? linkToCommand(`Add ${name}`, SERVER_COMMANDS.fillSlot, args) : `Add ${name}`;
  return [reason, `${add} to let it in: ${gain} in this program.`];
}

/** Names the stop that the instruction needs. Failing that, it says why the slot after it is empty, or what it waits for. */
function placement(subject: Subject, bundle: Bundle): string[] {
  const { document, one, packing, number } = subject;
  const names = (kind: 'with a stop' | 'order only'): string =>
    listed(
      dependenciesOf(document.source, one.program, number, kind).map((other) => mention(subject, other)),
      3,
    );
  const [own, latest] = [mention(subject, number), packing.dependencyOf(number)];
  const stop = latest ? packing.stopServing(number, latest) : undefined;
  if (stop?.forcedBy === number)
    return [`${own} depends on ${names('with a stop')}, so it needs the stop ${placeOf(stop)}.`];
  const empty = emptySlotAfter(subject, bundle);
  if (empty) return empty;
  if (stop) return [`${own} depends on ${names('with a stop')}. The stop ${placeOf(stop)} serves that too.`];
  return names('order only') ? [`${own} stays after ${names('order only')} in any order, but needs no stop.`] : [];
}

/** An instruction's name is a link to its line, unless it is the instruction that the hover is about. */
function mention(subject: Subject, number: number): string {
  const { document, one, support } = subject;
  const name = asMarkdown(nameFor(subject, number, 40));
  return number === subject.number
    ? `**${name}**`
    : linkToLine(name, document.uri, lineOf(one.program, number), support);
}

function nameFor({ document, one }: Subject, number: number, most: number): string {
  return nameOnScreen(document, one, number, most);
}

/** The three slots side by side, and the stops. A client that takes styles gets the bundle view's tints. */
function drawBundle(subject: Subject, bundle: Bundle): string {
  const isStyled = subject.support.styledHovers;
  const parts = slotsOf(bundle.template).flatMap((type, slot) => {
    const number = bundle.slots[slot === bundle.secondSlot ? slot - 1 : slot];
    const isMarked = number === subject.number;
    const text = `${isMarked ? '▶ ' : ''}${number ? `${nameFor(subject, number, 12)} in` : 'empty'} ${letterOf(type)}`;
    const tint = number ? colourOf(letterOf(typeOfInstruction(subject.one.program.model, number))) : undefined;
    const cell = isStyled ? drawSlot(text, tint, isMarked) : `\`[${text}]\``;
    const hasStop = slot === 2 ? bundle.stopAfter : stopOf(bundle.template) === slot + 1;
    return hasStop ? [cell, isStyled ? `<b>┃</b>${SPACE}stop` : 'stop'] : [cell];
  });
  return parts.join(isStyled ? SPACE.repeat(2) : ' ');
}

/** An empty slot has no tint. VS Code keeps a style only if it is written exactly so. */
function drawSlot(text: string, tint: string | undefined, isMarked: boolean): string {
  const style = tint
    ? `color:var(--vscode-editorHoverWidget-foreground);background-color:${tint}${isMarked ? '70' : '40'};`
    : 'color:var(--vscode-descriptionForeground);background-color:#80808020;';
  const content = asMarkdown(text).replaceAll(' ', SPACE);
  const padding = SPACE.repeat(3);
  return `<span style="${style}">${padding}${isMarked ? `<b>${content}</b>` : content}${padding}</span>`;
}
