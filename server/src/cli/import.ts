import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { finish } from '../base/sliced';
import { disk, pathOfNative, piecesOf, unreadable } from '../host/disk';
import { type Imported, importListing, PROFILE_NAME, PROFILE_TEXT } from '../itanium';
import type { Refusal } from '../protocol';
import { describeImported } from '../text/changes';
import { kindBySuffix } from '../text/paths';
import { type Argument, argumentOf } from './arguments';
import { Inputs, KIND_NAMES } from './inputs';
import { Failure, print, say, Status } from './output';
import { makeRoom, protectInputs, save } from './save';
import { descriptorOf } from './streams';

export interface ImportOptions {
  readonly output?: string;
  readonly force?: boolean;
}

export async function importFile(path: string, { output = '-', force }: ImportOptions): Promise<void> {
  const kind = kindBySuffix(output) ?? 'instructions';
  if (kind !== 'instructions')
    throw new Failure(`${output} would be read as ${KIND_NAMES[kind]}. Give the program a name that ends in .binstr.`);
  const listing = argumentOf(path);
  if (output !== '-') protectInputs([output], [listing]);
  const imported = readListing(listing);
  const notes = [...imported.notes];
  if (output === '-') {
    await print(imported.chunks);
  } else {
    makeRoom(dirname(output), [output], force);
    notes.push(...new Inputs().warningsOnWriting(dirname(output), [basename(output), PROFILE_NAME]));
    await save(output, Buffer.from(imported.chunks.join('')));
    const profile = join(dirname(output), PROFILE_NAME);
    const isNew = !existsSync(profile);
    if (isNew) await save(profile, Buffer.from(PROFILE_TEXT));
    const found = disk.read(pathOfNative(resolve(profile)), undefined);
    say(describeImported(output, profile, isNew ? undefined : 'text' in found ? found.text : '', PROFILE_TEXT));
  }
  for (const line of imported.report) say(line);
  for (const note of notes) say(`bundling: note: ${note}`);
}

function readListing(argument: Argument): Imported {
  const name = argument.path === undefined ? 'standard input' : basename(argument.written);
  let imported: Imported | Refusal;
  try {
    imported = finish(importListing(piecesOf(descriptorOf(argument)), name));
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new Failure(`${argument.written} ${unreadable(error, argument.written).reason}.`);
  }
  if ('refusal' in imported) throw new Failure(imported.refusal, Status.FaultyInput);
  return imported;
}
