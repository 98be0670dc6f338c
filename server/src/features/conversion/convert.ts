import type { Conversion, Refusal } from '../../protocol';
import { grouped } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis/analysis';
import { stemOf, SUFFIXES } from '../../text/paths';
import { convertToFiles } from './convert-to-files';
import { convertToJudge } from './convert-to-judge';

/** All the files travel in one message. */
const MOST_CASES = 100_000;

/** A document in its other form, under the same base name. */
export function convert(analysis: Analysis): Conversion | Refusal {
  const { kind, name } = analysis.document;
  if (kind === 'profile')
    return { refusal: 'A profile alone makes no judge input. Convert an instruction file that uses it.' };
  if (kind === 'judge') {
    if (analysis.cases.length > MOST_CASES)
      return { refusal: `The file has more than ${grouped(MOST_CASES)} cases. Convert it with 'bundling convert'.` };
    const converted = convertToFiles(analysis, stemOf(name));
    return 'refusal' in converted ? converted : { files: [...converted.files()], notes: [] };
  }
  const converted = convertToJudge([analysis]);
  return 'refusal' in converted
    ? converted
    : { files: [{ name: stemOf(name) + SUFFIXES.judge, text: converted.text }], notes: converted.notes };
}
