/** Keeps programs and their profiles together when files or folders are about to be renamed. */
import type { TextEdit, WorkspaceEdit } from 'vscode-languageserver-types';
import { spellPath } from '../../syntax/read-instructions';
import { Document } from '../../workspace/document';
import { profileLinkOf } from '../../workspace/profile-link';
import {
  canonical,
  folderOf,
  isAbsolute,
  isFile,
  isWithin,
  kindBySuffix,
  relativePath,
  resolvePath,
  stemOf,
} from '../../workspace/uri';
import type { Workspace } from '../../workspace/workspace';
import { insertLineAbove, replace } from '../shared/text-edits';

export interface Rename {
  readonly oldUri: string;
  readonly newUri: string;
}

/** The edits are for the files under their old names. */
export function willRenameFiles(workspace: Workspace, renames: readonly Rename[]): WorkspaceEdit {
  const pairs = renames
    .map(({ oldUri, newUri }) => [canonical(oldUri), canonical(newUri)])
    .filter(([from]) => isFile(from));
  const moved = (key: string): string => {
    const pair = pairs.find(([from]) => isWithin(from, key));
    return pair ? pair[1] + key.slice(pair[0].length) : key;
  };
  const folders = new Set(pairs.map(([from]) => folderOf(from)));
  const changes: Record<string, TextEdit[]> = {};
  for (const program of new Set([...folders].flatMap((folder) => workspace.programs(folder)))) {
    const edit = isFile(program.key) ? relink(workspace, program, moved) : undefined;
    if (edit) changes[program.uri] = [edit];
  }
  return { changes };
}

function relink(workspace: Workspace, program: Document, moved: (key: string) => string): TextEdit | undefined {
  const { reading, source } = program;
  const link = reading.kind === 'instructions' ? profileLinkOf(workspace, program, reading) : undefined;
  if (reading.kind !== 'instructions' || !(link instanceof Document)) return undefined;
  const folder = folderOf(moved(program.key));
  const directive = reading.profileLine;
  const profile = moved(directive ? resolvePath(folderOf(program.key), directive.value) : link.key);
  const path = relativePath(folder, profile);

  if (directive) {
    if (resolvePath(folder, directive.value) === profile) return undefined;
    const wasQuoted = source.lineText(directive.line)[directive.span.start] === '"' && !path.includes('"');
    const spelled = isAbsolute(directive.value) ? `/${relativePath('file:///', profile)}` : path;
    return replace(directive.line, directive.span, wasQuoted ? `"${spelled}"` : spellPath(spelled));
  }
  // Without a `profile` line, the file needs one as soon as the rule for finding its profile would lead elsewhere.
  const neighbours = workspace.filesOf('profile', folderOf(program.key)).filter(isFile).map(moved);
  const beside = neighbours.filter((key) => folderOf(key) === folder && kindBySuffix(key) === 'profile');
  const isStillFound =
    beside.includes(profile) && (beside.length === 1 || stemOf(profile) === stemOf(moved(program.key)));
  return isStillFound ? undefined : insertLineAbove(source, 0, `profile ${spellPath(path)}`);
}
