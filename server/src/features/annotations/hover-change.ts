/** The part of a hover that shows a changed piece's bundles before and after the edit to the profile. */

import { firstIndex } from '../../base/binary-search';
import { lettersOf, stopOf } from '../../core/model/model';
import type { Bundle } from '../../core/packing/packing';
import { describeChange } from '../../text/results';
import type { Case } from '../../workspace/analysis/cases';
import { packingsAroundEdit } from '../../workspace/analysis/saved-profile';
import type { Document } from '../../workspace/store/document';
import type { Workspace } from '../../workspace/workspace';
import { EMPTY_SLOT, STOP_BETWEEN, TEMPLATE_STOP } from '../shared/bundle-text';
import { piecesBetween } from '../tuning/changes';

const SHOWN_BUNDLES = 6;

export function hoverChange(workspace: Workspace, document: Document, one: Case, number: number): string[] {
  const packings = packingsAroundEdit(workspace.files, document, one);
  const pieces = packings ? piecesBetween(packings) : [];
  const piece = pieces.at(firstIndex(pieces.length, (at) => pieces[at].last >= number));
  if (!packings || !piece || piece.first > number) return [];

  const [before, after] = [packings.old, packings.now].map((packing) => {
    const [first, own, last] = [piece.first, number, piece.last].map((other) => packing.bundleOf(other)?.index ?? 0);
    const from = Math.max(Math.min(own - SHOWN_BUNDLES / 2, last + 1 - SHOWN_BUNDLES), first);
    const to = Math.min(from + SHOWN_BUNDLES - 1, last);
    const shown = Array.from({ length: to + 1 - from }, (_, at) => describeInLine(packing.bundle(from + at)));
    return [...(from > first ? ['…'] : []), ...shown, ...(to < last ? ['…'] : [])];
  });
  const rows = Array.from(
    { length: Math.max(before.length, after.length) },
    (_, at) => `| ${before.at(at) ?? ''} | ${after.at(at) ?? ''} |`,
  );
  const where =
    piece.first === piece.last ? `instruction ${piece.first}` : `instructions ${piece.first} to ${piece.last}`;
  return [
    `**Since the profile was saved:** ${describeChange({ bundles: 0, stops: 0 }, piece)} for ${where}`,
    ['| before | now |', '| :-- | :-- |', ...rows].join('\n'),
  ];
}

/** Like `MMI 4 ;; 5 _ ══`, as Markdown. */
function describeInLine({ template, slots, secondSlot, stopAfter }: Bundle): string {
  const parts = slots.flatMap((number, slot) => [
    slot === secondSlot ? String(slots[slot - 1]) : number ? String(number) : EMPTY_SLOT,
    ...(stopOf(template) === slot + 1 ? [TEMPLATE_STOP] : []),
  ]);
  return `\`${[lettersOf(template), ...parts, ...(stopAfter ? [STOP_BETWEEN] : [])].join(' ')}\``;
}
