import { counted } from '../syntax/wording';
import { Inputs } from './inputs';
import { print, raiseStatus, Status } from './output';
import { Reporter } from './report';

export async function check(paths: readonly string[], options: { profile?: string }): Promise<void> {
  const inputs = new Inputs(Infinity, options.profile);
  const reporter = new Reporter(inputs);
  let files = 0;
  await inputs.each(inputs.expand(paths), ({ document }) => {
    const analysis = inputs.analyze(document);
    reporter.report(analysis);
    files++;
    if (analysis.problems.some(({ listed }) => listed.some(({ code }) => code === 'expect-failed')))
      raiseStatus(Status.FaultyInput);
  });
  if (files)
    await print([
      `${counted(files, 'file')} checked: ${counted(reporter.errors, 'error')}, ${counted(reporter.warnings, 'warning')}\n`,
    ]);
}
