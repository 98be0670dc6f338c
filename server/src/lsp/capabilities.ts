import {
  type ClientCapabilities,
  CodeActionKind,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver';
import { FIX_ALL, SERVER_COMMANDS } from '../protocol';
import { APPLY_EDIT, takesActionLiterals } from './fit-to-client';

/** Diagnostics are pushed and never offered by pull, since every client takes them that way. */
export function serverCapabilities(client: ClientCapabilities, schemes: readonly string[]): ServerCapabilities {
  const filters = schemes.flatMap((scheme) => [
    { scheme, pattern: { glob: '**/*.{bprofile,binstr}', matches: 'file' as const, options: { ignoreCase: true } } },
    { scheme, pattern: { glob: '**', matches: 'folder' as const } },
  ]);
  return {
    textDocumentSync: {
      openClose: true,
      change: TextDocumentSyncKind.Incremental,
      willSaveWaitUntil: true,
      save: true,
    },
    inlayHintProvider: { resolveProvider: true },
    hoverProvider: true,
    codeLensProvider: {},
    definitionProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentLinkProvider: {},
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    documentFormattingProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    completionProvider: { triggerCharacters: [' '] },
    codeActionProvider: takesActionLiterals(client)
      ? { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite, FIX_ALL], resolveProvider: true }
      : true,
    executeCommandProvider: {
      commands: [...Object.values(SERVER_COMMANDS), ...(takesActionLiterals(client) ? [] : [APPLY_EDIT])],
    },
    workspace: {
      workspaceFolders: { supported: true, changeNotifications: true },
      fileOperations: { willRename: { filters }, didRename: { filters }, didDelete: { filters } },
    },
  };
}
