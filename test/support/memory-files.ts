/** A disk in memory, from a map of URIs to texts. It can be told to behave as some real disks do. */
import { pathOfUri } from '../../server/src/text/paths';

/** Each call looks through the whole disk, and parsing its URIs each time would take most of a random test's time. */
const paths = new Map();
const pathOf = (uri) => paths.get(uri) ?? paths.set(uri, pathOfUri(uri)).get(uri);

/** `foldsNames`: ignores case and Unicode form. `hasStillFolders`: a folder's stamp never changes.
 * `hasStillFiles`: a file's stamp changes only with its length, as within one tick of a coarse clock. */
export function memoryFiles(
  disk,
  { foldsNames = false, hasStillFolders = false, hasStillFiles = false, failsToRead = () => false } = {},
) {
  const fold = (path) => (foldsNames ? path.normalize('NFC').toLowerCase() : path);
  const all = () => [...disk].map(([uri, text]) => ({ path: pathOf(uri), text }));
  const fileAt = (path) => all().find((file) => fold(file.path) === fold(path));
  const below = (path) =>
    all()
      .filter((file) => fold(file.path).startsWith(fold(path === '/' ? path : `${path}/`)))
      .map((file) => file.path.split('/').slice(path === '/' ? 1 : path.split('/').length));
  const missing = { cause: 'missing', reason: 'does not exist' };
  return {
    stat(path) {
      if (fileAt(path))
        return {
          stamp: `${hasStillFiles ? fileAt(path).text.length : fileAt(path).text}`,
          isFolder: false,
          isLink: false,
        };
      const inside = below(path);
      return inside.length ? { stamp: hasStillFolders ? '' : inside.join(), isFolder: true, isLink: false } : undefined;
    },
    read: (path) => (failsToRead() ? { cause: 'other', reason: 'cannot be read' } : (fileAt(path) ?? missing)),
    list: (path) =>
      [...new Map(below(path).map((steps) => [steps[0], steps.length > 1]))].map(([name, isFolder]) => ({
        name,
        isFolder,
      })),
    isLocal: () => true,
  };
}
