/** The standard requests, each handed to its feature. */
import { type Connection, LSPErrorCodes, ResponseError, type WorkspaceEdit } from 'vscode-languageserver';
import {
  codeActions,
  codeLenses,
  completion,
  type Deferred,
  definition,
  documentLinks,
  editOf,
  folding,
  format,
  highlights,
  hintTooltip,
  hover,
  inlayHints,
  outline,
  prepareRename,
  references,
  rename,
  resolveEdit,
  typeDefinition,
  willRenameFiles,
} from '../features';
import type { AboutDocument } from '../protocol';
import { analyze } from '../workspace/analysis';
import type { Document } from '../workspace/document';
import { APPLY_EDIT, fitActions, fitCompletion, fitMarkdown, fitSymbols, takesActionLiterals } from './fit-to-client';
import type { Session } from './session';

export function answerRequests(connection: Connection, session: Session): void {
  const { workspace, client } = session;

  /** A document that is not open gets an empty answer. */
  function about<Params extends AboutDocument, Result>(
    feature: (document: Document, params: Params) => Result | undefined,
  ) {
    return (params: Params): Result | null => {
      const document = workspace.buffer(params.textDocument.uri);
      return (document && workspace.look.during(() => feature(document, params))) ?? null;
    };
  }

  // A label in parts, and the data for a tooltip, go only to a client that will make use of them.
  const resolved = client.textDocument?.inlayHint?.resolveSupport?.properties ?? [];
  connection.languages.inlayHint.on(
    about((document, { range }) => {
      const hints = inlayHints(workspace, document, range, {
        ...session.settings.hints,
        withLinks: resolved.includes('label.location'),
      });
      if (resolved.includes('tooltip')) for (const hint of hints) hint.data = [document.uri, document.version];
      return hints;
    }),
  );
  connection.languages.inlayHint.resolve((hint) => {
    const [uri, version] = (hint.data ?? ['']) as [string, number?];
    const document = workspace.buffer(uri);
    const markdown =
      document && document.version === version ? hintTooltip(workspace, document, hint.position.line) : undefined;
    return markdown === undefined
      ? hint
      : { ...hint, tooltip: fitMarkdown(markdown, client.textDocument?.hover?.contentFormat) };
  });
  connection.onCodeLens(
    about((document) => {
      session.publisher.owedLenses.delete(document.origin);
      return codeLenses(workspace, document, session.settings);
    }),
  );
  connection.onDefinition(about((document, { position }) => definition(workspace, document, position)));
  connection.onTypeDefinition(about((document, { position }) => typeDefinition(workspace, document, position)));
  connection.onReferences(
    about((document, { position, context }) => references(workspace, document, position, context.includeDeclaration)),
  );
  connection.onDocumentHighlight(about((document, { position }) => highlights(workspace, document, position)));
  connection.onDocumentLinks(about((document) => documentLinks(workspace, document)));
  connection.onFoldingRanges(about((document) => folding(analyze(workspace, document))));
  connection.onDocumentFormatting(about(format));
  connection.onCompletion(
    about(async (document, { position, context }) => {
      const list = await completion(workspace, document, position, session.advisor.consult, {
        takesSnippets: client.textDocument?.completion?.completionItem?.snippetSupport,
        isAfterSpace: context?.triggerCharacter === ' ',
      });
      return { ...list, items: list.items.map((item) => fitCompletion(item, client)) };
    }),
  );
  connection.onPrepareRename(about((document, { position }) => prepareRename(workspace, document, position)));
  connection.workspace.onWillRenameFiles(({ files }) => workspace.look.during(() => willRenameFiles(workspace, files)));

  connection.onHover(
    about((document, { position }) => {
      const found = hover(workspace, document, position);
      return (
        found && {
          contents: fitMarkdown(found.markdown, client.textDocument?.hover?.contentFormat),
          range: found.range,
        }
      );
    }),
  );
  connection.onDocumentSymbol(
    about((document) => fitSymbols(outline(analyze(workspace, document)), document.uri, client)),
  );

  connection.onRenameRequest(
    about((document, { position, newName }) => {
      const edits = rename(workspace, document, position, newName);
      if ('refusal' in edits) throw new ResponseError(LSPErrorCodes.RequestFailed, edits.refusal);
      return editOf(document.uri, edits);
    }),
  );

  const support = {
    resolvesEdits:
      takesActionLiterals(client) &&
      (client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false),
    showsDisabled: client.textDocument?.codeAction?.disabledSupport ?? false,
    createsFiles: client.workspace?.workspaceEdit?.resourceOperations?.includes('create') ?? false,
  };
  connection.onCodeAction(
    about((document, { range, context }) =>
      fitActions(codeActions(workspace, document, range, context, support), client),
    ),
  );
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_EDIT) await connection.workspace.applyEdit(edit as WorkspaceEdit);
  });
  connection.onCodeActionResolve((action) => {
    if (!action.data) return action;
    const edit = resolveEdit(workspace, action.data as Deferred);
    if (!edit)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this action was offered.');
    return { ...action, edit };
  });
}
