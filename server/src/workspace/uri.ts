import { URI, Utils } from 'vscode-uri';
import type { FileKind } from '../syntax/read';

export const SUFFIXES = { profile: '.bprofile', instructions: '.binstr', judge: '.bundling' } as const;

/** One spelling for all that name the same file, whatever the escapes and the case of the drive letter. */
export function canonical(uri: string): string {
  try {
    const parsed = URI.parse(uri);
    return (parsed.scheme === 'file' ? Utils.joinPath(parsed) : parsed).toString();
  } catch {
    return uri;
  }
}

export function isFile(uri: string): boolean {
  return uri.startsWith('file:');
}

/** Whether this is text that someone works on, rather than an old version in a diff or the like. */
export function isLive(uri: string): boolean {
  return isFile(uri) || uri.startsWith('untitled:');
}

export function nameOfFile(uri: string): string {
  try {
    return Utils.basename(URI.parse(uri));
  } catch {
    return uri;
  }
}

/** The name without its suffix. */
export function stemOf(uri: string): string {
  return nameOfFile(uri).replace(/(.)\.[^.]*$/, '$1');
}

export function kindBySuffix(name: string): FileKind | undefined {
  const kinds: FileKind[] = ['profile', 'instructions', 'judge'];
  return kinds.find((kind) => name.toLowerCase().endsWith(SUFFIXES[kind]));
}

export function folderOf(uri: string): string {
  return Utils.dirname(URI.parse(uri)).toString();
}

export function childOf(folder: string, name: string): string {
  return Utils.joinPath(URI.parse(folder), name).toString();
}

export function isAbsolute(path: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(path);
}

/** A path as a user wrote it, with either slash. It never leads to another host: `//host/share` is read as `/host/share`. */
export function resolvePath(folder: string, path: string): string {
  const slashed = path.replace(/[\\/]+/g, '/').replace(/\p{Cs}/gu, '\ufffd');
  return canonical((isAbsolute(path) ? URI.file(slashed) : Utils.joinPath(URI.parse(folder), slashed)).toString());
}

export function relativePath(folder: string, uri: string): string {
  const [from, to] = [folder, uri].map((one) => URI.parse(one).path.split('/').filter(Boolean));
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  const isOtherDrive = shared === 0 && /^[a-z]:$/i.test(to.at(0) ?? '');
  return [...(isOtherDrive ? [] : from.slice(shared).fill('..')), ...to.slice(shared)].join('/');
}

export function isWithin(folder: string, uri: string): boolean {
  return uri === folder || uri.startsWith(folder.endsWith('/') ? folder : `${folder}/`);
}
