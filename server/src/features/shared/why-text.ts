/** Why a bundle has an empty slot or a stop, in the sentences that the hover, the bundle view and `show --why` share. */

import { letterOf, typeOfInstruction } from '../../core/model/model';
import type { BundleEnd } from '../../core/packing/bundle-end';
import type { Bundle, Packing, Stop } from '../../core/packing/packing';
import { labelOf } from '../../syntax/parser/dependencies';
import { lineOf, type ParsedProgram } from '../../syntax/parser/parsed-program';
import { START_MARK } from '../../syntax/scanner/line-kind';
import type { Source } from '../../syntax/scanner/source';
import { listed, shortened } from '../../text/wording';
import type { Case } from '../../workspace/analysis/cases';
import type { Document } from '../../workspace/store/document';
import { isListing } from './listing';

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

/** `place` is like `after bundle #3`. */
export function describeStop(
  packing: Packing,
  { forcedBy }: Stop,
  nameOf: (number: number) => string,
  place: string,
): string {
  return forcedBy
    ? `${nameOf(forcedBy)} depends on ${nameOf(packing.dependencyOf(forcedBy))}, so it needs the stop ${place}.`
    : `No dependency needs the stop ${place}. It comes with the template.`;
}

/** In plain text: why a bundle has an empty slot, if it has one, and what needs each of its stops. */
export function explainBundle(
  document: Document,
  one: Case,
  packing: Packing,
  bundle: Bundle,
): { empty: string | undefined; stops: string[] } {
  const nameOf = (number: number): string => nameOnScreen(document, one, number, 40, 'instruction ');
  // A label keeps its case.
  const sentence = (words: string): string =>
    words.replace(/^(instruction|line) (?=\d)/, (word) => word[0].toUpperCase() + word.slice(1));
  const end = packing.endOf(bundle);
  return {
    empty: end && sentence(describeEnd(one.program, packing, end, nameOf)),
    stops: packing
      .stopsOf(bundle)
      .map((stop) => sentence(describeStop(packing, stop, nameOf, `${stop.between ? 'after' : 'inside'} this bundle`))),
  };
}

/** Its label, or else the number that is on the screen, after `noun`. The hints of a listing show no numbers, so there it is its line. */
export function nameOnScreen(document: Document, one: Case, number: number, most: number, noun = ''): string {
  const label = labelOf(document.source, one.program, number)?.text;
  if (label) return shortened(label, most);
  return isListing(document) ? `line ${lineOf(one.program, number) + 1}` : `${noun}${number}`;
}

/** Its label, or else its number. */
export function nameOfInstruction(source: Source, program: ParsedProgram, number: number): string {
  return shortened(labelOf(source, program, number)?.text ?? String(number), 40);
}
