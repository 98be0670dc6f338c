/** The one place that says whether two paths are the same file, whatever the links, letter case or Unicode form. */
import type { Files, Status } from './files';
import type { Folders } from './folders';
import type { Look } from './look';
import { childOf, folderOf, nameOfFile } from './paths';

/** Equal for all paths of one file and for no other. It is for comparing, and is no path. */
export type FileId = string & { readonly brand: 'FileId' };

export class Identity {
  /** With every link followed and each name as the disk spells it. What does not exist yet stays as written. */
  readonly realPath: (path: string) => string;
  private readonly tellCaseApart = new Set<string>();

  constructor(
    files: Files,
    private readonly status: (path: string) => Status | undefined,
    private readonly folders: Folders,
    look: Look,
  ) {
    this.realPath = look.memoize((path) => {
      const entry = this.entryOf(path);
      const found = status(entry);
      // Windows has two more kinds of alias: short names such as `PROGRA~1`, and substituted drives.
      const isAlias = found && (found.isLink || /~\d[^/]*$|^\/[a-z]:$/.test(entry));
      const real = isAlias ? (files.realPath(entry) ?? entry) : entry;
      return real === entry ? real : this.entryOf(real);
    });
  }

  idOf(path: string): FileId {
    const real = this.realPath(path);
    return (this.status(real)?.inode ?? real) as FileId;
  }

  /** The real folder and the name in it. Unlike `realPath`, a link at the end is not followed. */
  entryOf(path: string): string {
    const written = folderOf(path);
    if (written === path) return path;
    const folder = this.realPath(written);
    return childOf(folder, this.listedName(folder, nameOfFile(path)));
  }

  /** A disk that ignores case or Unicode form gives itself away by also finding the name under another spelling. */
  private listedName(folder: string, name: string): string {
    const isAscii = !/[^ -~]/.test(name);
    if (this.folders.wasListed(folder, name) || (isAscii && this.tellCaseApart.has(folder))) return name;
    const others = [
      name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase(),
      name.normalize('NFC'),
      name.normalize('NFD'),
    ];
    const exists = (spelling: string): boolean => this.status(childOf(folder, spelling)) !== undefined;
    if (!exists(name) || others.every((other) => other === name)) return name;
    if (!others.some((other) => other !== name && exists(other))) {
      if (isAscii) this.tellCaseApart.add(folder);
      return name;
    }
    const { names } = this.folders.list(folder);
    const folded = (spelling: string): string => spelling.normalize('NFC').toLowerCase();
    return names.has(name) ? name : ([...names].find((listed) => folded(listed) === folded(name)) ?? name);
  }
}
