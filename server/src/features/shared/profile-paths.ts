import type { Document } from '../../workspace/document';
import { relativePath } from '../../workspace/uri';
import type { Workspace } from '../../workspace/workspace';

/** The workspace's profiles as a document's `profile` line would name them, nearest first. */
export function profilePaths(workspace: Workspace, document: Document): string[] {
  const folder = workspace.folderFor(document);
  if (folder === undefined) return [];
  const depth = (path: string): number => path.split('/').length;
  return workspace
    .filesOf('profile', folder)
    .filter((key) => key.startsWith('file:'))
    .map((key) => relativePath(folder, key))
    .sort((a, b) => depth(a) - depth(b));
}
