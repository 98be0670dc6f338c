/** Why a bundle has an empty slot, in the sentence that the hover, the bundle view and `show --why` share. */

import { dependencyOf, letterOf, typeOfInstruction } from '../../core/model/model';
import type { BundleEnd } from '../../core/packing/bundle-end';
import type { Bundle, Packing } from '../../core/packing/packing';
import type { ParsedProgram } from '../../syntax/parser/parsed-program';
import { START_MARK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import { listed, shortened } from '../../text/wording';
import { labelOf } from '../../syntax/parser/dependencies';

/** `nameOf` says how an instruction is written, from its number. */
export function describeEnd(
  { model }: ParsedProgram,
  { why, numbers, options }: BundleEnd,
  nameOf: (number: number) => string,
): string {
  if (why === 'end') return 'The program ends here.';
  const next = numbers[numbers.length - 1];
  const types = listed(numbers.map((number) => letterOf(typeOfInstruction(model, number))));
  if (why === 'start')
    return `${nameOf(next)} cannot join: it follows a ${START_MARK} line, so it must start a bundle.`;
  if (why === 'types') return `${nameOf(next)} cannot join: no template has slots for ${types}.`;
  if (why === 'stops')
    return `${nameOf(next)} would fit, but the program would then need more stops, and no fewer bundles.`;
  const dependent = numbers.filter((number) => numbers.includes(dependencyOf(model, number)));
  const links = dependent.map(
    (number) => `${number === next ? 'it' : nameOf(number)} depends on ${nameOf(dependencyOf(model, number))}`,
  );
  const lack = !options
    ? 'a template has only one stop'
    : `no template for ${types} has a stop ${links.length > 1 ? 'that serves both' : 'between them'}`;
  return `${nameOf(next)} cannot join: ${links.join(', ')}, and ${lack}.`;
}

/** As plain text, with labels where there are any. Undefined for a full bundle. */
export function explainBundle(
  source: Source,
  program: ParsedProgram,
  packing: Packing,
  bundle: Bundle,
): string | undefined {
  const end = packing.endOf(bundle);
  return (
    end &&
    describeEnd(program, end, (number) => shortened(labelOf(source, program, number)?.text ?? String(number), 40))
  );
}
