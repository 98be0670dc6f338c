import { editProgram } from '../features';
import { describeResult } from '../text/results';
import { counted, printable } from '../text/wording';
import { exactPacking } from '../workspace/analysis/analysis';
import type { FileId } from '../workspace/resolver/identity';
import { Document } from '../workspace/store/document';
import { compareResults } from '../core/model/model';
import type { Argument } from './arguments';
import { writeAll } from './change';
import { Inputs } from './inputs';
import { Failure, outliveReader, print, raiseStatus, Status, warn } from './output';
import { Reporter } from './report';

export interface CheckOptions {
  readonly profile?: string;
  readonly strict?: boolean;
  readonly update?: boolean;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  const inputs = new Inputs(options.profile);
  const all = inputs.filesOf(paths);
  const files = options.update ? await updateExpectLines(inputs, [...all]) : all;
  const reporter = new Reporter(inputs);
  const checked = new Set<FileId>();
  await inputs.each(files, async ({ document }) => {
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
  // Errors alone need no explanation, but beside another reason they must not look harmless.
  if (reasons.length && errors) reasons.unshift(`there ${errors > 1 ? 'are' : 'is'} ${counted(errors, 'error')}`);
  await print([
    `${counted(checked.size, 'file')} checked: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}\n`,
    reasons.length ? `Failed: ${reasons.join(', and ')}.\n` : '',
  ]);
}

/** Gives each `expect` line that fails the present result. Returns the files that could be read, for the check that follows. */
async function updateExpectLines(inputs: Inputs, files: readonly Argument[]): Promise<Argument[]> {
  const stream = files.find(({ is }) => is === 'stream');
  if (stream)
    throw new Failure(`--update changes files in place, and ${stream.written} is no file. Name files or folders.`);
  outliveReader();
  const read: Argument[] = [];
  const seen = new Set<FileId>();
  await inputs.each(files, async ({ argument, document }) => {
    read.push(argument);
    const expected = document.parsed.kind === 'instructions' ? document.parsed.directives.expect?.value : undefined;
    // A file with two profiles through a link has only one line, so its first name decides.
    if (!expected || seen.size === seen.add(inputs.idOf(document)).size) return;
    const result = exactPacking(inputs.analyze(document).cases.kept[0])?.result;
    if (!result || compareResults(result, expected) === 0) return;
    const own = inputs.ask(({ links }) => links.linkOf(document));
    if (inputs.profile && own instanceof Document && inputs.idOf(own) !== inputs.idOf(inputs.profile))
      return warn(
        `${inputs.nameOf(document)} is left as it is: its 'expect' line speaks of its own profile, ${inputs.nameOf(own)}.`,
      );
    await writeAll(inputs, [{ document, ...editProgram(document, [], result) }], (name) =>
      print([`${printable(name)}: ${describeResult(expected)} → ${describeResult(result)}\n`]),
    );
  });
  return read;
}
