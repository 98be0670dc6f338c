/** The refactorings as commands, so that they can have keys. */
import { Selection, window } from 'vscode';
import type { RefactoringName } from '../../../server/src/protocol';
import { applyEdits } from '../shared/edits';
import { refuse } from '../shared/messages';
import { isProgram, type Server } from '../connection/server';

export const REFACTORING_COMMANDS: Record<string, RefactoringName> = {
  'bundling.insertInstructionAbove': 'insertAbove',
  'bundling.insertInstructionBelow': 'insertBelow',
  'bundling.deleteInstruction': 'delete',
  'bundling.moveInstructionUp': 'moveUp',
  'bundling.moveInstructionDown': 'moveDown',
  'bundling.numbersToLabels': 'numbersToLabels',
  'bundling.labelsToNumbers': 'labelsToNumbers',
};

let queue: Promise<unknown> = Promise.resolve();

/** One after another, so that a key held down moves an instruction step by step. */
export function refactor(server: Server, name: RefactoringName): Promise<void> {
  const done = queue.then(() => run(server, name));
  queue = done.catch(() => undefined);
  return done;
}

async function run(server: Server, name: RefactoringName): Promise<void> {
  const editor = window.activeTextEditor;
  if (!editor || !isProgram(editor.document)) return refuse('Open an instruction file or judge input first.');
  const { document } = editor;
  const { version } = document;
  const selections = editor.selections.map((selection) => server.client.code2ProtocolConverter.asRange(selection));
  const where = { line: editor.selection.start.line, selections };
  let answer = await server.request('bundling/refactor', document, { ...where, name });
  if ('refusal' in answer && name === 'delete') {
    const forced = await server.request('bundling/refactor', document, { ...where, name: 'deleteAndDropDependencies' });
    if ('edits' in forced) {
      if (!(await window.showWarningMessage(answer.refusal, { modal: true, detail: `${forced.title}?` }, 'Delete')))
        return;
      answer = forced;
    }
  }
  if ('refusal' in answer) return refuse(answer.refusal);
  if (!(await applyEdits(server, { document, version, edits: answer.edits })) || !answer.cursor) return;

  // A new instruction is selected, ready to be typed over.
  const start = server.client.protocol2CodeConverter.asPosition(answer.cursor);
  editor.selection = new Selection(start, name.startsWith('insert') ? document.lineAt(start).range.end : start);
  editor.revealRange(editor.selection);
}
