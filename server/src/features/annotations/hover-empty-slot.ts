/** The part of a hover that says why a slot is empty, and what would fill it. */

import { nameOf } from '../../core/model/model';
import { SERVER_COMMANDS } from '../../protocol';
import { lineOf } from '../../syntax/parser/parsed-program';
import { describeChange } from '../../text/results';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { linkToCommand } from '../shared/markdown';
import { describeEnd } from '../shared/why-text';
import { bundlesAround, fillerOf } from '../tuning/fill-slot';
import { nameOfInstruction } from './hover-instruction';

const FORBIDDEN = {
  max: "Every template that would let it in has more slots of a type than the profile's `max` allows.",
  with: "No template can let it in, because a type's `with` needs a second slot.",
};

/** For an instruction's own bundle, and for the one before if the instruction could not join that. */
export function hoverEmptySlots(document: Document, one: Case, number: number, withCommands: boolean): string[] {
  const { packing, program } = one;
  return bundlesAround(one, number)
    .toReversed()
    .flatMap((bundle) => {
      const end = packing?.endOf(bundle);
      if (!packing || !end) return [];
      const heading = bundle.slots.includes(number)
        ? `Why bundle #${bundle.index + 1} has an empty slot`
        : `Why it is not in bundle #${bundle.index + 1}`;
      const reason = `**${heading}:** ${describeEnd(program, end, (other) => nameOfInstruction(document, one, other, 0))}`;
      const best = fillerOf(one, bundle);
      if (typeof best !== 'object') return best ? `${reason} ${FORBIDDEN[best]}` : reason;
      const [name, gain] = [nameOf(best.template), describeChange(packing.result, best.result)];
      if (!gain) return `${reason} The template \`${name}\` would let it in, but this program would gain nothing.`;
      const args = [document.uri, document.version, lineOf(program, number), name, gain];
      const link = withCommands ? ` ${linkToCommand(`Add ${name}`, SERVER_COMMANDS.fillSlot, args)}` : '';
      return `${reason} The template \`${name}\` would let it in: ${gain} in this program.${link}`;
    });
}
