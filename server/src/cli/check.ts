import { counted } from '../text/wording';
import type { FileId } from '../workspace/resolver/identity';
import { Inputs } from './inputs';
import { print } from './output';
import { Reporter } from './report';

export async function check(paths: readonly string[], options: { profile?: string }): Promise<void> {
  const inputs = new Inputs(options.profile);
  const reporter = new Reporter(inputs);
  const checked = new Set<FileId>();
  await inputs.each(inputs.filesOf(paths), async ({ document }) => {
    await reporter.reportAll(inputs.analyze(document));
    checked.add(inputs.idOf(document));
  });
  if (checked.size)
    await print([
      `${counted(checked.size, 'file')} checked: ${counted(reporter.errors, 'error')}, ${counted(reporter.warnings, 'warning')}\n`,
    ]);
}
