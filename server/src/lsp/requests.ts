/** The standard requests, each handed to its feature. */
import {
  type Connection,
  type DocumentSymbol,
  LSPErrorCodes,
  MarkupKind,
  ResponseError,
  type SymbolInformation,
} from 'vscode-languageserver';
import { codeLenses } from '../features/annotations/code-lenses';
import { hover } from '../features/annotations/hover';
import { inlayHints } from '../features/annotations/inlay-hints';
import { completion } from '../features/completion/completion';
import { codeActions, type Deferred, editOf, resolveEdit } from '../features/editing/code-actions';
import { willRenameFiles } from '../features/editing/file-renames';
import { format } from '../features/editing/format';
import { prepareRename, rename } from '../features/editing/rename';
import { definition, documentLinks, typeDefinition } from '../features/navigation/definition';
import { folding } from '../features/navigation/folding';
import { outline } from '../features/navigation/outline';
import { highlights, references } from '../features/navigation/references';
import { toPlainText } from '../features/shared/markdown';
import type { AboutDocument } from '../protocol';
import { analyze } from '../workspace/analysis';
import type { Document } from '../workspace/document';
import type { Session } from './session';

export function answerRequests(connection: Connection, session: Session): void {
  const { workspace, client } = session;

  /** A document that is not open gets an empty answer. */
  function about<Params extends AboutDocument, Result>(
    feature: (document: Document, params: Params) => Result | undefined,
  ) {
    return (params: Params): Result | null => {
      const document = workspace.buffer(params.textDocument.uri);
      return (document && feature(document, params)) ?? null;
    };
  }

  connection.languages.inlayHint.on(
    about((document, { range }) => inlayHints(workspace, document, range, session.settings.hints)),
  );
  connection.onCodeLens(
    about((document) => {
      session.publisher.owedLenses.delete(document);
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
    about((document, { position }) => completion(workspace, document, position, session.advisor.consult)),
  );
  connection.onPrepareRename(about((document, { position }) => prepareRename(workspace, document, position)));
  connection.workspace.onWillRenameFiles(({ files }) => willRenameFiles(workspace, files));

  const showsMarkdown = client.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown) ?? true;
  connection.onHover(
    about((document, { position }) => {
      const found = hover(workspace, document, position);
      if (!found) return undefined;
      const contents = showsMarkdown
        ? { kind: MarkupKind.Markdown, value: found.markdown }
        : { kind: MarkupKind.PlainText, value: toPlainText(found.markdown) };
      return { contents, range: found.range };
    }),
  );

  connection.onDocumentSymbol(
    about((document) => {
      const symbols = outline(analyze(workspace, document));
      return client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? symbols
        : flatten(symbols, document.uri);
    }),
  );

  connection.onRenameRequest(
    about((document, { position, newName }) => {
      const edits = rename(workspace, document, position, newName);
      if ('refusal' in edits) throw new ResponseError(LSPErrorCodes.RequestFailed, edits.refusal);
      return editOf(document.uri, edits);
    }),
  );

  const support = {
    resolvesEdits: client.textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false,
    showsDisabled: client.textDocument?.codeAction?.disabledSupport ?? false,
    createsFiles: client.workspace?.workspaceEdit?.resourceOperations?.includes('create') ?? false,
  };
  connection.onCodeAction(
    about((document, { range, context }) => codeActions(workspace, document, range, context, support)),
  );
  connection.onCodeActionResolve((action) => {
    if (!action.data) return action;
    const edit = resolveEdit(workspace, action.data as Deferred);
    if (!edit)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this action was offered.');
    return { ...action, edit };
  });
}

function flatten(symbols: readonly DocumentSymbol[], uri: string, containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flatten(children, uri, name),
  ]);
}
