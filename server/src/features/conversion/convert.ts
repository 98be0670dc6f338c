import type { Conversion, Refusal } from '../../protocol';
import type { Analysis } from '../../workspace/analysis';
import { stemOf, SUFFIXES } from '../../workspace/uri';
import { convertToFiles } from './convert-to-files';
import { convertToJudge } from './convert-to-judge';

/** A document in its other form, under the same base name. */
export function convert(analysis: Analysis): Conversion | Refusal {
  const { kind, key } = analysis.document;
  if (kind === 'profile')
    return { refusal: 'A profile alone makes no judge input. Convert an instruction file that uses it.' };
  if (kind === 'judge') return convertToFiles(analysis, stemOf(key));
  const converted = convertToJudge([analysis]);
  return 'refusal' in converted
    ? converted
    : { files: [{ name: stemOf(key) + SUFFIXES.judge, text: converted.text }], notes: converted.notes };
}
