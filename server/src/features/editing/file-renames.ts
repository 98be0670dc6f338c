/** Keeps programs and their profiles together when files or folders are about to be renamed. */
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { finish } from '../../base/sliced';
import { spellPath } from '../../text/spelling';
import type { FileId } from '../../workspace/resolver/identity';
import type { Resolver } from '../../workspace/resolver/resolver';
import type { Document } from '../../workspace/store/document';
import type { FileStore } from '../../workspace/store/file-store';
import {
  absolutePath,
  childOf,
  folderOf,
  followPath,
  isAbsolute,
  isWithin,
  kindBySuffix,
  nameOfFile,
  relativePath,
  stemOf,
} from '../../text/paths';
import { insertLineAbove, replace } from '../shared/text-edits';

export interface Rename {
  readonly oldUri: string;
  readonly newUri: string;
}

/** Takes and gives paths in real folders, as `Identity.entryOf` makes them. */
type Move = (entry: string) => string;

/** The edits are for the files under their old names. */
export function willRenameFiles(resolver: Resolver, renames: readonly Rename[]): WorkspaceEdit {
  const { files, indexer } = resolver;
  const { identity, store } = files;
  const pairs = renames.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [store.pathOf(oldUri), store.pathOf(newUri)];
    if (from === undefined || to === undefined) return [];
    return { from: identity.entryOf(from), to: childOf(identity.realPath(folderOf(to)), nameOfFile(to)) };
  });
  const moved: Move = (entry) => {
    const pair = pairs.find(({ from }) => isWithin(from, entry));
    return pair ? pair.to + entry.slice(pair.from.length) : entry;
  };
  const folders = foldersOfRenames(store, renames);
  const present = folders.flatMap((folder) => finish(indexer.findFiles(folder)).profiles);
  const profiles = [...new Set(present.map((path) => moved(identity.entryOf(path))))];
  const changes = new Map<FileId, [string, TextEdit[]]>();
  for (const { path, id, document } of folders.flatMap((folder) => finish(indexer.index(folder)).programs)) {
    const edit =
      path !== undefined && !files.disk.status(path)?.isLink && relink(resolver, path, document, moved, profiles);
    if (edit) changes.set(id, [document.uri, [edit]]);
  }
  return { changes: Object.fromEntries(changes.values()) };
}

/** The programs in these folders may need an edit, beside those of the workspace. */
export function foldersOfRenames(store: FileStore, renames: readonly Rename[]): string[] {
  return [...new Set(renames.flatMap(({ oldUri }) => store.pathOf(oldUri) ?? []).map(folderOf))];
}

/** `profiles` are those that there will be. */
function relink(
  { files, links }: Resolver,
  path: string,
  program: Document,
  moved: Move,
  profiles: readonly string[],
): TextEdit | undefined {
  const { parsed, source } = program;
  const { identity } = files;
  const target = parsed.kind === 'instructions' ? links.targetOf(path, parsed) : undefined;
  if (parsed.kind !== 'instructions' || typeof target !== 'string' || !files.exists(target, 'profile'))
    return undefined;
  const entry = identity.entryOf(path);
  const folder = folderOf(moved(entry));
  const directive = parsed.directives.profile;
  // The line may lead through a link that is itself being renamed.
  const written = directive && followPath(folderOf(entry), directive.value);
  const old = written !== undefined && moved(written) !== written ? written : identity.entryOf(target);
  const profile = moved(old);
  const relative = relativePath(folder, profile);

  if (directive) {
    const staysPut = profile === old && (folder === folderOf(entry) || isAbsolute(directive.value));
    if (staysPut || followPath(folder, directive.value) === profile) return undefined;
    const wasQuoted = source.lineText(directive.line)[directive.span.start] === '"' && !relative.includes('"');
    const spelled = isAbsolute(directive.value) ? absolutePath(profile) : relative;
    return replace(directive.line, directive.span, wasQuoted ? `"${spelled}"` : spellPath(spelled));
  }
  // Without a `profile` line, the file needs one as soon as the rule for finding its profile would lead elsewhere.
  const beside = profiles.filter((one) => folderOf(one) === folder && kindBySuffix(one) === 'profile');
  const isStillFound = beside.includes(profile) && (beside.length === 1 || stemOf(profile) === stemOf(moved(entry)));
  return isStillFound ? undefined : insertLineAbove(program, 0, `profile ${spellPath(relative)}`);
}
