import { finish } from '../../base/sliced';
import type { Document } from '../../workspace/store/document';
import { relativePath, uriOfPath } from '../../text/paths';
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

/** The URIs of the workspace's profiles but this one, and of those that are open and not saved yet. */
export function otherProfiles({ files, resolver, store }: Workspace, document: Document): string[] {
  const { profiles } = finish(resolver.indexer.findFiles(files.folderFor(document)));
  const untitled = store.openDocuments().filter(({ kind, path, isLive }) => kind === 'profile' && isLive && !path);
  return [
    ...profiles.filter((path) => files.identity.idOf(path) !== files.idOf(document)).map(uriOfPath),
    ...untitled.map(({ uri }) => uri).filter((uri) => uri !== document.uri),
  ];
}
