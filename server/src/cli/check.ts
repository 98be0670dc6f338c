import { counted } from '../text/wording';
import type { FileId } from '../workspace/resolver/identity';
import { Inputs } from './inputs';
import { print, raiseStatus, Status } from './output';
import { Reporter } from './report';

export interface CheckOptions {
  readonly profile?: string;
  readonly strict?: boolean;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  const inputs = new Inputs(options.profile);
  const reporter = new Reporter(inputs);
  const checked = new Set<FileId>();
  await inputs.each(inputs.filesOf(paths), async ({ document }) => {
    await reporter.reportAll(inputs.analyze(document));
    checked.add(inputs.idOf(document));
  });
  if (checked.size === 0) return;
  const { errors, warnings, failedExpects } = reporter;
  const reasons = [
    failedExpects
      ? `${counted(failedExpects, 'program')} did not give the result in ${failedExpects > 1 ? "their 'expect' lines" : "its 'expect' line"}`
      : [],
    options.strict && warnings > failedExpects ? '--strict allows no warning' : [],
  ].flat();
  if (reasons.length) raiseStatus(Status.FaultyInput);
  await print([
    `${counted(checked.size, 'file')} checked: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}\n`,
    reasons.length ? `Failed: ${reasons.join(', and ')}.\n` : '',
  ]);
}
