/** Judge input to a profile and an instruction file per case. Comments go along. */
import type { Conversion, Refusal } from '../../protocol';
import { errorCount } from '../../syntax/problems';
import { lineOf } from '../../syntax/program-text';
import { spellPath } from '../../syntax/read-instructions';
import { NOT_BLANK, Shape } from '../../syntax/shape';
import { counted } from '../../text/wording';
import type { Analysis } from '../../workspace/analysis';
import { SUFFIXES } from '../../workspace/uri';
import { formatLines } from '../editing/format';

export function convertToFiles(
  { document: { source }, cases, problems }: Analysis,
  stem: string,
): Conversion | Refusal {
  const errors = errorCount(problems);
  if (errors) return { refusal: `The file has ${counted(errors, 'error')}, which must be mended first.` };
  const empty = cases.findIndex(({ program }) => program.program.length === 0);
  if (empty >= 0 || cases.length === 0)
    return { refusal: `${empty < 0 ? 'The file' : `Case ${empty + 1}`} has no instructions.` };

  /** The comments of some lines, and the code of those with the given shape. */
  const copy = (from: number, to: number, shape: number): string[] =>
    Array.from({ length: to - from }, (_, at) => source.line(from + at)).flatMap((line) =>
      line.shape & shape || (line.shape === Shape.Blank && shape) ? line.text : line.comment || [],
    );
  const text = (lines: string[], kind: 'profile' | 'instructions'): string =>
    `${formatLines(lines, kind).join('\n').trim()}\n`;
  // The comments right above a header are about the case below it.
  const starts = cases.map(({ start }, index) => (index ? source.previous(NOT_BLANK, start) + 1 : 0));

  const files = cases.flatMap(({ start, program }, index) => {
    const name = cases.length > 1 ? `${stem}-${String(index + 1).padStart(String(cases.length).length, '0')}` : stem;
    const boundary = source.previous(NOT_BLANK, lineOf(program, 1)) + 1;
    const instructions = copy(boundary, starts.at(index + 1) ?? source.lineCount, Shape.Plain);
    const head = [...copy(starts[index], start + 1, 0), `profile ${spellPath(name + SUFFIXES.profile)}`, ''];
    return [
      { name: name + SUFFIXES.profile, text: text(copy(start + 1, boundary, Shape.Template), 'profile') },
      { name: name + SUFFIXES.instructions, text: text(head.concat(instructions), 'instructions') },
    ];
  });
  return { files, notes: [] };
}
