/** The one place that says whether two paths are the same file, whatever the links, letter case or Unicode form. */
import { memoizeByText } from '../../base/cache';
import type { DiskFacts } from '../store/disk-facts';
import { childOf, folderOf, nameOfFile } from '../../text/paths';

/** Equal for all paths of one file and for no other. It is for comparing, and is no path. */
export type FileId = string & { readonly brand: 'FileId' };

/** It remembers its answers, so it is good only until the disk changes. */
export class Identity {
  constructor(private readonly disk: DiskFacts) {}

  /** With every link followed and each name as the disk spells it. What does not exist yet stays as written. */
  readonly realPath: (path: string) => string = memoizeByText((path) => {
    const entry = this.entryOf(path);
    const target = this.disk.status(entry)?.target;
    return target === undefined ? entry : this.entryOf(target);
  });

  readonly idOf = memoizeByText((path) => {
    const real = this.realPath(path);
    return (this.disk.status(real)?.inode ?? real) as FileId;
  });

  /** The real folder and the name in it. Unlike `realPath`, a link at the end is not followed. */
  entryOf(path: string): string {
    const written = folderOf(path);
    if (written === path) return path;
    const folder = this.realPath(written);
    return childOf(folder, this.listedName(folder, nameOfFile(path)));
  }

  /** A disk that ignores case or Unicode form gives itself away by also finding the name under another spelling. */
  private listedName(folder: string, name: string): string {
    const exists = (spelling: string): boolean => this.disk.status(childOf(folder, spelling)) !== undefined;
    if (this.disk.wasListed(folder, name) || !exists(name)) return name;
    const otherCase = name === name.toLowerCase() ? name.toUpperCase() : name.toLowerCase();
    if (![otherCase, name.normalize('NFC'), name.normalize('NFD')].some((other) => other !== name && exists(other)))
      return name;
    const names = this.disk.listing(folder)?.names ?? new Set();
    const folded = (spelling: string): string => spelling.normalize('NFC').toLowerCase();
    return names.has(name) ? name : ([...names].find((listed) => folded(listed) === folded(name)) ?? name);
  }
}
