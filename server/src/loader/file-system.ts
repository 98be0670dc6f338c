/** How the loader reaches files. A local disk answers at once, and the editor with a promise. Nothing throws or rejects. */
import type { FolderEntry, Status, Unreadable } from '../workspace/store/disk-facts';

export interface FileSystem {
  /** Undefined for what does not exist. */
  stat(path: string): Eventually<Stat | undefined>;
  /** `stat`, if it was just asked for, saves asking again. */
  read(path: string, stat?: Stat): Eventually<{ text: string } | Unreadable>;
  list(path: string): Eventually<readonly FolderEntry[] | Unreadable>;
  /** Whether asking about a path is quick enough to do before every request. */
  isLocal(path: string): boolean;
}

export type Eventually<T> = T | Promise<T>;

export interface Stat extends Status {
  /** Differs whenever a file's content may. Some disks leave a folder's stamp as it is when its entries change. */
  readonly stamp: string;
  /** Only of a regular file. */
  readonly size?: number;
}
