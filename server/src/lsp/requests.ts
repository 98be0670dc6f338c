/** The standard requests, each handed to its feature. */
import {
  type CodeActionParams,
  CodeActionTriggerKind,
  type CompletionParams,
  type Connection,
  type HoverParams,
  LSPErrorCodes,
  type ReferenceParams,
  ResponseError,
} from 'vscode-languageserver';
import { runNow, type Sliced } from '../base/sliced';
import {
  codeActions,
  codeLenses,
  completion,
  type Deferred,
  definition,
  documentLinks,
  editOf,
  foldersOfRenames,
  folding,
  format,
  highlights,
  hover,
  inlayHints,
  outline,
  prepareRename,
  references,
  rename,
  resolveEdit,
  sectionAt,
  typeDefinition,
  wantsFills,
  willRenameFiles,
} from '../features';
import { Trust } from '../loader/loader';
import type { AboutDocument } from '../protocol';
import { LineKind } from '../syntax/scanner/line-kind';
import type { Document } from '../workspace/store/document';
import { fitActions, fitCompletion, fitEdit, fitMarkdown, fitSymbols, takesActionLiterals } from './fit-to-client';
import type { Session } from './session';
import { extrasOf } from './settings';

export function answerRequests(connection: Connection, session: Session): void {
  const { workspace, loader, client } = session;
  const { store } = workspace;
  const extras = extrasOf(client);

  /** `prepare` loads what the feature reads. A document that is not open gets an empty answer. */
  function about<Params extends AboutDocument, Result>(
    feature: (document: Document, params: Params) => Result | undefined,
    prepare: (document: Document, params: Params) => Sliced<void> = (document) => session.refresh(document),
  ) {
    function* answer(params: Params): Sliced<Result | null> {
      const document = store.buffer(params.textDocument.uri);
      if (!document) return null;
      yield* prepare(document, params);
      if (store.buffer(document.uri) !== document)
        throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
      return feature(document, params) ?? null;
    }
    return (params: Params) => runNow(answer(params)) as Promise<Awaited<Result> | null>;
  }

  function* prepareHover(document: Document, { position }: HoverParams): Sliced<void> {
    yield* session.refresh(document);
    const task = sectionAt(workspace.analyze(document), position.line)?.task;
    if (task && !task.result) yield session.run(() => task.run());
  }

  /** A list of references must be whole, so it waits for the count. */
  function* prepareReferences(document: Document, { position }: ReferenceParams): Sliced<void> {
    yield* session.refresh(document);
    const isOnProfileLine = document.source.lineKindAt(position.line) === LineKind.ProfileLine;
    const profile = (): Document => (isOnProfileLine ? workspace.profileOf(document) : undefined) ?? document;
    yield session.count(profile, Trust.Stamps);
  }

  /** A `profile` line is completed with the workspace's profiles, and so is the snippet for a new program. */
  function* prepareCompletion(document: Document, { position }: CompletionParams): Sliced<void> {
    yield* session.refresh(document);
    const { parsed, source } = document;
    if (
      parsed.kind === 'instructions' &&
      (parsed.program.model.length < 2 || source.lineKindAt(position.line) === LineKind.ProfileLine)
    )
      yield* loader.loadNames(workspace.files.folderFor(document));
  }

  /** A fix may edit the profile, rank templates over all its programs, or choose among the workspace's profiles. */
  function* prepareActions(document: Document, { range, context }: CodeActionParams): Sliced<void> {
    if (context.triggerKind !== CodeActionTriggerKind.Automatic || context.only)
      yield* session.checkForReload(document);
    if (wantsFills(context)) yield* session.prepareFills(document, range.start.line);
    else yield* session.refresh(document);
    if (document.kind !== 'instructions' || !workspace.analyze(document).cases.at(0)?.provisional) return;
    yield* loader.loadDocument(document, Trust.Nothing);
    const profile = workspace.profileOf(document);
    if (profile) session.countIfQuick(profile, Trust.Stamps);
    else yield* loader.loadNames(workspace.files.folderFor(document));
  }

  // A label in parts, and the data for a tooltip, go only to a client that will make use of them.
  const resolved = client.textDocument?.inlayHint?.resolveSupport?.properties ?? [];
  connection.languages.inlayHint.on(
    about((document, { range }) => {
      const hints = inlayHints(workspace, document, range, {
        ...session.settings.hints,
        awaitsAdvice: session.settings.advice.enabled,
        withLinks: resolved.includes('label.location'),
      });
      if (resolved.includes('tooltip')) for (const hint of hints) hint.data = [document.uri, document.version];
      return hints;
    }),
  );
  connection.languages.inlayHint.resolve((hint) => {
    const [uri, version] = (hint.data ?? ['']) as [string, number?];
    const document = workspace.store.buffer(uri);
    const markdown =
      document && document.version === version
        ? hover(workspace, document, { line: hint.position.line, character: Infinity }, extras)?.markdown
        : undefined;
    return markdown === undefined
      ? hint
      : { ...hint, tooltip: fitMarkdown(markdown, client.textDocument?.hover?.contentFormat) };
  });
  connection.onCodeLens(
    about((document) => {
      session.publisher.owedLenses.delete(document.address);
      return codeLenses(workspace, document, session.settings);
    }),
  );
  connection.onDefinition(about((document, { position }) => definition(workspace, document, position)));
  connection.onTypeDefinition(about((document, { position }) => typeDefinition(workspace, document, position)));
  connection.onReferences(
    about(
      (document, { position, context }) => references(workspace, document, position, context.includeDeclaration),
      prepareReferences,
    ),
  );
  connection.onDocumentHighlight(about((document, { position }) => highlights(workspace, document, position)));
  connection.onDocumentLinks(about((document) => documentLinks(workspace, document)));
  connection.onFoldingRanges(about((document) => folding(workspace.analyze(document))));
  connection.onDocumentFormatting(about(format));
  connection.onCompletion(
    about(async (document, { position, context }) => {
      const list = await completion(workspace, document, position, session.run, {
        takesSnippets: client.textDocument?.completion?.completionItem?.snippetSupport,
        isAfterSpace: context?.triggerCharacter === ' ',
      });
      return { ...list, items: list.items.map((item) => fitCompletion(item, client)) };
    }, prepareCompletion),
  );
  connection.onPrepareRename(about((document, { position }) => prepareRename(workspace, document, position)));
  connection.workspace.onWillRenameFiles(async ({ files }) => {
    const edit = await session.scheduler.run(function* () {
      // The edits go into files that are not open, so they are computed from what those hold now.
      for (const folder of foldersOfRenames(store, files)) yield* loader.loadPrograms(folder, Trust.Nothing);
      return yield* loader.load((resolver) => willRenameFiles(resolver, files), Trust.Events);
    });
    return edit ? fitEdit(edit, store, client) : null;
  });

  connection.onHover(
    about((document, { position }) => {
      const found = hover(workspace, document, position, extras);
      return (
        found && {
          contents: fitMarkdown(found.markdown, client.textDocument?.hover?.contentFormat),
          range: found.range,
        }
      );
    }, prepareHover),
  );
  connection.onDocumentSymbol(
    about((document) => fitSymbols(outline(workspace.analyze(document)), document.uri, client)),
  );

  connection.onRenameRequest(
    about((document, { position, newName }) => {
      const edits = rename(workspace, document, position, newName);
      if ('refusal' in edits) throw new ResponseError(LSPErrorCodes.RequestFailed, edits.refusal);
      return fitEdit(editOf(document.uri, edits), store, client);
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
    about(
      (document, { range, context }) =>
        fitActions(codeActions(workspace, document, range, context, support), store, client),
      prepareActions,
    ),
  );

  connection.onCodeActionResolve((action) => {
    if (!action.data) return action;
    const edit = resolveEdit(workspace, action.data as Deferred);
    if (!edit)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed since this action was offered.');
    return { ...action, edit: fitEdit(edit, store, client) };
  });
}
