import type { Position, Range } from 'vscode-languageserver-types';
import { lossOf } from '../../core/loss';
import { letterOf, nameOf, slotsOf, stopOf, takersOf, typesIn } from '../../core/model';
import type { ProfileText } from '../../syntax/read-profile';
import { describeChange, describeResult } from '../../text/results';
import { counted, listed, printable } from '../../text/wording';
import { knownAdvice, subjectOf } from '../../workspace/advice-store';
import type { Document } from '../../workspace/document';
import { nameOfFile } from '../../workspace/uri';
import { totalOf, usesOf } from '../../workspace/usage';
import type { Workspace } from '../../workspace/workspace';
import { describeLoss } from '../shared/advice-text';
import { escape, linkToLine } from '../shared/markdown';
import { rangeOf } from '../shared/text-edits';
import { type HeaderSpot, spotAt, type TemplateSpot, type TypeSpot } from '../shared/under-cursor';
import { hoverInstruction } from './hover-instruction';
import { describeCase } from './result';

const PROVISIONAL = 'Provisional: there are errors, so this is the packing of what can be read.';

export function hover(
  workspace: Workspace,
  document: Document,
  position: Position,
): { markdown: string; range: Range } | undefined {
  const spot = spotAt(workspace, document, position);
  if (!spot) return undefined;
  const paragraphs =
    spot.kind === 'instruction'
      ? hoverInstruction(document, spot.case, spot.number)
      : spot.kind === 'header'
        ? hoverHeader(document, spot)
        : spot.kind === 'template'
          ? hoverTemplate(spot)
          : hoverType(spot);
  if ('case' in spot ? spot.case.provisional && spot.case.packing : spot.usage.provisional)
    paragraphs.push(PROVISIONAL);
  return { markdown: paragraphs.join('\n\n'), range: rangeOf(position.line, spot.text.code) };
}

function hoverHeader(document: Document, { case: one }: HeaderSpot): string[] {
  const { profile, packing } = one;
  if (!profile || !packing) return ['Nothing can be packed yet.'];
  const name = escape(printable(nameOfFile(profile.document.key)));
  const origin = profile.document === document ? '' : ` from ${linkToLine(name, profile.document.uri, 0)}`;
  return [
    `**${describeCase(one)}**`,
    `${counted(packing.length, 'instruction')}, ${counted(profile.templateLines.length, 'template')}${origin}`,
    bullets(describeLoss(lossOf([packing]))),
  ];
}

function hoverTemplate({ usage, index }: TemplateSpot): string[] {
  const template = usage.profile.profile.templates[index];
  const slots = slotsOf(template).map((slot, at) => {
    const takers = takersOf(usage.profile.profile, slot).map((type) => describeType(usage.profile, type));
    return `Slot ${at + 1} takes ${takers.join(' or ')}`;
  });
  const stop = stopOf(template) ? `a stop after slot ${stopOf(template)}` : 'no stop';
  const paragraphs = [`**Template ${nameOf(template)}** · ${stop}`, bullets(slots)];
  if (usage.packings.length === 0) return [...paragraphs, 'No program is packed with it.'];

  const programs = usage.document.kind === 'profile' ? ` of ${counted(usage.packings.length, 'program')}` : '';
  paragraphs.push(`Used by ${usesOf(usage)[index]} of the ${counted(totalOf(usage).bundles, 'bundle')}${programs}.`);
  const advice = knownAdvice(subjectOf(usage));
  if (!advice) return paragraphs;
  const without = advice.without[index];
  const change = without && describeChange(advice.result, without);
  if (!without) paragraphs.push('Needed: no other template takes one of its types.');
  else if (change) paragraphs.push(`Without it: ${describeResult(without)} (${change}).`);
  else paragraphs.push('Free to remove: the result stays the same without it. That holds for one removal at a time.');
  return paragraphs;
}

function hoverType({ usage, type }: TypeSpot): string[] {
  const { profile } = usage.profile;
  const slots = typesIn(profile.fits[type] | (1 << type));
  const takers = profile.templates.filter((template) => slotsOf(template).some((slot) => slots.includes(slot)));
  const where = `It fits slots of type ${listed(slots.map(letterOf), 26)}, found in ${counted(takers.length, 'template')}.`;
  return [`**Type** ${describeType(usage.profile, type)}`, where];
}

function describeType({ typeLines }: ProfileText, type: number): string {
  const description = typeLines.get(type)?.description;
  return description ? `${letterOf(type)} (${escape(description)})` : letterOf(type);
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join('\n');
}
