/**
 * Paths as text, without a look at the disk. A path is that of a `file:` URI, decoded: `/home/a b`, `/c:/x`,
 * `//host/share`. Under another scheme its first step holds that, the authority and the query, as the editor spells them:
 * `vfs://host/repo?ref=dev` becomes `//vfs:host?ref=dev/repo`.
 * Whether two paths are the same file is for `workspace/resolver/identity.ts` to say.
 */
import { URI } from 'vscode-uri';

export type FileKind = 'profile' | 'instructions' | 'judge';

export const SUFFIXES = { profile: '.bprofile', instructions: '.binstr', judge: '.bundling' } as const;
const KINDS = Object.keys(SUFFIXES) as FileKind[];

const VIRTUAL_ROOT = /^\/\/([a-z][a-z\d+.-]*):([^/?]*)([^/]*)/i;

/** Whether the path is one of the machine's own file system. */
export function isOnDisk(path: string): boolean {
  return !VIRTUAL_ROOT.test(path);
}

/** The scheme, the authority and the query of a path that is not on disk. Empty for one that is. */
export function virtualRootOf(path: string): string {
  return VIRTUAL_ROOT.exec(path)?.[0] ?? '';
}

/** Undefined for a text that is no URI, and for a `file:` URI with a query, which no file on disk has. */
export function pathOfUri(uri: string): string | undefined {
  try {
    const { scheme, authority, path, query } = URI.parse(uri);
    if (scheme === 'file')
      return query
        ? undefined
        : walkDown(
            /^(?!localhost$)./i.test(authority) ? `//${authority.toLowerCase()}` : '/',
            withSmallDrive(path),
            folderOf,
          );
    const [, host = '', search = ''] = /^[^:]*:(?:\/\/([^/?#]*))?[^?#]*(\?[^#]+)?/.exec(uri) ?? [];
    return walkDown(`//${scheme}:${host}${search.replaceAll('/', '%2F')}`, path, folderOf);
  } catch {
    return undefined;
  }
}

/** Where an untitled buffer will be saved, if the editor has given it a path already. */
export function futurePathOf(uri: string): string | undefined {
  const { scheme, path } = URI.parse(uri);
  return scheme === 'untitled' && path.startsWith('/') ? withSmallDrive(path) : undefined;
}

export function uriOfPath(path: string): string {
  const virtual = VIRTUAL_ROOT.exec(path);
  if (virtual) {
    const [root, scheme, host, search] = virtual;
    const encoded = URI.from({ scheme, path: path.slice(root.length) || '/' })
      .toString()
      .slice(scheme.length + 1);
    return `${scheme}:${host && `//${host}`}${encoded}${search}`;
  }
  const [, authority = '', rest = path] = /^\/\/([^/]+)(.*)$/s.exec(path) ?? [];
  return URI.from({ scheme: 'file', authority, path: rest.replace(/\p{Cs}/gu, '\ufffd') }).toString();
}

function withSmallDrive(path: string): string {
  return path.replace(/^\/[A-Z]:/, (drive) => drive.toLowerCase());
}

export function nameOfFile(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** The name without its suffix. */
export function stemOf(path: string): string {
  return nameOfFile(path).replace(/(.)\.[^.]*$/, '$1');
}

export function kindBySuffix(name: string): FileKind | undefined {
  const suffix = name.slice(name.lastIndexOf('.')).toLowerCase();
  return KINDS.find((kind) => SUFFIXES[kind] === suffix);
}

/** The top of a disk, a drive or a host is its own folder. */
export function folderOf(path: string): string {
  return /^\/([a-z]:|\/[^/]*)$/.test(path) ? path : path.slice(0, path.lastIndexOf('/')) || '/';
}

export function childOf(folder: string, name: string): string {
  return folder === '/' ? folder + name : `${folder}/${name}`;
}

export function isAbsolute(written: string): boolean {
  return /^([a-z]:)?[\\/]/i.test(written);
}

/**
 * Follows a path as a user wrote it, with either slash. `up` says where `..` leads from a folder. It never leads to
 * another host: `//host/share` is read as `/host/share`.
 */
export function followPath(folder: string, written: string, up = folderOf): string {
  const slashed = written.replaceAll('\\', '/').replace(/\p{Cs}/gu, '\ufffd');
  if (!isAbsolute(written)) return walkDown(folder, slashed, up);
  return walkDown(virtualRootOf(folder) || '/', withSmallDrive(`/${slashed}`), up);
}

/** A path as a `profile` line would write it in full. */
export function absolutePath(path: string): string {
  return path.replace(VIRTUAL_ROOT, '').replace(/^\/(?=[a-z]:)/, '');
}

function walkDown(start: string, steps: string, up: (folder: string) => string): string {
  return steps
    .split('/')
    .reduce((at, step) => (step === '..' ? up(at) : step === '' || step === '.' ? at : childOf(at, step)), start);
}

export function relativePath(folder: string, path: string): string {
  const [from, to] = [folder, path].map((one) => withSmallDrive(one).split('/').filter(Boolean));
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  const isOtherDrive = shared === 0 && /^[a-z]:$/i.test(to.at(0) ?? '');
  return [...(isOtherDrive ? [] : from.slice(shared).fill('..')), ...to.slice(shared)].join('/');
}

export function isWithin(folder: string, path: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}
