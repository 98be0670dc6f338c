/** Why a bundle has an empty slot, in the sentence that the hover, the bundle view and `show --why` share. */

import { letterOf, typeOfInstruction } from '../../core/model/model';
import type { BundleEnd } from '../../core/packing/bundle-end';
import type { Bundle, Packing } from '../../core/packing/packing';
import { labelOf } from '../../syntax/parser/dependencies';
import type { ParsedProgram } from '../../syntax/parser/parsed-program';
import { START_MARK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import { listed, shortened } from '../../text/wording';

/** `nameOf` says how an instruction is written, from its number. `place` may name the bundle: ` bundle #3`. */
export function describeEnd(
  { model }: ParsedProgram,
  packing: Packing,
  { why, numbers, cutSet }: BundleEnd,
  nameOf: (number: number) => string,
  place = '',
): string {
  const next = numbers[numbers.length - 1];
  const types = numbers.map((number) => letterOf(typeOfInstruction(model, number)));
  const head = `${nameOf(next)} cannot join${place}`;
  switch (why) {
    case 'end':
      return 'The program ends here.';
    case 'start':
      return `${head}: it follows a ${START_MARK} line, so it must start a bundle.`;
    case 'types':
      return `${head}: no template takes ${types.join(', then ')}.`;
    case 'stops':
      return `${nameOf(next)} could join${place}, but the program would then need more stops, and no fewer bundles.`;
    case 'dependency': {
      const links = numbers
        .filter((number) => numbers.includes(packing.dependencyOf(number)))
        .map(
          (number) => `${number === next ? 'it' : nameOf(number)} depends on ${nameOf(packing.dependencyOf(number))}`,
        );
      const lack = cutSet ? `no template takes ${listed(types)} with a stop there` : 'a template has only one stop';
      return `${head}: ${links.join(', ')}, and ${lack}.`;
    }
  }
}

/** As plain text, with labels where there are any. Undefined for a full bundle. */
export function explainBundle(
  source: Source,
  program: ParsedProgram,
  packing: Packing,
  bundle: Bundle,
): string | undefined {
  const end = packing.endOf(bundle);
  return end && describeEnd(program, packing, end, (number) => nameOfInstruction(source, program, number));
}

/** Its label, or else its number. */
export function nameOfInstruction(source: Source, program: ParsedProgram, number: number): string {
  return shortened(labelOf(source, program, number)?.text ?? String(number), 40);
}
