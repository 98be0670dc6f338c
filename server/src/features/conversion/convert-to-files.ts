/** Judge input to a profile and an instruction file per case. Comments go along. */
import type { Conversion, Refusal } from '../../protocol';
import { lineOf } from '../../syntax/parser/parsed-program';
import { LineKind, NOT_BLANK } from '../../syntax/scanner/line-kind';
import { spellPath } from '../../text/spelling';
import { counted } from '../../text/wording';
import { type Analysis, errorCount } from '../../workspace/analysis/analysis';
import { SUFFIXES } from '../../text/paths';
import { formatText } from '../editing/format';

/** Each file is made only when it is wanted, since there may be millions. */
export interface ConvertedFiles {
  names(): Iterable<string>;
  files(): Iterable<Conversion['files'][number]>;
}

export function convertToFiles(analysis: Analysis, stem: string): ConvertedFiles | Refusal {
  const {
    document: { source },
    parsed,
  } = analysis;
  const errors = errorCount(analysis);
  if (errors) return { refusal: `The file has ${counted(errors, 'error')}. Fix ${errors > 1 ? 'them' : 'it'} first.` };
  if (parsed.kind !== 'judge' || parsed.cases.length === 0) return { refusal: 'The file has no instructions.' };
  const { cases, starts } = parsed;
  const empty = starts.findIndex(
    (start, index) => source.count(LineKind.Plain, start, starts.at(index + 1) ?? parsed.extent.end) === 0,
  );
  if (empty >= 0) return { refusal: `Case ${empty + 1} has no instructions.` };

  /** The comments of some lines, and the code of those with the given shape. */
  const copy = (from: number, to: number, lineKind: number): string[] =>
    Array.from({ length: to - from }, (_, at) => {
      const line = source.line(from + at);
      return line.lineKind & lineKind || (line.lineKind === LineKind.Blank && lineKind)
        ? line.text
        : line.comment || undefined;
    }).filter((text) => text !== undefined);
  // The comments right above a header are about the case below it.
  const startOf = (index: number): number =>
    index === cases.length ? source.lineCount : index && source.previous(NOT_BLANK, starts[index]) + 1;
  const namesOf = (index: number): string[] => {
    const name = cases.length > 1 ? `${stem}-${String(index + 1).padStart(String(cases.length).length, '0')}` : stem;
    return [name + SUFFIXES.profile, name + SUFFIXES.instructions];
  };

  return {
    *names() {
      for (let index = 0; index < cases.length; index++) yield* namesOf(index);
    },
    *files() {
      let index = 0;
      for (const { start, program } of cases) {
        const [profileName, programName] = namesOf(index);
        const boundary = source.previous(NOT_BLANK, lineOf(program, 1)) + 1;
        const head = [...copy(startOf(index), start + 1, 0), `profile ${spellPath(profileName)}`, ''];
        const instructions = copy(boundary, startOf(++index), LineKind.Plain);
        yield { name: profileName, text: formatText(copy(start + 1, boundary, LineKind.Template), 'profile') };
        yield { name: programName, text: formatText(head.concat(instructions), 'instructions') };
      }
    },
  };
}
