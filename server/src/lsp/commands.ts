/** The commands that the server runs itself. */

import { type Connection, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { WorkspaceEdit } from 'vscode-languageserver-types';
import { runNow } from '../base/sliced';
import { editOf, fillsAt } from '../features';
import { SERVER_COMMANDS } from '../protocol';
import type { Document } from '../workspace/store/document';
import { APPLY_EDIT, fitEdit } from './fit-to-client';
import type { Session } from './session';

export function answerCommands(connection: Connection, session: Session): void {
  const { workspace } = session;

  /** A command is offered for one version of a text, and means nothing for another. */
  function documentOf([uri, version]: readonly unknown[]): Document {
    const document = workspace.store.buffer(String(uri));
    if (document && document.version === version) return document;
    throw new ResponseError(
      LSPErrorCodes.RequestFailed,
      'The text has changed since this was offered, so nothing was done.',
    );
  }

  connection.onExecuteCommand(async ({ command, arguments: args = [] }) => {
    if (command === APPLY_EDIT) await connection.workspace.applyEdit(args[0] as WorkspaceEdit);
    if (command === SERVER_COMMANDS.keepNumbers) {
      const document = documentOf(args);
      const kept = workspace.shiftAt(document, Number(args[2]));
      if (kept) workspace.numbersOf(document).keepNumbers(kept);
      session.changed();
    }
    if (command === SERVER_COMMANDS.fillSlot) {
      const [, , line, name, gain] = args as unknown[];
      await runNow(session.prepareFills(documentOf(args), Number(line)));
      const fill = fillsAt(workspace, documentOf(args), Number(line)).find(
        (one) => one.name === name && one.gain === gain,
      );
      if (!fill)
        throw new ResponseError(
          LSPErrorCodes.RequestFailed,
          'The profile has changed since this was offered, so nothing was done.',
        );
      const { applied } = await connection.workspace.applyEdit(
        fitEdit(editOf(fill.target.uri, fill.edits), workspace.store, session.client),
      );
      if (!applied)
        throw new ResponseError(LSPErrorCodes.RequestFailed, 'The profile cannot be edited. It may be read-only.');
    }
  });
}
