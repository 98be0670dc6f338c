import type { Position, TextEdit } from 'vscode-languageserver-types';
import type { OwnEdit } from '../../workspace/numbering/tracker';
import type { Document } from '../../workspace/store/document';

/** A quick fix. */
export interface Fix {
  readonly title: string;
  readonly edits: TextEdit[];
  /** The document to edit, if not the one with the problem. */
  readonly target?: Document;
  /** A file to create, which the edits then fill. */
  readonly create?: string;
}

/** A refactoring that can be done. Its edits may cost a pass over the file, so they wait until they are wanted. */
export interface Plan {
  readonly title: string;
  /** Where the cursor belongs afterwards. */
  readonly cursor?: Position;
  edits(): OwnEdit;
}
