import type { Position, Range } from 'vscode-languageserver-types';
import { ANY_SLOT, letterOf, nameOf, slotsOf, stopOf, typesForSlot, typesIn } from '../../core/model/model';
import { spaceUseOf } from '../../core/packing/space-use';
import { describeSlots } from '../../syntax/problems/check-template';
import type { Clause } from '../../syntax/scanner/clauses';
import { formOfDirective, LineKind } from '../../syntax/scanner/line-kind';
import { describeChange, describeTotal, weightedMark } from '../../text/results';
import { counted, grouped, listed, printable } from '../../text/wording';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { describeSpaceUse, INEXACT } from '../shared/advice-text';
import { asMarkdown, bullets, type HoverSupport, linkToLine } from '../shared/markdown';
import { describeCase } from '../shared/result';
import { rangeOf } from '../shared/text-edits';
import { type HeaderSpot, spotAt, type TemplateSpot, type TypeSpot } from '../shared/under-cursor';
import { anchorOf } from './hint-placement';
import { describeType, hoverInstruction } from './hover-instruction';
import { hoverSection } from './hover-section';

const PROVISIONAL = 'Provisional: there are errors, so only what could be read is packed.';

/** A hint's tooltip is the hover at the end of its line. */
export function hover(
  workspace: Workspace,
  document: Document,
  position: Position,
  support: HoverSupport = {},
): { markdown: string; range: Range } | undefined {
  const paragraphs = paragraphsAt(workspace, document, position, support);
  return (
    paragraphs && {
      markdown: paragraphs.join('\n\n'),
      range: rangeOf(position.line, document.source.line(position.line).code),
    }
  );
}

function paragraphsAt(
  workspace: Workspace,
  document: Document,
  position: Position,
  support: HoverSupport,
): string[] | undefined {
  const { parsed, source } = document;
  if (parsed.kind === 'instructions' && source.lineKindAt(position.line) === LineKind.Start)
    return hoverSection(workspace.analyze(document), position.line);
  const meaning = parsed.kind === 'instructions' && formOfDirective(source.lineKindAt(position.line))?.meaning;
  if (meaning) return [asMarkdown(meaning)];
  const spot = spotAt(workspace, document, position);
  if (!spot) return undefined;
  const isProvisional = 'case' in spot ? spot.case.provisional && spot.case.packing : spot.totals.provisional;
  const note = isProvisional ? [PROVISIONAL] : [];
  switch (spot.kind) {
    case 'instruction': {
      const isOnHint = position.character >= anchorOf(spot.text.text).character;
      return [...hoverInstruction(workspace, document, spot.case, { number: spot.number, isOnHint }, support), ...note];
    }
    case 'header':
      return [...hoverHeader(document, spot, support), ...note];
    case 'template':
      return [...hoverTemplate(spot), ...note];
    case 'type':
      return hoverType(spot);
  }
}

function hoverHeader(document: Document, { case: one }: HeaderSpot, support: HoverSupport): string[] {
  const { profile, packing } = one;
  if (!profile || !packing) return ['Nothing can be packed yet.'];
  const name = asMarkdown(printable(profile.document.name));
  const origin = profile.document === document ? '' : ` from ${linkToLine(name, profile.document.uri, 0, support)}`;
  return [
    `**${describeCase(one)}**`,
    `${counted(packing.length, 'instruction')}, ${counted(profile.templateLines.length, 'template')}${origin}`,
    bullets(describeSpaceUse(spaceUseOf(packing))),
  ];
}

function hoverTemplate({ totals, index }: TemplateSpot): string[] {
  const template = totals.profile.model.templates[index];
  const slots = slotsOf(template).map((slot, at) => {
    const types = typesForSlot(totals.profile.model, slot).map((type) => describeType(totals.profile, type));
    return types.length
      ? `Slot ${at + 1} takes ${types.join(' or ')}`
      : `Slot ${at + 1} is filled by the instruction in slot ${at}`;
  });
  const stop = stopOf(template) ? `a stop after slot ${stopOf(template)}` : 'no stop';
  const paragraphs = [`**Template ${nameOf(template)}** · ${stop}`, bullets(slots)];
  if (totals.isCounting) return [...paragraphs, 'Its programs are still being counted.'];
  if (!totals.isExact) return [...paragraphs, INEXACT];
  if (totals.packings.length === 0) return [...paragraphs, 'No program is packed with it.'];

  const programs = totals.document.kind === 'profile' ? ` in ${counted(totals.packings.length, 'program')}` : '';
  paragraphs.push(
    `Used for ${grouped(totals.uses[index])} of ${counted(totals.total.bundles, 'bundle')}${programs}${weightedMark(totals.total)}.`,
  );
  const advice = totals.advice;
  if (!advice) return paragraphs;
  const without = advice.without[index];
  const change = without && describeChange(advice.result, without);
  if (!without) paragraphs.push('Needed: without it, some instruction has no slot.');
  else if (change) paragraphs.push(`Without it: ${describeTotal(without)} (${change}).`);
  // If nothing changes, a diagnostic on the line says so.
  return paragraphs;
}

function hoverType({ totals, type }: TypeSpot): string[] {
  const { model: profile } = totals.profile;
  const slots = typesIn(profile.fits[type] | (1 << type));
  const templates = profile.templates.filter((template) => slotsOf(template).some((slot) => slots.includes(slot)));
  const where = `It goes into ${listed(slots.map(letterOf), 26)} slots. ${counted(templates.length, 'template')} ${templates.length === 1 ? 'has' : 'have'} one.`;
  const first = profile.with.indexOf(type);
  const facts: Record<Clause, string | false> = {
    fits: first < 0 ? where : `It is only the second slot of an instruction of type ${letterOf(first)}.`,
    with:
      profile.with[type] >= 0 &&
      `An instruction of this type also fills the next slot, of type ${letterOf(profile.with[type])}.`,
    max:
      profile.max[type] < Infinity && `A template may have at most ${counted(profile.max[type], 'slot')} of this type.`,
    at: profile.at[type] !== ANY_SLOT && `A template may have this type only in ${describeSlots(profile.at[type])}.`,
    fixed: profile.fixed[type] === 1 && 'It is fixed: no instruction is moved past one of this type.',
  };
  return [`**Type** ${describeType(totals.profile, type)}`, Object.values(facts).filter(Boolean).join(' ')];
}
