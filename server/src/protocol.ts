/** What the server speaks beyond standard LSP, typed once for both sides. docs/protocol.md describes it. */
import type { Position, TextDocumentIdentifier, TextEdit } from 'vscode-languageserver-types';
import type { Picture } from './picture/model';

export const LANGUAGES = {
  'bundling-profile': 'profile',
  'bundling-instructions': 'instructions',
  bundling: 'judge',
} as const;

/** Lenses name these commands. A client that has them gets a document's URI and a line as their arguments. */
export const COMMANDS = {
  showView: 'bundling.showView',
  addTemplate: 'bundling.addTemplate',
  openLine: 'bundling.openLine',
} as const;

export interface Settings {
  readonly hints: {
    readonly instructions: boolean;
    readonly templates: boolean;
    readonly position: 'auto' | 'before';
  };
  readonly advice: { readonly enabled: boolean };
}

export interface Requests {
  'bundling/result': { params: AboutDocument; result: DocumentResult };
  'bundling/view': { params: ViewParams; result: ViewResult };
  'bundling/additions': { params: AboutLine; result: { additions: OfferedTemplate[] } | Refusal };
  'bundling/refactor': { params: RefactorParams; result: Refactoring | Refusal };
  'bundling/convert': { params: AboutDocument; result: Conversion | Refusal };
}

export interface Notifications {
  'bundling/result': DocumentResult;
  /** Sent only to a client that has asked for a view. */
  'bundling/viewChanged': { uri: string };
}

export interface AboutDocument {
  readonly textDocument: TextDocumentIdentifier;
}

export interface AboutLine extends AboutDocument {
  readonly line: number;
}

/** Why something cannot be done, as a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

export interface DocumentResult {
  readonly uri: string;
  /** Null for a file that is not open. */
  readonly version: number | null;
  readonly cases: readonly CaseResult[];
}

export interface CaseResult {
  readonly line: number;
  readonly bundles: number | null;
  readonly stops: number | null;
  readonly provisional: boolean;
}

export interface ViewParams extends AboutLine {
  /** The bundles to describe, from 0. */
  readonly first: number;
  readonly count: number;
  /** Selects in this bundle, at or near this slot, instead of the instruction on `line`. */
  readonly select?: { readonly bundle: number; readonly slot: number };
}

export type ViewResult = { readonly version: number | null } & ({ readonly picture: Picture } | Refusal);

export interface OfferedTemplate {
  /** Like `MMI 1`. */
  readonly name: string;
  /** Like `−3 bundles, +1 stop`. */
  readonly gain: string;
  /** Like `40 bundles, 12 stops`. */
  readonly outcome: string;
  readonly edits: TextEdit[];
}

export const REFACTORINGS = [
  'insertAbove',
  'insertBelow',
  'delete',
  'deleteAndDropDependencies',
  'moveUp',
  'moveDown',
  'numbersToLabels',
  'labelsToNumbers',
] as const;

export type RefactoringName = (typeof REFACTORINGS)[number];

export interface RefactorParams extends AboutLine {
  readonly name: RefactoringName;
}

export interface Refactoring {
  readonly title: string;
  readonly edits: TextEdit[];
  /** The type of the inserted or moved instruction, after the edits. */
  readonly cursor?: Position;
}

export interface Conversion {
  /** To be written beside the document. */
  readonly files: readonly { readonly name: string; readonly text: string }[];
  /** What the user should know, such as which types were renamed. */
  readonly notes: readonly string[];
}
