/** How the workspace reaches the disk. Everything is named by URI, and nothing throws. */
export interface Files {
  /** Undefined for what does not exist. Otherwise a value that differs whenever the content may. */
  stamp(uri: string): string | undefined;
  read(uri: string): { text: string } | Unreadable;
  /** Empty for what is not a readable folder. */
  list(uri: string): readonly FolderEntry[];
  /** The URI with links followed, and in the disk's own case. */
  realUri(uri: string): string;
}

export interface Unreadable {
  /** Completes "The file …": `is a folder`. */
  readonly reason: string;
  readonly cause: 'missing' | 'too large' | 'other';
}

export interface FolderEntry {
  readonly name: string;
  readonly isFolder: boolean;
}
