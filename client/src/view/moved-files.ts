/** What becomes of a file when it, or a folder above it, is renamed or deleted. */
import type { FileRenameEvent, Uri } from 'vscode';

export function isAtOrBelow(uri: Uri, place: Uri): boolean {
  return `${uri.toString()}/`.startsWith(`${place.toString()}/`);
}

/** Undefined if the file stays where it is. */
export function renamed(uri: Uri, renames: FileRenameEvent['files']): Uri | undefined {
  const rename = renames.find(({ oldUri }) => isAtOrBelow(uri, oldUri));
  return rename?.newUri.with({ path: rename.newUri.path + uri.path.slice(rename.oldUri.path.length) });
}
