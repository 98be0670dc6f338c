import { finish } from '../../base/sliced';
import type { Document } from '../../workspace/store/document';
import { relativePath } from '../../workspace/store/paths';
import type { Workspace } from '../../workspace/workspace';

/** The workspace's profiles as a document's `profile` line would name them, nearest first. */
export function profilePaths(workspace: Workspace, document: Document): string[] {
  const folder = workspace.files.folderFor(document);
  if (folder === undefined) return [];
  const depth = (path: string): number => path.split('/').length;
  const { identity } = workspace.files;
  const { profiles } = finish(workspace.resolver.indexer.findFiles(folder));
  const from = identity.realPath(folder);
  return [...new Set(profiles.map((path) => relativePath(from, identity.entryOf(path))))].sort(
    (a, b) => depth(a) - depth(b),
  );
}
