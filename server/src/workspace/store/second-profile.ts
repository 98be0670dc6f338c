/** A program without a `profile` line uses the only profile in its folder, so writing a second one there takes that away. */
import { spellPath } from '../../text/spelling';
import type { Listing } from './disk-facts';
import { kindBySuffix, stemOf } from './paths';

/** What to tell the person, if anything, when files with the names `written` are put into a folder. */
export function secondProfileNotes({ entries, profiles }: Listing, written: Iterable<string>): string[] {
  if (profiles.length !== 1) return [];
  const [only] = profiles;
  // A program with the profile's own base name keeps it.
  const programs = new Set(
    entries
      .filter(({ name, isFolder }) => !isFolder && kindBySuffix(name) === 'instructions')
      .flatMap(({ name }) => (stemOf(name) === stemOf(only) ? [] : name)),
  );
  let addsProfile = false;
  for (const name of written) {
    programs.delete(name);
    addsProfile ||= name !== only && kindBySuffix(name) === 'profile';
  }
  if (!addsProfile || programs.size === 0) return [];
  return [
    `The folder now has more than one profile. Each program there that has no 'profile' line needs one: add 'profile ${spellPath(only)}'.`,
  ];
}
