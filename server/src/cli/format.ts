import { format as editsFor } from '../features/editing/format';
import { applyEdits } from '../features/shared/text-edits';
import { encode } from '../host/encoding';
import { Inputs, STANDARD_INPUT } from './inputs';
import { print, raiseStatus, Status, write } from './output';
import { BRIEF_LIMIT, Reporter } from './report';
import { save } from './save';

/** A file keeps its encoding and its line ends. Standard input goes to standard output. */
export async function format(paths: readonly string[], options: { check?: boolean }): Promise<void> {
  const inputs = new Inputs(BRIEF_LIMIT);
  await inputs.each(inputs.expand(paths), async ({ path, document, encoding }) => {
    if (document.reading.kind === 'refused') return new Reporter(inputs).report(inputs.analyze(document));
    const edits = editsFor(document);
    const bytes = (): Buffer => encode(applyEdits(document.source.text, edits), encoding);
    if (path === STANDARD_INPUT && !options.check) return write(bytes());
    if (edits.length === 0) return;
    if (options.check) raiseStatus(Status.FaultyInput);
    else save(path, bytes());
    await print([`${inputs.nameOf(document)}\n`]);
  });
}
