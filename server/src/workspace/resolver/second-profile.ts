/** A program without a `profile` line uses the only profile in its folder, so writing a second one there takes that away. */
import { childOf, kindBySuffix, stemOf } from '../../text/paths';
import { spellPath } from '../../text/spelling';
import { counted, listed, quoted } from '../../text/wording';
import { Document } from '../store/document';
import type { Files } from './files';

/** What to tell the person, if anything. Ask before files with the names `written` are put into the folder. */
export function secondProfileWarnings(files: Files, folder: string, written: Iterable<string>): string[] {
  const { entries = [], profiles = [] } = files.disk.listing(folder) ?? {};
  const names = new Set(written);
  const [only] = profiles;
  if (profiles.length !== 1 || ![...names].some((name) => name !== only && kindBySuffix(name) === 'profile')) return [];
  const losing = entries.filter(({ name, isFolder }) => {
    // A program with the profile's own base name keeps it.
    if (isFolder || kindBySuffix(name) !== 'instructions' || names.has(name) || stemOf(name) === stemOf(only))
      return false;
    const found = files.document(childOf(folder, name), 'instructions');
    return found instanceof Document && found.parsed.kind === 'instructions' && !found.parsed.directives.profile;
  });
  if (losing.length === 0) return [];
  return [
    `The folder now has more than one profile, so ${counted(losing.length, 'program')} there must say which to use: ${listed(losing.map(({ name }) => quoted(name, 80)))}. To keep the old one, add 'profile ${spellPath(only)}'.`,
  ];
}
