/** The words for numbers that have shifted. */
import type { Refusal } from '../../protocol';
import type { Problem } from '../../syntax/problems/problems';
import { grouped } from '../../text/wording';
import { type Fate, type Shift, type ShiftedNumber, tokenOf } from '../../workspace/numbering/shifts';
import type { Document } from '../../workspace/store/document';

export const UNSETTLED: Refusal = {
  refusal:
    'An edit has changed which instructions some numbers name. First use a quick fix at the warning: renumber, or keep the numbers as they stand.',
};

const LOSSES: Record<Exclude<Fate, 'moved'>, string> = {
  gone: 'an instruction that is gone',
  later: 'an instruction that now comes later',
  copied: 'one of two equal lines',
};

export function shiftedNumbers(document: Document, { line, counts, isInDoubt, first }: Shift): Problem {
  const count = Object.values(counts).reduce((sum, part) => sum + part);
  const share = (part: number): string => (count === 1 ? 'It' : part === count ? 'Each' : `${grouped(part)} of them`);
  const message = [
    count === 1
      ? 'Since this edit, 1 number no longer names the instruction that it meant.'
      : `Since this edit, ${grouped(count)} numbers no longer name the instructions that they meant.`,
    ...Object.entries(LOSSES).flatMap(([fate, loss]) =>
      counts[fate as Fate] ? `${share(counts[fate as Fate])} meant ${loss}.` : [],
    ),
    ...(isInDoubt ? ['Saving changes no number until you decide.'] : []),
    'Use a quick fix to renumber, or to keep the numbers as they stand.',
  ];
  const related = first.map((one) => {
    const span = tokenOf(document, one);
    return { line: one.line, span, message: describe(span.value, one) };
  });
  return { code: 'shifted-numbers', line, span: document.source.line(line).code, message: message.join(' '), related };
}

function describe(written: number, { fate, right }: ShiftedNumber): string {
  if (fate === 'moved') return `${written} should be ${right}.`;
  return `${written} meant ${LOSSES[fate]}${right ? `, most likely ${right}` : ''}.`;
}
