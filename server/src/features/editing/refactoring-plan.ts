import type { Position, TextEdit } from 'vscode-languageserver-types';

/** A refactoring that can be done. Its edits may cost a pass over the file, so they wait until they are wanted. */
export interface Plan {
  readonly title: string;
  /** Where the cursor belongs afterwards. */
  readonly cursor?: Position;
  edits(): TextEdit[];
}
