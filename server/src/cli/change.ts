/** Works out a change, and writes it to the files. */
import { dirname } from 'node:path';
import { nativePath, pathOfNative } from '../host/disk';
import { applyEdits, type Change, type FileChange, planChange, type PlannedChange } from '../features';
import { encode } from '../text/encoding';
import { isWithin } from '../text/paths';
import type { ProgramIndex } from '../workspace/resolver/program-index';
import { type Argument, argumentOf } from './arguments';
import { type Inputs, nameOfPath } from './inputs';
import { Failure, Status } from './output';
import { catchSignals } from './signals';
import { save } from './save';

export const NO_PROGRAMS: ProgramIndex = { programs: [], unread: [] };

/**
 * The programs that a change to some files may reach: those in and below their folders. The current folder is the
 * command's workspace, so for a file within it that is all of the current folder.
 */
export function programsAround(inputs: Inputs, named: readonly Argument[]): ProgramIndex {
  const current = pathOfNative(process.cwd());
  const folders = named.flatMap(({ path, is }) => {
    if (path === undefined || is === 'stream') return [];
    return isWithin(current, path) ? current : is === 'folder' ? path : pathOfNative(dirname(nativePath(path)));
  });
  return inputs.indexOf([...new Set(folders)]);
}

export function plan(inputs: Inputs, index: ProgramIndex, change: Change): PlannedChange {
  return inputs.ask((resolver) => planChange(resolver, index, { ...change, fallback: inputs.profile }, nameOfPath));
}

/** It writes nothing if one of the files has changed since it was read. A signal takes effect only after the last. */
export async function writeAll(
  inputs: Inputs,
  changes: readonly Pick<FileChange, 'document' | 'edits'>[],
  onWritten: (name: string) => Promise<void> | void,
): Promise<void> {
  const files = changes.map(({ document, edits }) => {
    const name = inputs.nameOf(document);
    const { document: now, encoding } = inputs.read(argumentOf(name), document.kind);
    if (now.source.text !== document.source.text)
      throw new Failure(`${name} changed while the command ran, so nothing was written.`, Status.FaultyInput);
    return { name, bytes: encode(applyEdits(now.source.text, edits), encoding) };
  });
  const interruption = catchSignals();
  try {
    for (const { name, bytes } of files) {
      await save(name, bytes);
      await onWritten(name);
    }
  } finally {
    interruption.release();
  }
}
