/** How the workspace reaches the disk. Paths are those of `paths.ts`, and nothing throws. */
export interface Files {
  /** Undefined for what does not exist. */
  status(path: string): Status | undefined;
  /** `status`, if it was just asked for, saves asking again. */
  read(path: string, status?: Status): { text: string } | Unreadable;
  list(path: string): readonly FolderEntry[] | Unreadable;
  /** With every link followed. Undefined for what does not exist. */
  realPath(path: string): string | undefined;
}

/** Of what a link leads to, but for `isLink`. */
export interface Status {
  /** Differs whenever a file's content may. Some disks leave a folder's stamp as it is when its entries change. */
  readonly stamp: string;
  readonly isFolder: boolean;
  readonly isLink: boolean;
  /** Only of a regular file. */
  readonly size?: number;
  /** Only of a file with several hard links: what they have in common. */
  readonly inode?: string;
}

export interface Unreadable {
  /** Completes "The file …": `is a folder`. */
  readonly reason: string;
  readonly cause: 'missing' | 'too large' | 'other';
}

export interface FolderEntry {
  readonly name: string;
  /** Not for a link to a folder, so that a walk cannot go round in circles. */
  readonly isFolder: boolean;
}

/** A file or folder that a search had to leave out. */
export interface Unread {
  readonly path: string;
  readonly reason: string;
}
