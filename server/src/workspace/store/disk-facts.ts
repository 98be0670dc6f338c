/** What is known about the disk. A loader finds it out, and everything else only reads it. */
import type { Document } from './document';
import { kindBySuffix } from '../../text/paths';

export interface DiskFacts {
  /** Undefined for what does not exist, or has not been loaded. The same goes for the other two. */
  status(path: string): Status | undefined;
  listing(folder: string): Listing | undefined;
  content(path: string): Document | Unreadable | undefined;
  /** Whether the folder happens to be loaded, with exactly this name in it. Asking is no reason to load it. */
  wasListed(folder: string, name: string): boolean;
}

/** Of what a link leads to, but for `isLink`. */
export interface Status {
  readonly isFolder: boolean;
  readonly isLink: boolean;
  /** Only of a link or another alias: the path with every link followed. */
  readonly target?: string;
  /** Only of a file with several hard links: what they have in common. */
  readonly inode?: string;
}

export interface Listing {
  /** Of everything in the folder. */
  readonly names: ReadonlySet<string>;
  /** In order: the subfolders worth searching, and the files with one of our suffixes. */
  readonly entries: readonly FolderEntry[];
  readonly profiles: readonly string[];
  /** Why the folder cannot be listed. */
  readonly failure?: Unreadable;
}

export interface FolderEntry {
  readonly name: string;
  /** Not for a link to a folder, so that a search cannot go round in circles. */
  readonly isFolder: boolean;
}

export interface Unreadable {
  /** Completes "The file …": `is a folder`. */
  readonly reason: string;
  readonly cause: 'missing' | 'too large' | 'other';
}

export const MISSING: Unreadable = { cause: 'missing', reason: 'does not exist' };
export const TOO_LARGE_FILE: Unreadable = { cause: 'too large', reason: 'is larger than the limit of 64 MiB' };

export function listingOf(found: readonly FolderEntry[] | Unreadable): Listing {
  if ('reason' in found) return { names: new Set(), entries: [], profiles: [], failure: found };
  const entries = found
    .filter(({ name, isFolder }) => !name.startsWith('.') && (isFolder ? name !== 'node_modules' : kindBySuffix(name)))
    .sort((a, b) => (a.name < b.name ? -1 : 1));
  const profiles = entries.filter(({ name, isFolder }) => !isFolder && kindBySuffix(name) === 'profile');
  return { names: new Set(found.map(({ name }) => name)), entries, profiles: profiles.map(({ name }) => name) };
}

export function isListingOf({ names, failure }: Listing, found: readonly FolderEntry[] | Unreadable): boolean {
  if ('reason' in found) return failure?.reason === found.reason;
  return !failure && names.size === found.length && found.every(({ name }) => names.has(name));
}
