/** Keeps programs and their profiles together when files or folders are about to be renamed. */
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { spellPath } from '../../text/spell-path';
import { Budget } from '../../workspace/budget';
import type { Document } from '../../workspace/document';
import type { FileId } from '../../workspace/identity';
import {
  childOf,
  folderOf,
  followPath,
  isAbsolute,
  isWithin,
  kindBySuffix,
  nameOfFile,
  pathOfUri,
  relativePath,
  stemOf,
} from '../../workspace/paths';
import type { Workspace } from '../../workspace/workspace';
import { insertLineAbove, replace } from '../shared/text-edits';

export interface Rename {
  readonly oldUri: string;
  readonly newUri: string;
}

/** Takes and gives paths in real folders, as `Identity.entryOf` makes them. */
type Move = (entry: string) => string;

/** The edits are for the files under their old names. */
export function willRenameFiles(workspace: Workspace, renames: readonly Rename[]): WorkspaceEdit {
  const { identity, roster } = workspace;
  const pairs = renames.flatMap(({ oldUri, newUri }) => {
    const [from, to] = [pathOfUri(oldUri), pathOfUri(newUri)];
    if (from === undefined || to === undefined) return [];
    roster.catchUp(folderOf(from), new Budget(Infinity));
    return { from: identity.entryOf(from), to: childOf(identity.realPath(folderOf(to)), nameOfFile(to)) };
  });
  const moved: Move = (entry) => {
    const pair = pairs.find(({ from }) => isWithin(from, entry));
    return pair ? pair.to + entry.slice(pair.from.length) : entry;
  };
  const profiles = [...new Set(roster.profiles.map((path) => moved(identity.entryOf(path))))];
  const changes = new Map<FileId, [string, TextEdit[]]>();
  for (const member of roster.members) {
    const edit =
      member.path !== undefined &&
      !workspace.status(member.path)?.isLink &&
      relink(workspace, member.path, member.document, moved, profiles);
    if (edit) changes.set(member.id, [member.document.uri, [edit]]);
  }
  return { changes: Object.fromEntries(changes.values()) };
}

/** `profiles` are those that there will be. */
function relink(
  workspace: Workspace,
  path: string,
  program: Document,
  moved: Move,
  profiles: readonly string[],
): TextEdit | undefined {
  const { reading, source } = program;
  const { identity } = workspace;
  const target = reading.kind === 'instructions' ? workspace.links.targetOf(path, reading) : undefined;
  if (reading.kind !== 'instructions' || typeof target !== 'string' || !workspace.exists(target, 'profile'))
    return undefined;
  const entry = identity.entryOf(path);
  const folder = folderOf(moved(entry));
  const directive = reading.profileLine;
  // The line may lead through a link that is itself being renamed.
  const written = directive && followPath(folderOf(entry), directive.value);
  const old = written !== undefined && moved(written) !== written ? written : identity.entryOf(target);
  const profile = moved(old);
  const relative = relativePath(folder, profile);

  if (directive) {
    const staysPut = profile === old && (folder === folderOf(entry) || isAbsolute(directive.value));
    if (staysPut || followPath(folder, directive.value) === profile) return undefined;
    const wasQuoted = source.lineText(directive.line)[directive.span.start] === '"' && !relative.includes('"');
    const spelled = isAbsolute(directive.value) ? profile.replace(/^\/(?=[a-z]:)/, '') : relative;
    return replace(directive.line, directive.span, wasQuoted ? `"${spelled}"` : spellPath(spelled));
  }
  // Without a `profile` line, the file needs one as soon as the rule for finding its profile would lead elsewhere.
  const beside = profiles.filter((one) => folderOf(one) === folder && kindBySuffix(one) === 'profile');
  const isStillFound = beside.includes(profile) && (beside.length === 1 || stemOf(profile) === stemOf(moved(entry)));
  return isStillFound ? undefined : insertLineAbove(program, 0, `profile ${spellPath(relative)}`);
}
