/** Sorting and applying text edits. Those that need to understand a line are in features/shared/text-edits.ts. */
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { TextEdit } from 'vscode-languageserver-types';

/** Edits at the same place keep their order. */
export function inTextOrder(edits: readonly TextEdit[]): TextEdit[] {
  return edits.toSorted(
    (a, b) => a.range.start.line - b.range.start.line || a.range.start.character - b.range.start.character,
  );
}

export function applyEdits(text: string, edits: TextEdit[]): string {
  return TextDocument.applyEdits(TextDocument.create('', '', 0, text), edits);
}
