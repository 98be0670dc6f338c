import type { Position, Range } from 'vscode-languageserver-types';
import { letterOf, nameOf, slotsOf, stopOf, takersOf, typesIn } from '../../core/model/model';
import { spaceUseOf } from '../../core/packing/space-use';
import type { Clause } from '../../syntax/scanner/clauses';
import { LineKind } from '../../syntax/scanner/line-kind';
import { describeChange, describeResult } from '../../text/results';
import { counted, grouped, listed, printable, shortened } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';
import { measureSections } from '../../workspace/analysis/sections';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { ORDER_PROMISE } from '../ordering/order-search';
import { describeSpaceUse } from '../shared/advice-text';
import { asMarkdown, linkToLine } from '../shared/markdown';
import { describeCase, describeSection } from '../shared/result';
import { rangeOf } from '../shared/text-edits';
import { type HeaderSpot, spotAt, type TemplateSpot, type TypeSpot } from '../shared/under-cursor';
import { hoverChange } from './hover-change';
import { hoverEmptySlots } from './hover-empty-slot';
import { describeType, hoverHint, hoverInstruction } from './hover-instruction';

const PROVISIONAL = 'Provisional: there are errors, so only what could be read is packed.';

const START =
  '**Bundle start**\n\nThe next instruction starts a bundle, as a branch target must. This is no stop, and dependencies cross it.';

export function hover(
  workspace: Workspace,
  document: Document,
  position: Position,
  withCommands = false,
): { markdown: string; range: Range } | undefined {
  const spot = spotAt(workspace, document, position);
  if (!spot && document.parsed.kind === 'instructions' && document.source.lineKindAt(position.line) === LineKind.Start)
    return {
      markdown: [...hoverSection(workspace.analyze(document), position.line), START].join('\n\n'),
      range: rangeOf(position.line, document.source.line(position.line).code),
    };
  if (document.parsed.kind === 'instructions' && document.parsed.orderLine?.line === position.line)
    return {
      markdown: `**Free order**\n\n${asMarkdown(ORDER_PROMISE)}`,
      range: rangeOf(position.line, document.source.line(position.line).code),
    };
  if (!spot) return undefined;
  const paragraphs =
    spot.kind === 'instruction'
      ? [
          ...hoverChange(workspace, document, spot.case, spot.number),
          ...hoverInstruction(
            document,
            spot.case,
            spot.number,
            hoverEmptySlots(document, spot.case, spot.number, withCommands),
          ),
        ]
      : spot.kind === 'header'
        ? hoverHeader(document, spot)
        : spot.kind === 'template'
          ? hoverTemplate(spot)
          : hoverType(spot);
  if ('case' in spot ? spot.case.provisional && spot.case.packing : spot.totals.provisional)
    paragraphs.push(PROVISIONAL);
  return { markdown: paragraphs.join('\n\n'), range: rangeOf(position.line, spot.text.code) };
}

/** What a mouse over the hint on a line shows. */
export function hintTooltip(
  workspace: Workspace,
  document: Document,
  line: number,
  withCommands = false,
): string | undefined {
  const spot = spotAt(workspace, document, { line, character: 0 });
  if (spot?.kind !== 'instruction') return hover(workspace, document, { line, character: 0 })?.markdown;
  const { provisional, packing } = spot.case;
  return [
    ...hoverChange(workspace, document, spot.case, spot.number),
    ...hoverEmptySlots(document, spot.case, spot.number, withCommands),
    ...hoverHint(document, spot.case, spot.number),
    ...(provisional && packing ? [PROVISIONAL] : []),
  ].join('\n\n');
}

/** Nothing for a `---` line without a title. */
function hoverSection({ document: { source }, cases }: Analysis, line: number): string[] {
  const [{ program, packing, provisional }] = cases.kept;
  const section = measureSections(source, program, packing).find((one) => one.line === line);
  if (!section?.title) return [];
  const { use } = section;
  return [
    `**Section ${asMarkdown(shortened(section.title, 80))}** · ${describeSection(section, provisional)}`,
    ...(use?.bundles
      ? [`With no slot empty it would take ${counted(use.floor, 'bundle')}. It has ${counted(use.stops, 'stop')}.`]
      : []),
  ];
}

function hoverHeader(document: Document, { case: one }: HeaderSpot): string[] {
  const { profile, packing } = one;
  if (!profile || !packing) return ['Nothing can be packed yet.'];
  const name = asMarkdown(printable(profile.document.name));
  const origin = profile.document === document ? '' : ` from ${linkToLine(name, profile.document.uri, 0)}`;
  return [
    `**${describeCase(one)}**`,
    `${counted(packing.length, 'instruction')}, ${counted(profile.templateLines.length, 'template')}${origin}`,
    bullets(describeSpaceUse(spaceUseOf([packing]))),
  ];
}

function hoverTemplate({ totals, index }: TemplateSpot): string[] {
  const template = totals.profile.model.templates[index];
  const slots = slotsOf(template).map((slot, at) => {
    const takers = takersOf(totals.profile.model, slot).map((type) => describeType(totals.profile, type));
    return takers.length
      ? `Slot ${at + 1} takes ${takers.join(' or ')}`
      : `Slot ${at + 1} is filled by the instruction in slot ${at}`;
  });
  const stop = stopOf(template) ? `a stop after slot ${stopOf(template)}` : 'no stop';
  const paragraphs = [`**Template ${nameOf(template)}** · ${stop}`, bullets(slots)];
  if (totals.isCounting) return [...paragraphs, 'Its programs are still being counted.'];
  if (totals.packings.length === 0) return [...paragraphs, 'No program is packed with it.'];

  const programs = totals.document.kind === 'profile' ? ` in ${counted(totals.packings.length, 'program')}` : '';
  paragraphs.push(`Used for ${grouped(totals.uses[index])} of ${counted(totals.total.bundles, 'bundle')}${programs}.`);
  const advice = totals.advice;
  if (!advice) return paragraphs;
  const without = advice.without[index];
  const change = without && describeChange(advice.result, without);
  if (!without) paragraphs.push('Needed: without it, some instruction has no slot.');
  else if (change) paragraphs.push(`Without it: ${describeResult(without)} (${change}).`);
  else paragraphs.push('Without it: no change. After you remove one template, another may become needed.');
  return paragraphs;
}

function hoverType({ totals, type }: TypeSpot): string[] {
  const { model: profile } = totals.profile;
  const slots = typesIn(profile.fits[type] | (1 << type));
  const takers = profile.templates.filter((template) => slotsOf(template).some((slot) => slots.includes(slot)));
  const where = `It goes into ${listed(slots.map(letterOf), 26)} slots. ${counted(takers.length, 'template')} ${takers.length === 1 ? 'has' : 'have'} one.`;
  const first = profile.with.indexOf(type);
  const facts: Record<Clause, string | false> = {
    fits: first < 0 ? where : `It is only the second slot of an instruction of type ${letterOf(first)}.`,
    with:
      profile.with[type] >= 0 &&
      `An instruction of this type also fills the next slot, of type ${letterOf(profile.with[type])}.`,
    max:
      profile.max[type] < Infinity && `A template may have at most ${counted(profile.max[type], 'slot')} of this type.`,
    fixed: profile.fixed[type] === 1 && 'It is fixed: no instruction is moved past one of this type.',
  };
  return [`**Type** ${describeType(totals.profile, type)}`, Object.values(facts).filter(Boolean).join(' ')];
}

function bullets(lines: readonly string[]): string {
  return lines.map((line) => `- ${line}`).join('\n');
}
