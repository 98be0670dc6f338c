import { counted } from '../text/wording';
import { Inputs } from './inputs';
import { print } from './output';
import { Reporter } from './report';

export async function check(paths: readonly string[], options: { profile?: string }): Promise<void> {
  const inputs = new Inputs(Infinity, options.profile);
  const reporter = new Reporter(inputs, true);
  let files = 0;
  await inputs.each(inputs.expand(paths), ({ document }) => {
    reporter.report(inputs.analyze(document));
    files++;
  });
  if (files)
    await print([
      `${counted(files, 'file')} checked: ${counted(reporter.errors, 'error')}, ${counted(reporter.warnings, 'warning')}\n`,
    ]);
}
