/** The hover on an instruction: its bundle, its dependency, and the reason for each stop beside it. */
import { dependencyOf, letterOf, nameOf, NO_TYPE, slotsOf, stopOf } from '../../core/model';
import type { Bundle, Packing, Stop } from '../../core/packing';
import { lineOf } from '../../syntax/program-text';
import { shortened } from '../../text/wording';
import type { Case } from '../../workspace/analysis';
import type { Document } from '../../workspace/document';
import { STOP_BETWEEN, TEMPLATE_STOP } from '../shared/bundle-text';
import { dependenciesOf, labelOf } from '../shared/dependencies';
import { escape, linkToLine } from '../shared/markdown';

export function hoverInstruction(document: Document, one: Case, number: number): string[] {
  const { program, packing, profile } = one;
  const type = program.program.types[number - 1];
  const description = profile?.typeLines.get(type)?.description;
  const about = type === NO_TYPE ? '' : ` · type ${letterOf(type)}${description ? `, ${escape(description)}` : ''}`;
  const title = `**Instruction ${number}**${about}`;
  const bundle = packing?.bundleOf(number);
  if (!packing || !profile || !bundle) {
    const reason =
      type === NO_TYPE ? 'the line cannot be read' : profile ? 'no template takes its type' : 'there is no profile';
    return [title, `Not packed: ${reason}.`];
  }
  const name = (other: number): string => {
    const label = labelOf(document.source, program, other);
    const caption = label ? `${other} (${escape(shortened(label.text, 40))})` : String(other);
    return other === number ? caption : linkToLine(caption, document.uri, lineOf(program, other));
  };
  const template = linkToLine(
    nameOf(bundle.template),
    profile.document.uri,
    profile.templateLines[bundle.templateIndex],
  );
  const reasons = stopsBeside(packing, bundle, number).map((stop) => {
    const subject = `The stop ${stop.after === number ? 'after' : 'before'} it, ${placeOf(stop)},`;
    if (!stop.forcedBy) return `${subject} only comes with the template.`;
    return `${subject} is forced by ${name(stop.forcedBy)}, which depends on ${name(dependencyOf(program.program, stop.forcedBy))}.`;
  });
  return [
    title,
    `Bundle #${bundle.index + 1} of ${packing.result.bundles}, template ${template}`,
    describeSlots(bundle, (other) => (other === number ? `**${name(other)}**` : name(other))),
    [describeDependency(document, one, packing, number, name), ...reasons].map((line) => `- ${line}`).join('\n'),
  ];
}

function describeSlots(bundle: Bundle, name: (number: number) => string): string {
  const parts = slotsOf(bundle.template).flatMap((type, slot) => [
    `slot ${slot + 1} \`${letterOf(type)}\` ${bundle.slots[slot] ? name(bundle.slots[slot]) : 'empty'}`,
    ...(stopOf(bundle.template) === slot + 1 ? [`stop \`${TEMPLATE_STOP}\``] : []),
  ]);
  return [...parts, ...(bundle.stopAfter ? [`stop \`${STOP_BETWEEN}\``] : [])].join(' │ ');
}

function describeDependency(
  document: Document,
  one: Case,
  packing: Packing,
  number: number,
  name: (number: number) => string,
): string {
  const latest = dependencyOf(one.program.program, number);
  if (!latest) return 'It depends on nothing.';
  const count = dependenciesOf(document.source, one.program, number).length;
  const stop = packing.bundleOf(latest) && packing.stopServing(number, latest);
  const served = stop ? `, served by the stop after ${name(stop.after)}, ${placeOf(stop)}` : ', which is not packed';
  return `It depends on ${name(latest)}${count > 1 ? `, the latest of ${count}` : ''}${served}.`;
}

/** The stops in the gaps before and after an instruction. Either gap may reach into the next bundle. */
function stopsBeside(packing: Packing, bundle: Bundle, number: number): Stop[] {
  const around = [bundle.index - 1, bundle.index, bundle.index + 1]
    .filter((index) => index >= 0 && index < packing.result.bundles)
    .map((index) => packing.bundle(index));
  const previous = around.flatMap(({ slots }) => slots).findLast((other) => other > 0 && other < number) ?? 0;
  return around.flatMap((one) => packing.stopsOf(one)).filter(({ after }) => after === number || after === previous);
}

function placeOf({ bundle, between }: Stop): string {
  return between ? `between #${bundle + 1} and #${bundle + 2}` : `inside #${bundle + 1}`;
}
