import { applyEdits, format as editsFor } from '../features';
import { encode } from '../host/encoding';
import type { FileKind } from '../syntax/read';
import { printable } from '../text/wording';
import { analyze } from '../workspace/analysis';
import type { Document } from '../workspace/document';
import type { FileId } from '../workspace/identity';
import { kindBySuffix } from '../workspace/paths';
import { argumentsOf, filesOf } from './arguments';
import { type Input, Inputs, KIND_NAMES } from './inputs';
import { Failure, outliveReader, print, raiseStatus, Status, write } from './output';
import { Reporter } from './report';
import { save } from './save';

/** A file keeps its encoding and its line ends. Standard input, or a pipe, goes to standard output. */
export async function format(paths: readonly string[], options: { check?: boolean; kind?: FileKind }): Promise<void> {
  outliveReader();
  const inputs = new Inputs();
  const seen = new Set<FileId>();
  const handle = async ({ argument, document, encoding }: Input): Promise<void> => {
    const isStream = argument.is === 'stream';
    if (!isStream && seen.size === seen.add(inputs.workspace.idOf(document)).size) return;
    if (document.reading.kind === 'refused') return new Reporter(inputs).report(analyze(inputs.workspace, document));
    if (!isStream && !kindBySuffix(argument.written) && !readsAsItsKind(document)) {
      const suffixes = '.bprofile, .binstr or .bundling';
      throw new Failure(
        `${argument.written} was left alone: it does not end in ${suffixes}, and does not read as ${KIND_NAMES[document.kind]}.`,
        Status.FaultyInput,
      );
    }
    const edits = editsFor(document);
    const bytes = (): Buffer => encode(applyEdits(document.source.text, edits), encoding);
    if (isStream && !options.check) return write(bytes());
    if (edits.length === 0) return;
    if (options.check) raiseStatus(Status.FaultyInput);
    else await save(argument.written, bytes());
    await print([`${printable(inputs.nameOf(document))}\n`]);
  };
  await inputs.each(filesOf(inputs.workspace, argumentsOf(paths)), handle, options.kind);
}

/** Without an error, and with something in it. */
function readsAsItsKind({ reading }: Document): boolean {
  if (reading.problems.errors) return false;
  if (reading.kind !== 'judge') return true;
  let instructions = 0;
  for (const { problems, program } of reading.cases) {
    if (problems.errors) return false;
    instructions += program.program.length;
  }
  return instructions > 0;
}
