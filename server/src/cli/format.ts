import { applyEdits, format as editsFor } from '../features';
import { encode } from '../text/encoding';
import { printable } from '../text/wording';
import { analyzeWith } from '../workspace/analysis/analysis';
import type { FileId } from '../workspace/resolver/identity';
import type { Document } from '../workspace/store/document';
import { type FileKind, kindBySuffix } from '../text/paths';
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
    if (!isStream && seen.size === seen.add(inputs.idOf(document)).size) return;
    if (document.parsed.kind === 'refused') return new Reporter(inputs).report(analyzeWith(document, undefined));
    if (!isStream && !kindBySuffix(argument.written) && !readsAsItsKind(document)) {
      const suffixes = '.bprofile, .binstr or .bundling';
      throw new Failure(
        `${argument.written} was left alone: it does not end in ${suffixes}, and does not read as ${KIND_NAMES[document.kind]}.`,
        Status.FaultyInput,
      );
    }
    const edits = editsFor(document);
    const bytes = (): Uint8Array => encode(applyEdits(document.source.text, edits), encoding);
    if (isStream && !options.check) return write(bytes());
    if (edits.length === 0) return;
    if (options.check) raiseStatus(Status.FaultyInput);
    else await save(argument.written, bytes());
    await print([`${printable(inputs.nameOf(document))}\n`]);
  };
  await inputs.each(inputs.filesOf(paths), handle, options.kind);
}

/** Without an error, and with something in it. */
function readsAsItsKind({ parsed }: Document): boolean {
  if (parsed.problems.errors) return false;
  if (parsed.kind !== 'judge') return true;
  let instructions = 0;
  for (const { problems, program } of parsed.cases) {
    if (problems.errors) return false;
    instructions += program.model.length;
  }
  return instructions > 0;
}
