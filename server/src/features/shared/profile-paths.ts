import { Budget } from '../../workspace/budget';
import type { Document } from '../../workspace/document';
import { relativePath } from '../../workspace/paths';
import type { Workspace } from '../../workspace/workspace';

/** The workspace's profiles as a document's `profile` line would name them, nearest first. */
export function profilePaths(workspace: Workspace, document: Document): string[] {
  const folder = workspace.folderFor(document);
  if (folder === undefined) return [];
  const depth = (path: string): number => path.split('/').length;
  const { roster, identity } = workspace;
  roster.findFiles(folder, new Budget(Infinity));
  const from = identity.realPath(folder);
  return [...new Set(roster.profiles.map((path) => relativePath(from, identity.entryOf(path))))].sort(
    (a, b) => depth(a) - depth(b),
  );
}
